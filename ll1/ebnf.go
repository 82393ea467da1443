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
		productions = productions[1:] // The ε comes first.
	} else if rule.Kind == Option || rule.Kind == Star {
		productions = productions[:len(productions)-1] // The ε comes last.
	}

	endsInRecursion := rule.Kind == Star || rule.Kind == Plus
	bodies := make([][]Symbol, len(productions))
	for i, p := range productions {
		body := g.Productions[p].Body
		if endsInRecursion {
			body = body[:len(body)-1]
		}
		bodies[i] = body
	}
	return bodies
}

// EBNF is like [Grammar.Sequence], but writes each helper as the EBNF that it
// stands for, and other symbols as spell does. It recurses no deeper than that EBNF is nested.
func (g *Grammar) EBNF(symbols []Symbol, spell func(Symbol) string) string {
	words := make([]string, len(symbols))
	for i, s := range symbols {
		if s.IsTerminal() || !g.Rule(s).Kind.IsEBNF() {
			words[i] = spell(s)
		} else {
			words[i] = g.helperEBNF(s, spell)
		}
	}
	return cmp.Or(strings.Join(words, " "), "ε")
}

// helperEBNF returns the piece of EBNF that a helper stands for, such as (a | b)*.
func (g *Grammar) helperEBNF(helper Symbol, spell func(Symbol) string) string {
	bodies := g.Alternatives(helper)
	alternatives := make([]string, len(bodies))
	for i, body := range bodies {
		alternatives[i] = g.EBNF(body, spell)
	}
	text := strings.Join(alternatives, " | ")

	isOneSymbol := len(bodies) == 1 && len(bodies[0]) == 1
	if !isOneSymbol || g.suffix(bodies[0][0]) != "" {
		text = "(" + text + ")"
	}
	text += g.suffix(helper)
	if g.isLazy(helper) {
		text += "?"
	}
	return text
}

// suffix returns the operator of an option or a repetition, and "" for any other symbol.
func (g *Grammar) suffix(s Symbol) string {
	if s.IsTerminal() {
		return ""
	}
	switch g.Rule(s).Kind {
	case Option:
		return "?"
	case Star:
		return "*"
	case Plus:
		return "+"
	}
	return ""
}

// isLazy reports whether s is a non-greedy option or repetition. Such a helper has its ε
// as its first production and not its last, so that ε wins where there are two trees.
func (g *Grammar) isLazy(s Symbol) bool {
	rule := g.Rule(s)
	lastBody := g.Productions[rule.Productions[len(rule.Productions)-1]].Body
	if len(lastBody) == 0 {
		return false
	}
	if rule.Kind == Plus {
		// A Plus has no ε of its own. The Option at the end of its bodies has it.
		tail := lastBody[len(lastBody)-1]
		return !tail.IsTerminal() && g.Rule(tail).Kind == Option && g.isLazy(tail)
	}
	return rule.Kind == Option || rule.Kind == Star
}
