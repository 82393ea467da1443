// Package forest finds all the trees of an input, for any grammar, by Earley's method.
//
// Earley's parser keeps one set of items for each place between two tokens. An item is a rule in progress:
// how far it has come, and where it began. Here each item also records the ways in which it was reached.
// Those records are a forest that holds every tree, even where there are exponentially or infinitely many.
//
// A tree does not show the helpers that stand for EBNF, so in  s ::= 'a'* 'a'*  many derivations have one tree.
// To count trees and not derivations, an item's progress is a state of a DFA over the rule's children.
// Two ways through the forest are then always two different trees.
//
//	automaton.go  the DFA of each rule
//	chart.go      Earley's sets, and the forest
//	trees.go      choosing some trees from the forest
//	parse.go      running all that on an input, from its text to its trees or its error
package forest
