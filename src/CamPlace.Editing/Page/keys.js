// The keyboard. Keys that are typed into a field stay there, except the one that saves.
import { shifted } from "./state.js";

/** @import { Client } from "./client.js" */
/** @import { Camera, Point, Shape } from "./state.js" */
/** @import { Tools } from "./tools.js" */

/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: -1 }, ArrowDown: { x: 0, y: 1 } };

/** @type {Record<string, string>} */
const WITH_CONTROL = { z: "undo", y: "redo", s: "save" };

const STEP_M = 0.05;
const CURSOR_STEP_PIXELS = 2;
const ZOOM_STEP = 1.25;

/** With Shift, each step is this many. */
const LARGE_STEP = 10;

/** @param {Tools} tools */
export function connectKeys(tools) {
  addEventListener("keydown", (event) => {
    if (document.querySelector("dialog[open], [inert]") || event.altKey) return;
    if (tools.isPressed && event.key !== "Escape") return;
    const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement;
    const isHandled = event.ctrlKey || event.metaKey ? runCommand(event, tools, isTyping) : !isTyping && runKey(event, tools);
    if (isHandled) event.preventDefault();
  });
}

/**
 * @param {KeyboardEvent} event
 * @param {Tools} tools
 * @param {boolean} isTyping
 */
function runCommand({ key, shiftKey }, { plan, client }, isTyping) {
  const command = key.toLowerCase() === "z" && shiftKey ? "redo" : WITH_CONTROL[key.toLowerCase()];
  if (!command || (isTyping && command !== "save")) return false;

  // Leaving a field sends its value, which a save must include.
  if (isTyping) plan.element.focus();
  client.send({ do: command });
  return true;
}

/**
 * @param {KeyboardEvent} event
 * @param {Tools} tools
 */
function runKey(event, tools) {
  const { plan, client } = tools;
  const steps = event.shiftKey ? LARGE_STEP : 1;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;

  /** @param {number} factor */
  const zoom = (factor) => plan.viewport.zoom(factor);

  /** @type {Record<string, () => void>} */
  const actions = {
    Escape: () => tools.cancel(),
    Delete: () => client.deleteSelected(),
    Backspace: () => client.deleteSelected(),
    p: () => changeCamera(client, "pinCamera", (camera) => ({ isPinned: !camera.isPinned })),
    a: () => turn(client, steps, 0),
    d: () => turn(client, -steps, 0),
    PageUp: () => turn(client, 0, steps),
    PageDown: () => turn(client, 0, -steps),
    "+": () => zoom(ZOOM_STEP),
    "=": () => zoom(ZOOM_STEP),
    "-": () => zoom(1 / ZOOM_STEP),
    0: () => plan.fit(),
  };
  if (key in ARROWS) actions[key] = () => nudge(tools, { x: ARROWS[key].x * steps, y: ARROWS[key].y * steps });
  if (tools.isDrawing && event.target === plan.element)
    Object.assign(actions, { " ": () => tools.placePoint(), Enter: () => tools.finish() });

  if (!(key in actions)) return tools.chooseByKey(key);
  actions[key]();
  plan.draw();
  return true;
}

/**
 * Moves the crosshair of a tool, or else what is selected, or else the view.
 * @param {Tools} tools
 * @param {Point} steps On the screen.
 */
function nudge(tools, { x, y }) {
  const { plan, client } = tools;
  const step = STEP_M / client.state.metresPerUnit;
  const by = { x: x * step, y: y * step * plan.viewport.down };

  /** @param {Shape} shape */
  const shift = ({ points }) => ({ points: points.map((point) => shifted(point, by)) });
  if (tools.isDrawing) tools.moveCursor({ x: x * CURSOR_STEP_PIXELS, y: y * CURSOR_STEP_PIXELS });
  else if (client.camera) changeCamera(client, "nudgeCamera", () => ({ by }));
  else if (client.shape) client.changeShape(client.shape, shift);
  else plan.viewport.pan({ x: -x * LARGE_STEP, y: -y * LARGE_STEP });
}

/**
 * @param {Client} client
 * @param {number} yaw
 * @param {number} pitch
 */
function turn(client, yaw, pitch) {
  changeCamera(client, "nudgeCamera", () => ({ by: { x: 0, y: 0 }, yawDeg: yaw, pitchDeg: pitch }));
}

/**
 * Changes the selected camera as it is once the earlier requests are answered.
 * @param {Client} client
 * @param {string} command
 * @param {(camera: Camera) => object} change
 */
function changeCamera(client, command, change) {
  const index = client.view.camera;
  if (index === null || client.camera?.isFixed) return;
  client.send(({ cameras }) => (cameras[index] ? { do: command, index, ...change(cameras[index]) } : null));
}
