// What stands around the plan: the score, the warnings, the lists, the legend, and the buttons of the header.
import { element, html, showList } from "./dom.js";
import { isSame, KIND_NAMES } from "./state.js";
import { classOf } from "./symbols.js";

/** @import { Client } from "./client.js" */
/** @import { Selection, State } from "./state.js" */

const LEAST_READING_MS = 4000;
const READING_MS_PER_LETTER = 100;
let messageTimer = 0;

/** @param {Client} client */
export function connectPanels(client) {
  for (const [id, command] of Object.entries({ undo: "undo", redo: "redo", save: "save", restore: "restoreDraft" }))
    element(`#${id}`, HTMLButtonElement).onclick = () => client.send({ do: command });
  const mapKind = element("#map-kind", HTMLSelectElement);
  mapKind.value = client.view.map;
  mapKind.onchange = () => client.showMap(mapKind.value);

  client.onAnswer((state) => {
    showFiles(state);
    showScore(state);
    showLegend(state);
    showStoreys(client);
    showItems(client);
  });
}

/**
 * A message covers a part of the plan, so it goes once it has been read.
 * @param {string} text
 * @param {boolean} isError
 */
export function showMessage(text, isError = false) {
  const message = element("#message", HTMLElement);
  message.textContent = text;
  message.classList.toggle("error", isError);
  clearTimeout(messageTimer);
  messageTimer = setTimeout(() => message.replaceChildren(), LEAST_READING_MS + text.length * READING_MS_PER_LETTER);
}

/** @param {State} state */
function showFiles({ canUndo, canRedo, unit, hasUnsavedWork, hasReport, earlierDraft }) {
  element("#undo", HTMLButtonElement).disabled = !canUndo;
  element("#redo", HTMLButtonElement).disabled = !canRedo;
  element("#save", HTMLButtonElement).disabled = unit === null;
  element("#save", HTMLButtonElement).classList.toggle("main", hasUnsavedWork);
  element("#report", HTMLElement).hidden = !hasReport || hasUnsavedWork;
  element("#draft", HTMLElement).hidden = earlierDraft === null || canUndo;
  element("#draft span", HTMLElement).textContent = `${earlierDraft} holds unsaved work on this scene.`;
  document.title = `${hasUnsavedWork ? "Unsaved: " : ""}camplace edit`;
}

/** @param {State} state */
function showScore({ score, cameras, warnings }) {
  const isFaulty = cameras.some((camera) => camera.hasFault);
  const meaning = score ? `${score.meaning}${isFaulty ? ", but a camera breaks a rule" : ""}` : "Set the scale to begin.";
  element("#score", HTMLOutputElement).value = score?.text ?? "";
  element("#meaning", HTMLElement).textContent = meaning;
  element("#headline", HTMLElement).classList.toggle("faulty", isFaulty);
  showList(element("#warnings", HTMLElement), warnings.map((key) => ({ key })), ({ key }) => html("li", {}, key), () => {});
}

/** @param {State} state */
function showLegend({ map }) {
  element("#key", HTMLElement).hidden = map === null;
  element("#map-title", HTMLElement).textContent = map?.title ?? "";
  const swatches = (map?.legend ?? []).map(({ label, colour }) => ({ key: label, colour }));
  showList(element("#legend", HTMLElement), swatches, ({ key }) => html("span", {}, key), (swatch, { colour }) =>
    swatch.style.setProperty("--tone", colour));
}

/** @param {Client} client */
function showStoreys(client) {
  const { storeys, floor } = client.state;
  const items = storeys.length > 1 ? storeys.map((key, index) => ({ key, index })) : [];
  showList(
    element("#storeys", HTMLElement),
    items,
    ({ key, index }) => html("button", { onclick: () => client.showStorey(index) }, key),
    (button, { index }) => (button.ariaPressed = String(index === floor.index)),
  );
}

/** @param {Client} client */
function showItems(client) {
  const { cameras, shapes, floor, models } = client.state;

  /** @type {(Selection & { name: string, detail: string, style: string })[]} */
  const items = [
    ...cameras.flatMap((camera, index) => {
      const details = [models.length > 1 && camera.model, camera.isPinned && "pinned", camera.isFixed && "fixed"];
      const item = { kind: null, index, name: camera.name, detail: details.filter(Boolean).join(", "), style: classOf(camera) };
      return camera.storey === floor.index ? [item] : [];
    }),
    ...shapes.map(({ kind, index, shape }) => ({
      kind,
      index,
      name: shape.name ?? `${KIND_NAMES[kind]} ${index + 1}`,
      detail: shape.name ? KIND_NAMES[kind] : "",
      style: kind,
    })),
  ];
  showList(
    element("#items", HTMLElement),
    items.map((item) => ({ ...item, key: `${item.kind} ${item.index}` })),
    (item) => html("button", { onclick: () => client.select(item) }, html("span"), html("small")),
    (button, item) => {
      button.className = item.style;
      button.ariaPressed = String(isSame(item, client.selection));
      button.children[0].textContent = item.name;
      button.children[1].textContent = item.detail;
    },
  );
}
