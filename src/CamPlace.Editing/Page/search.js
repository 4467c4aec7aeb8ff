// Starts a search, and shows that the server is at work: a search with its progress and a button to stop it.
import { element, html, showList } from "./dom.js";
import { post } from "./client.js";

/** @import { Client } from "./client.js" */

const POLL_MS = 250;
const form = element("#search", HTMLFormElement);

/** @param {Client} client */
export function connectSearch(client) {
  form.onsubmit = (event) => {
    event.preventDefault();
    client.send({ do: "optimize", counts: [...form.querySelectorAll("input")].map((input) => input.valueAsNumber) });
  };

  client.onAnswer(({ models, cameras }) => {
    const isAnyPinned = cameras.some((camera) => camera.isPinned);
    showProgress(null);
    form.hidden = models.length === 0;
    element("#optimize", HTMLElement).textContent = isAnyPinned ? "Optimize the rest" : "Optimize";

    // A count that was typed stays until the plan's own count changes.
    showList(
      element("#counts", HTMLElement),
      models.map((model) => ({ ...model, key: `${model.name} ${model.count}` })),
      ({ name, count }) => {
        const input = html("input", { type: "number", min: "0", required: true, value: String(count) });
        return html("label", {}, models.length > 1 ? `${name} to place` : "Cameras to place", input);
      },
      () => {},
    );
  });
}

/**
 * It also works before the page has a plan, as after a reload during a search.
 * @param {() => number | null} waitingSince When the request that is being answered was sent; null if there is none.
 */
export function watchProgress(waitingSince) {
  element("#stop", HTMLButtonElement).onclick = () => post("stop", {});
  poll();

  async function poll() {
    const isSlow = () => performance.now() - (waitingSince() ?? Infinity) > POLL_MS;
    const answer = isSlow() ? await fetch("progress").then((response) => response.json(), () => null) : null;
    document.body.classList.toggle("busy", isSlow());
    showProgress(isSlow() ? answer?.search : null);
    setTimeout(poll, POLL_MS);
  }
}

/** @param {{ share: number | null, status: string } | null | undefined} search */
function showProgress(search) {
  const running = element("#running", HTMLElement);
  const hasStarted = running.hidden && Boolean(search);
  running.hidden = !search;
  for (const part of document.querySelectorAll("header, main, #right, #items, #search"))
    part.toggleAttribute("inert", Boolean(search));
  if (!search) return;

  const bar = element("progress", HTMLProgressElement);
  if (search.share === null) bar.removeAttribute("value");
  else bar.value = search.share;
  element("#search-status", HTMLElement).textContent = search.status;
  if (hasStarted) element("#stop", HTMLButtonElement).focus();
}
