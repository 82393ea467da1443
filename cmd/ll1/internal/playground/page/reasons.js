// The reason that something is, or is not, in a set or a cell.

import { code, columns, hint, make } from "./dom.js";

/** @param {import("./types.js").Why} why */
export function reasons(why) {
  const parts = [make("h2", {}, why.answer), columns(why.chain.map((link) => [code(link.text), link.reason]))];
  if (why.derivation.length === 0) return why.remark ? [...parts, hint(why.remark)] : parts;
  const caption = hint(`A derivation that shows it. ${why.remark ?? ""}`);
  return [...parts, caption, make("pre", {}, why.derivation.join("\n"))];
}
