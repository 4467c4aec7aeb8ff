// Connects the controls of the 3D view to what it shows.
import { CameraMarker, placeTags } from "viewer/cameras.js";
import { cutAway, floorUnder } from "viewer/cutaway.js";
import { site } from "viewer/data.js";
import { loadScenery, regionOutline } from "viewer/scenery.js";
import { Stage } from "viewer/stage.js";
import { loadVoxels } from "viewer/voxels.js";

const UNCUT = 1e9;

const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];

// The drawing buffer is kept so that the view prints.
const context = one("#stage canvas").getContext("webgl2", { antialias: true, preserveDrawingBuffer: true });
if (context) start(...(await Promise.all([loadScenery(), loadVoxels()])));

function start(scenery, voxels) {
  one("#viewer").classList.add("live");
  const markers = site.cameras.map((camera) => new CameraMarker(camera));
  const stage = new Stage(one("#stage canvas"), context, prepare);
  stage.scene.add(scenery, regionOutline(), voxels.blind, voxels.lost, ...markers);
  let through = null;

  const cut = Object.assign(one("#cut"), { min: site.subject.min[2], max: site.meshBounds.max[2] + 0.2 });
  cut.value = site.ceilings.at(-1);
  all("#storeys button").forEach((button, storey) => button.addEventListener("click", () => (cut.value = site.ceilings[storey])));
  for (const event of ["input", "click"]) one("#controls").addEventListener(event, () => stage.redraw());

  markers.forEach((marker, index) => {
    one("#tags").append(marker.tag);
    all("#cameras input")[index].addEventListener("change", () => {
      if (marker.floor !== floorUnder(cut.valueAsNumber)) cut.value = site.ceilings[site.floors.indexOf(marker.floor)];
      switchCameras();
    });
    for (const handle of [marker.tag, all("#cameras button")[index]]) {
      handle.addEventListener("click", () => lookThrough(through === marker ? null : marker));
      handle.addEventListener("pointerenter", () => extend(marker));
      handle.addEventListener("pointerleave", () => extend(null));
    }
  });
  one("#back").addEventListener("click", () => lookThrough(null));
  addEventListener("keydown", (event) => event.key === "Escape" && lookThrough(null));
  switchCameras();

  function prepare() {
    const height = cut.valueAsNumber;
    const floor = floorUnder(height);
    cutAway(through ? UNCUT : height, !through && one("#near-walls").checked ? stage.eye.position : null);
    one("#cut-text").value = `${Number(((height - floor) / site.metresPerUnit).toPrecision(3))} ${site.unit} above the floor`;
    voxels.blind.visible = !through && one("#show-blind").checked;
    voxels.lost.visible = !through;
    for (const cloud of [voxels.blind, voxels.lost]) cloud.cutAt(height);
    scenery.cutAt(through ? UNCUT : height);
    all("#storeys button").forEach((button, storey) => button.classList.toggle("chosen", site.floors[storey] === floor));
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
  if (!site.targetIsVolume)
    return off.length === 1 ? `Without ${off[0].name}, the score is ${off[0].scoreWithout}.` : "At least this much more is blind.";
  if (off.length === 1) return `Without ${off[0].name}, ${amount} more is blind and the score is ${off[0].scoreWithout}.`;
  return `Without these ${off.length}, at least ${amount} more is blind.`;
}
