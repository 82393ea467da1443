// The Sets view.

import { abandon, ask } from "./api.js";
import { code, columns, highlight, hint, make, part, useArrowKeys } from "./dom.js";
import { reasons } from "./reasons.js";
import { saveSoon, state } from "./state.js";
import { Stepper } from "./stepper.js";

/** @import {Analysis, GrammarSymbol, Pass, Table} from "./types.js" */

const detail = part("sets-detail");
const stepper = new Stepper(part("rounds"), showRound);

/** @type {Pass[]} */
let passes = [];

/** @type {string[]} */
let productions = [];

/** @type {Map<string, HTMLElement>} the members of all sets, by key */
let members = new Map();

/**
 * @param {string} set
 * @param {string} nonterminal
 * @param {string} terminal
 */
const key = (set, nonterminal, terminal) => JSON.stringify([set, nonterminal, terminal]);

/**
 * @param {Analysis} analysis
 * @param {Table} table
 */
export async function show(analysis, table) {
  members = new Map();
  productions = table.productions;
  const rows = table.nonterminals.map((rule, i) => {
    const { nullable, first, follow } = analysis.sets[i];
    const cell = (/** @type {string} */ set, /** @type {GrammarSymbol[]} */ terminals) => {
      const chips = terminals.map((terminal) => {
        const chip = make("button", { className: terminal.name === "ε" ? "chip empty" : "chip" }, terminal.label);
        chip.onclick = () => explain(chip, set === "FOLLOW" ? set : "FIRST", rule.name, terminal.name);
        members.set(key(set, rule.name, terminal.name), chip);
        return chip;
      });
      return make("td", { className: set }, make("div", { className: "members" }, ...chips));
    };
    const terminals = (/** @type {number[]} */ places) => places.map((place) => table.terminals[place]);
    const ifNullable = (/** @type {string} */ label) => (nullable ? [{ name: "ε", label }] : []);
    const cells = [
      cell("nullable", ifNullable("yes")),
      cell("FIRST", [...terminals(first), ...ifNullable("ε")]),
      cell("FOLLOW", terminals(follow)),
    ];
    return make("tr", {}, make("th", { scope: "row" }, rule.label), ...cells);
  });
  const header = ["Nonterminal", "Nullable", "FIRST", "FOLLOW"].map((title) => make("th", { scope: "col" }, title));
  const grid = make("table", {}, make("thead", {}, make("tr", {}, ...header)), make("tbody", {}, ...rows));
  useArrowKeys(grid);
  part("sets-grid").replaceChildren(grid);

  // The result shows until the passes come. Showing it overwrites the state's round, so that is put back.
  passes = [];
  const { round } = state;
  stepper.reset(2, 0);
  state.round = round;
  passes = (await ask("rounds", "steps")) ?? passes;
  if (round > 0 && passes.length > 0) stepper.reset(passes.length + 2, round);
  else stepper.resize(passes.length + 2);
}

/**
 * Position 0 is the empty sets, then come the passes, and last is the result.
 * @param {number} position
 */
function showRound(position) {
  abandon("detail");
  state.round = stepper.number;
  saveSoon();
  const added = (/** @type {Pass} */ pass) =>
    pass.steps.flatMap((step) =>
      step.added.map((terminal) => members.get(key(pass.calculation, step.nonterminal, terminal))),
    );
  const later = new Set(passes.slice(position).flatMap(added));
  for (const chip of members.values()) chip.classList.toggle("unborn", later.has(chip));
  const pass = passes[position - 1];
  highlight(part("sets-grid"), ...(pass ? added(pass) : []));
  if (!pass) {
    const help = "Choose a member to see why it is there, or step through the rounds as if by hand.";
    detail.replaceChildren(hint(position === 0 ? "All sets start empty." : help));
    return position === 0 ? "Start" : "Result";
  }
  const rows = pass.steps.map(({ production, nonterminal, added, reason }) => {
    const change =
      pass.calculation === "nullable"
        ? `${nonterminal} is nullable`
        : `${pass.calculation}(${nonterminal}) gains ${added.join(" ")}`;
    return [code(productions[production - 1] ?? ""), code(change), reason];
  });
  const title = `${pass.calculation}, pass ${pass.pass}`;
  const changes = rows.length > 0 ? columns(rows) : hint("Nothing changes, so this calculation is done.");
  detail.replaceChildren(make("h2", {}, title), changes);
  return title;
}

/**
 * Shows why a terminal is in a set.
 * @param {HTMLElement} chip
 * @param {string} set
 * @param {string} nonterminal
 * @param {string} terminal
 */
async function explain(chip, set, nonterminal, terminal) {
  const why = await ask("detail", "why", { set, nonterminal, terminal });
  if (!why) return;
  highlight(part("sets-grid"), chip);
  detail.replaceChildren(...reasons(why));
}
