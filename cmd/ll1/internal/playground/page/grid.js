// A predict table as HTML, for the Table view and the Parse view.

import { make, useArrowKeys } from "./dom.js";

/** @import {Cell, Table} from "./types.js" */

/**
 * Reports whether the cells have room for productions. If not, they show their numbers.
 * @param {Table} table
 */
const hasRoom = (table) => table.terminals.length <= 10 && table.productions.every((text) => text.length <= 28);

/**
 * Lists the productions, if the cells show only their numbers.
 * @param {HTMLElement} list
 * @param {Table} table
 */
export function listProductions(list, table) {
  list.hidden = hasRoom(table);
  const productions = list.hidden ? [] : table.productions;
  const items = productions.map((text, p) =>
    make("li", {}, make("b", {}, String(p + 1)), make("span", {}, arrowed(text))),
  );
  list.replaceChildren(...items);
}

/**
 * Returns what a cell shows: its productions or their numbers, with the mark of its conflict if it has one.
 * @param {Table} table
 * @param {Cell} cell
 * @param {boolean} fitsProductions
 */
function cellText(table, cell, fitsProductions) {
  const mark = { open: "! ", settled: "* " }[cell.conflict ?? ""] ?? "";
  if (fitsProductions) return cell.productions.map((p) => mark + arrowed(table.productions[p])).join("\n");
  return mark + cell.productions.map((p) => p + 1).join(" ");
}

/**
 * Returns a predict table as HTML. Each filled cell holds an element whose data-cell is "row,column".
 * @param {Table} table
 * @param {boolean} withSync whether to show the sync cells, which have no productions
 * @param {(row: number, cell: Cell, element: HTMLElement) => void} [choose] makes the cells buttons
 */
export function grid(table, withSync, choose) {
  const width = table.terminals.length;
  const fitsProductions = hasRoom(table);
  // A large table is mostly empty, and is quick to show if each run of empty cells is one.
  const gap = (/** @type {number} */ n) => {
    const span = width * table.rows.length > 5000 ? 1000 : 1;
    return Array.from({ length: Math.ceil(n / span) }, (_, i) => make("td", { colSpan: Math.min(span, n - i * span) }));
  };
  const rows = table.rows.map((cells, row) => {
    const tr = make("tr", {}, make("th", { scope: "row" }, table.nonterminals[row].label));
    let next = 0;
    /** @type {Cell[]} */
    const sync = withSync ? table.sync[row].map((column) => ({ column, productions: [] })) : [];
    for (const cell of [...cells, ...sync].sort((a, b) => a.column - b.column)) {
      const text = cellText(table, cell, fitsProductions);
      const className = cell.conflict ?? (text ? "" : "sync");
      const content = make(choose ? "button" : "span", { className }, text || "sync");
      content.dataset.cell = `${row},${cell.column}`;
      if (choose) content.onclick = () => choose(row, cell, content);
      tr.append(...gap(cell.column - next), make("td", {}, content));
      next = cell.column + 1;
    }
    tr.append(...gap(width - next));
    return tr;
  });
  const titles = table.terminals.map((terminal) => make("th", { scope: "col" }, terminal.label));
  const header = make("tr", {}, make("th", {}), ...titles);
  const result = make("table", { className: "predict" }, make("thead", {}, header), make("tbody", {}, ...rows));
  useArrowKeys(result);
  return result;
}

/** @param {string} production */
export const arrowed = (production) => production.replace(" -> ", " → ");
