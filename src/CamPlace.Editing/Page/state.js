// The types of PageState.cs and Command.cs. Coordinates are the scene's own, and angles are degrees.

/** @typedef {{ x: number, y: number }} Point */
/** @typedef {{ topLeft: Point, bottomRight: Point }} Extent */
/** @typedef {keyof typeof KIND_NAMES} Kind */
/** @typedef {{ kind: Kind | null, index: number }} Selection A kind of null stands for a camera. */
/** @typedef {{ storey: number, map: string, camera: number | null }} View */
/** @typedef {{ do: string } & Record<string, unknown>} Command */

/**
 * @typedef {object} Camera
 * @property {string} name
 * @property {string} model
 * @property {Point} at
 * @property {number} height
 * @property {number} yawDeg
 * @property {number} pitchDeg
 * @property {number} fovDeg
 * @property {number} acrossDeg
 * @property {number} rollDeg
 * @property {number} storey
 * @property {boolean} isPinned
 * @property {boolean} isFixed
 * @property {boolean} hasFault
 */

/**
 * @typedef {object} Shape
 * @property {Point[]} points
 * @property {boolean} isBox
 * @property {number | null} [bottom]
 * @property {number | null} [top]
 * @property {string | null} [name]
 * @property {number | null} [weight]
 * @property {number | null} [k]
 * @property {string | null} [minPxPerM]
 * @property {number | null} [thicknessM]
 * @property {Point[][]} [objects]
 */

/** @typedef {{ kind: Kind, index: number, shape: Shape }} ListedShape */

/**
 * @typedef {object} State
 * @property {number} revision
 * @property {string} workspace
 * @property {string | null} unit
 * @property {number} metresPerUnit
 * @property {boolean} isYUp
 * @property {string[]} storeys
 * @property {{ index: number, drawingWidth: number | null, picture: Extent, focus: Extent }} floor
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {boolean} hasUnsavedWork
 * @property {boolean} hasReport
 * @property {string | null} earlierDraft
 * @property {string | null} notice
 * @property {Selection | null} added
 * @property {{ value: number, text: string, meaning: string } | null} score
 * @property {{ title: string, image: string, extent: Extent, legend: { label: string, colour: string }[] } | null} map
 * @property {Camera[]} cameras
 * @property {{ name: string, canZoom: boolean, count: number }[]} models
 * @property {ListedShape[]} shapes
 * @property {string[]} warnings
 * @property {string | null} picture
 */

export const KIND_NAMES = {
  regionBounds: "region's box",
  regionBox: "region",
  regionPolygon: "region",
  exclude: "left out",
  zone: "zone",
  privacy: "privacy zone",
  keepOut: "keep-out",
  outline: "floor outline",
  crop: "crop",
  erase: "erased",
  wall: "wall",
};

/**
 * @param {Selection | null} first
 * @param {Selection | null} second
 */
export const isSame = (first, second) => first?.kind === second?.kind && first?.index === second?.index;

/**
 * The corners of a shape in order. A box has four.
 * @param {Shape} shape
 * @returns {Point[]}
 */
export function cornersOf({ points, isBox }) {
  if (!isBox || points.length !== 2) return points;
  const [first, second] = points;
  return [first, { x: second.x, y: first.y }, second, { x: first.x, y: second.y }];
}

/**
 * A point, shifted. The rounding takes away what binary fractions add to decimals.
 * @param {Point} point
 * @param {Point} by
 */
export const shifted = (point, by) => ({ x: Number((point.x + by.x).toFixed(6)), y: Number((point.y + by.y).toFixed(6)) });
