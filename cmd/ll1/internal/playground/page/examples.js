// Example sentences, to try as the input.

import { ask } from "./api.js";
import { hint, make, part } from "./dom.js";

const button = part("show-examples");
const list = part("examples");

/** @type {(text: string) => void} */
let choose;

/** @param {(text: string) => void} onChoose */
export function start(onChoose) {
  choose = onChoose;
  button.onclick = () => {
    list.hidden = !list.hidden;
    button.ariaExpanded = String(!list.hidden);
    show();
  };
}

/** Fills the list for the current grammar, if it is open. */
export async function show() {
  list.replaceChildren();
  if (list.hidden) return;
  const samples = await ask("examples", "samples", {}, (message) => list.replaceChildren(hint(message)));
  if (!samples) return;
  const chips = samples.map(({ text }) =>
    make("button", { className: "chip", onclick: () => choose(text) }, text.trim() || "ε"),
  );
  list.replaceChildren(...chips);
}
