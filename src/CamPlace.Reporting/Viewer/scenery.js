// The scene's triangles, as PackedMesh.cs wrote them, with lines along their creases.
import { buildingTop, cutMaterial, kept } from "viewer/cutaway.js";
import { geometryOf, site, sizeOf, unpack, vector } from "viewer/data.js";

const STEPS = 65535;
const CREASE_COSINE = Math.cos((35 * Math.PI) / 180);

// Pushed back a little, so that the lines on a surface show.
const behindLines = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };

export async function loadScenery() {
  const steps = new Uint16Array(await unpack("mesh"));
  let end = 0;
  const [still, moving, glass] = site.triangleCounts.map((count) => steps.subarray(end, (end += 9 * count)));

  const lines = cutMaterial(kept.building, "#3a4453", { alpha: 0.45, relief: 0 });
  const section = new THREE.LineSegments(undefined, cutMaterial(kept.building, "#1c2430", { relief: 0 }));
  const scenery = new THREE.Group().add(
    section,
    new THREE.Mesh(geometryOf(still, true), cutMaterial(kept.building, site.colours.still, behindLines)),
    new THREE.Mesh(geometryOf(moving, true), cutMaterial(kept.contents, site.colours.moving, { relief: 0.35 })),
    new THREE.Mesh(geometryOf(glass, true), cutMaterial(kept.building, "#9ecae1", { alpha: 0.2 })),
    new THREE.LineSegments(geometryOf(creases(still), true), lines),
    new THREE.LineSegments(geometryOf(creases(glass), true), lines),
  );
  scenery.position.copy(vector(site.meshBounds.min));
  scenery.scale.copy(sizeOf(site.meshBounds));

  let drawnAt = NaN;
  return Object.assign(scenery, { cutAt });

  /** @param {number} height */
  function cutAt(height) {
    if (height === drawnAt) return;
    drawnAt = height;
    section.geometry.dispose();
    // A step lower, or the cut would take its own outline away.
    const level = Math.floor(((buildingTop(height) - scenery.position.z) / scenery.scale.z) * STEPS) - 1;
    section.geometry = geometryOf(crossings(still, level), true);
  }
}

/**
 * The lines in which triangles cross a level.
 * @param {Uint16Array} steps
 * @param {number} level
 */
function crossings(steps, level) {
  const ends = [];
  for (let from = 0; from < steps.length; from += 3) {
    const to = from % 9 === 6 ? from - 6 : from + 3;
    if (steps[from + 2] < level === steps[to + 2] < level) continue;
    const share = (level - steps[from + 2]) / (steps[to + 2] - steps[from + 2]);
    ends.push(...[0, 1].map((axis) => steps[from + axis] + share * (steps[to + axis] - steps[from + axis])), level);
  }
  return new Uint16Array(ends);
}

/** The region's outline on its floor, which grounds a scene that has no floor. */
export function regionOutline() {
  const [[left, front, floor], [right, back]] = [site.region.min, site.region.max];
  const corners = [[left, front, floor], [right, front, floor], [right, back, floor], [left, back, floor]];
  const sides = corners.flatMap((corner, i) => [...corner, ...corners[(i + 1) % 4]]);
  return new THREE.LineSegments(geometryOf(new Float32Array(sides)), new THREE.LineBasicMaterial({ color: "#9aa3af" }));
}

/**
 * The edges at which a surface bends sharply. Those too short to see are left out.
 * @param {Uint16Array} steps
 */
function creases(steps) {
  const metresPerStep = sizeOf(site.meshBounds).divideScalar(STEPS);
  const shortest = sizeOf(site.subject).length() / 200;
  const corners = [new THREE.Vector3(), new THREE.Vector3(), new THREE.Vector3()];
  const side = new THREE.Vector3();
  /** @param {number} at */
  const keyOf = (at) => steps[at] + (STEPS + 1) * (steps[at + 1] + (STEPS + 1) * steps[at + 2]);
  const normals = new Map();
  const lines = [];
  for (let start = 0; start < steps.length; start += 9) {
    corners.forEach((corner, i) => corner.fromArray(steps, start + 3 * i).multiply(metresPerStep));
    const normal = corners[1].clone().sub(corners[0]).cross(side.subVectors(corners[2], corners[0])).normalize();
    for (let i = 0; i < 3 && normal.lengthSq() > 0; i++) {
      if (corners[i].distanceTo(corners[(i + 1) % 3]) < shortest) continue;
      const [from, to] = [start + 3 * i, start + 3 * ((i + 1) % 3)];
      const key = `${Math.min(keyOf(from), keyOf(to))} ${Math.max(keyOf(from), keyOf(to))}`;
      if (!normals.has(key)) normals.set(key, normal);
      else if (Math.abs(normals.get(key).dot(normal)) < CREASE_COSINE)
        lines.push(...steps.subarray(from, from + 3), ...steps.subarray(to, to + 3));
    }
  }
  return new Uint16Array(lines);
}
