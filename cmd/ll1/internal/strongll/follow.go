package strongll

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// Follow returns the strings of k tokens that can come right after the nonterminal a.
// One that reaches the end of the input ends in $, and may be shorter.
func (s *Sets) Follow(a ll1.Symbol) []Lookahead { return s.follow[a.Index()].sorted() }

// computeFollow puts $ in FOLLOW_k of the start symbol and applies, to each production A -> α B β, the rule
//
//	FOLLOW_k(B) includes FIRST_k(β) ⊕ FOLLOW_k(A).
func (s *Sets) computeFollow() {
	s.include(s.follow[s.g.Start.Index()], set{end: true})
	s.untilStable(func(p ll1.Production) (affected []int) {
		// Going from right to left, β grows by one symbol at a time.
		rest := s.follow[p.Head.Index()]
		for i, x := range slices.Backward(p.Body) {
			if !x.IsTerminal() && s.include(s.follow[x.Index()], rest) {
				affected = append(affected, s.g.Rule(x).Productions...)
			}
			if i > 0 {
				rest = s.concat(s.firstOfSymbol(x), rest)
			}
		}
		return affected
	})
}
