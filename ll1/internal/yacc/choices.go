package yacc

import "github.com/ll1kit/ll1kit/ll1"

// A Choice is a shift/reduce conflict that yacc would settle by precedence.
type Choice struct {
	Finished int        // Finished is the production that could end.
	Token    ll1.Symbol // Token could be taken instead.
	Outcome  Outcome
	Kernel   []Item // Kernel has the productions that are under way at that point.
}

// Choices returns the conflicts that precedence settles in the LALR(1) automaton of a grammar,
// less those that isKnown reports. It asks that first, since lookaheads are the costly part.
func Choices(sets *ll1.Sets, isKnown func(Choice) bool) []Choice {
	g := sets.Grammar()
	a := newAutomaton(sets)
	var choices []Choice
	for _, r := range a.reductions {
		level, follow := LevelOf(g, r.production), sets.Follow(g.Productions[r.production].Head)
		var candidates []Choice
		for _, t := range r.shifts {
			c := Choice{r.production, t, Settle(g, level, g.Terminals[t].Level), r.kernel}
			if c.Outcome != Unsettled && follow.Has(t) && !isKnown(c) {
				candidates = append(candidates, c)
			}
		}
		if candidates == nil {
			continue
		}
		lookaheads := a.lookaheads(r.node)
		for _, c := range candidates {
			if lookaheads.Has(c.Token) {
				choices = append(choices, c)
			}
		}
	}
	return choices
}
