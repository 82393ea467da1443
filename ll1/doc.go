// Package ll1 holds the grammar model and the calculations of an LL(1) lecture:
// nullable, FIRST, FOLLOW and PREDICT.
//
// A [Grammar] is read from text by package spec, or built in Go with
// [NewGrammar]. [Analyze] computes its [Sets], and [Sets.Diagnose] finds its
// faults. [Steps], [Sets.WhyFirst] and [Sets.WhyFollow] give the reasons behind
// the sets.
//
// To parse with a grammar, see package driver.
//
// # Reading the source
//
// The model is in symbol.go and grammar.go. The lecture follows in nullable.go,
// first.go and follow.go, each under the rule that it implements, and sets.go ties
// the three together. The other files explain a grammar to its author:
//
//	steps.go      the same sets, pass by pass as on a blackboard
//	why.go        why one terminal is in one set
//	diagnose.go   useless rules and duplicate alternatives
//	recursion.go  cycles and left recursion
//	shortest.go   the shortest string of each symbol
//	witness.go    inputs that lead a parser to a conflict
package ll1
