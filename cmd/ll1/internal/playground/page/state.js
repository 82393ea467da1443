// What the user has made, and its form in a link. docs/playground.md describes that form.

/** @import {Options} from "./types.js" */

const version = "1";

/** @returns {Options} */
export const noOptions = () => ({ start: "", epsilon: "", notation: "", split: "", greedy: false, lookahead: false });

export const state = { grammar: "", input: "", view: "sets", recovery: "repair", options: noOptions() };

/** Puts the state in the address, so that a reload or a copied link brings it back. */
export function save() {
  const { options, ...rest } = state;
  const link = new URLSearchParams({ v: version, ...rest });
  for (const [name, value] of Object.entries(options)) {
    if (value) link.set(name, String(value));
  }
  history.replaceState(null, "", `#${link}`);
}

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
  state.options = { start: field("start"), epsilon: field("epsilon"), notation: field("notation"), split: field("split"), greedy: link.has("greedy"), lookahead: link.has("lookahead") };
  return "loaded";
}
