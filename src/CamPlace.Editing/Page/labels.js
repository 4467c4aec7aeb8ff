// Finds a place for each camera's name where it covers no camera and no other name.

/** @import { Camera, Point } from "./state.js" */
/** @import { Viewport } from "./viewport.js" */

// In pixels. A letter's width is a guess, which spares laying out each name before it is placed.
const LETTER_WIDTH = 8.5;
const LINE_HEIGHT = 13;
const BODY_SIZE = 16;

/** The turns from straight behind a camera that are tried in order, in degrees. */
const TURNS = [0, 45, -45, 90, -90, 135, -135, 180];

const MOST_LETTERS = 20;

/** @param {Camera} camera */
export function labelOf({ name }) {
  const letters = [...name];
  return letters.length > MOST_LETTERS ? `${letters.slice(0, MOST_LETTERS - 1).join("")}…` : name;
}

/**
 * The middle of each name, from its camera on the screen. A name that has no room is left out, unless it is selected.
 * @param {Camera[]} cameras
 * @param {Camera | undefined} selected
 * @param {Viewport} viewport
 * @returns {Map<Camera, Point>}
 */
export function placeLabels(cameras, selected, viewport) {
  const taken = cameras.map((camera) => ({ ...viewport.toScreen(camera.at), width: BODY_SIZE, height: BODY_SIZE }));
  const offsets = new Map();
  for (const camera of cameras.toSorted((a, b) => Number(b === selected) - Number(a === selected))) {
    const { x, y } = viewport.toScreen(camera.at);
    const width = LETTER_WIDTH * labelOf(camera).length;
    const places = TURNS.map((turn) => {
      const octant = (Math.round((camera.yawDeg + 180 + turn) / 45) * Math.PI) / 4;
      const across = (Math.round(Math.cos(octant)) * (width + BODY_SIZE + 2)) / 2;
      const up = (Math.round(Math.sin(octant)) * (LINE_HEIGHT + BODY_SIZE + 2)) / 2;
      return { x: x + across, y: y - up, width, height: LINE_HEIGHT };
    });
    const free = places.find((place) => !taken.some((other) => overlap(place, other)));
    const place = free ?? (camera === selected ? places[0] : null);
    if (!place) continue;
    taken.push(place);
    offsets.set(camera, { x: place.x - x, y: place.y - y });
  }
  return offsets;
}

/**
 * @param {Point & { width: number, height: number }} first
 * @param {Point & { width: number, height: number }} second
 */
function overlap(first, second) {
  const isAbreast = 2 * Math.abs(first.y - second.y) < first.height + second.height;
  return isAbreast && 2 * Math.abs(first.x - second.x) < first.width + second.width;
}
