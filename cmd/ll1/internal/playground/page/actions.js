// The buttons that do what a piece of advice says. Each can be undone.

import { ask } from "./api.js";
import { make } from "./dom.js";
import { replace } from "./editor.js";
import { preview } from "./fix.js";
import { state } from "./state.js";

/** @import {Action} from "./types.js" */

/**
 * Returns a row of buttons, or nothing if there are no actions.
 * @param {Action[]} [actions]
 */
export function buttonsFor(actions = []) {
  if (actions.length === 0) return "";
  const buttons = actions.map((action) => make("button", { onclick: () => carryOut(action) }, action.label));
  return make("div", { className: "actions" }, ...buttons);
}

/** @param {Action} action */
async function carryOut({ kind, option = "", value = "" }) {
  if (kind === "fix") {
    await preview();
    return;
  }
  const edited =
    kind === "option"
      ? { grammar: state.grammar, options: { ...state.options, [option]: value } }
      : await ask("edit", "edit", { what: kind, directive: value });
  if (!edited) return;
  // These buttons were made for the grammar as it was, and a second click would apply the advice twice.
  for (const row of document.querySelectorAll(".actions")) row.remove();
  replace("advice", edited);
  document.getElementById("undo")?.focus({ preventScroll: true });
}
