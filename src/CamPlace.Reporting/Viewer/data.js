// The data that ViewerSection.cs wrote into the page. Coordinates are the world's: metres, Z up.

/** @typedef {{ min: number[], max: number[] }} Box */

/**
 * @typedef {object} Camera
 * @property {string} name
 * @property {number[]} position
 * @property {number[]} forward
 * @property {number[]} up
 * @property {number[]} window The image's left, right, top and bottom, one metre ahead.
 * @property {number} floor
 * @property {string} scoreWithout
 */

/**
 * @typedef {object} Site
 * @property {Box} subject
 * @property {Box} region
 * @property {Box} interior
 * @property {Box} meshBounds
 * @property {number[]} voxelCounts
 * @property {number[]} triangleCounts
 * @property {number[]} floors
 * @property {number[]} ceilings
 * @property {boolean} targetIsVolume
 * @property {string} unit
 * @property {number} metresPerUnit
 * @property {Record<"still" | "moving" | "camera" | "blind" | "lost", string>} colours
 * @property {Camera[]} cameras
 */

/** @param {string} id */
const textOf = (id) => document.getElementById(id)?.textContent ?? "";

/** @type {Site} */
export const site = JSON.parse(textOf("site"));

/** @param {number[]} numbers */
export const vector = (numbers) => new THREE.Vector3(...numbers);

/** @param {Box} box */
export const sizeOf = (box) => vector(box.max).sub(vector(box.min));

/**
 * The bytes that Zlib.cs packed into an element.
 * @param {string} id
 */
export const unpack = (id) => inflate(textOf(id));

/** @param {string} base64 */
export async function inflate(base64) {
  const text = atob(base64);
  if (text === "") return new ArrayBuffer(0);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
}

/** @param {Float32Array | Uint16Array} positions */
export function geometryOf(positions, normalized = false) {
  return new THREE.BufferGeometry().setAttribute("position", new THREE.BufferAttribute(positions, 3, normalized));
}
