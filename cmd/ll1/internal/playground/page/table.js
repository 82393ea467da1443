// The Table view.

import { buttonsFor } from "./actions.js";
import { abandon, ask } from "./api.js";
import { code, columns, find, highlight, hint, make, part, reveal } from "./dom.js";
import { preview } from "./fix.js";
import { arrowed, grid, listProductions } from "./grid.js";
import { save, state } from "./state.js";

/** @import {Analysis, Cell, CellName, Table} from "./types.js" */

const box = part("table-grid");
const detail = part("table-detail");
const list = part("table-productions");
const sync = find("sync", HTMLInputElement);
const onlyConflicts = find("only-conflicts", HTMLInputElement);

/** @type {Table | null} the rows and columns that are showing */
let shown = null;

/** @type {CellName | null} */
let chosen = null;

/**
 * @param {Analysis} analysis
 * @param {Table} whole
 */
export function show(analysis, whole) {
  sync.checked = state.sync;
  onlyConflicts.checked = state.conflicts;
  sync.onchange = onlyConflicts.onchange = () => {
    const kept = chosen;
    Object.assign(state, { sync: sync.checked, conflicts: onlyConflicts.checked });
    save();
    show(analysis, whole);
    if (kept) choose(kept);
  };
  const hasConflicts = whole.rows.some((cells) => cells.some((cell) => cell.conflict));
  const table = hasConflicts && state.conflicts ? partInConflict(whole) : whole;
  shown = table;
  chosen = null;
  abandon("detail");
  part("conflict-controls").hidden = !hasConflicts;
  listProductions(list, table);
  box.replaceChildren(grid(table, state.sync, (row, cell, element) => showCell(table, row, cell, element)));
  const help = analysis.ll1
    ? "Choose a cell to see its production."
    : "Choose a cell. Conflicts are marked with !, and come with examples.";
  detail.replaceChildren(hint(help));
  part("outlook").textContent = analysis.outlook;
  part("outlook-actions").replaceChildren(buttonsFor(analysis.actions));
  part("fix-bar").hidden = analysis.ll1;
}

/**
 * Returns the rows and the columns of a table that have a conflict.
 * @param {Table} table
 * @returns {Table}
 */
function partInConflict(table) {
  const conflictColumns = table.rows.map((cells) => cells.filter((cell) => cell.conflict).map((cell) => cell.column));
  const keptRows = [...table.rows.keys()].filter((row) => conflictColumns[row].length > 0);
  const keptColumns = [...new Set(conflictColumns.flat())].sort((a, b) => a - b);
  const newColumns = new Map(keptColumns.map((column, i) => [column, i]));
  const moved = (/** @type {number} */ column) => newColumns.get(column) ?? -1;
  const movedCells = (/** @type {Cell[]} */ cells) => cells.map((cell) => ({ ...cell, column: moved(cell.column) }));
  return {
    ...table,
    nonterminals: keptRows.map((row) => table.nonterminals[row]),
    terminals: keptColumns.map((column) => table.terminals[column]),
    rows: keptRows.map((row) => movedCells(table.rows[row]).filter((cell) => cell.column >= 0)),
    sync: keptRows.map((row) => table.sync[row].map(moved).filter((column) => column >= 0)),
    heads: table.heads.map((row) => keptRows.indexOf(row)),
  };
}

/**
 * Chooses a cell, if it is showing.
 * @param {CellName} cell
 */
export function choose({ nonterminal, terminal }) {
  const row = shown?.nonterminals.findIndex((symbol) => symbol.name === nonterminal);
  const column = shown?.terminals.findIndex((symbol) => symbol.name === terminal);
  const button = box.querySelector(`[data-cell="${row},${column}"]`);
  if (button instanceof HTMLElement) button.click();
}

/**
 * Chooses the conflict after or before the chosen one, and goes round at the ends.
 * @param {1 | -1} direction
 */
function chooseNeighbour(direction) {
  const conflicts = [...box.querySelectorAll("button")].filter((button) => button.matches(".open, .settled"));
  if (direction < 0) conflicts.reverse();
  const current = conflicts.findIndex((button) => button.matches(".now"));
  conflicts[(current + 1) % conflicts.length]?.click();
}

/**
 * Marks a cell, and brings it, its productions and its explanation into view.
 * @param {Table} table
 * @param {number} row
 * @param {Cell} cell
 * @param {HTMLElement} element
 */
async function showCell(table, row, cell, element) {
  chosen = { nonterminal: table.nonterminals[row].name, terminal: table.terminals[cell.column].name };
  const headers = [box.querySelectorAll("tbody th")[row], box.querySelectorAll("thead th")[cell.column + 1]];
  highlight(box, element, ...headers);
  highlight(list, ...cell.productions.map((p) => list.children[p]));
  // The explanation takes its room from the table, so the scrolling comes after it.
  await explain(table, row, cell);
  if (!element.matches(".now")) return;
  detail.scrollTop = 0;
  reveal(list, list.querySelector(".now"));
  if (cell.conflict) detail.scrollIntoView({ block: "nearest" });
  box.style.scrollPaddingLeft = `${headers[0].clientWidth + 20}px`;
  element.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/**
 * @param {Table} table
 * @param {number} row
 * @param {Cell} cell
 */
async function explain(table, row, cell) {
  const rule = table.nonterminals[row];
  const lookahead = table.terminals[cell.column];
  const situation = `With ${rule.label} on the stack and ${lookahead.label} next`;
  if (cell.productions.length === 0) {
    abandon("detail");
    const reason =
      `No production is predicted, but ${lookahead.label} is in FOLLOW(${rule.label}). ` +
      `So panic-mode recovery pops ${rule.label} and keeps the token.`;
    detail.replaceChildren(make("h2", {}, `${situation}, there is an error`), make("p", {}, reason));
    return;
  }
  if (!cell.conflict) {
    abandon("detail");
    const [p] = cell.productions;
    detail.replaceChildren(make("h2", {}, `${situation}, take`), code(`(${p + 1}) ${arrowed(table.productions[p])}`));
    return;
  }
  const conflict = await ask("detail", "conflict", { nonterminal: rule.name, terminal: lookahead.name });
  if (!conflict) return;
  const choices = conflict.choices.map((choice, i) => [
    i === 0 ? "take" : "or",
    code(`${choice.number} ${arrowed(choice.text)}`),
    choice.example && "as in",
    code(choice.example),
  ]);
  detail.replaceChildren(
    make("h2", {}, conflict.message),
    conflict.reachable ? make("pre", {}, conflict.situation.replace(/ +/g, " ")) : "",
    columns(choices),
    make("p", {}, conflict.remarks.join(" ")),
    hint(conflict.help && `Help: ${conflict.help}`),
    buttonsFor(conflict.actions),
  );
}

part("fix").onclick = preview;
part("next-conflict").onclick = () => chooseNeighbour(1);
part("previous-conflict").onclick = () => chooseNeighbour(-1);
