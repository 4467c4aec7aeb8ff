// The page's link to the server, which holds the plan. The page keeps only what is selected and which storey is shown.
import { isSame } from "./state.js";

/** @import { Command, Selection, Shape, State, View } from "./state.js" */
/** @typedef {Command | ((state: State) => Command | null) | null} Request A function is asked when its turn comes. */

const GONE = "The editor does not answer. If it was stopped, its draft holds the unsaved work: start it again.";

export class Client {
  /** @type {Selection | null} */
  selection = null;

  /** @type {{ request: Request, gesture: string | null }[]} */
  #waiting = [];

  /**
   * When the request that is being answered was sent; null if there is none.
   * @type {number | null}
   */
  waitingSince = null;

  #storey = Number(sessionStorage.getItem("storey"));
  #map = "blind";

  /** @type {((state: State) => void)[]} */
  #listeners = [];

  /** @type {(text: string, isError?: boolean) => void} */
  tell = () => {};

  /** Is called when requests begin to wait for the server. */
  onBusy = () => {};

  /** @param {State} state */
  constructor(state) {
    this.state = state;
  }

  static async open() {
    return new Client(await post("plan", {}));
  }

  get isIdle() {
    return this.waitingSince === null;
  }

  /** @returns {View} */
  get view() {
    return { storey: this.#storey, map: this.#map, camera: this.selection?.kind === null ? this.selection.index : null };
  }

  get camera() {
    return this.selection?.kind === null ? this.state.cameras[this.selection.index] : undefined;
  }

  get shape() {
    return this.state.shapes.find((listed) => isSame(listed, this.selection));
  }

  /**
   * The listener is called after each answer of the server, and after each change of the selection.
   * @param {(state: State) => void} listener
   */
  onAnswer(listener) {
    this.#listeners.push(listener);
  }

  /** @param {Selection | null} selection */
  select(selection) {
    if (isSame(selection, this.selection)) return;
    this.selection = selection && { kind: selection.kind, index: selection.index };
    this.#notify();
    this.send(null);
  }

  /** @param {number} storey */
  showStorey(storey) {
    this.#storey = storey;
    this.selection = null;
    this.send(null);
  }

  /** @param {string} map */
  showMap(map) {
    this.#map = map;
    this.send(null);
  }

  /**
   * Requests go one at a time. One of a gesture replaces a waiting one of the same, so that a drag never lags behind.
   * @param {Request} request
   * @param {string | null} gesture
   */
  send(request, gesture = null) {
    if (gesture !== null && this.#waiting.at(-1)?.gesture === gesture) this.#waiting.pop();
    this.#waiting.push({ request, gesture });
    if (this.isIdle) this.#sendAll();
  }

  /**
   * Changes a shape as it is once the earlier requests are answered.
   * @param {Selection} which
   * @param {(shape: Shape) => Partial<Shape>} change
   */
  changeShape({ kind, index }, change) {
    this.send((state) => {
      const shape = state.shapes.find((listed) => isSame(listed, { kind, index }))?.shape;
      return shape ? { do: "putShape", kind, index, shape: { ...shape, ...change(shape) } } : null;
    });
  }

  /**
   * What is added gets selected. Until then nothing is, so that a key meant for it cannot hit something else.
   * @param {Command} command
   */
  add(command) {
    this.selection = null;
    this.send(command);
  }

  deleteSelected() {
    if (!this.selection || this.camera?.isFixed) return;
    const { kind, index } = this.selection;
    this.selection = null;
    this.send(kind === null ? { do: "deleteCamera", index } : { do: "deleteShape", kind, index });
  }

  async #sendAll() {
    this.onBusy();
    for (let next; (next = this.#waiting.shift()); ) {
      this.waitingSince = performance.now();
      const command = typeof next.request === "function" ? next.request(this.state) : next.request;
      await this.#exchange(command, next.gesture);
      const isLast = this.#waiting.length === 0;
      if (isLast) this.waitingSince = null;
      this.#notify();
      if (isLast) return;
    }
  }

  /**
   * @param {Command | null} command
   * @param {string | null} gesture
   */
  async #exchange(command, gesture) {
    const view = this.view;
    const earlier = this.state;
    try {
      this.state = await post("plan", { view, command, gesture, revision: earlier.revision });
    } catch (failure) {
      this.tell(failure instanceof TypeError ? GONE : /** @type {Error} */ (failure).message, true);

      // What was asked since may build on the change that was refused.
      this.#waiting = command ? [{ request: null, gesture: null }] : [];
      return;
    }

    // During a drag, the plan shows all that a notice could say.
    if (command) this.tell((gesture ? null : this.state.notice) ?? "");
    if (view.storey === this.#storey) this.#storey = this.state.floor.index;
    sessionStorage.setItem("storey", String(this.#storey));
    this.#followSelection(command, earlier);
  }

  /**
   * @param {Command | null} command
   * @param {State} earlier
   */
  #followSelection(command, earlier) {
    const { added, cameras, shapes } = this.state;
    const isRenumbered =
      command?.do === "optimize" || cameras.length !== earlier.cameras.length || shapes.length !== earlier.shapes.length;
    if (added) {
      this.selection ??= added;
    } else if (isRenumbered) {
      // The numbers by which waiting requests name their cameras and shapes may now be those of others.
      this.selection = null;
      this.#waiting = this.#waiting.filter(({ request }) => typeof request !== "function" && request?.index === undefined);
    }
    if (command && this.camera && this.camera.storey !== this.#storey) {
      this.#storey = this.camera.storey;
      this.#waiting.push({ request: null, gesture: null });
    }
  }

  #notify() {
    for (const listener of this.#listeners) listener(this.state);
  }
}

/**
 * @param {string} address
 * @param {object} body
 */
export async function post(address, body) {
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(address, { method: "POST", headers, body: JSON.stringify(body) });

  // A server that is closing answers what still waits with no body.
  const answer = await response.json().catch(() => ({ error: GONE }));
  if (answer.error) throw new Error(answer.error);
  return answer;
}
