// Turns typed characters into the choices of an exercise.

/** @import {Choice} from "./exercise.js" */

export class Typist {
  /**
   * @param {Choice[]} choices
   * @param {(choice: Choice) => void} choose
   */
  constructor(choices, choose) {
    this.choices = choices;
    this.choose = choose;
    /** What has been typed, and has not yet become a choice. */
    this.word = "";
  }

  /** Returns the choices that begin with a word. */
  candidates(word = this.word) {
    return this.choices.filter(({ spellings }) => spellings.some((spelling) => spelling.startsWith(word)));
  }

  /** Returns the choice that the word spells in full. */
  exact() {
    return this.choices.find(({ spellings }) => spellings.includes(this.word));
  }

  /** @param {string} character */
  type(character) {
    const continuesWord = this.candidates(this.word + character).length > 0;
    const isSeparator = character === "," && !continuesWord;
    if (isSeparator || (!continuesWord && this.exact())) this.finish();
    if (isSeparator && this.candidates(character).length === 0) return;
    this.word += character;
    if (this.exact() && this.candidates().length === 1) this.finish();
  }

  erase() {
    this.word = [...this.word].slice(0, -1).join("");
  }

  /** Takes the choice that the word spells, or the only one that it begins. Any other word stays, to be corrected. */
  finish() {
    if (this.word === "") return;
    const candidates = this.candidates();
    const choice = candidates.length === 1 ? candidates[0] : this.exact();
    if (!choice) return;
    this.word = "";
    this.choose(choice);
  }

  /** Finishes the word if it can, and otherwise drops it. */
  leave() {
    this.finish();
    this.word = "";
  }
}
