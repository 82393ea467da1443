// A parse written out: the trace as a table, and the leftmost derivation.

import { hint, make } from "./dom.js";
import { arrowed } from "./grid.js";

/** @import {Parse} from "./types.js" */

/**
 * @param {Parse} parse
 * @param {(position: number) => void} choose is called for a click on a row
 */
export function traceTable(parse, choose) {
  const mostShown = 16;
  const abridged = (/** @type {string[]} */ words) => {
    const kept = words.length > mostShown + 1 ? [...words.slice(0, mostShown), "…"] : words;
    return kept.join(" ");
  };
  const rows = parse.steps.map((step, i) => {
    const texts = [abridged(step.stack), abridged(step.input), arrowed(step.text)];
    const cells = texts.map((text) => make("td", {}, text));
    return make("tr", { onclick: () => choose(i) }, make("th", { scope: "row" }, String(i + 1)), ...cells);
  });
  const header = ["Step", "Stack", "Input", "Action"].map((title) => make("th", { scope: "col" }, title));
  return make("table", {}, make("thead", {}, make("tr", {}, ...header)), make("tbody", {}, ...rows));
}

/** @param {Parse} parse */
export function derivationList(parse) {
  if (parse.errors.length > 0) return hint("The input has errors, so it has no derivation.");
  if (parse.derivation.length === 0) return hint("The derivation is too long to show here.");
  return make("pre", {}, `  ${parse.derivation.join("\n⇒ ")}`);
}
