// The Parse view: the stack, the input, the table and the tree, moving together.

import { abandon, ask } from "./api.js";
import { code, debounced, find, highlight, hint, make, part, picture, showProblems } from "./dom.js";
import { arrowed, grid } from "./grid.js";
import { save, state } from "./state.js";
import { Stepper } from "./stepper.js";

/** @import {Parse, Step} from "./types.js" */

const input = find("input", HTMLTextAreaElement);
const recovery = find("recovery", HTMLSelectElement);
const stepper = new Stepper(part("steps"), showStep);

/** @type {{parse: Parse, rules: Set<string>, final: HTMLElement, growing: HTMLElement, nodes: Element[]} | null} */
let shown = null;

let tableShown = "";

const showSoon = debounced(150, () => {
  save();
  show();
});

input.oninput = recovery.oninput = () => {
  [state.input, state.recovery] = [input.value, recovery.value];
  abandon("parse");
  showSoon();
};

export async function show() {
  if (input.value !== state.input) input.value = state.input;
  recovery.value = state.recovery;
  const parse = await ask("parse", "parse", { input: state.input, recovery: state.recovery }, (message) => {
    part("stage").hidden = true;
    showProblems(part("errors"), [{ severity: "error", message, help: "The Table view explains each conflict.", line: 0, column: 0 }], input);
  });
  if (!parse) return;
  part("stage").hidden = false;
  showProblems(part("errors"), parse.errors.map((error) => ({ ...error, severity: "error" })), input);
  if (tableShown !== JSON.stringify(parse.table)) {
    tableShown = JSON.stringify(parse.table);
    part("parse-grid").replaceChildren(grid(parse.table));
  }
  part("cell-title").textContent = parse.repaired ? "Table of the rewritten grammar" : "Table";
  const longest = Math.max(...parse.steps.flatMap((step) => step.stack.slice(0, 1).map((label) => label.length)));
  part("stage").style.setProperty("--stack-width", `${44 + 10 * longest}px`);
  const growing = fitted(parse.growing);
  const final = parse.tree ? fitted(parse.tree) : hint("The tree is too large to draw here.");
  shown = { parse, final, growing, nodes: [...growing.querySelectorAll("g")], rules: new Set(parse.table.nonterminals.map((rule) => rule.label)) };
  stepper.reset(parse.steps.length + (parse.cut ? 1 : 0));
}

/**
 * Returns a picture that fills its box, as far as its text stays a readable size.
 * @param {string} svg
 */
function fitted(svg) {
  const element = picture(svg);
  const [width, height] = ["width", "height"].map((name) => Number(element.getAttribute(name)));
  element.style.width = `clamp(${width * 0.6}px, min(100cqw, ${(99 * width) / height}cqh), ${width * 1.5}px)`;
  element.style.height = "auto";
  return element;
}

/** @param {number} position */
function showStep(position) {
  if (!shown) return "";
  const { parse, rules, nodes } = shown;
  const isLast = position === stepper.last;
  const step = parse.steps[position] ?? { stack: [], input: [], action: "cut", text: "", row: -1, column: -1, node: -1 };
  const chips = (/** @type {string[]} */ labels, inUse = 1) =>
    labels.map((label, i) => make("li", { className: `chip ${rules.has(label) ? "rule" : ""} ${i < inUse ? "now" : ""}` }, label));
  part("stack").replaceChildren(...chips(step.stack));
  part("rest").replaceChildren(...chips(step.input, step.supplied || step.action === "insert" ? 0 : (step.looked ?? 1)));
  showAction(step, parse.errors.length);

  const tree = isLast ? shown.final : shown.growing;
  if (tree.parentNode !== part("tree")) part("tree").replaceChildren(tree);
  part("tree-title").textContent = !parse.repaired ? "Tree" : isLast ? "Tree of the grammar as written" : "Tree of the rewritten grammar; the last step shows yours";
  nodes.forEach((node, i) => {
    const phase = position < parse.born[i] ? "unborn" : i === step.node ? "now" : position < parse.done[i] ? "waiting" : "";
    if (node.getAttribute("class") !== phase) node.setAttribute("class", phase);
  });
  reveal(part("tree"), (isLast ? tree : nodes[step.node])?.querySelector("rect:not(.paper)"));

  const table = part("parse-grid");
  const cell = table.querySelector(`[data-cell="${step.row},${step.column}"]`);
  const rowHeader = table.querySelectorAll("tbody th")[step.row];
  highlight(table, cell, rowHeader, rowHeader && step.column >= 0 ? table.querySelectorAll("thead th")[step.column + 1] : null);
  reveal(table, cell ?? rowHeader);
  return step.action === "cut" ? "Result" : `Step ${position + 1} of ${parse.steps.length}`;
}

/**
 * @param {Step} step
 * @param {number} errors
 */
function showAction({ action, text, stack: [top], input: [next], supplied }, errors) {
  const ending = errors === 0 ? "The input is a sentence of the grammar." : `The input has ${errors === 1 ? "an error" : `${errors} errors`}.`;
  const reason = {
    expand: `${top} is on top and ${supplied ? `recovery will supply ${supplied}` : `${next} is next`}, so the table predicts this.`,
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
  part("action").className = action === "expand" || action === "look" || action === "match" ? "" : isEnd && errors === 0 ? "yes" : "no";
  part("action").replaceChildren(code(isEnd ? (errors === 0 ? "accept" : "reject") : arrowed(text)), ` ${reason}`);
}

/**
 * Scrolls a box, and never the page, so that an element in it is well in view.
 * @param {HTMLElement} box
 * @param {Element | null | undefined} element
 */
function reveal(box, element) {
  if (!element) return;
  const [outer, inner] = [box.getBoundingClientRect(), element.getBoundingClientRect()];
  if (inner.left < outer.left + outer.width / 4 || inner.right > outer.right) box.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  if (inner.top < outer.top + inner.height || inner.bottom > outer.bottom) box.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
}
