// What the pointer does on the plan with the tool that is chosen.
import { element, html } from "./dom.js";
import { panning, pick } from "./dragging.js";
import { askForDistance } from "./scale.js";
import { cornersOf } from "./state.js";
import { crosshair, sketchSymbol } from "./symbols.js";
import { TOOLS } from "./toolbar.js";

/** @import { Drag } from "./dragging.js" */
/** @import { Plan } from "./plan.js" */
/** @import { Point, State } from "./state.js" */
/** @import { Tool } from "./toolbar.js" */

/** A pointer that moves fewer pixels than this has clicked. */
const CLICK_PIXELS = 4;

export class Tools {
  current = TOOLS[0];

  /**
   * The points that were placed with the current tool, on the plan.
   * @type {Point[]}
   */
  #points = [];

  /** @type {{ from: Point, hasMoved: boolean, drag: Drag } | null} */
  #pressed = null;

  /** Where the next point would go, on the screen. */
  #cursor = { x: 0, y: 0 };
  #showsCrosshair = false;
  #isDraggingOut = false;
  #buttons = TOOLS.map((tool) =>
    html("button", { id: `tool-${tool.id}`, title: `${tool.key.toUpperCase()}: ${tool.hint}` }, tool.label));

  /** @param {Plan} plan */
  constructor(plan) {
    this.plan = plan;
    this.client = plan.client;
    element("#tools", HTMLElement).append(...this.#buttons);
    TOOLS.forEach((tool, index) => (this.#buttons[index].onclick = () => this.choose(tool)));
    plan.sketch = () => this.#sketch();
    plan.element.addEventListener("pointerdown", (event) => this.#press(event));
    plan.element.addEventListener("pointermove", (event) => this.#move(event));
    plan.element.addEventListener("pointerup", (event) => this.#release(event));
    plan.element.addEventListener("pointercancel", () => this.cancel());
    this.client.onAnswer((state) => this.#offer(state));
  }

  get isDrawing() {
    return this.current.id !== "select";
  }

  get isPressed() {
    return this.#pressed !== null;
  }

  /** @param {Tool} tool */
  choose(tool) {
    this.current = tool;
    this.#points = [];
    TOOLS.forEach((each, index) => (this.#buttons[index].ariaPressed = String(each === tool)));
    element("#hint", HTMLElement).textContent = tool.hint;
    this.plan.element.classList.toggle("drawing", this.isDrawing);
    this.plan.element.focus();
    this.plan.draw();
  }

  /**
   * Returns whether a tool that can be used now has this key.
   * @param {string} key
   */
  chooseByKey(key) {
    const tool = TOOLS.find((each, index) => each.key === key && !this.#buttons[index].disabled);
    if (tool) this.choose(tool);
    return tool !== undefined;
  }

  /** Drops what is being drawn or dragged, or else the tool, or else the selection. */
  cancel() {
    const isBusy = this.#points.length > 0 || this.isPressed;
    if (this.#pressed?.hasMoved) this.#pressed.drag.cancel?.();
    this.#pressed = null;
    this.#isDraggingOut = false;
    this.plan.dragged = null;
    if (!isBusy && !this.isDrawing) this.client.select(null);
    if (isBusy) this.choose(this.current);
    else this.#leaveTool();
  }

  /**
   * Moves the crosshair that stands in for the pointer.
   * @param {Point} pixels
   */
  moveCursor(pixels) {
    const from = this.#showsCrosshair ? this.#cursor : this.plan.viewport.middle;
    this.#showsCrosshair = true;
    this.#pointAt({ x: from.x + pixels.x, y: from.y + pixels.y });
    this.plan.draw();
  }

  /** Places a point at the cursor. One on the first or the last point ends the shape. */
  placePoint() {
    const ends = [this.#points[0], this.#points.at(-1)].flatMap((point) => (point ? [this.plan.viewport.toScreen(point)] : []));
    const [isOnFirst, isOnLast] = ends.map((end) => distance(end, this.#cursor) < 2 * CLICK_PIXELS);
    if (isOnFirst && !isOnLast && this.current.id === "wall") this.#points.push(this.#points[0]);
    if (isOnFirst || isOnLast) return this.finish();

    this.#points.push(this.plan.viewport.toPlan(this.#cursor));
    if (this.current.id === "camera" || (this.#points.length === 2 && !this.current.polygon)) this.finish();
    this.plan.draw();
  }

  finish() {
    const { id, box, polygon } = this.current;
    const points = this.#points;
    if (points.length < (id === "camera" ? 1 : 2)) return;

    const isBox = points.length === 2 && box !== undefined;
    if (id === "camera") this.client.add({ do: "addCamera", at: points[0], model: this.client.camera?.model });
    else if (id === "scale") askForDistance(this.client, points, () => this.#leaveTool());
    else this.client.add({ do: "putShape", kind: isBox ? box : polygon, shape: { points, isBox } });

    // One correction usually follows another, but a new camera or area is adjusted next.
    if (id !== "scale") this.choose(this.current.needsDrawing ? this.current : TOOLS[0]);
  }

  /** Goes back to Select, unless the drawing still needs its scale. */
  #leaveTool() {
    this.choose(this.#buttons[0].disabled ? this.current : TOOLS[0]);
  }

  /** @param {State} state */
  #offer({ unit, floor }) {
    const wasScaled = !this.#buttons[0].disabled;
    TOOLS.forEach((tool, index) => {
      this.#buttons[index].disabled = unit === null ? tool.id !== "scale" : tool.needsDrawing === true && !floor.drawingWidth;
    });
    const usable = TOOLS.filter((_, index) => !this.#buttons[index].disabled);
    const isUnchosen = this.#buttons[0].ariaPressed === null;
    if (isUnchosen || !usable.includes(this.current) || (!wasScaled && unit !== null)) this.choose(usable[0]);
    if (this.client.isIdle && !this.#pressed && this.plan.dragged) {
      this.plan.dragged = null;
      this.plan.draw();
    }
  }

  /** @param {PointerEvent} event */
  #press(event) {
    if (event.button > 1) return;

    // A field that is being typed in gives its value to what is selected now.
    this.plan.element.focus();
    const from = this.#follow(event);
    const drag = event.button === 1 ? panning(this.plan, from)
      : this.isDrawing ? this.#drawing(from)
      : pick(this.plan, /** @type {Element} */ (event.target), from);
    this.#pressed = { from, hasMoved: false, drag };
    this.plan.element.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const to = this.#follow(event);
    const pressed = this.#pressed;
    if (pressed) pressed.hasMoved ||= distance(pressed.from, to) >= CLICK_PIXELS;
    if (pressed?.hasMoved) pressed.drag.move(to);
    if (this.isDrawing) this.plan.draw();
  }

  /** @param {PointerEvent} event */
  #release(event) {
    const to = this.#follow(event);
    const pressed = this.#pressed;
    this.#pressed = null;
    if (pressed?.hasMoved) pressed.drag.drop?.(to);
    else pressed?.drag.click?.();
  }

  /**
   * @param {Point} from
   * @returns {Drag}
   */
  #drawing(from) {
    const click = () => this.placePoint();
    if (this.#points.length > 0 || this.current.id === "camera") return { move() {}, drop: click, click };
    return {
      click,
      move: () => {
        this.#points = [this.plan.viewport.toPlan(from)];
        this.#isDraggingOut = true;
      },
      drop: (to) => {
        this.#isDraggingOut = false;
        this.#points.push(this.plan.viewport.toPlan(to));
        this.finish();
      },
    };
  }

  /**
   * Moves the cursor to the pointer. With Shift, a line from the last point runs along an axis.
   * @param {PointerEvent} event
   */
  #follow(event) {
    const point = this.plan.pointOf(event);
    const last = this.#points.at(-1);
    if (event.shiftKey && last) {
      const { x, y } = this.plan.viewport.toScreen(last);
      Object.assign(point, Math.abs(point.x - x) > Math.abs(point.y - y) ? { y } : { x });
    }
    this.#showsCrosshair = false;
    this.#pointAt(point);
    return point;
  }

  /** @param {Point} screen */
  #pointAt(screen) {
    const { x, y } = this.plan.viewport.toPlan(screen);
    const { unit } = this.client.state;
    this.#cursor = screen;
    element("#position", HTMLOutputElement).value = unit === null ? "" : `${x}, ${y} ${unit}`;
  }

  #sketch() {
    if (!this.isDrawing) return [];
    const { id, box, polygon } = this.current;
    const isComplete = id === "scale" && this.#points.length === 2;
    const points = [...this.#points.map((point) => this.plan.viewport.toScreen(point)), ...(isComplete ? [] : [this.#cursor])];
    const corners = cornersOf({ points, isBox: box !== undefined && (this.#isDraggingOut || !polygon) });
    return [
      ...(this.#points.length > 0 ? [sketchSymbol(box ?? id, corners, box === undefined)] : []),
      ...(this.#showsCrosshair ? [crosshair(this.#cursor)] : []),
    ];
  }
}

/**
 * @param {Point} first
 * @param {Point} second
 */
const distance = (first, second) => Math.hypot(first.x - second.x, first.y - second.y);
