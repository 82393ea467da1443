// Package rewrite turns a grammar into an equivalent LL(1) grammar, where it can.
//
// [Fix] returns the new grammar, a list of what it changed, and the marks with
// which a parser that runs the new grammar builds the trees of the old one.
//
// # The passes
//
// Fix runs five passes, in this order. [FixUpTo] stops early.
//
//  1. Drop the rules that can take no part in a sentence.
//  2. Turn rules of operators into a rule for each precedence level.
//  3. Turn left recursion into repetition.
//  4. Factor, which puts each choice off until one token decides it.
//  5. Factor the conflicts that %greedy settles too, where every input keeps its tree.
//
// No rewriting makes every grammar LL(1), and some would go on for ever. So
// passes 2 to 5 work in attempts, each on one rule or one group of rules, with
// a budget. An attempt that fails or overspends is undone and leaves its
// conflict in the grammar. The other attempts stand.
//
// # How trees survive
//
// Before the first pass, each of the user's productions gets a [Mark] at either
// end: one opens a node of the tree, and one closes it and says which production
// the node is. Here they are written { and }, with the index of the production:
//
//	E -> { E + n }0  |  { n }1
//
// The passes copy marks along with the symbols around them. A parser acts on each
// mark as it comes to it, and makes no node for the rules that it expands. So the
// tree depends only on the order of marks and tokens, and a pass is free to
// substitute a rule, or to cut a new one out, as long as that order stays.
//
// Sometimes the order cannot stay. The parser does not know that a node of
// production 0 has begun until it sees the +, when the inner E is already built.
// The mark then moves to the right of that E, and counts in [Mark.Back] the
// subtrees that it has passed. Here that count is written after a ^:
//
//	E  -> { n }1 E'
//	E' -> {^1 + n }0 E'  |  ε
//
// On n + n the parser builds the node (E n). Then {^1 opens a node one subtree
// back, which adopts it, and the tree is (E (E n) + n), as in the original.
// Factoring moves marks past a common prefix in the same way.
//
// For the count to be right, a mark may pass only a symbol that always adds
// exactly one subtree: a token, a rule of the user's or a precedence level.
// E' adds any number, as does a piece of EBNF, so no mark passes those.
//
// One mark moves to the left. When factoring expands a list such as L -> x L, the
// closing marks would pile up behind L. So each goes before L, as a [CloseWithNext],
// which waits for the node of L to end. There is a worked example in mark.go.
//
// # Reading the source
//
// Start at runPasses in rewrite.go. Then read what all the passes share:
//
//	fixer.go      the grammar while it is rewritten
//	alt.go        an alternative: a string of symbols and marks
//	mark.go       the marks, and how they move
//	attempt.go    budgets, and undoing
//	snapshot.go   FIRST, FOLLOW and conflicts of the grammar in between
//
// Each pass begins in one file, with what it needs, what it promises and an
// example. The files whose names begin with that file's name hold its parts.
//
//	useless.go      pass 1
//	precedence.go   pass 2
//	leftrec.go      pass 3
//	factor.go       pass 4
//	greedy.go       pass 5
//	lookahead.go    passes 4 and 5 in a grammar with %lookahead
//	result.go       from the rewritten rules back to an ll1.Grammar
package rewrite
