package rewrite

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
)

// effort is how hard factoring tries on a rule. It drops each time an attempt overspends.
type effort uint8

const (
	absorbing effort = iota // also look inside a symbol that may end with what comes after it
	expanding               // look inside leading nonterminals for common prefixes
	plain                   // only factor prefixes that are in sight
	givenUp
)

// factor removes conflicts by putting each choice off until a token decides it.
//
// This is the subset construction. A state is a set of alternatives still in
// play, and becomes a rule. Alternatives that begin alike share their prefix and
// go on to a new state. A nonterminal is looked into only if a conflict hides
// in it. Equal states are one rule, so loops close.
func (f *fixer) factor() {
	for i, r := range f.rules {
		f.rules[i].oneNode = r.Kind == ll1.Written && !slices.ContainsFunc(r.alts, func(a alt) bool { return !a.isOneNode() })
	}
	for range maxRounds {
		r := newRound(f)
		changed := false
		for i, alts := range r.alts {
			a := ll1.NonterminalAt(i)
			if f.isHasty && f.failures > 0 {
				return
			} else if f.failures >= maxFailures {
				f.rules[i].effort = max(f.rules[i].effort, plain)
			}
			for r.effort = f.rules[i].effort; r.effort < givenUp && r.isConflicted(alts); r.effort++ {
				if f.rules[i].effort = r.effort; f.attempt(a, size(alts), func() bool { return r.determinize(a) }) {
					changed = changed || r.changed
					break
				}
				f.rules[i].effort++
			}
		}
		if !changed {
			return
		}
	}
}

// A round is one pass of factoring over the grammar.
type round struct {
	*fixer
	*snapshot
	height []int     // a rule is higher than those that it can begin with
	list   []int     // rules that can end with each other have the same
	ending []ll1.Set // the tokens on which a rule might either end or go on

	// For the rule in hand.
	effort  effort
	head    ll1.Symbol
	states  map[string]ll1.Symbol
	queue   []state
	changed bool
}

type state struct {
	symbol ll1.Symbol
	alts   []alt
}

func newRound(f *fixer) *round {
	r := &round{fixer: f, snapshot: f.takeSnapshot()}
	corners, _ := r.corners()
	r.height = componentNumbers(corners)
	r.findEndings()
	return r
}

// findEndings computes the tokens on which each rule has to choose between
// going on and ending. A FIRST/FOLLOW conflict is one of these coming after it.
func (r *round) findEndings() {
	r.ending = make([]ll1.Set, len(r.alts))
	endsWith := r.endsWith()
	for _, p := range r.Grammar().Productions {
		a := p.Head.Index()
		if r.Nullable(p.Head) && !r.Nullable(p.Body...) && (!r.rules[a].Greedy || r.rules[a].yields) {
			r.ending[a] = r.ending[a].Union(r.First(p.Body...))
		}
	}
	r.list = make([]int, len(r.alts))
	for list, component := range graph.Components(endsWith) {
		var all ll1.Set
		for _, a := range component {
			all = all.Union(r.ending[a])
			for _, b := range endsWith[a] {
				all = all.Union(r.ending[b])
			}
		}
		for _, a := range component {
			r.ending[a], r.list[a] = all, list
		}
	}
}

// clash returns the index of the first item that might either end or go on at
// a token that the rest of a can begin with, or -1.
func (r *round) clash(a alt) int {
	found := -1
	if r.effort > absorbing {
		return found
	}
	r.spend(len(a.items))
	var next ll1.Set
	for i, it := range slices.Backward(a.items) {
		if !isSymbol(it) {
			continue
		}
		if !it.symbol.IsTerminal() && r.ending[it.symbol.Index()].Intersect(next).Len() > 0 {
			found = i
		}
		if !r.Nullable(it.symbol) {
			next = ll1.Set{}
		}
		next = next.Union(r.First(it.symbol))
	}
	return found
}

func (r *round) isConflicted(alts []alt) bool {
	return slices.Contains(r.overlapping(eachAlone(alts)), true) || slices.ContainsFunc(alts, func(a alt) bool { return r.clash(a) >= 0 })
}

func eachAlone(alts []alt) [][]alt { return slices.Collect(slices.Chunk(alts, 1)) }

// overlapping tells which groups can begin as another does, or be empty as another can.
func (s *snapshot) overlapping(groups [][]alt) []bool {
	first, nullable := make([]ll1.Set, len(groups)), make([]bool, len(groups))
	var seen, twice ll1.Set
	empty := 0
	for i, group := range groups {
		for _, a := range group {
			symbols := a.symbols()
			first[i], nullable[i] = first[i].Union(s.First(symbols...)), nullable[i] || s.Nullable(symbols...)
		}
		twice, seen = twice.Union(seen.Intersect(first[i])), seen.Union(first[i])
		if nullable[i] {
			empty++
		}
	}
	overlaps := make([]bool, len(groups))
	for i := range groups {
		overlaps[i] = first[i].Intersect(twice).Len() > 0 || nullable[i] && empty > 1
	}
	return overlaps
}
