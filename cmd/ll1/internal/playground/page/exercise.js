// The sets and the table as an exercise: its blank entries, and what the student has put in them.

import { arrowed } from "./grid.js";
import { state } from "./state.js";

/** @import {Analysis, Table} from "./types.js" */

/**
 * @typedef {object} Choice something that an entry may hold
 * @property {string} label
 * @property {string[]} spellings what may be typed to choose it
 * @property {number} [number] of a production
 * @property {boolean} belongs whether the right answer has it
 * @property {Record<string, string | number>} question the fields that ask why it does, or does not
 */
/** @typedef {{key: string, title: string, choices: Choice[]}} Entry */
/** @typedef {{header: string[], rows: Entry[][]}} Exercise a row for each nonterminal */

/**
 * @param {Analysis} analysis
 * @param {Table} table
 * @returns {Exercise}
 */
export function setsExercise(analysis, table) {
  const rows = table.nonterminals.map((rule, row) => {
    const { nullable, first, follow } = analysis.sets[row];
    const terminals = (/** @type {string} */ set, /** @type {number[]} */ members) =>
      table.terminals.map(({ name, label }, column) => ({
        label,
        spellings: [label, name],
        belongs: members.includes(column),
        question: { set, nonterminal: rule.name, terminal: name },
      }));
    const epsilon = {
      label: "ε",
      spellings: ["ε", "epsilon"],
      belongs: nullable,
      question: { set: "FIRST", nonterminal: rule.name, terminal: "ε" },
    };
    // The last terminal is the end of the input, which no FIRST set has.
    const firstChoices = [...terminals("FIRST", first).slice(0, -1), epsilon];
    return [
      { key: `FIRST ${row}`, title: `FIRST(${rule.label})`, choices: firstChoices },
      { key: `FOLLOW ${row}`, title: `FOLLOW(${rule.label})`, choices: terminals("FOLLOW", follow) },
    ];
  });
  return { header: ["FIRST", "FOLLOW"], rows };
}

/**
 * @param {Table} table
 * @returns {Exercise}
 */
export function tableExercise(table) {
  const rows = table.nonterminals.map((rule, row) => {
    const productions = table.heads.flatMap((head, p) => (head === row ? [p] : []));
    return table.terminals.map((terminal, column) => {
      const right = table.rows[row].find((cell) => cell.column === column)?.productions ?? [];
      const choices = productions.map((p) => ({
        label: arrowed(table.productions[p]),
        spellings: [String(p + 1)],
        number: p + 1,
        belongs: right.includes(p),
        question: { set: "cell", nonterminal: rule.name, terminal: terminal.name, production: p + 1 },
      }));
      return { key: `cell ${row},${column}`, title: `The cell for ${rule.label} and ${terminal.label}`, choices };
    });
  });
  return { header: table.terminals.map((terminal) => terminal.label), rows };
}

/**
 * The student's answers for the current grammar. They are kept with the browser's
 * tab and not in the address, so a reload keeps them and a link gives none away.
 */
export class Answers {
  constructor() {
    this.subject = JSON.stringify([state.grammar, state.options]);
    /** @type {Record<string, number[]>} the indexes of the choices made, by the entry's key */
    this.chosen = {};
    try {
      const kept = JSON.parse(sessionStorage.getItem("practice") ?? "{}");
      if (kept.subject === this.subject) this.chosen = kept.chosen;
    } catch {
      // A browser may refuse storage. The answers then last until a reload.
    }
  }

  /**
   * @param {Entry} entry
   * @param {Choice} choice
   */
  has(entry, choice) {
    return this.chosen[entry.key]?.some((i) => entry.choices[i] === choice) ?? false;
  }

  /**
   * @param {Entry} entry
   * @param {Choice} choice
   */
  toggle(entry, choice) {
    const index = entry.choices.indexOf(choice);
    const before = this.chosen[entry.key] ?? [];
    this.keep(entry, before.includes(index) ? before.filter((i) => i !== index) : [...before, index]);
  }

  /**
   * @param {Entry} entry
   * @param {number[]} indexes
   */
  keep(entry, indexes) {
    if (indexes.length > 0) this.chosen[entry.key] = indexes;
    else if (entry.key in this.chosen) delete this.chosen[entry.key];
    else return;
    try {
      sessionStorage.setItem("practice", JSON.stringify(this));
    } catch {
      // A browser may refuse storage. The answers then last until a reload.
    }
  }

  /**
   * Returns what an entry holds, in the order in which it was chosen.
   * @param {Entry} entry
   */
  of(entry) {
    return (this.chosen[entry.key] ?? []).map((i) => entry.choices[i]);
  }

  /** @param {Entry} entry */
  isRight(entry) {
    return entry.choices.every((choice) => this.has(entry, choice) === choice.belongs);
  }

  /**
   * Returns what an entry holds and should not, and what it lacks.
   * @param {Entry} entry
   */
  mistakes(entry) {
    const mistaken = entry.choices.filter((choice) => this.has(entry, choice) !== choice.belongs);
    return {
      wrong: mistaken.filter((choice) => !choice.belongs),
      missing: mistaken.filter((choice) => choice.belongs),
    };
  }
}
