// The Table view.

import { abandon, ask } from "./api.js";
import { code, columns, find, highlight, hint, make, part, reveal } from "./dom.js";
import { preview } from "./fix.js";
import { arrowed, grid, listProductions } from "./grid.js";
import { save, state } from "./state.js";

/** @import {Analysis, Cell, Table} from "./types.js" */

const detail = part("table-detail");
const list = part("table-productions");
const sync = find("sync", HTMLInputElement);

/**
 * @param {Analysis} analysis
 * @param {Table} table
 */
export function show(analysis, table) {
  sync.checked = state.sync;
  sync.onchange = () => {
    state.sync = sync.checked;
    save();
    show(analysis, table);
  };
  listProductions(list, table);
  part("table-grid").replaceChildren(
    grid(table, state.sync, (row, cell, element) => {
      highlight(part("table-grid"), element);
      highlight(list, ...cell.productions.map((p) => list.children[p]));
      reveal(list, list.querySelector(".now"));
      explain(table, row, cell);
    }),
  );
  detail.replaceChildren(hint(analysis.ll1 ? "Choose a cell to see its production." : "Choose a cell. Conflicts are marked with !, and come with examples."));
  part("outlook").textContent = analysis.outlook;
  part("fix-bar").hidden = analysis.ll1;
}

/**
 * @param {Table} table
 * @param {number} row
 * @param {Cell} cell
 */
async function explain(table, row, cell) {
  const [rule, lookahead] = [table.nonterminals[row], table.terminals[cell.column]];
  if (cell.productions.length === 0) {
    abandon("detail");
    detail.replaceChildren(
      make("h2", {}, `With ${rule.label} on the stack and ${lookahead.label} next, there is an error`),
      make("p", {}, `No production is predicted, but ${lookahead.label} is in FOLLOW(${rule.label}). So panic-mode recovery pops ${rule.label} and keeps the token.`),
    );
    return;
  }
  if (!cell.conflict) {
    abandon("detail");
    const [p] = cell.productions;
    detail.replaceChildren(make("h2", {}, `With ${rule.label} on the stack and ${lookahead.label} next, take`), code(`(${p + 1}) ${arrowed(table.productions[p])}`));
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
  );
}

part("fix").onclick = preview;
