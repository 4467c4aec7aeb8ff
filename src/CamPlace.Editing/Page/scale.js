// The dialog that asks how far apart two points of a drawing are.
import { element } from "./dom.js";

/** @import { Client } from "./client.js" */
/** @import { Point } from "./state.js" */

/**
 * @param {Client} client
 * @param {Point[]} points
 * @param {() => void} whenClosed
 */
export function askForDistance(client, [from, to], whenClosed) {
  const dialog = element("#distance", HTMLDialogElement);
  const length = element("#length", HTMLInputElement);
  length.value = "";
  dialog.onsubmit = ({ submitter }) => {
    const metres = length.valueAsNumber * Number(element("#length-unit", HTMLSelectElement).value);
    if (submitter?.id !== "cancel") client.send({ do: "setScale", from, to, metres });
  };
  dialog.onclose = whenClosed;
  dialog.showModal();
}
