package contextual

import (
	"github.com/ll1kit/ll1kit/driver/internal/indent"
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// A Guide lexes by context for a parser other than the machine, which says itself what can come next.
// That parser has no recovery, so no token is ever lexed again.
type Guide struct {
	l      *lexer.Lexer
	maker  *startMaker
	starts map[string]*lexer.Start
	// layout is nil unless the grammar has %indent.
	layout *indent.Layout
}

// NewGuide returns a guide for a lexer that is at the start of its input.
func NewGuide(t *language.Tables, l *lexer.Lexer) *Guide {
	g := &Guide{l: l, maker: newStartMaker(t), starts: map[string]*lexer.Start{}}
	if t.DFA.Newline != 0 {
		g.layout = indent.NewLayout(l, func(limit lexer.SkipLimit) lexer.Token { return cutCandidate(l, limit) })
		g.layout.Reset()
	}
	return g
}

// Next returns the next token, given the terminals that can come.
func (g *Guide) Next(candidates []int32) lexer.Token {
	kinds := lexer.NewKinds(int(g.maker.tables.Terminals))
	for _, terminal := range candidates {
		kinds.Add(terminal)
	}
	if len(g.starts) > maxStarts {
		clear(g.starts)
	}
	if g.starts[string(kinds)] == nil {
		g.starts[string(kinds)] = g.maker.newStart(kinds)
	}
	g.l.From = g.starts[string(kinds)]

	if g.layout != nil {
		return g.layout.NextIn(!g.l.From.Allows(language.Skip))
	}
	return nextCandidate(g.l)
}
