package strongll

import "github.com/ll1kit/ll1kit/ll1"

// First returns the first k tokens of each string of terminals that the nonterminal a derives.
func (s *Sets) First(a ll1.Symbol) []Lookahead { return s.first[a.Index()].sorted() }

// FirstOf is like First, for a string of symbols. An error names the limit that the set passed.
func (s *Sets) FirstOf(symbols []ll1.Symbol) ([]Lookahead, error) {
	first := s.firstOfString(symbols)
	if s.budget.err != nil {
		return nil, s.budget.err
	}
	return first.sorted(), nil
}

// computeFirst applies, to each production A -> α, the rule
//
//	FIRST_k(A) includes FIRST_k(α).
func (s *Sets) computeFirst() {
	uses := s.uses()
	s.untilStable(func(p ll1.Production) []int {
		a := p.Head.Index()
		if s.include(s.first[a], s.firstOfString(p.Body)) {
			return uses[a]
		}
		return nil
	})
}

// firstOfString applies the rule
//
//	FIRST_k(X1 … Xn) = {ε} ⊕ FIRST_k(X1) ⊕ … ⊕ FIRST_k(Xn).
func (s *Sets) firstOfString(symbols []ll1.Symbol) set {
	first := set{epsilon: true}
	for _, x := range symbols {
		first = s.concat(first, s.firstOfSymbol(x))
	}
	return first
}

func (s *Sets) firstOfSymbol(x ll1.Symbol) set {
	if x.IsTerminal() {
		return set{lookaheadOf(x): true}
	}
	return s.first[x.Index()]
}

// uses lists, for each nonterminal, the productions that have it in their bodies.
func (s *Sets) uses() [][]int {
	uses := make([][]int, len(s.g.Nonterminals))
	for _, rule := range s.g.Nonterminals {
		for _, p := range rule.Productions {
			for _, x := range s.g.Productions[p].Body {
				if !x.IsTerminal() {
					uses[x.Index()] = append(uses[x.Index()], p)
				}
			}
		}
	}
	return uses
}
