package ll1

import "github.com/ll1kit/ll1kit/ll1/internal/graph"

// Sets holds nullable, FIRST and FOLLOW for a grammar. They are the textbook's,
// taken over all rules as written, useless ones included.
type Sets struct {
	g *Grammar

	// nullable, first and follow are indexed by nonterminal.
	nullable []bool
	first    []Set
	follow   []Set

	// firstComponent gives the same number to nonterminals that can begin with each other.
	firstComponent []int
}

// Analyze computes the sets of g, in time proportional to the size of the
// grammar times the width of a set, whatever the order of its rules.
func Analyze(g *Grammar) *Sets {
	s := &Sets{g: g}
	s.computeNullable()
	s.computeFirst()
	s.computeFollow()
	return s
}

// Grammar returns the grammar that was analysed.
func (s *Sets) Grammar() *Grammar { return s.g }

// Predict returns the lookaheads on which the production with index p is chosen:
//
//	PREDICT(A -> α) = FIRST(α), and FOLLOW(A) too if α is nullable.
func (s *Sets) Predict(p int) Set {
	production := &s.g.Productions[p]
	predict := s.First(production.Body...)
	if s.Nullable(production.Body...) {
		return predict.Union(s.Follow(production.Head))
	}
	return predict
}

// propagate finds the least sets in which sets[a] includes sets[b] for every b
// in includes[a]. A lecture repeats passes until nothing changes, as [Steps]
// does. One pass is enough if each set is finished before those that include
// it, and if sets that include each other are treated as one. Those are the strongly
// connected components of includes, and propagate returns the number of each set's component.
func propagate(sets []Set, includes [][]int) []int {
	componentOf := make([]int, len(sets))
	for number, component := range graph.Components(includes) {
		var all Set
		for _, a := range component {
			all.addAll(sets[a])
			for _, b := range includes[a] {
				all.addAll(sets[b])
			}
		}
		for _, a := range component {
			sets[a] = all
			componentOf[a] = number
		}
	}
	return componentOf
}
