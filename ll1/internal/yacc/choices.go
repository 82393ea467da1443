package yacc

import "github.com/ll1kit/ll1kit/ll1"

// A Choice is a shift/reduce conflict that yacc would settle by precedence.
type Choice struct {
	// Finished is the index of the production that could end.
	Finished int
	// Token is the token that could be taken instead.
	Token ll1.Symbol
	// Outcome is what yacc does.
	Outcome Outcome
	// Kernel has the productions that are under way at that point.
	Kernel []Item
}

// Choices returns the conflicts that precedence settles in the LALR(1) automaton of a grammar, less those
// for which ignore returns true. For a grammar whose automaton is past the limit on work, it misses some.
//
// Lookaheads are the costly part, so ignore is asked first, and may be asked about a conflict that is not real.
func Choices(sets *ll1.Sets, ignore func(Choice) bool) []Choice {
	a := newAutomaton(sets)
	var choices []Choice
	for _, r := range a.reductions {
		candidates := a.candidates(r, ignore)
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

// candidates returns the choices that a reduction would have if its
// lookaheads were the whole of FOLLOW, as in SLR(1). The real ones are among them.
func (a *automaton) candidates(r reduction, ignore func(Choice) bool) []Choice {
	level := LevelOf(a.g, r.production)
	follow := a.Follow(a.g.Productions[r.production].Head)
	var candidates []Choice
	for _, t := range r.shifts {
		c := Choice{
			Finished: r.production,
			Token:    t,
			Outcome:  Settle(a.g, level, a.g.Terminals[t].Level),
			Kernel:   r.kernel,
		}
		if c.Outcome != Unsettled && follow.Has(t) && !ignore(c) {
			candidates = append(candidates, c)
		}
	}
	return candidates
}
