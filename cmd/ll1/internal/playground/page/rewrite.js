// The Rewrite view: one of the textbook's transformations, step by step.

import { ask } from "./api.js";
import { capitalized, find, hint, make, part } from "./dom.js";
import { rewrite } from "./editor.js";
import { save, state } from "./state.js";

const buttons = [...part("transformations").querySelectorAll("button")];
const apply = find("transform", HTMLButtonElement);
const result = part("rewrite-steps");

for (const button of buttons) {
  button.onclick = () => {
    state.transformation = button.value;
    save();
    show();
  };
}

export async function show() {
  const chosen = buttons.find((button) => button.value === state.transformation) ?? buttons[1];
  for (const button of buttons) button.ariaPressed = String(button === chosen);
  apply.disabled = true;
  part("rewrite-verdict").textContent = "";
  const showFailure = (/** @type {string} */ message) => result.replaceChildren(hint(message));
  const answer = await ask("transform", "transform", { what: chosen.value }, showFailure);
  if (!answer) return;
  let before = answer.before;
  const steps = answer.steps.map(({ message, grammar }, i) => {
    const lines = markNewLines(before, grammar);
    before = grammar;
    return make("div", {}, make("h2", {}, `${i + 1}. ${message}`), grammar && make("pre", {}, ...lines));
  });
  if (answer.steps.at(-1)?.grammar === "") {
    steps.push(make("div", {}, make("h2", {}, "The result"), make("pre", {}, answer.grammar)));
  }
  result.replaceChildren(...steps, answer.remark && hint(`${capitalized(answer.remark)}.`));
  if (steps.length === 0) return;
  part("rewrite-verdict").textContent = answer.ll1 ? "The result is LL(1)." : "The result is not LL(1).";
  apply.disabled = false;
  apply.onclick = () => {
    apply.disabled = true;
    rewrite(chosen.name, answer.grammar);
  };
}

/**
 * Returns the lines of a grammar, and marks those that it did not have before.
 * @param {string} before
 * @param {string} grammar
 */
function markNewLines(before, grammar) {
  const old = new Set(before.split("\n").map(squeezed));
  const lines = grammar.trimEnd().split("\n");
  return lines.map((line) => make(old.has(squeezed(line)) ? "span" : "mark", {}, `${line}\n`));
}

/**
 * Returns a line without the spaces that only align it.
 * @param {string} line
 */
const squeezed = (line) => line.replace(/ +/g, " ");
