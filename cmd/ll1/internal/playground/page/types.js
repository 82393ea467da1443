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
/** @typedef {{severity: string, code?: string, message: string, help?: string, line: number, column: number, actions?: Action[], cell?: CellName}} Problem */
/** @typedef {{name: string, label: string}} GrammarSymbol */
/** @typedef {{column: number, productions: number[], conflict?: string}} Cell */
/** @typedef {{nonterminals: GrammarSymbol[], terminals: GrammarSymbol[], productions: string[], rows: Cell[][], heads: number[], sync: number[][]}} Table */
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
/** @typedef {{message: string, reachable: boolean, situation: string, choices: Choice[], remarks: string[], help: string, actions: Action[]}} Explanation */
/** @typedef {{grammar: string, changes: Problem[], ll1: boolean, outlook: string}} Fix */
/** @typedef {{stack: string[], input: string[], action: string, text: string, row: number, column: number, node: number, production?: number, supplied?: string, looked?: number}} Step */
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
/** @typedef {{grammar: string, options: Options, bundled: {name: string, source: string, samples: string[]}[]}} Start */
/** @typedef {{before: string, grammar: string, steps: {message: string, grammar: string}[], remark: string, ll1: boolean}} Transformation */
/** @typedef {{same: boolean, in_doubt: boolean, verdict: string, remark: string, diagnostics: Problem[]}} Comparison */
/** @typedef {{start: Start, analyze: Analysis, steps: Pass[], why: Why, conflict: Explanation, fix: Fix, edit: {grammar: string, options: Options}, parse: Parse, trees: Trees, export: string, samples: {text: string}[], transform: Transformation, compare: Comparison}} Replies */

export {};
