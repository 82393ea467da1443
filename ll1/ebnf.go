package ll1

import (
	"cmp"
	"strings"
)

// IsEBNF reports whether a nonterminal of this kind stands for a piece of EBNF.
func (k Kind) IsEBNF() bool { return k != Written && k != Invented }

// Alternatives returns the choices of the nonterminal s as the user sees them.
// These are the bodies of its productions, less the ε and the recursion that
// lowering gave a helper: for (α | β)*, just α and β.
func (g *Grammar) Alternatives(s Symbol) [][]Symbol {
	rule := g.Rule(s)
	productions := rule.Productions
	if g.isLazy(s) && rule.Kind != Plus {
		productions = productions[1:]
	} else if rule.Kind == Option || rule.Kind == Star {
		productions = productions[:len(productions)-1]
	}
	bodies := make([][]Symbol, len(productions))
	for i, p := range productions {
		if bodies[i] = g.Productions[p].Body; rule.Kind == Star || rule.Kind == Plus {
			bodies[i] = bodies[i][:len(bodies[i])-1]
		}
	}
	return bodies
}

// EBNF is like [Grammar.Sequence], but writes each helper as the EBNF that it
// stands for, and other symbols as spell does. It recurses no deeper than that EBNF is nested.
func (g *Grammar) EBNF(symbols []Symbol, spell func(Symbol) string) string {
	suffixes := map[Kind]string{Option: "?", Star: "*", Plus: "+"}
	words := make([]string, len(symbols))
	for i, s := range symbols {
		if s.IsTerminal() || !g.Rule(s).Kind.IsEBNF() {
			words[i] = spell(s)
			continue
		}
		bodies := g.Alternatives(s)
		alternatives := make([]string, len(bodies))
		for j, body := range bodies {
			alternatives[j] = g.EBNF(body, spell)
		}
		words[i] = strings.Join(alternatives, " | ")
		if len(bodies) != 1 || len(bodies[0]) != 1 || !bodies[0][0].IsTerminal() && suffixes[g.Rule(bodies[0][0]).Kind] != "" {
			words[i] = "(" + words[i] + ")"
		}
		if words[i] += suffixes[g.Rule(s).Kind]; g.isLazy(s) {
			words[i] += "?"
		}
	}
	return cmp.Or(strings.Join(words, " "), "ε")
}

// isLazy reports whether s is a non-greedy option or repetition. Its ε comes first, so that it wins where there are two trees.
func (g *Grammar) isLazy(s Symbol) bool {
	rule := g.Rule(s)
	last := g.Productions[rule.Productions[len(rule.Productions)-1]].Body
	if rule.Kind == Plus && len(last) > 0 && !last[len(last)-1].IsTerminal() && g.Rule(last[len(last)-1]).Kind == Option {
		return g.isLazy(last[len(last)-1])
	}
	return (rule.Kind == Option || rule.Kind == Star) && len(last) > 0
}
