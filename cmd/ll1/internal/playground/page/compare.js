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
    result.replaceChildren(hint("Write another grammar, such as your own rewriting of this one, to see if it has the same sentences."));
    return;
  }
  result.replaceChildren(hint("Comparing…"));
  const answer = await ask("compare", "compare", { other: state.other }, (message) => result.replaceChildren(hint(message)));
  if (!answer) return;
  showProblems(part("other-problems"), answer.diagnostics, other);
  const [, before, sentence, after] = /^([^`]*)`(.*)`([^`]*)$/s.exec(answer.verdict) ?? ["", answer.verdict, "", ""];
  const className = verdictClass(answer.same, answer.in_doubt);
  result.replaceChildren(make("h2", { className }, before, sentence && code(sentence), after), hint(answer.remark));
}
