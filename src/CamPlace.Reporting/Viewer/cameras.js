// A camera in the 3D view: its body, the start of its frustum, its name tag, and the eye that looks through it.
import { geometryOf, site, sizeOf, vector } from "viewer/data.js";

const reach = sizeOf(site.subject).length();
const frustumLength = (0.1 * reach) / Math.max(1, site.cameras.length / 8) ** 0.4;
const OFF_COLOUR = "#9aa3af";

export class CameraMarker extends THREE.Group {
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
    this.position.copy(this.eye.position);
    this.quaternion.copy(this.eye.quaternion);

    const apex = [0, 0, 0];
    const corners = [[left, top, -1], [right, top, -1], [right, bottom, -1], [left, bottom, -1]];
    const sides = (points) => geometryOf(new Float32Array(corners.flatMap((corner, i) => points(corner, corners[(i + 1) % 4])).flat()));
    const veil = new THREE.MeshBasicMaterial({ transparent: true, opacity: 0.07, side: THREE.DoubleSide, depthWrite: false });
    this.frustum = new THREE.Group().add(
      new THREE.LineSegments(sides((corner, next) => [apex, corner, corner, next]), new THREE.LineBasicMaterial()),
      new THREE.Mesh(sides((corner, next) => [apex, corner, next]), veil),
    );
    const body = new THREE.Mesh(new THREE.BoxGeometry(1, 1, 1.6), new THREE.MeshBasicMaterial());
    body.scale.setScalar(frustumLength / 9);
    this.add(this.frustum, body);

    this.tag = document.createElement("button");
    this.tag.textContent = name;
    this.setOn(true);
    this.setExtended(false);
  }

  setOn(isOn) {
    this.traverse((part) => part.material?.color.set(isOn ? site.colours.camera : OFF_COLOUR));
    this.tag.style.background = isOn ? site.colours.camera : OFF_COLOUR;
  }

  /** Draws the frustum across the region, or only its start. */
  setExtended(isExtended) {
    this.frustum.scale.setScalar(isExtended ? 0.7 * reach : frustumLength);
  }

  /** Puts the tag where `eye` sees this camera. Only the storey in view has tags. */
  placeTag(eye, floor) {
    const { x, y, z } = this.position.clone().project(eye);
    this.tag.hidden = this.floor !== floor || Math.abs(z) > 1;
    this.tag.style.left = `${50 + 50 * x}%`;
    this.tag.style.top = `${50 - 50 * y}%`;
  }
}
