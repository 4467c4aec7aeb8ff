// Connects the controls of the 3D view to what it shows.
import { CameraMarker, placeTags } from "viewer/cameras.js";
import { cutAway, floorUnder } from "viewer/cutaway.js";
import { site } from "viewer/data.js";
import { loadScenery, regionOutline } from "viewer/scenery.js";
import { Stage } from "viewer/stage.js";
import { loadVoxels } from "viewer/voxels.js";

/** @import { Camera } from "viewer/data.js" */

const UNCUT = 1e9;

/**
 * @template {HTMLElement} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T[]}
 */
function all(selector, type) {
  return [...document.querySelectorAll(selector)].flatMap((element) => (element instanceof type ? [element] : []));
}

/**
 * @template {HTMLElement} T
 * @param {string} selector
 * @param {new () => T} type
 */
const one = (selector, type) => all(selector, type)[0];

const canvas = one("#stage canvas", HTMLCanvasElement);
const cut = one("#cut", HTMLInputElement);
const back = one("#back", HTMLButtonElement);
const storeyButtons = all("#storeys button", HTMLButtonElement);
const cameraButtons = all("#cameras button", HTMLButtonElement);
const cameraBoxes = all("#cameras input", HTMLInputElement);

// The drawing buffer is kept so that the view prints.
const context = canvas.getContext("webgl2", { antialias: true, preserveDrawingBuffer: true });
if (context) start(context, ...(await Promise.all([loadScenery(), loadVoxels()])));

/**
 * @param {WebGL2RenderingContext} context
 * @param {Awaited<ReturnType<typeof loadScenery>>} scenery
 * @param {Awaited<ReturnType<typeof loadVoxels>>} voxels
 */
function start(context, scenery, voxels) {
  one("#viewer", HTMLElement).classList.add("live");
  const markers = site.cameras.map((camera) => new CameraMarker(camera));
  const stage = new Stage(canvas, context, prepare);
  stage.scene.add(scenery, regionOutline(), voxels.blind, voxels.lost, ...markers);

  /** @type {CameraMarker | null} */
  let through = null;

  Object.assign(cut, { min: site.subject.min[2], max: site.meshBounds.max[2] + 0.2 });
  cut.valueAsNumber = site.ceilings[site.ceilings.length - 1];
  storeyButtons.forEach((button, storey) => button.addEventListener("click", () => (cut.valueAsNumber = site.ceilings[storey])));
  for (const event of ["input", "click"]) one("#controls", HTMLElement).addEventListener(event, () => stage.redraw());

  markers.forEach((marker, index) => {
    one("#tags", HTMLElement).append(marker.tag);
    cameraBoxes[index].addEventListener("change", () => {
      if (marker.floor !== floorUnder(cut.valueAsNumber))
        cut.valueAsNumber = site.ceilings[site.floors.indexOf(marker.floor)];
      switchCameras();
    });
    for (const handle of [marker.tag, cameraButtons[index]]) {
      handle.addEventListener("click", () => lookThrough(through === marker ? null : marker));
      handle.addEventListener("pointerenter", () => extend(marker));
      handle.addEventListener("pointerleave", () => extend(null));
    }
  });
  back.addEventListener("click", () => lookThrough(null));
  addEventListener("keydown", (event) => event.key === "Escape" && lookThrough(null));
  switchCameras();

  function prepare() {
    const height = cut.valueAsNumber;
    const floor = floorUnder(height);
    cutAway(through ? UNCUT : height, !through && one("#near-walls", HTMLInputElement).checked ? stage.eye.position : null);
    const aboveFloor = Number(((height - floor) / site.metresPerUnit).toPrecision(3));
    one("#cut-text", HTMLOutputElement).value = `${aboveFloor} ${site.unit} above the floor`;
    voxels.blind.visible = !through && one("#show-blind", HTMLInputElement).checked;
    voxels.lost.visible = !through;
    for (const cloud of [voxels.blind, voxels.lost]) cloud.cutAt(height);
    scenery.cutAt(through ? UNCUT : height);
    storeyButtons.forEach((button, storey) => button.classList.toggle("chosen", site.floors[storey] === floor));
    for (const marker of markers) marker.visible = !through && marker.floor === floor;
    placeTags(markers, stage.eye, stage.canvas);
    return through;
  }

  /** @param {CameraMarker | null} marker */
  function lookThrough(marker) {
    through = marker;
    cameraButtons.forEach((button, index) => button.classList.toggle("chosen", markers[index] === marker));
    Object.assign(back, { hidden: !marker, textContent: `Through ${marker?.tag.textContent}: back to the overview` });
    extend(null);
  }

  /** @param {CameraMarker | null} chosen */
  function extend(chosen) {
    for (const marker of markers) marker.setExtended(marker === chosen);
    stage.redraw();
  }

  function switchCameras() {
    const on = cameraBoxes.map((box) => box.checked);
    markers.forEach((marker, index) => marker.setOn(on[index]));
    const off = site.cameras.filter((_, index) => !on[index]);
    one("#lost", HTMLOutputElement).value = describeLoss(off, voxels.switchTo(on));
    stage.redraw();
  }
}

/**
 * @param {Camera[]} off
 * @param {number} volume
 */
function describeLoss(off, volume) {
  const amount = `${Number(volume.toPrecision(3))} m³`;
  if (off.length === 0) return "Switch a camera off to see what is lost.";
  if (!site.targetIsVolume && off.length > 1) return "At least this much more is blind.";
  if (!site.targetIsVolume) return `Without ${off[0].name}, the score is ${off[0].scoreWithout}.`;
  if (off.length === 1) return `Without ${off[0].name}, ${amount} more is blind and the score is ${off[0].scoreWithout}.`;
  return `Without these ${off.length}, at least ${amount} more is blind.`;
}
