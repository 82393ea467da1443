// The grammar's side of the page: its text, line numbers, options and problems.

import { debounced, find, make, part, showProblems } from "./dom.js";
import { fitGrammar } from "./panes.js";
import { noOptions, readOptions, state } from "./state.js";

/** @import {ProblemHooks} from "./dom.js" */
/** @import {Options, Problem} from "./types.js" */

const text = find("grammar", HTMLTextAreaElement);
const form = find("options", HTMLFormElement);

const undoButtons = [...document.querySelectorAll("button")].filter((button) => button.matches(".undo"));

/** @type {Problem[]} */
let problems = [];

/** @type {{name: string, grammar: string, input: string, options: Options}[]} What Undo restores, oldest first. */
const replaced = [];

const numberLinesSoon = debounced(0, numberLines);

/** @type {() => void} */
let changed;

/** @param {() => void} onChange is called whenever the grammar or its options change */
export function start(onChange) {
  changed = onChange;
  text.oninput = (event) => {
    state.grammar = text.value;
    // The panes keep still while one types.
    if (event instanceof InputEvent && event.inputType === "insertFromPaste") fitGrammar(state.grammar);
    numberLinesSoon();
    changed();
  };
  text.onscroll = () => (part("gutter").scrollTop = text.scrollTop);
  form.onsubmit = (event) => event.preventDefault();
  form.oninput = () => {
    const data = new FormData(form);
    const field = (/** @type {string} */ name) => String(data.get(name)).trim();
    state.options = { ...readOptions(field, (name) => data.has(name)), pick: state.options.pick };
    changed();
  };
  for (const button of undoButtons) {
    button.onclick = () => {
      const last = replaced.pop();
      if (last) Object.assign(state, { grammar: last.grammar, input: last.input, options: last.options });
      show();
      if (button.id === "undo") text.focus();
    };
  }
}

/**
 * Replaces the grammar in a way that can be undone.
 * @param {string} name of the action, for the Undo button
 * @param {{grammar: string, options: Options, input?: string}} next
 */
export function replace(name, next) {
  replaced.push({ name, grammar: state.grammar, input: state.input, options: state.options });
  Object.assign(state, next);
  show();
}

/**
 * Replaces the grammar with a rewriting of it, whose text spells out all that the options said.
 * @param {string} name of the action, for the Undo button
 * @param {string} grammar
 */
export function rewrite(name, grammar) {
  replace(name, { grammar, options: noOptions() });
}

/** Shows the grammar that the state holds. */
export function show() {
  text.value = state.grammar;
  fitGrammar(state.grammar);
  for (const [name, value] of Object.entries(state.options)) {
    const control = form.elements.namedItem(name);
    if (control instanceof HTMLInputElement && typeof value === "boolean") control.checked = value;
    else if (control instanceof HTMLInputElement || control instanceof HTMLSelectElement) control.value = String(value);
  }
  for (const button of undoButtons) {
    button.hidden = replaced.length === 0;
    button.textContent = `Undo ${replaced.at(-1)?.name}`;
  }
  numberLines();
  changed();
}

/**
 * Lists the grammar's problems, and marks their lines in the gutter.
 * @param {Problem[]} found
 * @param {ProblemHooks} hooks
 */
export function report(found, hooks) {
  problems = found;
  showProblems(part("problems"), problems, text, hooks);
  numberLines();
}

/** Fills the gutter with line numbers. A line with problems takes the colour of its first one. */
function numberLines() {
  const severities = new Map(problems.toReversed().map((problem) => [problem.line, problem.severity]));
  /** @type {(Node | string)[]} */
  const pieces = [];
  let plain = "";
  const lineCount = text.value.split("\n").length;
  for (let line = 1; line <= lineCount; line++) {
    const className = severities.get(line);
    if (className) pieces.push(plain, make("span", { className }, `${line}\n`));
    plain = className ? "" : `${plain}${line}\n`;
  }
  part("gutter").replaceChildren(...pieces, plain);
  part("gutter").scrollTop = text.scrollTop;
}
