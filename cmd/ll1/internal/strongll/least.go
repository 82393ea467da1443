package strongll

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// A Least is the outcome of the search for the least k for which a grammar is strong LL(k).
type Least struct {
	// K is that number, or 0 if none was found.
	K int
	// FailsUpTo is the largest k for which the grammar is known not to be strong LL(k).
	FailsUpTo int
	// GaveUp is set if the search ended at a limit, so that a K of 0 proves nothing.
	GaveUp bool
}

// FindLeast searches up to most tokens. It is given the LL(1) table, and fullK, the least k for which the
// grammar is LL(k), since a strong LL(k) grammar is LL(k). Like fullK, it ignores useless rules and %greedy.
func FindLeast(oneToken *table.Table, fullK, most int) Least {
	strongAtOnce := Least{K: fullK, FailsUpTo: fullK - 1}
	if fullK == 1 {
		return strongAtOnce // Every LL(1) grammar is strong.
	}
	g := oneToken.Sets().Grammar()
	shortest := ll1.NewShortest(g)
	if !hasTwoShortChoices(oneToken, shortest, fullK) {
		return strongAtOnce
	}

	g = withoutUnproductive(g, shortest)
	stepsLeft := maxSearchSteps
	for k := fullK; k <= most; k++ {
		sets, err := analyzeWithin(g, k, stepsLeft)
		if err != nil {
			return Least{FailsUpTo: k - 1, GaveUp: true}
		}
		stepsLeft = sets.budget.stepsLeft

		contested := sets.contestedLookaheads()
		if len(contested) == 0 {
			return Least{K: k, FailsUpTo: k - 1}
		}
		if slices.ContainsFunc(contested, Lookahead.reachesEnd) {
			break // No further token comes to settle that conflict.
		}
	}
	return Least{FailsUpTo: most}
}

// hasTwoShortChoices reports whether two productions of some conflict can each derive fewer than k tokens.
// Only then can an LL(k) grammar fail to be strong LL(k). That takes two choices that look alike in two
// different contexts, and a choice that always derives k tokens looks the same in every context.
// A grammar that this test decides needs no sets, however large it is.
func hasTwoShortChoices(oneToken *table.Table, shortest *ll1.Shortest, k int) bool {
	g := oneToken.Sets().Grammar()
	for _, c := range oneToken.Conflicts() {
		short := 0
		for _, p := range c.Productions {
			if shortest.Len(g.Productions[p].Body...) < k {
				short++
			}
		}
		if short >= 2 {
			return true
		}
	}
	return false
}

// withoutUnproductive returns a copy of g whose rules do not list the productions that derive no sentence.
// Unreachable rules can stay, since nothing follows them and their rows are empty.
func withoutUnproductive(g *ll1.Grammar, shortest *ll1.Shortest) *ll1.Grammar {
	isUnproductive := func(p int) bool { return shortest.Len(g.Productions[p].Body...) == ll1.Infinite }
	reduced := *g
	reduced.Nonterminals = slices.Clone(g.Nonterminals)
	for a, rule := range g.Nonterminals {
		reduced.Nonterminals[a].Productions = slices.DeleteFunc(slices.Clone(rule.Productions), isUnproductive)
	}
	return &reduced
}

// contestedLookaheads returns the lookahead of each conflict in the table.
func (s *Sets) contestedLookaheads() []Lookahead {
	var contested []Lookahead
	for _, rule := range s.g.Nonterminals {
		for _, cell := range s.row(rule) {
			if cell.IsConflict() {
				contested = append(contested, cell.Lookahead)
			}
		}
	}
	return contested
}
