// The Practice view: the student fills in the sets or the table, and each entry is marked.

import { abandon, ask } from "./api.js";
import { highlight, hint, make, part, useArrowKeys } from "./dom.js";
import { Answers, setsExercise, tableExercise } from "./exercise.js";
import { reasons } from "./reasons.js";
import { state } from "./state.js";

/** @import {Choice, Entry} from "./exercise.js" */
/** @import {Analysis, Table} from "./types.js" */

const mostCells = 5000;

const detail = part("practice-detail");

/** @type {Answers} */
let answers;

/** @type {Map<Entry, HTMLButtonElement>} */
let buttons = new Map();

/** @type {Set<Entry>} those that have been checked, and not changed since */
let marked = new Set();

/** @type {Entry | null} */
let opened = null;

/**
 * @param {Analysis} analysis
 * @param {Table} table
 */
export function show(analysis, table) {
  if (answers?.subject !== new Answers().subject) answers = new Answers();
  [buttons, marked] = [new Map(), new Set()];
  part("score").textContent = "";
  const isTooLarge = table.nonterminals.length * table.terminals.length > mostCells;
  part("practice-bar").hidden = detail.hidden = isTooLarge;
  if (isTooLarge) {
    part("practice-grid").replaceChildren(hint(`This grammar is too large to practise on: its table has more than ${mostCells} cells.`));
    return;
  }
  const exercise = state.view === "table" ? tableExercise(table) : setsExercise(analysis, table);
  const header = make("tr", {}, make("th", {}), ...exercise.header.map((title) => make("th", { scope: "col" }, title)));
  const rows = exercise.rows.map((entries, row) => make("tr", {}, make("th", { scope: "row" }, table.nonterminals[row].label), ...entries.map(blank)));
  const grid = make("table", { className: `predict of-${state.view}` }, make("thead", {}, header), make("tbody", {}, ...rows));
  useArrowKeys(grid);
  part("practice-grid").replaceChildren(grid);
  open(null);
}

/** @param {Entry} entry */
function blank(entry) {
  const button = make("button", {});
  button.dataset.entry = entry.key;
  button.onclick = () => {
    open(entry);
    detail.querySelector("button")?.focus({ preventScroll: true });
    part("practice").scrollIntoView({ block: "nearest" });
  };
  buttons.set(entry, button);
  showEntry(entry);
  return make("td", {}, button);
}

/** @param {Entry} entry */
function showEntry(entry) {
  const button = buttons.get(entry);
  if (!button) return;
  const chosen = entry.choices.filter((choice) => answers.has(entry, choice));
  const { wrong, missing } = marked.has(entry) ? answers.mistakes(entry) : { wrong: [], missing: [] };
  const isWrong = wrong.length + missing.length > 0;
  const isRight = marked.has(entry) && !isWrong;
  const mark = isWrong ? `✗${missing.length > 0 ? ` ${missing.length} missing` : ""}` : isRight && (chosen.length > 0 || state.view === "sets") ? "✓" : "";
  button.replaceChildren(...chosen.map((choice) => make(wrong.includes(choice) ? "s" : "span", { className: "chip" }, choice.label)), mark && make("b", {}, mark));
  button.classList.toggle("right", isRight && mark !== "");
  button.classList.toggle("wrong", isWrong);
  button.ariaLabel = `${entry.title}: ${chosen.map((choice) => choice.label).join(" ") || "empty"}${isWrong ? ", wrong" : isRight ? ", right" : ""}`;
}

/**
 * Shows what an entry may hold, and once it is marked, offers the reason for each mistake.
 * @param {Entry | null} entry
 */
function open(entry) {
  abandon("detail");
  opened = entry;
  highlight(part("practice-grid"), entry && buttons.get(entry));
  if (!entry) {
    const task = state.view === "table" ? "Choose a cell, then the productions that belong in it. Some cells stay empty." : "Choose a set, then its members. FIRST has ε if the nonterminal is nullable.";
    detail.replaceChildren(hint(marked.size === 0 ? task : part("practice-grid").querySelector(".wrong") ? "Choose an entry marked ✗ to mend it, or to ask why." : "Nothing is left to mend."));
    return;
  }
  const feedback = make("div", { className: "feedback" }, ...(marked.has(entry) ? questions(entry) : []));
  const toggles = entry.choices.map((choice) => {
    const toggle = make("button", { className: "chip", ariaPressed: String(answers.has(entry, choice)) }, choice.label);
    toggle.onclick = () => {
      answers.toggle(entry, choice);
      toggle.ariaPressed = String(answers.has(entry, choice));
      marked.delete(entry);
      abandon("detail");
      feedback.replaceChildren();
      part("score").textContent = "";
      showEntry(entry);
    };
    return toggle;
  });
  detail.replaceChildren(make("h2", {}, entry.title), make("div", { className: "choices" }, ...toggles), feedback);
}

/** @param {Entry} entry */
function questions(entry) {
  const { wrong, missing } = answers.mistakes(entry);
  const reason = make("div", { className: "reason" });
  const question = (/** @type {string} */ text, /** @type {Choice} */ choice) =>
    make("button", { onclick: async () => {
      const why = await ask("detail", "why", choice.question);
      if (!why) return;
      reason.replaceChildren(...reasons(why));
      detail.scrollTop += reason.getBoundingClientRect().top - detail.getBoundingClientRect().top - 90;
    } }, text);
  return [
    ...wrong.map((choice) => question(`Why is ${choice.label} wrong?`, choice)),
    ...missing.map((choice, i) => question(missing.length === 1 ? "What is missing?" : `What is missing? (${i + 1})`, choice)),
    reason,
  ];
}

detail.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && opened) buttons.get(opened)?.focus();
});

part("check").onclick = () => {
  marked = new Set(buttons.keys());
  marked.forEach(showEntry);
  const [right, wrong] = [".right", ".wrong"].map((mark) => part("practice-grid").querySelectorAll(mark).length);
  part("score").textContent = wrong === 0 ? `All ${right} are right.` : `${right} of ${right + wrong} are right.`;
  part("score").className = wrong === 0 ? "yes" : "no";
  open(null);
};

part("clear").onclick = () => {
  marked.clear();
  for (const entry of buttons.keys()) {
    answers.keep(entry, []);
    showEntry(entry);
  }
  part("score").textContent = "";
  open(null);
};
