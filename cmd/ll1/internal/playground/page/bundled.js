// The menu of example grammars.

import { find, make } from "./dom.js";
import * as editor from "./editor.js";
import { noOptions, state } from "./state.js";

/** @import {Start} from "./types.js" */

const menu = find("bundled", HTMLSelectElement);

/** @type {Start["bundled"]} */
let grammars = [];

/** @param {Start["bundled"]} bundled */
export function start(bundled) {
  grammars = bundled;
  menu.append(...grammars.map(({ name }) => make("option", {}, name)));
  menu.onchange = () => {
    const { source, samples } = grammars[menu.selectedIndex - 1]; // The first option is the menu's title.
    editor.replace("open", { grammar: source, input: samples[0].trimEnd(), options: noOptions() });
  };
}

/** Names the example that the editor holds. Over any other grammar, the menu shows its title. */
export function show() {
  menu.value = grammars.find(({ source }) => source === state.grammar)?.name ?? "";
}
