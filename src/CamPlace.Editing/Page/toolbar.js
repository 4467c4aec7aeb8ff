// The tools of the toolbar, in its order.

/** @import { Kind } from "./state.js" */

/**
 * @typedef {object} Tool
 * @property {string} id
 * @property {string} label
 * @property {string} key
 * @property {string} hint
 * @property {Kind} [box] What a drag, or two clicks, make. Without it they make a line.
 * @property {Kind} [polygon] What more clicks make.
 * @property {boolean} [needsDrawing]
 */

const BOX = "Drag a rectangle.";
const AREA = "Drag a rectangle, or click its corners and double-click the last.";

/** @type {Tool[]} */
export const TOOLS = [
  { id: "select", label: "Select", key: "v", hint: "Drag a camera, its white handle, a shape or the plan. Scroll to zoom." },
  { id: "camera", label: "Camera", key: "c", hint: "Click to add a camera. It goes to the nearest mount." },
  { id: "zone", label: "Zone", key: "z", box: "zone", polygon: "zone", hint: `An area with needs of its own. ${AREA}` },
  { id: "privacy", label: "Privacy", key: "x", box: "privacy", polygon: "privacy", hint: `No camera may see it. ${AREA}` },
  { id: "keepOut", label: "Keep-out", key: "k", box: "keepOut", hint: `No camera may be mounted in it. ${BOX}` },
  { id: "region", label: "Region", key: "r", box: "regionBox", polygon: "regionPolygon", hint: `Only this is scored. ${AREA}` },
  { id: "exclude", label: "Leave out", key: "l", box: "exclude", hint: `This is not scored. ${BOX}` },
  { id: "scale", label: "Scale", key: "s", needsDrawing: true, hint: "Click two points whose distance you know, far apart." },
  { id: "erase", label: "Erase", key: "e", box: "erase", polygon: "erase", needsDrawing: true, hint: `No wall is here. ${AREA}` },
  {
    id: "wall",
    label: "Wall",
    key: "w",
    polygon: "wall",
    needsDrawing: true,
    hint: "Drag along a wall, or click its corners and double-click the last. Shift keeps it square.",
  },
];
