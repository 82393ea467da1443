package rewrite

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
)

// dropUseless is pass 1. It removes what can take no part in a sentence.
// If that is everything, it changes nothing and reports false.
//
// It needs the rules as newFixer made them, since it analyses the original grammar.
//
// It promises that each alternative that is left derives some string, and that the start
// leads to each rule that is left. So a left-recursive rule has a way out of its recursion,
// which the later passes rely on. The language and the trees stay the same.
//
//	S -> a | T    becomes    S -> a
//	T -> b T
//	U -> c
func (f *fixer) dropUseless() (hasSentences bool) {
	shortest := ll1.NewShortest(f.original)
	if shortest.Len(f.original.Start) == ll1.Infinite {
		return false
	}

	isUnproductive := func(a alt) bool { return shortest.Len(a.symbols()...) == ll1.Infinite }
	for i, r := range f.rules {
		if slices.ContainsFunc(r.alts, isUnproductive) {
			f.set(ll1.NonterminalAt(i), slices.DeleteFunc(slices.Clone(r.alts), isUnproductive))
		}
	}
	f.dropUnreachable()
	f.reportDropped(shortest)
	return true
}

// reportDropped adds a change for each rule that has lost alternatives.
// A helper that has gone altogether gets none, since the user never named it.
func (f *fixer) reportDropped(shortest *ll1.Shortest) {
	for i, r := range f.rules {
		isGone := len(r.alts) == 0
		var message string
		switch {
		case !isGone && len(r.alts) < len(r.Productions):
			message = "dropped what uses an unproductive rule, since no input can match it"
		case !isGone || r.Kind != ll1.Written:
			continue
		case shortest.Len(ll1.NonterminalAt(i)) == ll1.Infinite:
			message = "dropped, since it is unproductive"
		default:
			message = "dropped, since it is unreachable"
		}
		f.changes = append(f.changes, Change{Rule: r.owner, Message: message, Dropped: true})
	}
}

// dropUnreachable empties the rules that the start no longer leads to.
// Substitution leaves such rules behind, so each snapshot calls this too.
func (f *fixer) dropUnreachable() {
	mentions := make([][]int, len(f.rules))
	for i, r := range f.rules {
		for _, a := range r.alts {
			mentions[i] = appendNonterminals(mentions[i], a.symbols())
		}
	}
	for i, isReachable := range graph.Reachable(mentions, f.original.Start.Index()) {
		if !isReachable {
			f.productionCount -= len(f.rules[i].alts)
			f.rules[i].alts = nil
		}
	}
}

// appendNonterminals appends the index of each nonterminal among the symbols.
func appendNonterminals(indexes []int, symbols []ll1.Symbol) []int {
	for _, x := range symbols {
		if !x.IsTerminal() {
			indexes = append(indexes, x.Index())
		}
	}
	return indexes
}
