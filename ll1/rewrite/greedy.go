package rewrite

import (
	"maps"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// repairGreedy is pass 5. It factors the conflicts that the user's %greedy settles,
// where it can, since a greedy choice loses the sentences that need the other way.
//
// It needs a grammar that has a parser already, and does nothing to any other.
//
// It promises that there is still a parser, and that each input that the old one accepted keeps its tree.
// For that, factoring keeps each state's alternatives in the order in which the old parser preferred them.
//
//	%greedy X     becomes    S  -> a S'
//	S -> X a                 S' -> a | ε
//	X -> a | ε
//
// Before, X took the only token of the input  a,  so the parser rejected it.
//
// A dangling else cannot be factored, and makes the whole attempt on its rule
// fail. So the greedy rules are tried together first, and then one at a time.
func (f *fixer) repairGreedy() {
	s := f.takeSnapshot()
	rules := f.rulesSettledByGreedy(s)
	if len(rules) == 0 || !f.hasParser(s) {
		return
	}

	g := &greedyRepair{fixer: f, isOrdered: map[ll1.Symbol]bool{}}
	g.tryWithoutGreedy(rules)

	// Each rule that still has its conflict gets a try of its own, unless it was alone in the first.
	for _, a := range rules {
		f.budget.reserve -= len(s.altByProduction) // Each turn analyses the whole grammar again.
		if f.budget.reserve < 0 || len(rules) == 1 {
			return
		}
		stillHasConflict := slices.Contains(f.rulesSettledByGreedy(f.takeSnapshot()), a)
		if stillHasConflict {
			g.tryWithoutGreedy([]ll1.Symbol{a})
		}
	}
}

// A greedyRepair is the state of repairGreedy. The runs of factoring that the pass makes read it too.
type greedyRepair struct {
	*fixer
	// ignoresGreedy has the greedy rules whose conflicts the current run of factoring is to remove.
	// tryWithoutGreedy sets it afresh for each run, and addState adds the states of that run.
	ignoresGreedy map[ll1.Symbol]bool
	// isOrdered has the rules that this pass has written, whose alternatives are in the order
	// of preference already. addState sets it. Each round of factoring reads it, and so does prefersToEnd.
	isOrdered map[ll1.Symbol]bool
}

// rulesSettledByGreedy returns the rules in which the user's %greedy settles a conflict.
func (f *fixer) rulesSettledByGreedy(s *snapshot) []ll1.Symbol {
	var rules []ll1.Symbol
	for i, r := range f.rules {
		a := ll1.NonterminalAt(i)
		if r.Greedy && !r.isGreedyByPrecedence && s.hasFirstFollowConflict(a) {
			rules = append(rules, a)
		}
	}
	return rules
}

// tryWithoutGreedy runs factoring as if some rules were not greedy,
// and takes that back if the result breaks the pass's promise.
func (g *greedyRepair) tryWithoutGreedy(rules []ll1.Symbol) {
	before := g.checkpoint()
	orderedBefore := maps.Clone(g.isOrdered)

	g.ignoresGreedy = map[ll1.Symbol]bool{}
	for _, a := range rules {
		g.ignoresGreedy[a] = true
	}
	factoring := newFactoring(g.fixer)
	factoring.greedy = g
	factoring.run()

	s := g.takeSnapshot()
	if !g.hasParser(s) || g.prefersToEnd(s) {
		g.restore(before)
		g.isOrdered = orderedBefore
	}
}

// addState records that factoring has just set the alternatives of a. The state may have
// inherited a conflict, so it is greedy, and later rounds go on trying to remove that conflict.
func (g *greedyRepair) addState(a ll1.Symbol) {
	ignoredGreedy := g.ignoresGreedy[a]
	wasOrdered := g.isOrdered[a]
	g.onUndo(func() {
		g.ignoresGreedy[a] = ignoredGreedy
		g.isOrdered[a] = wasOrdered
	})
	g.ignoresGreedy[a] = true
	g.isOrdered[a] = true
	g.rule(a).Greedy = true // To undo the call of set restores this too.
}

// prefersToEnd reports whether some state prefers its empty alternative to one that it has a conflict with.
// A greedy parser would take the other, and so build a different tree from the old parser's.
func (g *greedyRepair) prefersToEnd(s *snapshot) bool {
	for i, alts := range s.altsByRule {
		head := ll1.NonterminalAt(i)
		if !g.isOrdered[head] {
			continue
		}
		isAfterEmpty := false
		for _, a := range alts {
			symbols := a.symbols()
			if isAfterEmpty && intersects(s.First(symbols...), s.Follow(head)) {
				return true
			}
			isAfterEmpty = isAfterEmpty || s.Nullable(symbols...)
		}
	}
	return false
}
