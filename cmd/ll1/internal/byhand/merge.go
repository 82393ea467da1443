package byhand

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// Equals returns, for each invented rule that says the same as another rule, the one that can stand
// for it: a user's if there is one. A rewrite keeps such rules apart when they build different trees.
//
// All rules start in one class, which is split until those in a class have the same alternatives, class for class.
func Equals(g *ll1.Grammar) map[ll1.Symbol]ll1.Symbol {
	const mostRounds = 100
	if !slices.ContainsFunc(g.Nonterminals, func(rule ll1.Nonterminal) bool { return rule.Kind == ll1.Invented }) {
		return nil
	}
	class := map[ll1.Symbol]ll1.Symbol{} // the first rule of each one's class
	for i := range g.Nonterminals {
		class[ll1.NonterminalAt(i)] = g.Start
	}
	for range mostRounds {
		next, first, changed := map[ll1.Symbol]ll1.Symbol{}, map[string]ll1.Symbol{}, false
		for _, isInvented := range []bool{false, true} {
			for i, rule := range g.Nonterminals {
				if a := ll1.NonterminalAt(i); isInvented == (rule.Kind == ll1.Invented) {
					key := signature(g, a, class)
					if _, ok := first[key]; !ok {
						first[key] = a
					}
					next[a], changed = first[key], changed || first[key] != class[a]
				}
			}
		}
		if class = next; !changed {
			maps.DeleteFunc(class, func(a, b ll1.Symbol) bool { return a == b || g.Rule(a).Kind != ll1.Invented })
			return class
		}
	}
	return nil
}

func signature(g *ll1.Grammar, a ll1.Symbol, class map[ll1.Symbol]ll1.Symbol) string {
	rule := g.Rule(a)
	var bodies []body
	for _, p := range rule.Productions {
		bodies = append(bodies, renamed(g.Productions[p].Body, class))
	}
	if !g.Lookahead { // where the order decides between trees
		slices.SortFunc(bodies, slices.Compare)
	}
	return fmt.Sprint(class[a], rule.Kind.IsEBNF(), rule.Greedy, rule.NotBefore, bodies)
}

// Merge returns g with one rule for those that [Equals] finds.
func Merge(g *ll1.Grammar) *ll1.Grammar {
	equals := Equals(g)
	maps.DeleteFunc(equals, func(a, _ ll1.Symbol) bool { return a == g.Start })
	if len(equals) == 0 || len(g.Levels) > 0 {
		return g
	}
	s := newSheet(g)
	for a, bodies := range s.bodies {
		for i, b := range bodies {
			bodies[i] = renamed(b, equals)
		}
		if _, ok := equals[a]; ok {
			s.bodies[a] = nil
		}
	}
	s.drop(s.reach(g.Start, func(b body) body { return b }))
	return s.grammar()
}
