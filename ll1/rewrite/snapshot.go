package rewrite

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
)

// A snapshot is the grammar as it stood at some moment, with its FIRST and FOLLOW sets.
//
// Analysis is too costly to repeat after each rewrite, so a pass takes one snapshot for a
// round of rewrites. Nullable and First stay true through the round, as long as no rewrite
// changes what a nonterminal derives. The snapshot knows nothing of rules invented after it.
type snapshot struct {
	*ll1.Sets
	// altsByRule has the alternatives of each rule.
	altsByRule [][]alt
	// altByProduction has the same alternatives, numbered as the productions of Sets.Grammar.
	altByProduction []alt
}

// takeSnapshot drops the rules that have become unreachable, and analyses the rest.
func (f *fixer) takeSnapshot() *snapshot {
	f.dropUnreachable()
	g := &ll1.Grammar{Terminals: f.original.Terminals, Start: f.original.Start}
	g.Nonterminals = make([]ll1.Nonterminal, 0, len(f.rules))
	g.Productions = make([]ll1.Production, 0, f.productionCount)
	s := &snapshot{altByProduction: make([]alt, 0, f.productionCount)}
	for _, r := range f.rules {
		head := g.AddNonterminal("")
		for _, a := range r.alts {
			g.AddProduction(head, a.symbols()...)
		}
		s.altsByRule = append(s.altsByRule, r.alts)
		s.altByProduction = append(s.altByProduction, r.alts...)
	}
	s.Sets = ll1.Analyze(g)
	return s
}

// altsOf returns the alternatives that a had when the snapshot was taken.
func (s *snapshot) altsOf(a ll1.Symbol) []alt { return s.altsByRule[a.Index()] }

// bodiesOf is like altsOf, but without the marks.
func (s *snapshot) bodiesOf(a ll1.Symbol) [][]ll1.Symbol {
	var bodies [][]ll1.Symbol
	for _, p := range s.Grammar().Rule(a).Productions {
		bodies = append(bodies, s.Grammar().Productions[p].Body)
	}
	return bodies
}

// leftCorners returns, for each rule, the indexes of the rules that can come first in one of its
// alternatives. The second result has only those that stand behind a nullable prefix.
func (s *snapshot) leftCorners() (all, hidden [][]int) {
	all = make([][]int, len(s.altsByRule))
	hidden = make([][]int, len(s.altsByRule))
	for _, p := range s.Grammar().Productions {
		a := p.Head.Index()
		for i, x := range p.Body {
			if x.IsTerminal() {
				break
			}
			all[a] = append(all[a], x.Index())
			if i > 0 {
				hidden[a] = append(hidden[a], x.Index())
			}
			if !s.Nullable(x) {
				break
			}
		}
	}
	return all, hidden
}

// rightCorners returns, for each rule, the indexes of the rules that can come last in one of its alternatives.
func (s *snapshot) rightCorners() [][]int {
	corners := make([][]int, len(s.altsByRule))
	for _, p := range s.Grammar().Productions {
		a := p.Head.Index()
		for _, x := range slices.Backward(p.Body) {
			if !x.IsTerminal() {
				corners[a] = append(corners[a], x.Index())
			}
			if !s.Nullable(x) {
				break
			}
		}
	}
	return corners
}

// componentNumbers gives the same number to the vertices of each strongly connected component.
// A vertex has a higher number than those that it only leads to.
func componentNumbers(successors [][]int) []int {
	numbers := make([]int, len(successors))
	for number, component := range graph.Components(successors) {
		for _, vertex := range component {
			numbers[vertex] = number
		}
	}
	return numbers
}

// hasParser reports whether the grammar has no conflict but those that a greedy rule settles.
func (f *fixer) hasParser(s *snapshot) bool {
	for p := range s.altByProduction {
		if s.IsLeftRecursive(p) {
			return false
		}
	}
	for i, alts := range s.altsByRule {
		if s.hasFirstFirstConflict(alts) {
			return false
		}
		if !f.rules[i].Greedy && s.hasFirstFollowConflict(ll1.NonterminalAt(i)) {
			return false
		}
	}
	return true
}

// hasFirstFollowConflict reports whether a can be empty, and can begin with a token that can also follow it.
func (s *snapshot) hasFirstFollowConflict(a ll1.Symbol) bool {
	return s.Nullable(a) && intersects(s.First(a), s.Follow(a))
}

// hasFirstFirstConflict reports whether two of the alternatives can begin with the same token, or can both be empty.
func (s *snapshot) hasFirstFirstConflict(alts []alt) bool {
	eachAlone := slices.Collect(slices.Chunk(alts, 1))
	return slices.Contains(s.overlapping(eachAlone), true)
}

// overlapping reports, for each group of alternatives, whether it can begin with
// the same token as another group, or can be empty as another can.
func (s *snapshot) overlapping(groups [][]alt) []bool {
	first := make([]ll1.Set, len(groups))
	nullable := make([]bool, len(groups))
	var seen, seenTwice ll1.Set
	nullableGroups := 0
	for i, group := range groups {
		for _, a := range group {
			symbols := a.symbols()
			first[i] = first[i].Union(s.First(symbols...))
			nullable[i] = nullable[i] || s.Nullable(symbols...)
		}
		seenTwice = seenTwice.Union(seen.Intersect(first[i]))
		seen = seen.Union(first[i])
		if nullable[i] {
			nullableGroups++
		}
	}

	overlaps := make([]bool, len(groups))
	for i := range groups {
		overlaps[i] = intersects(first[i], seenTwice) || nullable[i] && nullableGroups > 1
	}
	return overlaps
}

func intersects(a, b ll1.Set) bool { return a.Intersect(b).Len() > 0 }
