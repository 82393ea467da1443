// The Practice view: the student fills in the sets or the table, and each entry is marked.

import { abandon } from "./api.js";
import { highlight, hint, make, part, useArrowKeys } from "./dom.js";
import { Answers, setsExercise, tableExercise } from "./exercise.js";
import { questions } from "./hints.js";
import { state } from "./state.js";
import { Typist } from "./typist.js";

/** @import {Choice, Entry} from "./exercise.js" */
/** @import {Analysis, Table} from "./types.js" */

const mostCells = 5000;

const detail = part("practice-detail");
const feedback = make("div", { className: "feedback" });
const typingHelp = make("p", { className: "hint typing" });

/** @type {Answers} */
let answers;

/** @type {Map<Entry, HTMLButtonElement>} */
let buttons = new Map();

/** @type {Set<Entry>} The entries that have been checked, and not changed since. */
let marked = new Set();

/** @type {Entry | null} */
let opened = null;

/** @type {Map<Choice, HTMLButtonElement>} the choices of the open entry */
let toggles = new Map();

/** Takes what is typed into the open entry. */
let typist = new Typist([], () => {});

/**
 * @param {Analysis} analysis
 * @param {Table} table
 */
export function show(analysis, table) {
  typist.leave();
  if (answers?.subject !== new Answers().subject) answers = new Answers();
  buttons = new Map();
  marked = new Set();
  part("score").textContent = "";
  const isTooLarge = table.nonterminals.length * table.terminals.length > mostCells;
  part("practice-bar").hidden = detail.hidden = isTooLarge;
  if (isTooLarge) {
    const refusal = `This grammar is too large to practise on: its table has more than ${mostCells} cells.`;
    part("practice-grid").replaceChildren(hint(refusal));
    return;
  }
  const exercise = state.view === "table" ? tableExercise(table) : setsExercise(analysis, table);
  const header = make("tr", {}, make("th", {}), ...exercise.header.map((title) => make("th", { scope: "col" }, title)));
  const rows = exercise.rows.map((entries, row) =>
    make("tr", {}, make("th", { scope: "row" }, table.nonterminals[row].label), ...entries.map(blank)),
  );
  const className = `predict of-${state.view}`;
  const grid = make("table", { className }, make("thead", {}, header), make("tbody", {}, ...rows));
  useArrowKeys(grid);
  part("practice-grid").replaceChildren(grid);
  open(null);
}

/** @param {Entry} entry */
function blank(entry) {
  const button = make("button", {});
  button.dataset.entry = entry.key;
  button.onfocus = () => opened !== entry && open(entry);
  button.onclick = (event) => {
    button.focus(); // Safari gives no focus to a button that is clicked.
    const isByKeyboard = event.detail === 0;
    if (isByKeyboard) [...toggles.values()][0]?.focus({ preventScroll: true });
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
  const chosen = answers.of(entry);
  const wrong = marked.has(entry) ? answers.mistakes(entry).wrong : [];
  const isRight = marked.has(entry) && answers.isRight(entry);
  const isWrong = marked.has(entry) && !isRight;
  button.replaceChildren(
    ...chosen.map((choice) => make(wrong.includes(choice) ? "s" : "span", { className: "chip" }, choice.label)),
  );
  if (entry === opened && typist.word) button.append(make("kbd", {}, typist.word));
  if (isRight) button.append(make("b", {}, "✓"));
  if (isWrong) button.append(make("b", {}, wrong.length > 0 ? "✗" : "✗ incomplete"));
  button.classList.toggle("right", isRight);
  button.classList.toggle("wrong", isWrong);
  const contents = chosen.map((choice) => choice.label).join(" ") || "empty";
  button.ariaLabel = `${entry.title}: ${contents}${isWrong ? ", wrong" : ""}${isRight ? ", right" : ""}`;
}

/** Says what to do while no entry is open. */
function task() {
  if (part("practice-grid").querySelector(".wrong")) return "Choose an entry marked ✗ to mend it, or to ask why.";
  if (part("score").matches(".yes:not(:empty)")) return "Nothing is left to mend.";
  if (state.view === "table") return "Choose a cell, then the productions that belong in it. Some cells stay empty.";
  return "Choose a set, then its members. FIRST has ε if the nonterminal is nullable.";
}

/**
 * Shows what an entry may hold, and once it is marked, offers help with its mistakes.
 * @param {Entry | null} entry
 */
function open(entry) {
  abandon("detail");
  const previous = opened;
  typist.leave();
  opened = entry;
  if (previous) showEntry(previous);
  highlight(part("practice-grid"), entry && buttons.get(entry));
  if (!entry) {
    detail.replaceChildren(hint(task()));
    return;
  }
  typist = new Typist(entry.choices, (choice) => toggle(entry, choice));
  toggles = new Map(entry.choices.map((choice) => [choice, toggleButton(entry, choice)]));
  feedback.replaceChildren(...(marked.has(entry) ? questions(answers.mistakes(entry)) : []));
  const choices = make("div", { className: "choices" }, ...toggles.values());
  detail.replaceChildren(make("h2", {}, entry.title), choices, typingHelp, feedback);
  showTyping(entry);
}

/**
 * @param {Entry} entry
 * @param {Choice} choice
 */
function toggleButton(entry, choice) {
  const button = make("button", { className: "chip", ariaPressed: String(answers.has(entry, choice)) }, choice.label);
  if (choice.number) button.dataset.number = String(choice.number);
  button.onclick = () => {
    typist.word = ""; // The click may complete the word, which must not then be taken a second time.
    toggle(entry, choice);
    showTyping(entry);
  };
  return button;
}

/**
 * Puts a choice in the open entry, or takes it out.
 * @param {Entry} entry
 * @param {Choice} choice
 */
function toggle(entry, choice) {
  answers.toggle(entry, choice);
  toggles.get(choice)?.setAttribute("aria-pressed", String(answers.has(entry, choice)));
  marked.delete(entry);
  abandon("detail");
  feedback.replaceChildren();
  part("score").textContent = "";
  showEntry(entry);
}

/**
 * Shows the word that is being typed into the open entry, and which choices it may still become.
 * @param {Entry} entry
 */
function showTyping(entry) {
  const candidates = typist.candidates();
  for (const [choice, button] of toggles) button.classList.toggle("ruled-out", !candidates.includes(choice));
  const isUnknown = typist.word !== "" && candidates.length === 0;
  const help = state.view === "table" ? "Or type their numbers." : "Or type them, with spaces between. Type eps for ε.";
  typingHelp.textContent = isUnknown ? `No choice begins with ${typist.word}. Backspace takes it back.` : help;
  showEntry(entry);
}

/**
 * Acts on a key that is pressed on the open entry or among its choices, and reports whether it had a use.
 * @param {Entry} entry
 * @param {KeyboardEvent} event
 */
function press(entry, event) {
  const { key } = event;
  const chips = [...toggles.values()];
  const chip = chips.findIndex((button) => button === event.target);
  const direction = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[key];
  const endsWord = key === " " || key === "Enter";

  if (chip >= 0 && endsWord) return false; // The key presses the button.
  if (chip >= 0 && direction) {
    chips[chip + direction]?.focus();
    return true;
  }
  if (key === " " || (endsWord && typist.word)) typist.finish();
  else if (key === "Escape") typist.word = "";
  else if (key === "Backspace" && typist.word) typist.erase();
  else if (key === "Backspace") answers.of(entry).slice(-1).forEach((choice) => toggle(entry, choice));
  else if (key === "Delete") answers.of(entry).forEach((choice) => toggle(entry, choice));
  else if ([...key].length === 1) typist.type(key);
  else return false;
  buttons.get(entry)?.focus();
  showTyping(entry);
  return true;
}

part("practice").addEventListener("keydown", (event) => {
  // Windows reports AltGr, which types brackets on many keyboards, as Ctrl and Alt.
  const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey);
  const isOnEntry = event.target instanceof Element && event.target.matches("[data-entry], .choices button");
  const isForEntry = isOnEntry || event.key === "Escape";
  if (opened && isForEntry && !isShortcut && press(opened, event)) event.preventDefault();
});

// Check marks no blank entry and counts none, since that would tell which of them stay empty.
part("check").onclick = () => {
  typist.leave();
  const entries = [...buttons.keys()];
  const filled = entries.filter((entry) => answers.of(entry).length > 0);
  const right = filled.filter((entry) => answers.isRight(entry)).length;
  const isSolved = entries.every((entry) => answers.isRight(entry));
  marked = new Set(filled);
  entries.forEach(showEntry);
  part("score").textContent = score(right, filled.length, isSolved);
  part("score").classList.toggle("yes", isSolved);
  part("score").classList.toggle("no", right < filled.length);
  open(null);
};

/**
 * @param {number} right how many of the filled entries are right
 * @param {number} filled
 * @param {boolean} isSolved
 */
function score(right, filled, isSolved) {
  if (isSolved) return `All ${right} are right.`;
  if (filled === 0) return "Nothing is filled in yet.";
  if (right === filled) return "Right so far, but there is more to fill in.";
  return `Right so far: ${right} of the ${filled} filled in.`;
}

// Hint helps with one mistake: in the open entry if it has any, or else in the first entry that has.
part("give-hint").onclick = () => {
  typist.leave();
  const all = [...buttons.keys()];
  const firstSets = all.filter(({ key }) => key.startsWith("FIRST")); // FOLLOW is worked out from these.
  const entry = [opened, ...firstSets, ...all].find((entry) => entry && !answers.isRight(entry));
  if (!entry) {
    part("check").click();
    return;
  }
  marked.add(entry);
  open(entry);
  buttons.get(entry)?.focus();
  feedback.querySelector("button")?.click();
};

part("clear").onclick = () => {
  typist.leave();
  marked.clear();
  for (const entry of buttons.keys()) {
    answers.keep(entry, []);
    showEntry(entry);
  }
  part("score").textContent = "";
  open(null);
};
