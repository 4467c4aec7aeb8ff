// Materials that leave out what would hide the region: all above a height, and the walls on the viewer's side.
import { site, sizeOf, vector } from "viewer/data.js";

/** @import { ShaderMaterialParameters, Vector3 } from "three" */

const FAR = 1e9;
const size = sizeOf(site.region);

// A ceiling lies at the top of its storey's air, and a wall at the region's side, give or take this much.
const ceilingSlack = Math.min(0.12, size.z / 20);
const wallSlack = 0.6 * Math.max(size.x / site.voxelCounts[0], size.y / site.voxelCounts[1]);

const limits = () => ({ low: { value: new THREE.Vector3() }, high: { value: new THREE.Vector3() }, sill: { value: 0 } });

/** What is drawn of each kind of thing: that which lies between low and high, and all that lies below the sill. */
export const kept = { building: limits(), contents: limits() };

/**
 * The height at which the building is cut, so that the cut at a storey's top takes off its ceiling.
 * @param {number} height
 */
export const buildingTop = (height) => height - ceilingSlack;

/**
 * Cuts at a height, and cuts away the walls toward `eye` if it is given.
 * @param {number} height
 * @param {Vector3 | null} eye
 */
export function cutAway(height, eye) {
  for (const { low, high, sill } of Object.values(kept)) {
    low.value.setScalar(-FAR);
    high.value.set(FAR, FAR, height + 1e-3);
    sill.value = -FAR;
  }
  const { low, high, sill } = kept.building;
  high.value.z = buildingTop(height);
  if (!eye) return;

  sill.value = Math.min(floorUnder(height) + ceilingSlack, high.value.z);
  const [min, max] = [vector(site.interior.min), vector(site.interior.max)];
  for (const axis of /** @type {const} */ (["x", "y"])) {
    if (eye[axis] < min[axis]) low.value[axis] = min[axis] + wallSlack;
    if (eye[axis] > max[axis]) high.value[axis] = max[axis] - wallSlack;
  }
}

/** @param {number} height */
export const floorUnder = (height) => site.floors.findLast((floor) => floor < height) ?? site.floors[0];

const vertexShader = `
  varying vec3 place;
  void main() {
    place = (modelMatrix * vec4(position, 1.0)).xyz;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

// Normals come from the screen, so they face the viewer however a CAD program wound its triangles.
const fragmentShader = `
  uniform vec3 low, high, colour;
  uniform float sill, alpha, relief;
  varying vec3 place;
  void main() {
    vec3 normal = cross(dFdx(place), dFdy(place));
    if (place.z > sill && (any(lessThan(place, low)) || any(greaterThan(place, high)))) discard;
    float shadow = relief > 0.0 ? relief * (1.0 - dot(normalize(normal), vec3(0.45, -0.2, 0.87))) : 0.0;
    gl_FragColor = vec4(mix(colour, vec3(0.11, 0.14, 0.19), shadow), alpha);
  }`;

/**
 * `relief` is how dark a surface gets that faces away from the light; zero for lines.
 * @param {ReturnType<typeof limits>} limit
 * @param {string} hex
 * @param {ShaderMaterialParameters & { alpha?: number, relief?: number }} options
 */
export function cutMaterial(limit, hex, { alpha = 1, relief = 0.24, ...settings } = {}) {
  const colour = new THREE.Color(hex).convertLinearToSRGB();
  const uniforms = { ...limit, colour: { value: colour }, alpha: { value: alpha }, relief: { value: relief } };
  return new THREE.ShaderMaterial({
    uniforms, vertexShader, fragmentShader, side: THREE.DoubleSide, transparent: alpha < 1, depthWrite: alpha === 1, ...settings,
  });
}
