// Help with the mistakes in an entry of an exercise. Each hint is about one member, and spells out no set.

import { ask } from "./api.js";
import { code, make, part } from "./dom.js";
import { reasons } from "./reasons.js";

/** @import {Choice} from "./exercise.js" */
/** @import {Why} from "./types.js" */

/**
 * Returns a button for each wrong member and one for the first that is missing, and the place for their answers.
 * @param {{wrong: Choice[], missing: Choice[]}} mistakes
 */
export function questions({ wrong, missing }) {
  const reason = make("div", { className: "reason" });

  /** @param {Node[]} parts */
  function answer(parts) {
    const detail = part("practice-detail");
    const roomForQuestions = 90;
    reason.replaceChildren(...parts);
    detail.scrollTop += reason.getBoundingClientRect().top - detail.getBoundingClientRect().top - roomForQuestions;
  }

  /**
   * @param {string} text
   * @param {Choice} choice
   */
  function question(text, choice) {
    const onclick = async () => {
      const why = await ask("detail", "why", { ...choice.question, hint: true });
      if (!why) return;
      const tell = () => {
        button.focus({ preventScroll: true }); // The button that has the focus is about to go.
        answer(reasons(why));
      };
      const showMe = make("button", { onclick: tell }, "Show me one");
      answer(choice.belongs ? [make("p", {}, ...whereToLook(choice, why)), showMe] : reasons(why));
    };
    const button = make("button", { onclick }, text);
    return button;
  }

  return [
    ...wrong.map((choice) => question(`Why is ${choice.label} wrong?`, choice)),
    ...missing.slice(0, 1).map((choice) => question("What is missing?", choice)),
    reason,
  ];
}

/**
 * Says how to find a missing member, without naming it.
 * @param {Choice} choice
 * @param {Why} why it belongs
 */
function whereToLook(choice, why) {
  const { set, nonterminal, terminal } = choice.question;
  const [rule, lookahead] = [code(String(nonterminal)), code(String(terminal))];
  const production = why.chain[0].text;
  if (set === "cell") {
    return ["Which productions of ", rule, " can begin with ", lookahead, ", or can be empty with it coming next?"];
  }
  if (set === "FIRST") return ["Look at ", code(production), ". What can it begin with, and can it be empty?"];
  if (production === "") return [rule, " is the start symbol. What comes after a whole sentence?"];
  return ["Look at ", code(production), ". What can come after ", rule, " there?"];
}
