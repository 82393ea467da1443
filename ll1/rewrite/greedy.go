package rewrite

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// repairGreedy factors the conflicts that %greedy settles, where it can, since a
// greedy choice loses the sentences that need the other:
//
//	list -> n (, n)* ,?    greedily never leaves the last comma to  ,?
//
// It works on a grammar that has a parser already. Each state keeps its
// alternatives in the order in which that parser prefers them, so an input that
// it accepts keeps its tree. A dangling else cannot be factored, and would make
// the whole of its rule fail. So the rules are tried together, and then one at a time.
func (f *fixer) repairGreedy() {
	s := f.takeSnapshot()
	choices := f.greedyChoices(s)
	if len(choices) == 0 || !f.hasParser(s) {
		return
	}
	f.ordered = true
	f.factorChoices(choices)
	for _, a := range choices {
		if f.total -= len(s.flat); f.total < 0 || len(choices) == 1 {
			return
		}
		if slices.Contains(f.greedyChoices(f.takeSnapshot()), a) {
			f.factorChoices([]ll1.Symbol{a})
		}
	}
}

// greedyChoices returns the rules in which the user's %greedy settles a conflict.
func (f *fixer) greedyChoices(s *snapshot) []ll1.Symbol {
	var choices []ll1.Symbol
	for i, r := range f.rules {
		if a := ll1.NonterminalAt(i); r.Greedy && !r.settled && s.mayLeave(a).Len() > 0 {
			choices = append(choices, a)
		}
	}
	return choices
}

// factorChoices factors the conflicts of some greedy rules, and undoes that if
// the result might not do what they did.
func (f *fixer) factorChoices(choices []ll1.Symbol) {
	rules, changes, productions := slices.Clone(f.rules), len(f.changes), f.productions
	for i := range f.rules {
		f.rules[i].effort, f.rules[i].yields = absorbing, slices.Contains(choices, ll1.NonterminalAt(i))
	}
	f.factor()
	if s := f.takeSnapshot(); !f.hasParser(s) || f.overrulesPreference(s) {
		f.rules, f.changes, f.productions = rules, f.changes[:changes], productions
	}
}

// overrulesPreference reports whether a state prefers to end where %greedy would make it go on.
func (f *fixer) overrulesPreference(s *snapshot) bool {
	for i, alts := range s.alts {
		ends := false
		for _, a := range alts {
			if ends && f.rules[i].ordered && s.First(a.symbols()...).Intersect(s.Follow(ll1.NonterminalAt(i))).Len() > 0 {
				return true
			}
			ends = ends || s.Nullable(a.symbols()...)
		}
	}
	return false
}

// hasParser reports whether the grammar has no conflict but those that %greedy settles.
func (f *fixer) hasParser(s *snapshot) bool {
	for p := range s.flat {
		if s.IsLeftRecursive(p) {
			return false
		}
	}
	for i, alts := range s.alts {
		if slices.Contains(s.overlapping(eachAlone(alts)), true) || !f.rules[i].Greedy && s.mayLeave(ll1.NonterminalAt(i)).Len() > 0 {
			return false
		}
	}
	return true
}

// mayLeave returns the tokens that a could either begin with or leave to what follows it.
func (s *snapshot) mayLeave(a ll1.Symbol) ll1.Set {
	if !s.Nullable(a) {
		return ll1.Set{}
	}
	return s.First(a).Intersect(s.Follow(a))
}
