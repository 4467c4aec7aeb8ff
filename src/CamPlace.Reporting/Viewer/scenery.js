// The scene's triangles, as PackedMesh.cs wrote them, with lines along their creases.
import { cutMaterial, kept } from "viewer/cutaway.js";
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
  const scenery = new THREE.Group().add(
    new THREE.Mesh(geometryOf(still, true), cutMaterial(kept.building, site.colours.still, behindLines)),
    new THREE.Mesh(geometryOf(moving, true), cutMaterial(kept.contents, site.colours.moving, { relief: 0.35 })),
    new THREE.Mesh(geometryOf(glass, true), cutMaterial(kept.building, "#9ecae1", { alpha: 0.2 })),
    new THREE.LineSegments(geometryOf(creases(still), true), lines),
    new THREE.LineSegments(geometryOf(creases(glass), true), lines),
  );
  scenery.position.copy(vector(site.meshBounds.min));
  scenery.scale.copy(sizeOf(site.meshBounds));
  return scenery;
}

/** The edges at which a surface bends sharply. Those too short to see are left out. */
function creases(steps) {
  const metresPerStep = sizeOf(site.meshBounds).divideScalar(STEPS);
  const shortest = sizeOf(site.subject).length() / 200;
  const corners = [new THREE.Vector3(), new THREE.Vector3(), new THREE.Vector3()];
  const side = new THREE.Vector3();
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
