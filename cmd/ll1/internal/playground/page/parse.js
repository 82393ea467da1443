// The Parse view: the stack, the input, the table and the tree, moving together.

import { buttonsFor } from "./actions.js";
import { abandon, ask } from "./api.js";
import { code, debounced, find, highlight, hint, make, part, picture, reveal, showProblems } from "./dom.js";
import * as examples from "./examples.js";
import { preview } from "./fix.js";
import * as forest from "./forest.js";
import { arrowed, grid, listProductions } from "./grid.js";
import { derivationList, traceTable } from "./record.js";
import { save, saveSoon, state } from "./state.js";
import { Stepper } from "./stepper.js";
import { Zoom } from "./zoom.js";

/** @import {Analysis, Parse, Problem, Step} from "./types.js" */

const input = find("input", HTMLTextAreaElement);
const recovery = find("recovery", HTMLSelectElement);
const stepper = new Stepper(part("steps"), showStep);
const zoom = new Zoom(part("zoom"), part("tree"));
const shapes = [...part("shapes").querySelectorAll("button")];

/**
 * @typedef {object} ShownParse
 * @property {Parse} parse
 * @property {Set<string>} rules the labels of the nonterminals
 * @property {HTMLElement} final the tree that the last step shows
 * @property {HTMLElement} growing the tree that the other steps show
 * @property {Element[]} nodes the nodes of the growing tree
 */

/** @type {ShownParse | null} */
let shown = null;

/** The table on show, as JSON, so that it is drawn again only when it changes. */
let tableShown = "";

/** @type {Analysis | null} */
let analysis = null;

const parseSoon = debounced(150, () => {
  save();
  showParse();
});

function edited() {
  stepper.pause();
  state.input = input.value;
  state.recovery = recovery.value;
  state.step = 0;
  abandon("parse");
  parseSoon();
}

input.oninput = recovery.oninput = edited;
part("see-rewritten").onclick = preview;

examples.start((text) => {
  input.value = text;
  edited();
});

for (const button of shapes) {
  button.onclick = () => {
    state.show = button.value;
    showShape();
    stepper.go(stepper.position);
  };
}

part("see-trees").onclick = () => {
  state.trees = !state.trees;
  save();
  showStageOrForest();
};

/** @param {Analysis} ofGrammar */
export function show(ofGrammar) {
  analysis = ofGrammar;
  showParse();
  examples.show();
}

// The search for other trees can take cubic time, so it is only made unasked for an input of this many characters.
const maxSearchedUnasked = 200;

async function showParse() {
  if (input.value !== state.input) input.value = state.input;
  recovery.value = state.recovery;
  const parse = await ask("parse", "parse", { input: state.input, recovery: state.recovery }, showWithoutParser);
  if (!parse) return;
  // An input can have several trees only if the table has a conflict, which may be a settled one.
  const hasConflict = analysis?.table?.rows.flat().some((cell) => cell.conflict);
  const mayHaveSeveral = parse.errors.length === 0 && hasConflict && state.input.length <= maxSearchedUnasked;
  if (!mayHaveSeveral) part("several").hidden = true;
  showStageOrForest();
  showErrors(parse, []);
  showSteps(parse);
  if (mayHaveSeveral) await offerTrees();
}

/** Says so if the grammar as written gives the input other trees than the parser's. */
async function offerTrees() {
  const withdraw = () => {
    part("several").hidden = true;
    showStageOrForest();
  };
  const answer = await ask("parse", "trees", { input: state.input }, withdraw);
  if (!answer) return;
  part("several").hidden = answer.trees.length < 2;
  const count = forest.count(answer);
  part("several-count").textContent = `The rules alone give this input ${count}, and the parser picks one.`;
  forest.show(answer);
  showStageOrForest();
}

function showStageOrForest() {
  const showsForest = state.trees && !part("several").hidden;
  part("see-trees").ariaPressed = String(showsForest);
  part("forest-box").hidden = !showsForest;
  part("stage").hidden = showsForest;
  if (showsForest) stepper.pause();
}

/**
 * Shows the trees of the input, which need no parser.
 * @param {string} reason why there are no steps
 */
async function showWithoutParser(reason) {
  part("stage").hidden = part("rewritten").hidden = part("several").hidden = true;
  const help = "The Table view explains each conflict of the grammar as written.";
  const problem = { severity: "error", message: reason, help, actions: analysis?.actions, line: 0, column: 0 };
  const answer = await ask("parse", "trees", { input: state.input }, () => {
    part("forest-box").hidden = true;
    showErrors({ errors: [] }, [problem]);
  });
  if (!answer) return;
  // Where a button gives the grammar a parser, it says more than the conflicts would.
  const message = problem.actions?.length
    ? "There is no parser for this grammar, so there are no steps to show."
    : reason;
  showErrors(answer, [{ ...problem, severity: "note", message }]);
  part("forest-box").hidden = answer.errors.length > 0;
  forest.show(answer);
}

/**
 * @param {Pick<Parse, "errors" | "notes">} answer
 * @param {Problem[]} others which are not about the input
 */
function showErrors(answer, others) {
  const errors = answer.errors.map((error) => ({ ...error, severity: "error" }));
  const notes = (answer.notes ?? []).map((message) => ({ severity: "note", message, line: 0, column: 0 }));
  showProblems(part("errors"), [...notes, ...errors, ...others], input, { buttonsFor });
}

/** @param {Parse} parse */
function showSteps(parse) {
  part("rewritten").hidden = !parse.repaired;
  const withSync = state.recovery === "panic";
  const tableWanted = JSON.stringify([parse.table, withSync]);
  if (tableShown !== tableWanted) {
    tableShown = tableWanted;
    part("parse-grid").replaceChildren(grid(parse.table, withSync));
    listProductions(part("parse-productions"), parse.table);
  }
  part("cell-title").textContent = parse.repaired ? "Table of the rewritten grammar" : "Table";
  const longest = Math.max(...parse.steps.flatMap((step) => step.stack.slice(0, 1).map((label) => label.length)));
  part("stage").style.setProperty("--stack-width", `${44 + 10 * longest}px`);
  const growing = zoom.adopt(picture(parse.growing));
  const final = parse.tree ? zoom.adopt(picture(parse.tree)) : hint("The tree is too large to draw here.");
  const rules = new Set(parse.table.nonterminals.map((rule) => rule.label));
  shown = { parse, final, growing, nodes: [...growing.querySelectorAll("g")], rules };
  part("stage").style.setProperty("--tree-width", `${growing.getAttribute("width")}px`);
  zoom.reset();
  showShape();
  stepper.reset(parse.steps.length + (parse.cut ? 1 : 0), state.step);
}

/** Shows the parse as a tree, a trace or a derivation. */
function showShape() {
  if (!shown) return;
  for (const button of shapes) button.ariaPressed = String(button.value === state.show);
  part("tree").hidden = part("zoom").hidden = state.show !== "tree";
  part("record").hidden = state.show === "tree";
  if (state.show === "trace") {
    part("record").replaceChildren(traceTable(shown.parse, (position) => stepper.go(position)));
  }
  if (state.show === "derivation") part("record").replaceChildren(derivationList(shown.parse));
}

/**
 * Returns the title over the tree, the trace or the derivation.
 * @param {boolean} isRewritten
 * @param {boolean} isLast
 */
function title(isRewritten, isLast) {
  if (state.show === "trace") return isRewritten ? "Trace on the rewritten grammar" : "Trace";
  if (state.show === "derivation") {
    return isRewritten ? "Leftmost derivation in the grammar as written" : "Leftmost derivation";
  }
  if (!isRewritten) return "Tree";
  return isLast ? "Tree of the grammar as written" : "Tree of the rewritten grammar; the last step shows yours";
}

/** @type {Step} The step that stands for the rest of a parse that is too long to show. */
const cutStep = { stack: [], input: [], action: "cut", text: "", row: -1, column: -1, node: -1 };

/**
 * Shows one step in every pane, and returns the words for its position.
 * @param {number} position
 */
function showStep(position) {
  if (!shown) return "";
  const { parse, rules } = shown;
  state.step = stepper.number;
  saveSoon();

  const step = parse.steps[position] ?? cutStep;
  showStackAndInput(step, rules);
  showAction(step, parse.errors.length);
  showTree(shown, step, position);
  markRecordLine(position);
  markTableCell(step);
  return step.action === "cut" ? "Result" : `Step ${position + 1} of ${parse.steps.length}`;
}

/**
 * Shows the stack and the rest of the input, and marks the symbols that a step uses.
 * @param {Step} step
 * @param {Set<string>} rules the labels of the nonterminals
 */
function showStackAndInput(step, rules) {
  const chips = (/** @type {string[]} */ labels, /** @type {number} */ inUse) =>
    labels.map((label, i) => {
      const className = `chip ${rules.has(label) ? "rule" : ""} ${i < inUse ? "now" : ""}`;
      return make("li", { className }, label);
    });
  const isTokenSupplied = step.supplied || step.action === "insert";
  const tokensInUse = isTokenSupplied ? 0 : (step.looked ?? 1);
  part("stack").replaceChildren(...chips(step.stack, 1));
  part("rest").replaceChildren(...chips(step.input, tokensInUse));
}

/**
 * Shows the tree as far as it has grown at a step.
 * @param {ShownParse} shownParse
 * @param {Step} step
 * @param {number} position
 */
function showTree({ parse, final, growing, nodes }, step, position) {
  const isLast = position === stepper.last;
  const tree = isLast ? final : growing;
  if (tree.parentNode !== part("tree")) part("tree").replaceChildren(tree);
  part("tree-title").textContent = title(parse.repaired, isLast);

  const phaseOf = (/** @type {number} */ node) => {
    if (position < parse.born[node]) return "unborn";
    if (node === step.node) return "now";
    return position < parse.done[node] ? "waiting" : "";
  };
  nodes.forEach((node, i) => {
    const phase = phaseOf(i);
    if (node.getAttribute("class") !== phase) node.setAttribute("class", phase);
  });
  reveal(part("tree"), (isLast ? tree : nodes[step.node])?.querySelector("rect:not(.paper)"));
}

/**
 * Marks a step's line in the trace.
 * @param {number} position
 */
function markRecordLine(position) {
  const line = part("record").querySelectorAll("tbody tr")[position];
  highlight(part("record"), line);
  reveal(part("record"), line);
}

/**
 * Marks the production and the cell of the table that a step uses.
 * @param {Step} step
 */
function markTableCell(step) {
  const list = part("parse-productions");
  highlight(list, list.children[(step.production ?? 0) - 1]);
  reveal(list, list.querySelector(".now"));

  const table = part("parse-grid");
  const cell = table.querySelector(`[data-cell="${step.row},${step.column}"]`);
  const rowHeader = table.querySelectorAll("tbody th")[step.row];
  const columnHeader = rowHeader && step.column >= 0 ? table.querySelectorAll("thead th")[step.column + 1] : null;
  highlight(table, cell, rowHeader, columnHeader);
  reveal(table, cell ?? rowHeader);
}

/**
 * @param {Step} step
 * @param {number} errors how many errors the whole input has
 */
function showAction({ action, text, stack: [top], input: [next], supplied }, errors) {
  const errorCount = errors === 1 ? "an error" : `${errors} errors`;
  const ending = errors === 0 ? "The input is a sentence of the grammar." : `The input has ${errorCount}.`;
  const lookahead = supplied ? `recovery will supply ${supplied}` : `${next} is next`;
  const reason = {
    expand: `${top} is on top and ${lookahead}, so the table predicts this.`,
    look: `The cell for ${top} has more than one production, so the parser reads on until one is left.`,
    match: "The top of the stack is the next token, so both go.",
    accept: `The stack and the input are both used up. ${ending}`,
    reject: `${top === "$" && next === "$" ? "Recovery has reached the end." : "The parser stops here."} ${ending}`,
    error: "No parse can go on from here.",
    skip: "Recovery passes over this token.",
    insert: "The input lacks this token, so recovery supplies it and it leaves the stack.",
    "give up": "Recovery pops this symbol.",
    cut: `There are too many steps to show them all. ${ending}`,
  }[action];

  const isEnd = action === "accept" || action === "reject" || action === "cut";
  const isOrdinary = action === "expand" || action === "look" || action === "match";
  const verdictColour = isEnd && errors === 0 ? "yes" : "no";
  const outcome = errors === 0 ? "accept" : "reject";
  part("action").className = isOrdinary ? "" : verdictColour;
  part("action").replaceChildren(code(isEnd ? outcome : arrowed(text)), ` ${reason}`);
}
