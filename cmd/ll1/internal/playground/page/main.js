// Starts the page, and keeps the view that is showing up to date with the grammar.

import { abandonAll, ask } from "./api.js";
import { debounced, find, make, notify, part, picture } from "./dom.js";
import * as editor from "./editor.js";
import { offer } from "./export.js";
import * as parse from "./parse.js";
import * as sets from "./sets.js";
import { load, noOptions, save, state } from "./state.js";
import * as table from "./table.js";

/** @import {Analysis, Start, Table} from "./types.js" */

/** @type {Record<string, (analysis: Analysis, table: Table) => void>} */
const views = {
  sets: sets.show,
  table: table.show,
  parse: parse.show,
  async diagrams() {
    const svg = await ask("diagrams", "export", { what: "diagrams" });
    if (svg) part("railroad").replaceChildren(picture(svg));
  },
};

/** @type {Analysis | null} of the current grammar, once it has come */
let analysis = null;

/** @type {Set<string>} the views that show it; the others are drawn when they are opened */
const current = new Set();

function draw() {
  if (!analysis?.table || current.has(state.view)) return;
  current.add(state.view);
  views[state.view](analysis, analysis.table);
}

/**
 * @param {string} text
 * @param {boolean} isYes
 * @param {boolean} isStale whether the views are of an earlier grammar
 */
function showVerdict(text, isYes, isStale) {
  Object.assign(part("verdict"), { textContent: text, className: isYes ? "yes" : "no" });
  part("result-side").classList.toggle("stale", isStale);
}

const analyzeSoon = debounced(150, async () => {
  save();
  const answer = await ask("analysis", "analyze", {}, (message) => showVerdict(message, false, true));
  if (!answer) return;
  analysis = answer;
  showVerdict(analysis.verdict, analysis.ll1, !analysis.table);
  editor.report(analysis.diagnostics, analysis.reading);
  draw();
});

/** @param {string} view */
function open(view) {
  state.view = Object.hasOwn(views, view) ? view : "sets";
  for (const name of Object.keys(views)) {
    const isOpen = name === state.view;
    part(name).hidden = !isOpen;
    Object.assign(part(`tab-${name}`), { ariaSelected: String(isOpen), tabIndex: isOpen ? 0 : -1 });
  }
  offer();
  save();
  draw();
}

Object.keys(views).forEach((name, i, names) => {
  part(`tab-${name}`).onclick = () => open(name);
  part(`tab-${name}`).onkeydown = (event) => {
    const direction = { ArrowLeft: names.length - 1, ArrowRight: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    open(names[(i + direction) % names.length]);
    part(`tab-${state.view}`).focus();
  };
});

part("focus").onclick = () => (part("focus").ariaPressed = String(part("main").classList.toggle("focused")));

editor.start(() => {
  abandonAll();
  analysis = null;
  current.clear();
  analyzeSoon();
});

/** @type {Start} */
const start = await (await fetch("api/start")).json();

const menu = find("bundled", HTMLSelectElement);
menu.append(...start.bundled.map((grammar) => make("option", {}, grammar.name)));
menu.selectedIndex = Math.max(start.bundled.findIndex((grammar) => grammar.source === start.grammar), 0);
part("load").onclick = () => {
  const { source, samples } = start.bundled[menu.selectedIndex];
  editor.replace("open", { grammar: source, input: samples[0].trimEnd(), options: noOptions() });
};

function openAddress() {
  const found = load();
  if (found === "newer") {
    showVerdict("This link comes from a newer ll1. Upgrade to open it.", false, true);
    return;
  }
  if (found === "none") {
    const samples = start.bundled.find((grammar) => grammar.source === start.grammar)?.samples;
    Object.assign(state, { grammar: start.grammar, options: start.options, input: samples?.at(-1)?.trimEnd() ?? "" });
  }
  editor.show();
  open(state.view);
}

addEventListener("hashchange", openAddress);
addEventListener("beforeunload", () => state.grammar !== "" && save());
addEventListener("unhandledrejection", (event) => notify(`Something went wrong: ${event.reason}`));
openAddress();
