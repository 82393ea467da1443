// The Table view, and the preview of a fix.

import { abandon, ask } from "./api.js";
import { code, columns, find, highlight, hint, make, part } from "./dom.js";
import { replace } from "./editor.js";
import { arrowed, grid } from "./grid.js";
import { noOptions } from "./state.js";

/** @import {Analysis, Cell, Table} from "./types.js" */

const detail = part("table-detail");

/**
 * @param {Analysis} analysis
 * @param {Table} table
 */
export function show(analysis, table) {
  part("table-grid").replaceChildren(
    grid(table, (row, cell, element) => {
      highlight(part("table-grid"), element);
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

part("fix").onclick = async () => {
  const fix = await ask("fix", "fix");
  if (!fix) return;
  part("preview-title").textContent = fix.ll1 ? "This grammar is equivalent, and LL(1)" : "This is as far as rewriting gets";
  part("preview-changes").replaceChildren(...fix.changes.map((change) => make("li", {}, change.message)));
  part("preview-text").textContent = fix.grammar;
  part("preview-outlook").textContent = fix.ll1 ? "" : fix.outlook;
  find("apply", HTMLButtonElement).disabled = fix.changes.length === 0;
  // The rewritten text spells out all that the options said.
  part("apply").onclick = () => replace("fix", { grammar: fix.grammar, options: noOptions() });
  find("preview", HTMLDialogElement).showModal();
};
