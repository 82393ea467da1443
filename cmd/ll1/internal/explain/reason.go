package explain

import (
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/ll1"
)

// Reason puts the rule of a step into words.
func Reason(g *ll1.Grammar, step ll1.Step) string {
	const mostSymbols = 8
	if step.Reason == ll1.FollowsStart {
		return g.Label(step.Set) + " is the start symbol"
	}
	p := g.Productions[step.Production]
	sequence := func(symbols []ll1.Symbol) string { return phrase.Shorten(phrase.Spell(symbols, g.Label), mostSymbols) }
	if step.Reason == ll1.BodyIsNullable {
		if len(p.Body) == 0 {
			return "the body is empty"
		}
		return sequence(p.Body) + " can be empty"
	}
	before, x, after := p.Body[:step.Index], p.Body[step.Index], p.Body[step.Index+1:]
	head, name := g.Label(p.Head), g.Label(x)
	switch step.Reason {
	case ll1.BeginsBody:
		text := name + " comes first"
		if len(before) > 0 {
			text = name + " comes first when " + sequence(before) + " is empty"
		}
		if x.IsTerminal() {
			return text
		}
		return text + ", so FIRST(" + head + ") includes FIRST(" + name + ")"
	case ll1.BeginsRest:
		if after[0].IsTerminal() {
			return g.Label(after[0]) + " comes right after " + name
		}
		return "FOLLOW(" + name + ") includes FIRST(" + sequence(after) + ")"
	}
	text := name + " comes last"
	if len(after) > 0 {
		text += " when " + sequence(after) + " is empty"
	}
	return text + ", so FOLLOW(" + name + ") includes FOLLOW(" + head + ")"
}
