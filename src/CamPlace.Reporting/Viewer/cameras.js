// A camera in the 3D view: its body, the start of its frustum, its name tag, and the eye that looks through it.
import { geometryOf, site, sizeOf, vector } from "viewer/data.js";

/** @import { PerspectiveCamera } from "three" */
/** @import { Camera } from "viewer/data.js" */

const reach = sizeOf(site.subject).length();
const frustumLength = (0.085 * reach) / Math.max(1, site.cameras.length / 8) ** 0.4;
const OFF_COLOUR = "#9aa3af";

export class CameraMarker extends THREE.Group {
  /** @param {Camera} camera */
  constructor({ name, position, forward, up, window, floor }) {
    super();
    const [left, right, top, bottom] = window;
    this.floor = floor;
    this.aspect = (right - left) / (top - bottom);

    this.eye = new THREE.PerspectiveCamera();
    this.eye.position.copy(vector(position));
    this.eye.up.copy(vector(up));
    this.eye.lookAt(vector(position).add(vector(forward)));
    const near = 0.02;
    this.eye.projectionMatrix.makePerspective(left * near, right * near, top * near, bottom * near, near, 10 * reach);

    const apex = [0, 0, 0];
    const corners = [[left, top, -1], [right, top, -1], [right, bottom, -1], [left, bottom, -1]];
    /** @param {(corner: number[], next: number[]) => number[][]} points */
    const sides = (points) =>
      geometryOf(new Float32Array(corners.flatMap((corner, i) => points(corner, corners[(i + 1) % 4])).flat()));
    const veil = new THREE.MeshBasicMaterial({ transparent: true, opacity: 0.07, side: THREE.DoubleSide, depthWrite: false });
    this.frustum = new THREE.Group().add(
      new THREE.LineSegments(sides((corner, next) => [apex, corner, corner, next]), new THREE.LineBasicMaterial()),
      new THREE.Mesh(sides((corner, next) => [apex, corner, next]), veil),
    );
    const body = new THREE.Mesh(new THREE.BoxGeometry(1, 1, 1.6), new THREE.MeshBasicMaterial());
    body.scale.setScalar(frustumLength / 9);
    const head = new THREE.Group().add(this.frustum, body);
    head.position.copy(this.eye.position);
    head.quaternion.copy(this.eye.quaternion);

    // Without a plumb line, a camera's height cannot be told from its distance.
    const plumb = geometryOf(new Float32Array([...position, position[0], position[1], floor]));
    this.add(head, new THREE.LineSegments(plumb, new THREE.LineBasicMaterial({ transparent: true, opacity: 0.3 })));

    this.tag = document.createElement("button");
    this.tag.textContent = name;
    this.setOn(true);
    this.setExtended(false);
  }

  /** @param {boolean} isOn */
  setOn(isOn) {
    const colour = isOn ? site.colours.camera : OFF_COLOUR;
    this.traverse((part) => {
      if (part instanceof THREE.Mesh || part instanceof THREE.LineSegments) part.material.color.set(colour);
    });
    this.tag.style.background = colour;
  }

  /**
   * Draws the frustum across the region, or only its start.
   * @param {boolean} isExtended
   */
  setExtended(isExtended) {
    this.frustum.scale.setScalar(isExtended ? 0.7 * reach : frustumLength);
  }

  /** Takes it out of its scene, and frees its buffers on the graphics card. */
  discard() {
    this.removeFromParent();
    this.traverse((part) => {
      if (part instanceof THREE.Mesh || part instanceof THREE.LineSegments) part.geometry.dispose();
    });
  }
}

/**
 * Puts each tag over its camera as `eye` sees it. Tags that would cover one another are stacked.
 * @param {CameraMarker[]} markers
 * @param {PerspectiveCamera} eye
 * @param {HTMLCanvasElement} canvas
 */
export function placeTags(markers, eye, canvas) {
  const spots = markers.map((marker) => {
    const { x, y, z } = marker.eye.position.clone().project(eye);
    marker.tag.hidden = !marker.visible || Math.abs(z) > 1;
    return { element: marker.tag, x: (canvas.clientWidth * (1 + x)) / 2, y: (canvas.clientHeight * (1 - y)) / 2 };
  });

  // Sizes are read once all tags are shown or hidden, so that the page is laid out only once.
  const tags = spots.map((spot) => ({ ...spot, width: spot.element.offsetWidth, height: spot.element.offsetHeight }));

  /** @type {typeof tags} */
  const placed = [];
  for (const tag of tags.filter(({ element }) => !element.hidden).sort((a, b) => b.y - a.y)) {
    /** @param {(typeof tags)[number]} other */
    const covers = (other) =>
      2 * Math.abs(other.x - tag.x) < other.width + tag.width && Math.abs(other.y - tag.y) < tag.height;
    for (let other; (other = placed.find(covers)); ) tag.y = other.y - tag.height - 1;
    placed.push(tag);
    tag.element.style.left = `${(100 * tag.x) / canvas.clientWidth}%`;
    tag.element.style.top = `${(100 * tag.y) / canvas.clientHeight}%`;
  }
}
