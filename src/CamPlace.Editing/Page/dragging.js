// What a drag does with the Select tool: it moves or aims a camera, moves a shape or one of its corners, or pans.
import { cornersOf, isSame, shifted } from "./state.js";
import { aimAt } from "./symbols.js";

/** @import { Plan } from "./plan.js" */
/** @import { Kind, ListedShape, Point, Shape } from "./state.js" */

/**
 * @typedef {object} Drag Its points are on the screen.
 * @property {(to: Point) => void} move
 * @property {(to: Point) => void} [drop] Is called if the pointer has moved.
 * @property {() => void} [click] Is called if it has not.
 * @property {() => void} [cancel] Takes back what the moves have done.
 */

/**
 * Selects what is under the pointer, and returns what dragging it does.
 * @param {Plan} plan
 * @param {Element} target
 * @param {Point} from
 * @returns {Drag}
 */
export function pick(plan, target, from) {
  const { client } = plan;
  const symbol = target.closest("[data-index]");
  if (!symbol) return { ...panning(plan, from), click: () => client.select(null) };

  const kind = /** @type {Kind | null} */ (symbol.getAttribute("data-kind"));
  const index = Number(symbol.getAttribute("data-index"));
  client.select({ kind, index });
  if (client.shape?.shape.points.length) return reshaping(plan, client.shape, target, from);
  if (client.camera?.isFixed !== false) return panning(plan, from);

  const { at, height } = client.camera;
  const centre = plan.viewport.toScreen(at);
  const gesture = crypto.randomUUID();

  /** @param {Point} to */
  const aim = (to) => aimAt(difference(to, centre));

  // The height is the first one throughout, so that a camera which passed a low ceiling comes back up.
  /** @param {Point} to */
  const place = (to) => ({ at: plan.viewport.toPlan(shifted(centre, difference(to, from))), height });
  const change = target.hasAttribute("data-aim") ? aim : place;
  const { revision } = client.state;

  // The selection goes if an earlier request renumbers the cameras, and the drag must not go on with another.
  const isHeld = () => client.view.camera === index;
  return {
    move: (to) => isHeld() && client.send({ do: "moveCamera", index, ...change(to) }, gesture),
    cancel: () => client.send((state) => (isHeld() && state.revision !== revision ? { do: "undo" } : null)),
  };
}

/**
 * @param {Plan} plan
 * @param {Point} from
 * @returns {Drag}
 */
export function panning(plan, from) {
  let last = from;
  return {
    move(to) {
      plan.viewport.pan(difference(to, last));
      plan.draw();
      last = to;
    },
  };
}

/**
 * @param {Point} to
 * @param {Point} from
 */
const difference = (to, from) => ({ x: to.x - from.x, y: to.y - from.y });

/**
 * @param {Plan} plan
 * @param {ListedShape} listed
 * @param {Element} target
 * @param {Point} from
 * @returns {Drag}
 */
function reshaping(plan, listed, target, from) {
  const start = plan.viewport.toPlan(from);

  /** @param {Point} to */
  const pointsAt = (to) => movedPoints(listed.shape, target, start, plan.viewport.toPlan(to));
  return {
    move(to) {
      plan.dragged = { ...listed, shape: { ...listed.shape, points: pointsAt(to) } };
      plan.draw();
    },
    drop(to) {
      const points = pointsAt(to);
      if (isSame(listed, plan.client.selection)) plan.client.changeShape(listed, () => ({ points }));
    },
  };
}

/**
 * @param {Shape} shape
 * @param {Element} target The handle that is held, or any other part of the shape.
 * @param {Point} start
 * @param {Point} end
 */
function movedPoints(shape, target, start, end) {
  const corner = target.getAttribute("data-corner");
  const side = target.getAttribute("data-side");
  if (side !== null) return shape.points.toSpliced(Number(side) + 1, 0, end);
  if (corner === null) return shape.points.map((point) => shifted(point, difference(end, start)));
  return shape.isBox ? [cornersOf(shape)[(Number(corner) + 2) % 4], end] : shape.points.with(Number(corner), end);
}
