// Package ll1 holds the grammar model and the calculations of an LL(1) lecture:
// nullable, FIRST, FOLLOW and PREDICT.
//
// A [Grammar] is read from text by package spec, or built in Go with
// [NewGrammar]. [Analyze] computes its [Sets], and [Sets.Diagnose] finds its
// faults. [Steps], [Sets.WhyFirst] and [Sets.WhyFollow] give the reasons behind
// the sets.
//
// To parse with a grammar, see package driver.
package ll1
