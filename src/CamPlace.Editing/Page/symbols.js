// How cameras and shapes are drawn on the plan. What can be dragged says what it is in its data attributes.
import { svg } from "./dom.js";
import { labelOf } from "./labels.js";
import { cornersOf, KIND_NAMES } from "./state.js";

/** @import { Camera, Kind, Point, Shape } from "./state.js" */
/** @import { Viewport } from "./viewport.js" */

const FIELD_RADIUS = 32;
const BODY_RADIUS = 7;
const HANDLE_RADIUS = 5;

// The handle that aims a camera lies further from it the higher it looks, in pixels.
const AIM_STRAIGHT_DOWN = 20;
const AIM_PER_DEGREE = 0.8;

/**
 * The angles that put a camera's handle at an offset on the screen.
 * @param {Point} offset
 */
export function aimAt({ x, y }) {
  const pitch = (Math.hypot(x, y) - AIM_STRAIGHT_DOWN) / AIM_PER_DEGREE - 90;
  return { yawDeg: Math.round((Math.atan2(-y, x) * 180) / Math.PI), pitchDeg: Math.round(Math.min(Math.max(pitch, -90), 90)) };
}

/** @param {Camera} camera */
export const classOf = (camera) => `camera ${camera.isFixed ? "fixed" : ""} ${camera.hasFault ? "faulty" : ""}`;

/**
 * @param {Camera} camera
 * @param {number} index
 * @param {boolean} isSelected
 * @param {Viewport} viewport
 * @param {Point | undefined} label Where its name goes, if it has room.
 */
export function cameraSymbol(camera, index, isSelected, viewport, label) {
  const { x, y } = viewport.toScreen(camera.at);
  const side = 2 * BODY_RADIUS;
  const body = { class: "body", x: -BODY_RADIUS, y: -BODY_RADIUS, width: side, height: side, rx: camera.isPinned ? 0 : side };
  const symbol = svg(
    "g",
    { class: `${classOf(camera)} ${isSelected ? "selected" : ""}`, transform: `translate(${x} ${y})`, "data-index": index },
    fieldOfView(camera),
    svg("rect", body, svg("title", {}, camera.name)),
  );
  if (label) symbol.append(svg("text", { ...label, class: "name" }, labelOf(camera)));
  if (isSelected && !camera.isFixed) {
    const handle = toward(camera.yawDeg, AIM_STRAIGHT_DOWN + (camera.pitchDeg + 90) * AIM_PER_DEGREE);
    symbol.prepend(svg("line", { class: "line", x2: handle.x, y2: handle.y }));
    symbol.append(svg("circle", { class: "handle", cx: handle.x, cy: handle.y, r: HANDLE_RADIUS + 1, "data-aim": "" }));
  }
  return symbol;
}

/**
 * @param {{ kind: Kind, index: number, shape: Shape }} listed
 * @param {boolean} isSelected
 * @param {Viewport} viewport
 */
export function shapeSymbol({ kind, index, shape }, isSelected, viewport) {
  const isOpen = kind === "wall";
  const symbol = svg("g", { class: `${kind} ${isSelected ? "selected" : ""}`, "data-kind": kind, "data-index": index });
  const parts = shape.objects?.length ? shape.objects.map((points) => ({ points, isBox: true })) : [shape];
  const outlines = parts.map((part) => cornersOf(part).map((corner) => viewport.toScreen(corner)));
  for (const corners of outlines) symbol.append(outline(corners, isOpen, "area"), outline(corners, isOpen, "grip"));

  // A zone often shares its outline with an area that has no name, so their labels keep to opposite sides.
  const downward = outlines[0].toSorted((a, b) => a.y - b.y || a.x - b.x);
  const upward = outlines[0].toSorted((a, b) => b.y - a.y || a.x - b.x);
  if (shape.name) symbol.append(svg("text", { x: downward[0].x + 4, y: downward[0].y - 5 }, shape.name));
  else if (!isOpen) symbol.append(svg("text", { x: upward[0].x + 4, y: upward[0].y + 14 }, KIND_NAMES[kind]));
  if (isSelected && shape.points.length > 0) symbol.append(...handles(outlines[0], shape.isBox, isOpen));
  return symbol;
}

/**
 * What is being drawn.
 * @param {string} style
 * @param {Point[]} corners On the screen.
 * @param {boolean} isOpen
 */
export function sketchSymbol(style, corners, isOpen) {
  const dots = corners.map(({ x, y }) => svg("circle", { class: "handle", cx: x, cy: y, r: 3 }));
  return svg("g", { class: `sketch ${style}` }, outline(corners, isOpen, "area"), ...dots);
}

/** @param {Point} screen */
export const crosshair = ({ x, y }) => svg("path", { class: "line", d: `M${x - 12} ${y}h24M${x} ${y - 12}v24` });

/**
 * The offset on the screen at a yaw.
 * @param {number} degrees
 * @param {number} pixels
 */
function toward(degrees, pixels) {
  const radians = (degrees * Math.PI) / 180;
  return { x: pixels * Math.cos(radians), y: -pixels * Math.sin(radians) };
}

/** @param {Camera} camera */
function fieldOfView({ yawDeg, pitchDeg, acrossDeg }) {
  // An image that reaches well past the vertical looks all round.
  if (acrossDeg >= 359 || Math.abs(pitchDeg) > 80) return svg("circle", { class: "field", r: 0.7 * FIELD_RADIUS });
  const from = toward(yawDeg + acrossDeg / 2, FIELD_RADIUS);
  const to = toward(yawDeg - acrossDeg / 2, FIELD_RADIUS);
  const arc = `A${FIELD_RADIUS} ${FIELD_RADIUS} 0 ${acrossDeg > 180 ? 1 : 0} 1 ${to.x} ${to.y}`;
  return svg("path", { class: "field", d: `M0 0L${from.x} ${from.y}${arc}Z` });
}

/**
 * @param {Point[]} corners
 * @param {boolean} isOpen
 * @param {string} style
 */
function outline(corners, isOpen, style) {
  return svg(isOpen ? "polyline" : "polygon", { class: style, points: corners.map(({ x, y }) => `${x},${y}`).join(" ") });
}

/**
 * A handle on each corner, and one on each side of a polygon or a wall that adds a corner there.
 * @param {Point[]} corners
 * @param {boolean} isBox
 * @param {boolean} isOpen
 */
function handles(corners, isBox, isOpen) {
  const sides = isBox ? [] : corners.slice(0, isOpen ? -1 : undefined);
  const middles = sides.map((corner, i) => {
    const next = corners[(i + 1) % corners.length];
    const middle = { cx: (corner.x + next.x) / 2, cy: (corner.y + next.y) / 2 };
    return svg("circle", { class: "handle middle", ...middle, r: HANDLE_RADIUS - 1, "data-side": i });
  });
  const ends = corners.map(({ x, y }, i) => svg("circle", { class: "handle", cx: x, cy: y, r: HANDLE_RADIUS, "data-corner": i }));
  return [...middles, ...ends];
}
