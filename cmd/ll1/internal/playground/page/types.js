// The shapes of the answers to requests.

/** @typedef {{status: number, text: string}} Reply */
/** @typedef {(route: string, body: string, signal: AbortSignal) => Promise<Reply>} Transport */
/**
 * @typedef {object} Options
 * @property {string} start
 * @property {string} epsilon
 * @property {string} notation
 * @property {string} split
 * @property {boolean} greedy
 * @property {boolean} lookahead
 * @property {boolean} contextual
 * @property {number} pick which grammar of a page is read, counted from 1, or 0 if none was chosen
 */
/** @typedef {{label: string, kind: string, option?: string, value?: string}} Action */
/** @typedef {{nonterminal: string, terminal: string}} CellName */
/**
 * @typedef {object} Problem
 * @property {string} severity
 * @property {string} [code]
 * @property {string} message
 * @property {string} [help]
 * @property {number} line
 * @property {number} column
 * @property {Action[]} [actions]
 * @property {CellName} [cell]
 */
/** @typedef {{name: string, label: string}} GrammarSymbol */
/** @typedef {{column: number, productions: number[], conflict?: string}} Cell */
/**
 * @typedef {object} Table
 * @property {GrammarSymbol[]} nonterminals
 * @property {GrammarSymbol[]} terminals
 * @property {string[]} productions
 * @property {Cell[][]} rows
 * @property {number[]} heads
 * @property {number[][]} sync
 */
/** @typedef {{nullable: boolean, first: number[], follow: number[]}} Sets */
/**
 * @typedef {object} Analysis
 * @property {Problem[]} diagnostics
 * @property {{line: number, first_rule: string}[]} [grammars] those of a page that has several
 * @property {string} reading
 * @property {{heading: string, rules: string[]} | null} as_read
 * @property {boolean} in_doubt
 * @property {string} verdict
 * @property {string} outlook
 * @property {Action[]} [actions] for the outlook
 * @property {boolean} ll1
 * @property {Table | null} table
 * @property {Sets[]} sets
 */
/** @typedef {{production: number, nonterminal: string, added: string[], reason: string}} Addition */
/** @typedef {{calculation: string, pass: number, steps: Addition[]}} Pass */
/** @typedef {{answer: string, chain: {text: string, reason: string}[], derivation: string[], remark?: string}} Why */
/** @typedef {{number: string, text: string, example: string}} Choice */
/**
 * @typedef {object} Explanation
 * @property {string} message
 * @property {boolean} reachable
 * @property {string} situation
 * @property {Choice[]} choices
 * @property {string[]} remarks
 * @property {string} help
 * @property {Action[]} actions
 */
/** @typedef {{grammar: string, changes: Problem[], ll1: boolean, outlook: string}} Fix */
/**
 * @typedef {object} Step
 * @property {string[]} stack
 * @property {string[]} input
 * @property {string} action
 * @property {string} text
 * @property {number} row
 * @property {number} column
 * @property {number} node
 * @property {number} [production]
 * @property {string} [supplied]
 * @property {number} [looked]
 */
/**
 * @typedef {object} Parse
 * @property {Omit<Problem, "severity">[]} errors
 * @property {string[]} [notes]
 * @property {string} tree
 * @property {boolean} repaired
 * @property {Table} table
 * @property {Step[]} steps
 * @property {boolean} cut
 * @property {string} growing
 * @property {number[]} born
 * @property {number[]} done
 * @property {string[]} derivation
 */
/** @typedef {{trees: string[], more: boolean, errors: Omit<Problem, "severity">[], notes?: string[]}} Trees */
/**
 * @typedef {object} Start
 * @property {string} grammar
 * @property {Options} options
 * @property {{name: string, source: string, samples: string[]}[]} bundled
 */
/**
 * @typedef {object} Transformation
 * @property {string} before
 * @property {string} grammar
 * @property {{message: string, grammar: string}[]} steps
 * @property {string} remark
 * @property {boolean} ll1
 */
/** @typedef {{same: boolean, in_doubt: boolean, verdict: string, remark: string, diagnostics: Problem[]}} Comparison */
/**
 * The answer that each route gives.
 * @typedef {object} Replies
 * @property {Start} start
 * @property {Analysis} analyze
 * @property {Pass[]} steps
 * @property {Why} why
 * @property {Explanation} conflict
 * @property {Fix} fix
 * @property {{grammar: string, options: Options}} edit
 * @property {Parse} parse
 * @property {Trees} trees
 * @property {string} export
 * @property {{text: string}[]} samples
 * @property {Transformation} transform
 * @property {Comparison} compare
 */

export {};
