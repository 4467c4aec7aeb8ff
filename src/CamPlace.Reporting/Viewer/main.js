// Connects the controls of the 3D view to what it shows.
import { CameraMarker, placeTags } from "viewer/cameras.js";
import { cutAway, floorUnder } from "viewer/cutaway.js";
import { site } from "viewer/data.js";
import { loadScenery } from "viewer/scenery.js";
import { Stage } from "viewer/stage.js";
import { loadVoxels } from "viewer/voxels.js";

const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];

// The drawing buffer is kept so that the view prints.
const context = one("#stage canvas").getContext("webgl2", { antialias: true, preserveDrawingBuffer: true });
if (context) start(...(await Promise.all([loadScenery(), loadVoxels()])));

function start(scenery, voxels) {
  one("#viewer").classList.add("live");
  const markers = site.cameras.map((camera) => new CameraMarker(camera));
  const stage = new Stage(one("#stage canvas"), context, prepare);
  stage.scene.add(scenery, voxels.blind, voxels.lost, ...markers);
  let through = null;

  const cut = Object.assign(one("#cut"), { min: site.subject.min[2], max: Math.max(site.meshBounds.max[2] + 0.2, site.ceiling) });
  cut.value = site.ceiling;
  for (const button of all("#storeys button")) button.addEventListener("click", () => (cut.value = button.value));
  for (const event of ["input", "click"]) one("#controls").addEventListener(event, () => stage.redraw());

  markers.forEach((marker, index) => {
    one("#tags").append(marker.tag);
    for (const handle of [marker.tag, all("#cameras button")[index]]) {
      handle.addEventListener("click", () => lookThrough(through === marker ? null : marker));
      handle.addEventListener("pointerenter", () => extend(marker));
      handle.addEventListener("pointerleave", () => extend(null));
    }
  });
  one("#back").addEventListener("click", () => lookThrough(null));
  addEventListener("keydown", (event) => event.key === "Escape" && lookThrough(null));
  one("#cameras").addEventListener("change", switchCameras);
  switchCameras();

  function prepare() {
    const height = cut.valueAsNumber;
    const floor = floorUnder(height);
    cutAway(through ? 1e9 : height, !through && one("#near-walls").checked ? stage.eye.position : null);
    one("#cut-text").value = `${Number(((height - floor) / site.metresPerUnit).toPrecision(3))} ${site.unit} above the floor`;
    voxels.blind.visible = !through && one("#show-blind").checked;
    voxels.lost.visible = !through;
    for (const cloud of [voxels.blind, voxels.lost]) cloud.cutAt(height);
    for (const marker of markers) marker.visible = !through && marker.floor === floor;
    placeTags(markers, stage.eye, stage.canvas);
    return through;
  }

  function lookThrough(marker) {
    through = marker;
    all("#cameras button").forEach((button, index) => button.classList.toggle("chosen", markers[index] === marker));
    Object.assign(one("#back"), { hidden: !marker, textContent: `Through ${marker?.tag.textContent}: back to the overview` });
    extend(null);
  }

  function extend(chosen) {
    for (const marker of markers) marker.setExtended(marker === chosen);
    stage.redraw();
  }

  function switchCameras() {
    const on = all("#cameras input").map((box) => box.checked);
    markers.forEach((marker, index) => marker.setOn(on[index]));
    one("#lost").value = describeLoss(site.cameras.filter((_, index) => !on[index]), voxels.switchTo(on));
    stage.redraw();
  }
}

function describeLoss(off, volume) {
  const amount = `${Number(volume.toPrecision(3))} m³`;
  if (off.length === 0) return "Switch a camera off to see what is lost.";
  if (off.length === 1) return `Without ${off[0].name}, ${amount} more is blind and the score is ${off[0].scoreWithout}.`;
  return `Without these ${off.length}, at least ${amount} more is blind.`;
}
