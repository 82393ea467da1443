package picture

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// A track is a piece of a railroad diagram. The rail enters on the left and
// leaves on the right, at the height that up and down are measured from.
type track struct {
	width, up, down int
	draw            func(c *canvas, x, y int)
}

const (
	radius  = 10 // of a bend
	spacing = 14 // between pieces
)

// Railroad draws rules of g one under another: those given, or else all that the user wrote.
func Railroad(g *ll1.Grammar, rules ...ll1.Symbol) string {
	const titleHeight = 26
	if len(rules) == 0 {
		for i, rule := range g.Nonterminals {
			if rule.Kind == ll1.Written {
				rules = append(rules, ll1.NonterminalAt(i))
			}
		}
	}
	var c canvas
	width, y := 0, margin
	for _, a := range rules {
		t := sequence(track{}, choice(alternatives(g, a)), track{})
		c.printf(`<g><text class="title" x="%d" y="%d" font-weight="bold">%s</text>`, margin, y+fontSize, escape(shorten(g.Label(a))))
		y += titleHeight + max(t.up, 8)
		c.line("M%d %dv16m4 -16v16M%d %dv16m4 -16v16", margin, y-8, margin+4+t.width, y-8)
		t.draw(&c, margin+4, y)
		c.printf("</g>\n")
		width, y = max(width, t.width+8, boxWidth(g.Label(a))), y+max(t.down, 8)+margin
	}
	return c.svg("Railroad diagrams", width+2*margin, y)
}

// alternatives recurses no deeper than the rule's EBNF is nested.
func alternatives(g *ll1.Grammar, a ll1.Symbol) []track {
	var tracks []track
	for _, body := range g.Alternatives(a) {
		tracks = append(tracks, sequence(pieces(g, body)...))
	}
	return tracks
}

func pieces(g *ll1.Grammar, body []ll1.Symbol) []track {
	var tracks []track
	for i, s := range body {
		if s.IsTerminal() {
			tracks = append(tracks, station(Token, terminalText(g, s)))
			continue
		}
		switch g.Rule(s).Kind {
		case ll1.Group:
			tracks = append(tracks, choice(alternatives(g, s)))
		case ll1.Option:
			tracks = append(tracks, choice(slices.Insert(alternatives(g, s), 0, sequence())))
		case ll1.Plus:
			tracks = append(tracks, loop(choice(alternatives(g, s)), sequence()))
		case ll1.Star:
			if inner := g.Alternatives(s); i > 0 && len(inner) == 1 && len(inner[0]) == 2 && inner[0][1] == body[i-1] && inner[0][0].IsTerminal() {
				tracks[len(tracks)-1] = loop(tracks[len(tracks)-1], pieces(g, inner[0][:1])[0]) // x (',' x)*
			} else {
				tracks = append(tracks, choice([]track{sequence(), loop(choice(alternatives(g, s)), sequence())}))
			}
		default:
			tracks = append(tracks, station(Rule, g.Name(s)))
		}
	}
	return tracks
}

func terminalText(g *ll1.Grammar, s ll1.Symbol) string {
	if text := g.Terminals[s].Text; text != "" && text[0] > ' ' {
		return text
	}
	return g.Describe(s)
}

func station(class Class, label string) track {
	return track{boxWidth(label), boxHeight / 2, boxHeight / 2, func(c *canvas, x, y int) { c.box(class, label, x, y) }}
}

func sequence(tracks ...track) track {
	whole := track{width: spacing * max(len(tracks)-1, 0)}
	for _, t := range tracks {
		whole.width, whole.up, whole.down = whole.width+t.width, max(whole.up, t.up), max(whole.down, t.down)
	}
	whole.draw = func(c *canvas, x, y int) {
		for i, t := range tracks {
			if i > 0 {
				c.line("M%d %dh%d", x-spacing, y, spacing)
			}
			if t.draw != nil {
				t.draw(c, x, y)
			}
			x += t.width + spacing
		}
	}
	return whole
}

// stacked returns how far below the rail each track lies, and the size of them all.
func stacked(tracks []track) (drops []int, whole track) {
	for i, t := range tracks {
		drop := 0
		if i > 0 {
			drop = max(whole.down+8+t.up, 2*radius)
		}
		drops, whole.width, whole.down = append(drops, drop), max(whole.width, t.width), drop+t.down
	}
	whole.up = tracks[0].up
	return drops, whole
}

// choice keeps the first track on the rail, and branches down to the others.
func choice(tracks []track) track {
	if len(tracks) == 1 {
		return tracks[0]
	}
	drops, whole := stacked(tracks)
	inner := whole.width
	whole.width += 4 * radius
	whole.draw = func(c *canvas, x, y int) {
		const r = radius
		for i, t := range tracks {
			t.draw(c, x+2*r, y+drops[i])
			if fall := drops[i] - 2*r; i == 0 {
				c.line("M%d %dh%dm%d 0h%d", x, y, 2*r, t.width, inner-t.width+2*r)
			} else {
				c.line("M%d %dq%[3]d 0 %[3]d %[3]dv%[4]dq0 %[3]d %[3]d %[3]dm%[5]d 0h%[6]dq%[3]d 0 %[3]d -%[3]dv-%[4]dq0 -%[3]d %[3]d -%[3]d", x, y, r, fall, t.width, inner-t.width)
			}
		}
	}
	return whole
}

// loop runs through forward, and may come round again by way of back.
func loop(forward, back track) track {
	drops, whole := stacked([]track{forward, back})
	inner := whole.width
	whole.width += 2 * radius
	whole.draw = func(c *canvas, x, y int) {
		const r = radius
		lead, backLead, fall := (inner-forward.width)/2, (inner-back.width)/2, drops[1]-2*r
		forward.draw(c, x+r+lead, y)
		back.draw(c, x+r+backLead, y+drops[1])
		c.line("M%d %dh%dm%d 0h%d", x, y, r+lead, forward.width, inner-forward.width-lead+r)
		c.line("M%d %dq-%[3]d 0 -%[3]d %[3]dv%[4]dq0 %[3]d %[3]d %[3]dh%[5]dm%[6]d 0h%[7]dq%[3]d 0 %[3]d -%[3]dv-%[4]dq0 -%[3]d -%[3]d -%[3]d",
			x+r, y, r, fall, backLead, back.width, inner-back.width-backLead)
		c.line("M%d %dl4 -6l4 6", x-4, y+drops[1]/2+3) // the way round
	}
	return whole
}
