// Package lookahead decides the cells of the predict table that hold more than one production.
//
// The method is that of ALL(*) (Parr, Harwell and Fisher, OOPSLA 2014). Each
// production gets the set of stacks that the parser could have if it were taken,
// and all the sets are moved over the coming tokens until only one is left. With
//
//	S -> A | B    A -> a A b | x    B -> a B c | x y
//
// on  a x b,  where … is the parser's own stack:
//
//	       S -> A     S -> B
//	       A …        B …
//	a      A b …      B c …
//	x      b …        y c …
//	b      …          none: take S -> A
//
// A stack that an earlier production has too is taken from the later, since from
// there on they cannot differ. So the earlier wins if the input has two trees.
//
// Each line of that table is a state of a DFA, which is built as inputs need it and kept for later
// parses. Where a move depends on the parser's own stack, the DFA asks for the entries that it needs
// and branches on them, so that such a decision is cached like any other.
//
// The stacks hold the items of package machine: productions with a dot in them.
//
//	decider.go    one decision, and the limits on it
//	reading.go    its way through the tokens
//	dfa.go        the cached states and moves
//	sets.go       sets of stacks, and their union, difference and joining
//	move.go       what a set of stacks becomes when it takes a terminal
//	brackets.go   the inside of a bracket, as a question of its own
//	depth.go      the limit on depth, for input that has only been looked at
//	next.go       what can come next in a state, for errors
//	handover.go   telling when decisions have become too costly
//	general.go    the general parser that then makes them, with its sets in positions.go
//	memo.go       the hash table of all the caches, and in lists.go that of the sets and states
package lookahead
