package strongll

import (
	"maps"

	"github.com/ll1kit/ll1kit/ll1"
)

// Sets holds FIRST, FOLLOW and PREDICT of a grammar, for k tokens. It is not safe for concurrent use.
type Sets struct {
	g *ll1.Grammar
	k int

	// first and follow are indexed by nonterminal, and predict by production.
	first   []set
	follow  []set
	predict []set

	budget budget
}

// Analyze computes the sets of g for k tokens, where k is at least 1. An error names the limit that they passed.
func Analyze(g *ll1.Grammar, k int) (*Sets, error) {
	return analyzeWithin(g, k, maxSteps)
}

func analyzeWithin(g *ll1.Grammar, k, steps int) (*Sets, error) {
	s := &Sets{
		g:       g,
		k:       k,
		first:   emptySets(len(g.Nonterminals)),
		follow:  emptySets(len(g.Nonterminals)),
		predict: emptySets(len(g.Productions)),
		budget:  budget{stepsLeft: steps},
	}
	s.computeFirst()
	s.computeFollow()
	s.computePredict()
	if s.budget.err != nil {
		return nil, s.budget.err
	}
	return s, nil
}

func emptySets(n int) []set {
	sets := make([]set, n)
	for i := range sets {
		sets[i] = set{}
	}
	return sets
}

// Grammar returns the grammar that was analysed.
func (s *Sets) Grammar() *ll1.Grammar { return s.g }

// K returns the number of tokens of lookahead.
func (s *Sets) K() int { return s.k }

// Predict returns the lookaheads on which the production with index p is chosen.
func (s *Sets) Predict(p int) []Lookahead { return s.predict[p].sorted() }

// computePredict applies, to each production A -> α, the rule
//
//	PREDICT_k(A -> α) = FIRST_k(α) ⊕ FOLLOW_k(A).
func (s *Sets) computePredict() {
	for a, rule := range s.g.Nonterminals {
		for _, p := range rule.Productions {
			first := s.firstOfString(s.g.Productions[p].Body)
			s.include(s.predict[p], s.concat(first, s.follow[a]))
		}
	}
}

// include adds members to a set that is kept, and reports whether the set grew.
func (s *Sets) include(kept, members set) bool {
	if s.budget.err != nil {
		return false
	}
	before := len(kept)
	maps.Copy(kept, members)
	s.budget.spend(len(members) * s.k)
	s.budget.store(len(kept) - before)
	return len(kept) > before
}

// untilStable applies a rule to every production, and again to those that the rule returns, until none is left.
// A lecture repeats whole passes until nothing changes. This repeats only the productions that a change affects.
func (s *Sets) untilStable(apply func(p ll1.Production) (affected []int)) {
	var queue []int
	isQueued := make([]bool, len(s.g.Productions))
	enqueue := func(productions []int) {
		s.budget.spend(len(productions))
		for _, p := range productions {
			if !isQueued[p] {
				isQueued[p] = true
				queue = append(queue, p)
			}
		}
	}

	for _, rule := range s.g.Nonterminals {
		enqueue(rule.Productions)
	}
	for len(queue) > 0 && s.budget.err == nil {
		p := queue[0]
		queue = queue[1:]
		isQueued[p] = false
		enqueue(apply(s.g.Productions[p]))
	}
}
