// The Compare view: has another grammar the same sentences?

import { abandon, ask } from "./api.js";
import { code, debounced, find, hint, make, part, showProblems, verdictClass } from "./dom.js";
import { save, state } from "./state.js";

const other = find("other", HTMLTextAreaElement);
const result = part("comparison");

const showSoon = debounced(300, () => {
  save();
  show();
});

other.oninput = () => {
  state.other = other.value;
  abandon("compare");
  result.replaceChildren(hint("Comparing…"));
  showSoon();
};

part("copy-over").onclick = () => {
  other.value = state.grammar;
  other.dispatchEvent(new Event("input"));
  other.focus();
};

export async function show() {
  if (other.value !== state.other) other.value = state.other;
  showProblems(part("other-problems"), [], other);
  if (state.other.trim() === "") {
    abandon("compare");
    const help = "Write another grammar, such as your own rewriting of this one, to see if it has the same sentences.";
    result.replaceChildren(hint(help));
    return;
  }
  result.replaceChildren(hint("Comparing…"));
  const showFailure = (/** @type {string} */ message) => result.replaceChildren(hint(message));
  const answer = await ask("compare", "compare", { other: state.other }, showFailure);
  if (!answer) return;
  showProblems(part("other-problems"), answer.diagnostics, other);

  // The verdict may quote a sentence between backticks, which is shown as code.
  const [, before, sentence, after] = /^([^`]*)`(.*)`([^`]*)$/s.exec(answer.verdict) ?? ["", answer.verdict, "", ""];
  const className = verdictClass(answer.same, answer.in_doubt);
  result.replaceChildren(make("h2", { className }, before, sentence && code(sentence), after), hint(answer.remark));
}
