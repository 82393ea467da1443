package explain

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// mostReasons is the most productions that are gone through for a terminal that is missing.
const mostReasons = 50

// braced writes a set of terminals, with ε if nullable is set.
func braced(g *ll1.Grammar, set ll1.Set, nullable bool) table.Words {
	members := phrase.Spell(slices.Collect(set.All()), g.Label)
	if nullable {
		members = append(members, "ε")
	}
	return table.Words(members).Braced()
}

func (w *Why) add(g *ll1.Grammar, p int, reason string) {
	if len(w.Chain) < mostReasons {
		w.Chain = append(w.Chain, Link{p + 1, phrase.Shorten(phrase.Numbered(g, p), 24), reason})
	} else {
		w.Remark = fmt.Sprintf("Only the first %d reasons are shown.", mostReasons)
	}
}

// firstOf says what some symbols can begin with.
func firstOf(sets *ll1.Sets, symbols []ll1.Symbol) string {
	g := sets.Grammar()
	return fmt.Sprintf("FIRST(%s) = %s", phrase.Shorten(phrase.Spell(symbols, g.Label), 8), phrase.Shorten(braced(g, sets.First(symbols...), sets.Nullable(symbols...)), 14))
}

func followOf(sets *ll1.Sets, a ll1.Symbol) string {
	return fmt.Sprintf("FOLLOW(%s) = %s", sets.Grammar().Label(a), phrase.Shorten(braced(sets.Grammar(), sets.Follow(a), false), 14))
}

// notInFirst goes through the productions of a, none of which can begin with the terminal, or be empty.
func (w *Why) notInFirst(sets *ll1.Sets, a ll1.Symbol, isEpsilon bool) {
	g := sets.Grammar()
	for _, p := range g.Rule(a).Productions {
		body := g.Productions[p].Body
		solid := slices.IndexFunc(body, func(x ll1.Symbol) bool { return !sets.Nullable(x) })
		switch {
		case len(body) == 0:
			w.add(g, p, "it gives only ε")
		case isEpsilon:
			w.add(g, p, g.Label(body[solid])+" cannot be empty")
		case body[0].IsTerminal():
			w.add(g, p, "it begins with "+g.Label(body[0]))
		case solid >= 0 && solid+1 < len(body):
			w.add(g, p, firstOf(sets, body[:solid+1])+", and "+g.Label(body[solid])+" cannot be empty, so what comes after it does not count")
		default:
			w.add(g, p, firstOf(sets, body))
		}
	}
}

// notInFollow goes through the places where a stands, after none of which the terminal can come.
func (w *Why) notInFollow(sets *ll1.Sets, a, t ll1.Symbol) {
	g := sets.Grammar()
	if t == ll1.End {
		w.add(g, -1, g.Label(a)+" is not the start symbol")
	}
	for p, production := range g.Productions {
		for i, x := range production.Body {
			switch rest := production.Body[i+1:]; {
			case x != a:
			case len(rest) == 0 && production.Head == a:
				w.add(g, p, g.Label(a)+" comes last in its own rule, which adds nothing")
			case len(rest) == 0:
				w.add(g, p, g.Label(a)+" comes last, and "+followOf(sets, production.Head))
			case rest[0].IsTerminal():
				w.add(g, p, "what comes right after "+g.Label(a)+" is "+g.Label(rest[0]))
			case sets.Nullable(rest...):
				w.add(g, p, "after "+g.Label(a)+", "+firstOf(sets, rest)+", and "+followOf(sets, production.Head))
			default:
				w.add(g, p, "after "+g.Label(a)+", "+firstOf(sets, rest)+", which has no ε")
			}
		}
	}
	if len(w.Chain) == 0 {
		w.add(g, -1, g.Label(a)+" stands in no production")
	}
}

// whyCell says of each production of a why it is in the cell for t, or is not.
func whyCell(sets *ll1.Sets, a, t ll1.Symbol) *Why {
	g, name := sets.Grammar(), sets.Grammar().Label(t)
	w := &Why{Set: []string{}, Chain: []Link{}, Derivation: []string{}}
	for _, p := range g.Rule(a).Productions {
		body := g.Productions[p].Body
		if sets.Predict(p).Has(t) {
			w.Member, w.Set = true, append(w.Set, fmt.Sprint(p+1))
		}
		switch isNullable := sets.Nullable(body...); {
		case sets.First(body...).Has(t):
			w.add(g, p, "is there: "+name+" is in "+firstOf(sets, body))
		case isNullable && sets.Follow(a).Has(t):
			w.add(g, p, "is there: it can be empty, and "+name+" is in "+followOf(sets, a))
		case len(body) == 0:
			w.add(g, p, "is not: it is empty, but "+name+" is not in "+followOf(sets, a))
		case isNullable:
			w.add(g, p, "is not: "+name+" is neither in "+firstOf(sets, body)+" nor in "+followOf(sets, a))
		default:
			w.add(g, p, "is not: "+name+" is not in "+firstOf(sets, body)+", which has no ε")
		}
	}
	holds := "is empty"
	if w.Member {
		holds = "holds " + phrase.List(phrase.Spell(w.Set, func(n string) string { return "(" + n + ")" }), 8, "and")
	}
	w.Answer = fmt.Sprintf("The cell for %s and %s %s:", g.Label(a), name, holds)
	return w
}
