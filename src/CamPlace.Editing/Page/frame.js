// The 3D view beside the plan: the report's viewer, with the cameras and blind voxels of the plan as it is now.
import { CameraMarker, placeTags } from "viewer/cameras.js";
import { cutAway } from "viewer/cutaway.js";
import { inflate, site } from "viewer/data.js";
import { loadScenery, regionOutline } from "viewer/scenery.js";
import { Stage } from "viewer/stage.js";
import { loadVoxels } from "viewer/voxels.js";
import { element } from "./dom.js";

/** @import { Camera } from "viewer/data.js" */
/** @import { ViewerUpdate } from "./viewer.js" */

const canvas = element("canvas", HTMLCanvasElement);
const context = canvas.getContext("webgl2", { antialias: true });
element("#notice", HTMLElement).hidden = context !== null;
if (context) await start(context);

/** @param {WebGL2RenderingContext} context */
async function start(context) {
  const [scenery, { blind }] = await Promise.all([loadScenery(), loadVoxels()]);
  const stage = new Stage(canvas, context, prepare);
  stage.scene.add(scenery, regionOutline(), blind);

  /** @type {CameraMarker[]} */
  let markers = [];
  let storey = 0;
  let latest = 0;
  addEventListener("message", (event) => event.source === parent && update(event.data));
  parent.postMessage("ready");

  /** @param {ViewerUpdate} wanted */
  async function update(wanted) {
    const turn = ++latest;
    /** @type {{ workspace: string, cameras: Camera[], blind: string }} */
    const shown = await (await fetch("constellation")).json();
    if (shown.workspace !== document.body.dataset.workspace) return;
    const mask = new Uint32Array(await inflate(shown.blind));
    if (turn !== latest) return;

    storey = wanted.storey;
    blind.fill(mask);
    for (const marker of markers) marker.discard();
    markers = shown.cameras.map((camera, index) => {
      const marker = new CameraMarker(camera);
      marker.tag.classList.toggle("selected", index === wanted.camera);
      stage.scene.add(marker);
      return marker;
    });
    element("#tags", HTMLElement).replaceChildren(...markers.map((marker) => marker.tag));
    markers.forEach((marker, index) => marker.tag.addEventListener("click", () => parent.postMessage(index)));
    stage.redraw();
  }

  function prepare() {
    const height = site.ceilings[storey];
    cutAway(height, stage.eye.position);
    blind.cutAt(height);
    scenery.cutAt(height);
    for (const marker of markers) marker.visible = marker.floor === site.floors[storey];
    placeTags(markers, stage.eye, canvas);
    return null;
  }
}
