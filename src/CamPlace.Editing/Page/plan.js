// The floor plan: the storey's picture, the map, and the cameras and shapes over them.
import { element } from "./dom.js";
import { placeLabels } from "./labels.js";
import { isSame } from "./state.js";
import { cameraSymbol, shapeSymbol } from "./symbols.js";
import { Viewport } from "./viewport.js";

/** @import { Client } from "./client.js" */
/** @import { ListedShape, Point, State } from "./state.js" */

export class Plan {
  element = element("#plan", HTMLElement);
  viewport = new Viewport(this.element);

  /**
   * A shape as it is being dragged. The server gets it only when it is let go, as it must then survey the site again.
   * @type {ListedShape | null}
   */
  dragged = null;

  /**
   * What a tool draws over the rest.
   * @type {() => Element[]}
   */
  sketch = () => [];

  #floor = element("#floor", HTMLImageElement);
  #map = element("#map", HTMLImageElement);
  #overlay = element("#overlay", SVGElement);

  /** The size of the drawing that the view was fitted to. After a new scale, the view no longer suits it. */
  #fittedTo = NaN;

  /** @param {Client} client */
  constructor(client) {
    this.client = client;
    client.onAnswer((state) => this.#show(state));
    client.onBusy = () => (this.element.ariaBusy = "true");
    new ResizeObserver(() => this.draw()).observe(this.element);
    this.element.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.viewport.zoom(event.deltaY < 0 ? 1.15 : 1 / 1.15, this.pointOf(event));
      this.draw();
    }, { passive: false });
  }

  /**
   * Where on the plan's screen an event is.
   * @param {MouseEvent} event
   * @returns {Point}
   */
  pointOf({ clientX, clientY }) {
    const { left, top } = this.element.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  fit() {
    const { focus, drawingWidth } = this.client.state.floor;
    this.#fittedTo = drawingWidth ?? 0;
    this.viewport.fit(focus);
    this.draw();
  }

  draw() {
    const { state, selection } = this.client;
    const { viewport } = this;
    viewport.place(this.#floor, state.floor.picture);
    if (state.map) viewport.place(this.#map, state.map.extent);

    const shapes = state.shapes.map((listed) =>
      shapeSymbol(this.dragged && isSame(listed, this.dragged) ? this.dragged : listed, isSame(listed, selection), viewport));
    const shown = state.cameras.filter((camera) => camera.storey === state.floor.index);
    const labels = placeLabels(shown, this.client.camera, viewport);
    const cameras = shown.map((camera) =>
      cameraSymbol(camera, state.cameras.indexOf(camera), camera === this.client.camera, viewport, labels.get(camera)));
    this.#overlay.replaceChildren(...selectedLast(shapes), ...selectedLast(cameras), ...this.sketch());
  }

  /** @param {State} state */
  #show({ floor, workspace, map, cameras }) {
    this.element.ariaBusy = String(!this.client.isIdle);
    setImage(this.#floor, `storeys/${floor.index}?${workspace}`);
    setImage(this.#map, map?.image);
    this.#map.classList.toggle("empty", cameras.length === 0);
    if (Math.abs(this.#fittedTo - (floor.drawingWidth ?? 0)) < 1e-6) this.draw();
    else this.fit();
  }
}

/**
 * Shows an image, or hides it if it has no source.
 * @param {HTMLImageElement} image
 * @param {string | null | undefined} source
 */
export function setImage(image, source) {
  image.hidden = !source;
  if (source && image.getAttribute("src") !== source) image.src = source;
}

/**
 * The selected symbol is drawn last, so that its handles can be reached.
 * @param {Element[]} symbols
 */
function selectedLast(symbols) {
  return symbols.toSorted((a, b) => Number(a.classList.contains("selected")) - Number(b.classList.contains("selected")));
}
