package explain

import (
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/ll1"
)

// Reason says in words which rule of the textbook lets a step add to its set.
func Reason(g *ll1.Grammar, step ll1.Step) string {
	if step.Reason == ll1.FollowsStart {
		return g.Label(step.Set) + " is the start symbol"
	}
	p := g.Productions[step.Production]
	switch step.Reason {
	case ll1.BodyIsNullable:
		if len(p.Body) == 0 {
			return "the body is empty"
		}
		return sequence(g, p.Body) + " can be empty"
	case ll1.BeginsBody:
		return comesFirst(g, p, step.Index)
	case ll1.BeginsRest:
		return comesAfter(g, p, step.Index)
	}
	return comesLast(g, p, step.Index)
}

// comesFirst is the rule for FIRST, for the symbol at index i of a production.
func comesFirst(g *ll1.Grammar, p ll1.Production, i int) string {
	name := g.Label(p.Body[i])
	text := name + " comes first"
	if before := p.Body[:i]; len(before) > 0 {
		text += " when " + sequence(g, before) + " is empty"
	}
	if p.Body[i].IsTerminal() {
		return text
	}
	return text + ", so FIRST(" + g.Label(p.Head) + ") includes FIRST(" + name + ")"
}

// comesAfter is the rule for FOLLOW that takes what comes after the symbol at index i of a production.
func comesAfter(g *ll1.Grammar, p ll1.Production, i int) string {
	name := g.Label(p.Body[i])
	after := p.Body[i+1:]
	if after[0].IsTerminal() {
		return g.Label(after[0]) + " comes right after " + name
	}
	return "FOLLOW(" + name + ") includes FIRST(" + sequence(g, after) + ")"
}

// comesLast is the rule for FOLLOW that takes the head's set, for the symbol at index i of a production.
func comesLast(g *ll1.Grammar, p ll1.Production, i int) string {
	name := g.Label(p.Body[i])
	text := name + " comes last"
	if after := p.Body[i+1:]; len(after) > 0 {
		text += " when " + sequence(g, after) + " is empty"
	}
	return text + ", so FOLLOW(" + name + ") includes FOLLOW(" + g.Label(p.Head) + ")"
}

// sequence spells some symbols inside a reason, without the middle if they are many.
func sequence(g *ll1.Grammar, symbols []ll1.Symbol) string {
	const maxSymbols = 8
	return phrase.Shorten(phrase.Spell(symbols, g.Label), maxSymbols)
}
