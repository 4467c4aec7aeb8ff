// The canvas and the eye that orbits the region. It draws only when something has changed.
import { site, sizeOf, vector } from "viewer/data.js";

/** @import { CameraMarker } from "viewer/cameras.js" */

const FIELD_DEG = 28;

export class Stage {
  scene = new THREE.Scene();
  #isDue = false;
  width = 0;
  height = 0;

  /**
   * `prepare` is called before each drawing, and returns a camera to look through, if any.
   * @param {HTMLCanvasElement} canvas
   * @param {WebGL2RenderingContext} context
   * @param {() => CameraMarker | null} prepare
   */
  constructor(canvas, context, prepare) {
    this.canvas = canvas;
    this.prepare = prepare;
    this.renderer = new THREE.WebGLRenderer({ canvas, context });
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));

    const reach = sizeOf(site.subject).length();
    this.eye = new THREE.PerspectiveCamera(FIELD_DEG, canvas.clientWidth / canvas.clientHeight, reach / 100, 20 * reach);
    this.eye.up.set(0, 0, 1);
    this.orbit = new THREE.OrbitControls(this.eye, canvas);
    this.orbit.zoomToCursor = true;
    this.orbit.maxDistance = 10 * reach;
    this.#frameSubject();

    this.orbit.addEventListener("change", () => this.redraw());
    new ResizeObserver(() => this.redraw()).observe(canvas);
  }

  redraw() {
    if (!this.#isDue) requestAnimationFrame(() => this.#draw());
    this.#isDue = true;
  }

  /** Looks down on the subject's longer side, from just far enough that all its corners show. */
  #frameSubject() {
    const half = sizeOf(site.subject).multiplyScalar(0.5);
    const back = (half.x >= half.y ? vector([0.45, -1, 0.95]) : vector([1, -0.45, 0.95])).normalize();
    const right = this.eye.up.clone().cross(back).normalize();
    const up = back.clone().cross(right);
    const slope = Math.tan((FIELD_DEG * Math.PI) / 360);
    let distance = 0;
    for (let i = 0; i < 8; i++) {
      const corner = vector([1, 2, 4].map((bit) => (i & bit ? 1 : -1))).multiply(half);
      const spread = Math.max(Math.abs(corner.dot(up)), Math.abs(corner.dot(right)) / this.eye.aspect);
      distance = Math.max(distance, corner.dot(back) + (1.04 * spread) / slope);
    }
    this.orbit.target.copy(vector(site.subject.min).add(half));
    this.eye.position.copy(this.orbit.target).addScaledVector(back, distance);
    this.orbit.update();
  }

  #draw() {
    this.#isDue = false;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0 || height === 0) return;
    if (width !== this.width || height !== this.height) this.renderer.setSize(width, height, false);
    [this.width, this.height] = [width, height];
    this.eye.aspect = width / height;
    this.eye.updateProjectionMatrix();
    this.eye.updateMatrixWorld();

    const through = this.prepare();
    const shownWidth = through ? Math.min(width, height * through.aspect) : width;
    const shownHeight = through ? shownWidth / through.aspect : height;
    this.orbit.enabled = !through;
    this.renderer.setViewport((width - shownWidth) / 2, (height - shownHeight) / 2, shownWidth, shownHeight);
    this.renderer.setClearColor(through ? "#1c2430" : "#ffffff");
    this.renderer.render(this.scene, through?.eye ?? this.eye);

    // Until now the canvas was blank, and the style sheet kept the view out of print.
    this.canvas.classList.add("drawn");
  }
}
