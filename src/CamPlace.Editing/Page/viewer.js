// Keeps the frame of the 3D view up to date.
import { element } from "./dom.js";

/** @import { Client } from "./client.js" */
/** @typedef {{ storey: number, camera: number | null }} ViewerUpdate */

// Without a graphics card the 3D view is slow, so it waits for a pause and does not hold up a drag.
const PAUSE_MS = 250;

/** @param {Client} client */
export function connectViewer(client) {
  const frame = element("#viewer", HTMLIFrameElement);
  let workspace = "";
  let timer = 0;

  client.onAnswer(({ unit, workspace: current }) => {
    frame.hidden = unit === null;
    if (current !== workspace && unit !== null) frame.contentWindow?.location.replace("viewer.html");
    workspace = current;
    clearTimeout(timer);
    timer = setTimeout(update, PAUSE_MS);
  });
  addEventListener("message", (event) => {
    if (event.source !== frame.contentWindow) return;
    if (event.data === "ready") update();
    else client.select({ kind: null, index: event.data });
  });

  function update() {
    if (!client.isIdle) return;
    /** @type {ViewerUpdate} */
    const wanted = { storey: client.view.storey, camera: client.view.camera };
    frame.contentWindow?.postMessage(wanted);
  }
}
