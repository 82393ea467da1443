// How the grammar was read: in a line, and rule by rule if the reader made a guess.

import { part } from "./dom.js";

/** @import {Analysis} from "./types.js" */

/** @param {Analysis} analysis */
export function show(analysis) {
  part("reading").textContent = analysis.reading ? `Read as ${analysis.reading}` : "Options";
  part("as-read").hidden = !analysis.as_read;
  part("as-read-heading").textContent = analysis.as_read?.heading ?? "";
  part("as-read-rules").textContent = analysis.as_read?.rules.join("\n") ?? "";
}
