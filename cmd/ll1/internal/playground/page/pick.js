// The menu that chooses among the grammars of a page that has several.

import { find, make } from "./dom.js";
import { save, state } from "./state.js";

/** @import {Analysis} from "./types.js" */

const menu = find("pick", HTMLSelectElement);

/** @param {() => void} onChange is called when another grammar is chosen */
export function start(onChange) {
  menu.onchange = () => {
    state.options = { ...state.options, pick: Number(menu.value) };
    onChange();
  };
}

/**
 * Lists the grammars of the page, and forgets a choice for which an edit has left too few.
 * @param {Analysis} analysis
 */
export function show(analysis) {
  const grammars = analysis.grammars ?? [];
  if (state.options.pick > grammars.length) {
    state.options = { ...state.options, pick: 0 };
    save();
  }
  const unchosen = make("option", { value: "0" }, `Choose one of ${grammars.length} grammars`);
  const choices = grammars.map(({ line, first_rule }, i) => {
    return make("option", { value: String(i + 1) }, `${i + 1}. line ${line}: ${first_rule}`);
  });
  menu.replaceChildren(unchosen, ...choices);
  menu.value = String(state.options.pick);
  menu.hidden = grammars.length === 0;
}
