package rewrite

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// factorAllOrNothing runs passes 4 and 5 on a grammar with %lookahead, and keeps
// their work only if no conflict is left and no pass has chosen between two trees.
//
// Such a grammar has a parser without them, which reads further at a conflict and takes the
// earlier alternative if two fit. Factoring can spare it the reading, but can also change which is earlier.
func (f *fixer) factorAllOrNothing() {
	unfactored := f.checkpoint()

	// Unless %greedy can settle what a failed attempt leaves, the first failure is taken as the answer.
	isGreedy := func(n ll1.Nonterminal) bool { return n.Greedy }
	factoring := newFactoring(f)
	factoring.stopsAtFailure = !slices.ContainsFunc(f.original.Nonterminals, isGreedy)
	f.budget.failures = 0 // Those of the earlier passes do not count.
	factoring.run()
	f.repairGreedy()

	hasStopped := factoring.stopsAtFailure && f.budget.failures > 0
	hasChosen := slices.ContainsFunc(f.changes, func(c Change) bool { return c.Chose })
	if hasStopped || hasChosen || !f.hasParser(f.takeSnapshot()) {
		f.restore(unfactored)
	}
}
