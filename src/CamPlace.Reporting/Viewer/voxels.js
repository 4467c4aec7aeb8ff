// The blind voxels and those lost with cameras switched off, from the masks that PackedVoxels.cs wrote.
import { cutMaterial, kept } from "viewer/cutaway.js";
import { geometryOf, site, sizeOf, unpack, vector } from "viewer/data.js";

const counts = site.voxelCounts;
const voxelSize = sizeOf(site.region).divide(vector(counts));

export async function loadVoxels() {
  const words = new Uint32Array(await unpack("voxels"));
  const cameras = site.cameras.length;
  const length = words.length / (1 + 2 * cameras);
  /** @param {number} index */
  const mask = (index) => words.subarray(index * length, (index + 1) * length);

  const [blind, lost] = [new Cloud(site.colours.blind, 0.42), new Cloud(site.colours.lost, 0.55)];
  blind.fill(mask(0));
  return {
    blind,
    lost,

    /**
     * Shows what turns blind with only some cameras on, and returns its volume.
     * @param {boolean[]} on
     */
    switchTo(on) {
      const [seenByOn, seenByOff, lostAlone] = [0, 0, 0].map(() => new Uint32Array(length));
      on.forEach((isOn, camera) => {
        unite(isOn ? seenByOn : seenByOff, mask(1 + camera));
        if (!isOn) unite(lostAlone, mask(1 + cameras + camera));
      });
      const gone = mask(0).map((wasBlind, i) => (lostAlone[i] | (seenByOff[i] & ~seenByOn[i])) & ~wasBlind);
      return lost.fill(gone) * voxelSize.x * voxelSize.y * voxelSize.z;
    },
  };
}

/**
 * @param {Uint32Array} sum
 * @param {Uint32Array} mask
 */
function unite(sum, mask) {
  for (let i = 0; i < sum.length; i++) sum[i] |= mask[i];
}

/** The surface of a set of voxels. It is see-through, but only its nearest layer shows, which keeps its shape readable. */
class Cloud extends THREE.Group {
  #cells = new Uint8Array();
  #shownLayers = NaN;
  #meshes;

  /**
   * @param {string} colour
   * @param {number} alpha
   */
  constructor(colour, alpha) {
    super();
    const inFront = { polygonOffset: true, polygonOffsetFactor: -1, polygonOffsetUnits: -1, relief: 0.16, alpha };
    const depth = new THREE.Mesh(
      undefined, cutMaterial(kept.contents, colour, { ...inFront, colorWrite: false, depthWrite: true }));
    const paint = new THREE.Mesh(undefined, cutMaterial(kept.contents, colour, inFront));
    [depth.renderOrder, paint.renderOrder] = [1, 2];
    this.#meshes = [depth, paint];
    this.add(depth, paint);
    this.position.copy(vector(site.region.min));
    this.scale.copy(voxelSize);
  }

  /**
   * Returns how many voxels the mask holds.
   * @param {Uint32Array} mask
   */
  fill(mask) {
    const { cells, count } = spread(mask);
    this.#cells = cells;
    this.#shownLayers = NaN;
    return count;
  }

  /**
   * Shows the layers under a height. The surface is built anew, so that the cut has a lid.
   * @param {number} height
   */
  cutAt(height) {
    const layers = Math.max(0, Math.min(counts[2], Math.floor((height - site.region.min[2]) / voxelSize.z + 1e-3)));
    if (layers === this.#shownLayers) return;
    this.#shownLayers = layers;
    const geometry = geometryOf(surfaceOf(this.#cells.slice().fill(0, (layers + 1) * strides[2])));
    for (const mesh of this.#meshes) {
      mesh.geometry.dispose();
      mesh.geometry = geometry;
    }
  }
}

// The cells of a plain array have an empty border, so that every voxel has six neighbours.
const strides = [1, counts[0] + 2, (counts[0] + 2) * (counts[1] + 2)];
const firstCell = strides[0] + strides[1] + strides[2];

/**
 * From VoxelGrid's order, in bricks and chunks, to a plain array.
 * @param {Uint32Array} mask
 */
function spread(mask) {
  const cells = new Uint8Array(strides[2] * (counts[2] + 2));
  const [chunksX, chunksY] = counts.map((count) => Math.ceil(count / 16));
  /** @param {number} packed */
  const offset = (packed) => (packed & 3) + ((packed >> 2) & 3) * strides[1] + ((packed >> 4) & 3) * strides[2];
  let count = 0;
  mask.forEach((word, index) => {
    const chunk = index >> 7;
    const row = Math.floor(chunk / chunksX);
    const origin = 16 * ((chunk % chunksX) + (row % chunksY) * strides[1] + Math.floor(row / chunksY) * strides[2]);
    for (let bits = word; bits !== 0; bits &= bits - 1, count++)
      cells[firstCell + origin + 4 * offset(index >> 1) + offset(32 * (index & 1) + 31 - Math.clz32(bits & -bits))] = 1;
  });
  return { cells, count };
}

/**
 * Two triangles for each run of faces between a full cell and an empty one.
 * @param {Uint8Array} cells
 */
function surfaceOf(cells) {
  const positions = [];
  const at = [0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    const [along, across] = [(axis + 1) % 3, (axis + 2) % 3];
    for (let layer = 0; layer <= counts[axis]; layer++) {
      for (let row = 0; row < counts[across]; row++) {
        let cell = firstCell + layer * strides[axis] + row * strides[across];
        for (let i = 0, start = -1; i <= counts[along]; i++, cell += strides[along]) {
          const isFace = cells[cell] !== cells[cell - strides[axis]];
          if (isFace && start < 0) start = i;
          if (isFace || start < 0) continue;
          for (const [u, v] of [[start, 0], [i, 0], [i, 1], [start, 0], [i, 1], [start, 1]]) {
            [at[axis], at[along], at[across]] = [layer, u, row + v];
            positions.push(...at);
          }
          start = -1;
        }
      }
    }
  }
  return new Float32Array(positions);
}
