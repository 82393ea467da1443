// Starts the page, and keeps the view that is showing up to date with the grammar.

import { buttonsFor } from "./actions.js";
import { abandonAll, ask } from "./api.js";
import * as bundled from "./bundled.js";
import * as compare from "./compare.js";
import { debounced, notify, part, picture, verdictClass } from "./dom.js";
import * as editor from "./editor.js";
import { offer } from "./export.js";
import * as panes from "./panes.js";
import * as parse from "./parse.js";
import * as pick from "./pick.js";
import * as practice from "./practice.js";
import * as reading from "./reading.js";
import * as rewrite from "./rewrite.js";
import * as sets from "./sets.js";
import { load, save, state } from "./state.js";
import * as table from "./table.js";

/** @import {Analysis, Problem, Start, Table} from "./types.js" */

/** @type {Record<string, (analysis: Analysis, table: Table) => void>} */
const views = {
  sets: sets.show,
  table: table.show,
  parse: parse.show,
  async diagrams() {
    const svg = await ask("diagrams", "export", { what: "diagrams" });
    if (svg) part("railroad").replaceChildren(picture(svg));
  },
  rewrite: rewrite.show,
  compare: compare.show,
};

const practiceViews = ["sets", "table"];

/** The codes of the problems that would give an exercise's answer away. */
const spoilers = ["conflict", "left-recursion", "cycle", "ambiguous", "greedy-rejects"];

/** The views that have a tab now. */
const offered = () => (state.practice ? practiceViews : Object.keys(views));

/** @type {Analysis | null} The analysis of the current grammar, once it has come. */
let analysis = null;

/** @type {Set<string>} The views that show the current analysis. The others are drawn when they are opened. */
const current = new Set();

/** Draws the open view, unless it is up to date or the grammar has no table. */
function draw() {
  if (analysis?.table && state.practice) return practice.show(analysis, analysis.table);
  if (!analysis?.table || current.has(state.view)) return;
  current.add(state.view);
  views[state.view](analysis, analysis.table);
}

/**
 * @param {string} text
 * @param {string} className
 * @param {boolean} isStale whether the views are of an earlier grammar
 */
function showVerdict(text, className, isStale) {
  Object.assign(part("verdict"), { textContent: text, className });
  part("result-side").classList.toggle("stale", isStale);
}

function showAnalysis() {
  if (!analysis) return;
  const isSecret = state.practice && analysis.table !== null;
  if (isSecret) showVerdict("Practice: fill in the blanks, then check.", "secret", false);
  else showVerdict(analysis.verdict, verdictClass(analysis.ll1, analysis.in_doubt), !analysis.table);
  pick.show(analysis);
  reading.show(analysis);
  const problems = analysis.diagnostics.filter((problem) => !isSecret || !spoilers.includes(problem.code ?? ""));
  editor.report(problems, { buttonsFor, choose: showConflict });
}

/** @param {Problem} problem */
function showConflict({ cell }) {
  if (!cell || !analysis) return;
  open("table");
  table.choose(cell);
}

const analyzeSoon = debounced(150, async () => {
  save();
  const answer = await ask("analysis", "analyze", {}, (message) => showVerdict(message, "no", true));
  if (!answer) return;
  analysis = answer;
  showAnalysis();
  draw();
});

/** @param {string} view */
function open(view) {
  state.view = offered().includes(view) ? view : "sets";
  for (const name of Object.keys(views)) {
    const isOpen = name === state.view;
    part(name).hidden = !isOpen || state.practice;
    const tab = part(`tab-${name}`);
    tab.ariaSelected = String(isOpen);
    tab.tabIndex = isOpen ? 0 : -1;
    tab.hidden = !offered().includes(name);
  }
  part("practice").hidden = !state.practice;
  part("practise").textContent = state.practice ? "Answers" : "Practice";
  offer();
  save();
  draw();
}

for (const name of Object.keys(views)) {
  const tab = part(`tab-${name}`);
  tab.onclick = (event) => {
    open(name);
    // After a click with a pointer the arrow keys are for the steps. One who came by keyboard keeps them for the tabs.
    if (event.detail > 0) tab.blur();
  };
  tab.onkeydown = (event) => {
    const names = offered();
    const direction = { ArrowLeft: names.length - 1, ArrowRight: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    open(names[(names.indexOf(name) + direction) % names.length]);
    part(`tab-${state.view}`).focus();
  };
}

part("practise").onclick = () => {
  state.practice = !state.practice;
  showAnalysis();
  open(state.view);
};

part("focus").onclick = () => {
  const isFocused = part("main").classList.toggle("focused");
  part("focus").ariaPressed = String(isFocused);
};

/** Forgets all that was known of the grammar, since it or its options have changed. */
function grammarChanged() {
  abandonAll();
  analysis = null;
  state.step = state.round = 0;
  current.clear();
  bundled.show();
  analyzeSoon();
}

editor.start(grammarChanged);
panes.start();
pick.start(grammarChanged);

/** @type {Start} */
const start = await new Promise((resolve) => {
  // Nothing can be edited until the state has been taken from the address, or the link would be lost.
  document.body.inert = true;
  ask("start", "start", {}, (message) => showVerdict(message, "no", true)).then((answer) => {
    part("notice").textContent = "";
    if (answer) resolve(answer);
  });
});
document.body.inert = false;

bundled.start(start.bundled);

/** Shows what the address holds, or the starting grammar if it holds nothing. */
function openAddress() {
  const found = load();
  if (found === "newer") {
    showVerdict("This link comes from a newer ll1. Upgrade to open it.", "no", true);
    return;
  }
  if (found === "none") {
    const samples = start.bundled.find((grammar) => grammar.source === start.grammar)?.samples;
    Object.assign(state, { grammar: start.grammar, options: start.options, input: samples?.at(-1)?.trimEnd() ?? "" });
  }
  // Showing the grammar counts as a change, which forgets the step and the round.
  const { step, round } = state;
  editor.show();
  Object.assign(state, { step, round });
  open(state.view);
}

addEventListener("hashchange", openAddress);
addEventListener("beforeunload", () => state.grammar !== "" && save());
addEventListener("unhandledrejection", (event) => notify(`Something went wrong: ${event.reason}`));
openAddress();
