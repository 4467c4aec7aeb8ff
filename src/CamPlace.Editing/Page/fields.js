// The exact values of the selected camera or shape.
import { element, html, showList } from "./dom.js";
import { setImage } from "./plan.js";
import { KIND_NAMES, shifted } from "./state.js";

/** @import { Client } from "./client.js" */
/** @import { Camera, ListedShape, Point, Shape, State } from "./state.js" */

/**
 * @typedef {object} Field
 * @property {string} name
 * @property {string} label
 * @property {"number" | "text" | "select" | "button" | "note"} type
 * @property {string | number | null} [value]
 * @property {"half" | "whole"} [width] By default a third.
 * @property {string[]} [options]
 * @property {string} [blank] What an empty field stands for. Without it, the field must have a value.
 * @property {(text: string) => void} [set]
 */

/** @param {Client} client */
export function connectFields(client) {
  client.onAnswer((state) => {
    const { camera, shape, selection } = client;
    const fields = camera ? cameraFields(client, camera) : shape ? shapeFields(client, shape) : [note(whatNext(state))];
    const roll = camera?.rollDeg ? `, rolled by ${Math.round(camera.rollDeg)}° like its picture` : "";
    const title = camera ? `camera${roll}` : shape ? KIND_NAMES[shape.kind] : "";
    element("#selected", HTMLElement).textContent = title.charAt(0).toUpperCase() + title.slice(1);
    setImage(element("#picture", HTMLImageElement), camera && state.picture);

    const keyed = fields.map((field) => ({ ...field, key: `${selection?.kind} ${selection?.index} ${field.name}` }));
    showList(element("#fields", HTMLElement), keyed, create, (child, field) => update(child, field, client));
  });
}

/** @param {State} state */
function whatNext({ unit, storeys, floor, cameras }) {
  if (unit === null)
    return `${storeys[0]} has no scale yet. Click two points on it, such as the ends of a long wall, and type their distance.`;
  if (cameras.length > 0) return "Select a camera or an area to see its exact values.";
  const check = floor.drawingWidth ? "The traced walls are purple. Erase what is no wall, and draw those that are missing. " : "";
  return `${check}Add cameras, or let Optimize place them.`;
}

/**
 * @param {string} label
 * @returns {Field}
 */
const note = (label) => ({ name: "note", label, type: "note", width: "whole" });

/** @param {State} state */
const axisNames = ({ isYUp }) => (isYUp ? { second: "z", up: "y" } : { second: "y", up: "z" });

/**
 * @param {Client} client
 * @param {Camera} camera
 * @returns {Field[]}
 */
function cameraFields(client, camera) {
  const { state } = client;
  const index = state.cameras.indexOf(camera);
  const { second, up } = axisNames(state);

  /**
   * @param {string} name
   * @param {string} label
   * @param {number} value
   * @param {(value: number, camera: Camera) => object} change
   * @returns {Field}
   */
  function number(name, label, value, change = (typed) => ({ [name]: typed })) {
    /** @param {string} text */
    const set = (text) => client.send(({ cameras }) => ({ do: "moveCamera", index, ...change(Number(text), cameras[index]) }));
    return { name, label, type: "number", value, set };
  }

  const pose = [
    number("x", `x, ${state.unit}`, camera.at.x, (x, { at }) => ({ at: { ...at, x } })),
    number("y", `${second}, ${state.unit}`, camera.at.y, (y, { at }) => ({ at: { ...at, y } })),
    number("height", `${up}, ${state.unit}`, camera.height),
    number("yawDeg", "Yaw, °", camera.yawDeg),
    number("pitchDeg", "Pitch, °", camera.pitchDeg),
  ];
  const fieldOfView = number("fovDeg", "Field of view, °", camera.fovDeg);
  if (camera.isFixed) {
    const values = [...pose, fieldOfView].map((field) => ({ ...field, set: undefined }));
    return [...values, note(`${camera.name} is installed already. Change it under cameras.fixed in the config.`)];
  }

  const canZoom = state.models.some((model) => model.name === camera.model && model.canZoom);
  return [
    {
      name: "name",
      label: "Name",
      type: "text",
      width: "half",
      value: camera.name,
      set: (name) => client.send({ do: "renameCamera", index, name }),
    },
    {
      name: "model",
      label: "Model",
      type: "select",
      width: "half",
      value: camera.model,
      options: state.models.map((model) => model.name),
      set: (model) => client.send({ do: "moveCamera", index, model }),
    },
    ...pose,
    canZoom ? fieldOfView : { ...fieldOfView, set: undefined },
    {
      name: "pin",
      label: camera.isPinned ? "Unpin" : "Pin",
      type: "button",
      width: "half",
      set: () => client.send({ do: "pinCamera", index, isPinned: !camera.isPinned }),
    },
    { name: "delete", label: "Delete", type: "button", width: "half", set: () => client.deleteSelected() },
  ];
}

/**
 * @param {Client} client
 * @param {ListedShape} listed
 * @returns {Field[]}
 */
function shapeFields(client, listed) {
  const { kind, shape } = listed;
  const { unit } = client.state;

  /**
   * @param {"name" | "weight" | "k" | "minPxPerM" | "thicknessM" | "bottom" | "top"} name
   * @param {string} label
   * @param {Partial<Field>} more
   * @returns {Field}
   */
  function value(name, label, { type = "number", ...more } = {}) {
    /** @param {string} text */
    const read = (text) => (text === "" ? null : type === "number" ? Number(text) : text);

    /** @param {string} text */
    const set = (text) => client.changeShape(listed, () => ({ [name]: read(text) }));
    return { name, label, type, value: shape[name], set, ...more };
  }

  /** @type {Partial<Field>} */
  const height = { width: "half", blank: shape.bottom === null ? "every storey" : undefined };
  const needs = [
    value("weight", "Weight"),
    value("k", "Cameras (k)", { blank: "default" }),
    value("minPxPerM", "Least px/m", { type: "text", blank: "default" }),
  ];
  const isOnDrawing = ["outline", "crop", "erase", "wall"].includes(kind);
  const hasPoints = shape.points.length > 0;
  return [
    ...(shape.name ? [value("name", "Name", { type: "text", width: "whole" })] : []),
    ...(kind === "zone" ? needs : []),
    ...(kind === "wall" ? [value("thicknessM", "Thickness, m", { width: "whole", blank: "0.1" })] : []),
    ...(hasPoints && !isOnDrawing ? [value("bottom", `Bottom, ${unit}`, height), value("top", `Top, ${unit}`, height)] : []),
    ...(hasPoints && shape.isBox ? boxFields(client, listed) : shape.points.flatMap((_, i) => pointFields(client, listed, i))),
    ...(hasPoints ? [] : [note("It has the shape of the objects that it names in the config.")]),
    { name: "delete", label: "Delete", type: "button", width: "whole", set: () => client.deleteSelected() },
  ];
}

/**
 * A box is typed as its low corner and its size. Two corners would change places once one is typed beyond the other.
 * @param {Client} client
 * @param {ListedShape} listed
 * @returns {Field[]}
 */
function boxFields(client, listed) {
  const { second } = axisNames(client.state);
  const labels = { x: "From x", y: `From ${second}`, width: "Size along x", depth: `Size along ${second}` };

  /** @param {Shape} shape */
  const measure = ({ points: [a, b] }) =>
    ({ x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(b.x - a.x), depth: Math.abs(b.y - a.y) });

  /** @param {ReturnType<typeof measure>} box */
  const outline = ({ x, y, width, depth }) => ({ points: [{ x, y }, shifted({ x, y }, { x: width, y: depth })] });
  return /** @type {const} */ (["x", "y", "width", "depth"]).map((name) => ({
    name,
    label: `${labels[name]}, ${client.state.unit}`,
    type: "number",
    width: "half",
    value: measure(listed.shape)[name],
    set: (text) => client.changeShape(listed, (old) => outline({ ...measure(old), [name]: Number(text) })),
  }));
}

/**
 * @param {Client} client
 * @param {ListedShape} listed
 * @param {number} index
 * @returns {Field[]}
 */
function pointFields(client, listed, index) {
  const { points } = listed.shape;
  const canRemove = points.length > (listed.kind === "wall" ? 2 : 3);

  /**
   * @param {keyof Point} axis
   * @param {string} label
   * @returns {Field}
   */
  const coordinate = (axis, label) => ({
    name: `${axis}${index + 1}`,
    label: `${label} ${index + 1}, ${client.state.unit}`,
    type: "number",
    width: canRemove ? undefined : "half",
    value: points[index][axis],
    set: (text) =>
      client.changeShape(listed, (old) => ({ points: old.points.with(index, { ...old.points[index], [axis]: Number(text) }) })),
  });

  /** @type {Field} */
  const remove = {
    name: `remove${index + 1}`,
    label: "Remove",
    type: "button",
    set: () => client.changeShape(listed, (old) => ({ points: old.points.toSpliced(index, 1) })),
  };
  return [coordinate("x", "x"), coordinate("y", axisNames(client.state).second), ...(canRemove ? [remove] : [])];
}

/** @param {Field} field */
function create({ name, label, type, width, options = [], blank }) {
  const className = width ?? "";
  if (type === "note") return html("p", { className });
  if (type === "button") return html("button", { className, name });

  const choices = options.map((option) => new Option(option, option));
  const control = type === "select"
    ? html("select", { name }, ...choices)
    : html("input", { name, type, step: "any", required: blank === undefined, placeholder: blank ?? "" });
  control.addEventListener("input", () => (control.dataset.typing = ""));
  return html("label", { className }, label, control);
}

/**
 * @param {HTMLElement} child
 * @param {Field} field
 * @param {Client} client
 */
function update(child, { label, value, set }, client) {
  const control = child.querySelector("input") ?? child.querySelector("select");
  if (!control) {
    child.textContent = label;
    child.onclick = () => set?.("");
    return;
  }

  const shown = String(typeof value === "number" ? Number(value.toFixed(3)) : value ?? "");
  control.disabled = !set;
  if (control.dataset.typing === undefined) control.value = shown;
  control.onchange = () => {
    delete control.dataset.typing;
    if (control.checkValidity()) return set?.(control.value);
    client.tell(`${label}: ${control.validationMessage}`, true);
    control.value = shown;
  };
}
