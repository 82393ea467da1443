package picture

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// Railroad draws rules of g one under another: those given, or else all that the user wrote.
func Railroad(g *ll1.Grammar, rules ...ll1.Symbol) string {
	const (
		titleHeight = 26
		// Each end of a diagram is a double bar, which has this width and reaches this far above and below the rail.
		barWidth = 4
		barReach = 8
	)
	if len(rules) == 0 {
		rules = writtenRules(g)
	}

	var c canvas
	width, y := 0, margin
	for _, a := range rules {
		diagram := sequence(track{}, choice(alternatives(g, a)), track{}) // The empty tracks add rail at each end.
		c.printf(`<g><text class="title" x="%d" y="%d" font-weight="bold">%s</text>`,
			margin, y+fontSize, escape(shorten(g.Label(a))))

		y += titleHeight + max(diagram.up, barReach)
		left := margin + barWidth
		c.line("M%d %dv16m4 -16v16M%d %dv16m4 -16v16", margin, y-barReach, left+diagram.width, y-barReach)
		diagram.draw(&c, left, y)
		c.printf("</g>\n")

		y += max(diagram.down, barReach) + margin
		width = max(width, diagram.width+2*barWidth, boxWidth(g.Label(a)))
	}
	return c.svg("Railroad diagrams", width+2*margin, y)
}

func writtenRules(g *ll1.Grammar) []ll1.Symbol {
	var rules []ll1.Symbol
	for i, rule := range g.Nonterminals {
		if rule.Kind == ll1.Written {
			rules = append(rules, ll1.NonterminalAt(i))
		}
	}
	return rules
}

// alternatives returns a track for each alternative of a. It recurses no deeper than the rule's EBNF is nested.
func alternatives(g *ll1.Grammar, a ll1.Symbol) []track {
	var tracks []track
	for _, body := range g.Alternatives(a) {
		tracks = append(tracks, sequence(pieces(g, body)...))
	}
	return tracks
}

// pieces returns the tracks for the symbols of a body. A list  x (',' x)*  becomes one loop, with ',' on the way back.
func pieces(g *ll1.Grammar, body []ll1.Symbol) []track {
	var tracks []track
	for i, s := range body {
		if i > 0 {
			if separator, ok := listSeparator(g, body[i-1], s); ok {
				last := len(tracks) - 1
				tracks[last] = loop(tracks[last], piece(g, separator))
				continue
			}
		}
		tracks = append(tracks, piece(g, s))
	}
	return tracks
}

// listSeparator returns the terminal t, if the symbol after item stands for  (t item)*.
func listSeparator(g *ll1.Grammar, item, next ll1.Symbol) (ll1.Symbol, bool) {
	if next.IsTerminal() || g.Rule(next).Kind != ll1.Star {
		return 0, false
	}
	repeated := g.Alternatives(next)
	if len(repeated) != 1 || len(repeated[0]) != 2 {
		return 0, false
	}
	separator, again := repeated[0][0], repeated[0][1]
	return separator, separator.IsTerminal() && again == item
}

// piece returns the track for one symbol. A helper is drawn as the EBNF that it stands for.
func piece(g *ll1.Grammar, s ll1.Symbol) track {
	if s.IsTerminal() {
		return station(Token, terminalText(g, s))
	}
	bare := sequence()
	switch g.Rule(s).Kind {
	case ll1.Group:
		return choice(alternatives(g, s))
	case ll1.Option:
		return choice(slices.Insert(alternatives(g, s), 0, bare))
	case ll1.Plus:
		return loop(choice(alternatives(g, s)), bare)
	case ll1.Star:
		return choice([]track{bare, loop(choice(alternatives(g, s)), bare)})
	default:
		return station(Rule, g.Name(s))
	}
}

// terminalText returns a literal without quotes, unless it begins with a character that would not show.
func terminalText(g *ll1.Grammar, s ll1.Symbol) string {
	if text := g.Terminals[s].Text; text != "" && text[0] > ' ' {
		return text
	}
	return g.Describe(s)
}
