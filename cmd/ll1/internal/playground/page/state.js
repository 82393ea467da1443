// What the user has made, and its form in a link. docs/playground.md describes that form.

import { debounced } from "./dom.js";

/** @import {Options} from "./types.js" */

const version = "1";

/**
 * Returns the number in a field, or 0 if it holds none.
 * @param {string} text
 */
const count = (text) => (/^\d{1,9}$/.test(text) ? Number(text) : 0);

/** @returns {Options} */
export const noOptions = () => readOptions(() => "", () => false);

/**
 * Collects the options from a form or a link.
 * @param {(name: string) => string} field gives the text of a field
 * @param {(name: string) => boolean} isSet tells whether a switch is on
 * @returns {Options}
 */
export function readOptions(field, isSet) {
  return {
    start: field("start"),
    epsilon: field("epsilon"),
    notation: field("notation"),
    split: field("split"),
    greedy: isSet("greedy"),
    lookahead: isSet("lookahead"),
    contextual: isSet("contextual"),
    pick: count(field("pick")),
  };
}

/** The fields that a link has only where they differ from these. A step or round of 0 is the last. */
const defaults = {
  practice: false,
  sync: false,
  conflicts: false,
  trees: false,
  step: 0,
  round: 0,
  show: "tree",
  transformation: "left-recursion",
  other: "",
};

export const state = { grammar: "", input: "", view: "sets", recovery: "repair", options: noOptions(), ...defaults };

/** Puts the state in the address, so that a reload or a copied link brings it back. */
export function save() {
  const { grammar, input, view, recovery, options, ...optional } = state;
  const link = new URLSearchParams({ v: version, grammar, input, view, recovery });
  for (const [name, value] of Object.entries({ ...options, ...optional })) {
    if (value && value !== Reflect.get(defaults, name)) link.set(name, String(value));
  }
  history.replaceState(null, "", `#${link}`);
}

/** Browsers limit how often the address may change, and a slider would pass the limit. */
export const saveSoon = debounced(200, save);

/**
 * Takes the state from the address.
 * @returns {"loaded" | "none" | "newer"}
 */
export function load() {
  const link = new URLSearchParams(location.hash.slice(1));
  const field = (/** @type {string} */ name) => link.get(name) ?? "";
  if (!link.has("v")) return "none";
  if (field("v") !== version) return "newer";
  state.grammar = field("grammar");
  state.input = field("input");
  state.view = field("view");
  state.recovery = ["panic", "none"].includes(field("recovery")) ? field("recovery") : "repair";
  state.options = readOptions(field, (name) => link.has(name));
  state.practice = link.has("practice");
  state.sync = link.has("sync");
  state.other = field("other");
  state.conflicts = link.has("conflicts");
  state.trees = link.has("trees");
  state.step = count(field("step"));
  state.round = count(field("round"));
  state.show = ["trace", "derivation"].includes(field("show")) ? field("show") : defaults.show;
  state.transformation = field("transformation") || defaults.transformation;
  return "loaded";
}
