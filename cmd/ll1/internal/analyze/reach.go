package analyze

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// A reach is the part of a grammar's text that the reader's guesses touched.
type reach struct {
	// lines has, for each guess, the whole lines that the guess points at.
	lines []ll1.Span
	// hasSplit is set if there was a guess at splitting words. The reader reports only the first such word.
	hasSplit bool
}

func newReach(text string, guesses ll1.Diagnostics) reach {
	var r reach
	for _, d := range guesses {
		isAboutNoRule := d.Span.Line == 0 || d.Code == "title"
		if isAboutNoRule {
			continue
		}
		restOfLine, _, _ := strings.Cut(text[d.Span.End:], "\n")
		r.lines = append(r.lines, ll1.Span{
			Start: strings.LastIndexByte(text[:d.Span.Start], '\n') + 1,
			End:   d.Span.End + len(restOfLine),
		})
		r.hasSplit = r.hasSplit || d.Code == "split"
	}
	return r
}

// touchesRule reports whether a guess touched the name of a rule, or one of its alternatives.
func (r reach) touchesRule(g *ll1.Grammar, rule ll1.Symbol) bool {
	touchesProduction := func(p int) bool {
		production := g.Productions[p]
		return r.touches(production.Span) || r.hasSplit && hasUnspacedSymbols(production)
	}
	return r.touches(g.Rule(rule).Span) || slices.ContainsFunc(g.Rule(rule).Productions, touchesProduction)
}

func (r reach) touches(at ll1.Span) bool {
	overlaps := func(lines ll1.Span) bool { return lines.Start <= at.End && at.Start <= lines.End }
	return at.Line > 0 && slices.ContainsFunc(r.lines, overlaps)
}

// hasUnspacedSymbols reports whether two symbols of a production were written with nothing between them.
func hasUnspacedSymbols(production ll1.Production) bool {
	for i := 1; i < len(production.Spans); i++ {
		if production.Spans[i-1].End >= production.Spans[i].Start {
			return true
		}
	}
	return false
}
