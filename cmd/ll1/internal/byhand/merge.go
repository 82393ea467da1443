package byhand

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// Equals maps each invented rule that says the same as another rule to the rule that can stand for
// it, which is a user's if there is one. A rewrite keeps such rules apart when they build different trees.
//
// It works as the minimisation of a DFA does. All rules start in one class, and classes
// are split until the rules in each have the same alternatives, class for class.
func Equals(g *ll1.Grammar) map[ll1.Symbol]ll1.Symbol {
	const mostRounds = 100
	if !slices.ContainsFunc(g.Nonterminals, func(rule ll1.Nonterminal) bool { return rule.Kind == ll1.Invented }) {
		return nil
	}

	class := map[ll1.Symbol]ll1.Symbol{} // A class is named by its first rule.
	for i := range g.Nonterminals {
		class[ll1.NonterminalAt(i)] = g.Start
	}
	for range mostRounds {
		refined := refine(g, class)
		if maps.Equal(refined, class) {
			maps.DeleteFunc(class, func(a, b ll1.Symbol) bool { return a == b || g.Rule(a).Kind != ll1.Invented })
			return class
		}
		class = refined
	}
	return nil
}

// refine splits each class by the signatures of its rules.
// Invented rules are taken last, so that a class is named by a user's rule if it has one.
func refine(g *ll1.Grammar, class map[ll1.Symbol]ll1.Symbol) map[ll1.Symbol]ll1.Symbol {
	refined := map[ll1.Symbol]ll1.Symbol{}
	firstWith := map[string]ll1.Symbol{}
	for _, wantInvented := range []bool{false, true} {
		for i, rule := range g.Nonterminals {
			if isInvented := rule.Kind == ll1.Invented; isInvented != wantInvented {
				continue
			}
			a := ll1.NonterminalAt(i)
			key := signature(g, a, class)
			if _, ok := firstWith[key]; !ok {
				firstWith[key] = a
			}
			refined[a] = firstWith[key]
		}
	}
	return refined
}

// signature returns a text that is the same for two rules just if they may stay in one class.
func signature(g *ll1.Grammar, a ll1.Symbol, class map[ll1.Symbol]ll1.Symbol) string {
	rule := g.Rule(a)
	var bodies []body
	for _, p := range rule.Productions {
		bodies = append(bodies, renamed(g.Productions[p].Body, class))
	}
	if !g.Lookahead { // Under %lookahead, the order of the alternatives decides between trees.
		slices.SortFunc(bodies, slices.Compare)
	}
	return fmt.Sprint(class[a], rule.Kind.IsEBNF(), rule.Greedy, rule.NotBefore, bodies)
}

// Merge returns g with one rule for those that [Equals] finds.
func Merge(g *ll1.Grammar) *ll1.Grammar {
	equals := Equals(g)
	delete(equals, g.Start)
	if len(equals) == 0 || len(g.Levels) > 0 { // A draft would lose the precedence levels.
		return g
	}

	d := newDraft(g)
	for a, bodies := range d.bodies {
		for i, b := range bodies {
			bodies[i] = renamed(b, equals)
		}
		if _, ok := equals[a]; ok {
			d.bodies[a] = nil
		}
	}
	d.keepOnly(d.reach(g.Start, allSymbols))
	return d.grammar()
}
