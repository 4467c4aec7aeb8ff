// The part of the plan that is on the screen. Screen points are pixels from the plan's top left corner.

/** @import { Extent, Point } from "./state.js" */

const MARGIN = 36;
const MOST_ZOOM = 64;

export class Viewport {
  /** The point of the plan in the middle of the screen. */
  #centre = { x: 0, y: 0 };
  #fitted = 1;

  /** Pixels for each unit of the scene. */
  scale = 1;

  /** 1 if the plan's second coordinate grows down the screen, as z does where Y is up; else -1. */
  down = -1;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
  }

  /** @returns {Point} */
  get middle() {
    return { x: this.element.clientWidth / 2, y: this.element.clientHeight / 2 };
  }

  /** @param {Extent} extent */
  fit({ topLeft, bottomRight }) {
    const across = (this.middle.x - MARGIN) / Math.abs(bottomRight.x - topLeft.x);
    const along = (this.middle.y - MARGIN) / Math.abs(bottomRight.y - topLeft.y);
    this.down = Math.sign(bottomRight.y - topLeft.y);
    this.#centre = { x: (topLeft.x + bottomRight.x) / 2, y: (topLeft.y + bottomRight.y) / 2 };
    this.#fitted = Math.max(2 * Math.min(across, along), Number.EPSILON);
    this.scale = this.#fitted;
  }

  /** @param {Point} point */
  toScreen({ x, y }) {
    const { middle } = this;
    return { x: middle.x + (x - this.#centre.x) * this.scale, y: middle.y + (y - this.#centre.y) * this.scale * this.down };
  }

  /**
   * The point has as many decimals as a pixel can tell apart.
   * @param {Point} screen
   */
  toPlan(screen) {
    const decimals = Math.max(0, Math.ceil(Math.log10(2 * this.scale)));
    const { x, y } = this.#exactlyAt(screen);
    return { x: Number(x.toFixed(decimals)), y: Number(y.toFixed(decimals)) };
  }

  /** @param {Point} pixels */
  pan(pixels) {
    this.#centre = this.#exactlyAt({ x: this.middle.x - pixels.x, y: this.middle.y - pixels.y });
  }

  /**
   * @param {number} factor
   * @param {Point} screen The point that stays where it is.
   */
  zoom(factor, screen = this.middle) {
    const kept = this.#exactlyAt(screen);
    this.scale = Math.min(Math.max(this.scale * factor, this.#fitted / MOST_ZOOM), this.#fitted * MOST_ZOOM);
    const moved = this.toScreen(kept);
    this.pan({ x: screen.x - moved.x, y: screen.y - moved.y });
  }

  /**
   * Lays an image over its part of the plan.
   * @param {HTMLElement} image
   * @param {Extent} extent
   */
  place(image, extent) {
    const from = this.toScreen(extent.topLeft);
    const to = this.toScreen(extent.bottomRight);
    const box = { left: from.x, top: from.y, width: to.x - from.x, height: to.y - from.y };
    for (const [side, pixels] of Object.entries(box)) image.style.setProperty(side, `${pixels}px`);
  }

  /** @param {Point} screen */
  #exactlyAt({ x, y }) {
    const { middle } = this;
    return { x: this.#centre.x + (x - middle.x) / this.scale, y: this.#centre.y + ((y - middle.y) / this.scale) * this.down };
  }
}
