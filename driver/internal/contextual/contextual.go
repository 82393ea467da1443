// Package contextual lets the parser tell the lexer which tokens can come next.
//
// With  diff -> QTY ('-' QTY)*  and a QTY that may be signed, the plain lexer reads
// 7-3  as two numbers. But after a number only '-' or the end can come, so here
// the DFA is run from a [lexer.Start] that has no other token alive.
//
// Each token depends on those before it, so they are lexed one at a time, and
// again if recovery changes an earlier one.
package contextual

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/indent"
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
)

// A contextualLexer supplies the tokens of one machine.
type contextualLexer struct {
	m          *machine.Machine
	l          *lexer.Lexer
	candidates *candidateSets
	// layout is nil unless the grammar has %indent.
	layout layout
	// indentation is the state of that layout. Without one, it is a state that nothing reads.
	indentation *indent.State
	// decider is nil unless the table has conflicts. The machine's own may be at work when a token is asked for.
	decider machine.Decider

	// beginnings has where each of the latest tokens began, so that it can be lexed again.
	beginnings []beginning
	scout      scout
}

// layout is what is needed of an [indent.Layout]. With an interface, a generated parser without %indent lacks that type.
type layout interface {
	Reset()
	NextIn(isVerbatim bool) lexer.Token
	BeforeLastToken() indent.State
}

type beginning struct {
	offset      int
	indentation indent.State
}

// A scout goes over the tokens that wait in the queue, to see what can come after them.
type scout struct {
	probe machine.Probe
	// isValid is false if the probe has to start again.
	isValid bool
	// origin is where the machine was when the probe started.
	origin parsePoint
	// reached is the index in the queue of the next token for the probe.
	reached int
	// isLost is set once a token does not fit. Then any token may come next.
	isLost bool
}

// A parsePoint tells one state of a machine from the next.
type parsePoint struct {
	head, offset, height int
	item                 int32
}

// NewRelexer returns the supplier for a grammar with %contextual or %verbatim.
func NewRelexer(m *machine.Machine, features machine.Features) lexer.Relexer {
	return newContextualLexer(m, features)
}

// NewRelexerWithLayout is like NewRelexer, for a grammar that has %indent too.
func NewRelexerWithLayout(m *machine.Machine, features machine.Features) lexer.Relexer {
	c := newContextualLexer(m, features)
	y := indent.NewLayout(c.l, c.cut)
	c.layout = y
	c.indentation = &y.State
	return c
}

func newContextualLexer(m *machine.Machine, features machine.Features) *contextualLexer {
	c := &contextualLexer{m: m, l: &m.Lexer, candidates: newCandidateSets(m), indentation: new(indent.State)}
	if features.NewDecider != nil {
		c.decider = features.NewDecider(m)
	}
	return c
}

// Reset implements [lexer.Supplier].
func (c *contextualLexer) Reset() {
	c.candidates.forgetIfMany()
	c.beginnings = c.beginnings[:0]
	c.scout.isValid = false
	if c.layout != nil {
		c.layout.Reset()
	}
}

// Next implements [lexer.Supplier].
func (c *contextualLexer) Next() lexer.Token {
	c.l.From = c.chooseStart()
	if len(c.beginnings) > 2*len(c.l.Queue)+256 { // Only those of the tokens in the queue are still needed.
		c.beginnings = append(c.beginnings[:0], c.beginnings[len(c.beginnings)-len(c.l.Queue):]...)
	}
	if c.layout != nil {
		t := c.layout.NextIn(!c.l.From.Allows(language.Skip))
		c.beginnings = append(c.beginnings, beginning{t.Start, c.layout.BeforeLastToken()})
		return t
	}
	t := nextCandidate(c.l)
	c.beginnings = append(c.beginnings, beginning{offset: t.Start})
	return t
}

// chooseStart returns the start of the DFA for the tokens that can come after those in the queue.
func (c *contextualLexer) chooseStart() *lexer.Start {
	if c.l.Head == len(c.l.Queue) {
		return c.candidates.startFor(c.candidates.ofStack())
	}
	c.sendScout()
	if c.scout.isLost {
		return c.l.Scanner.Plain()
	}
	return c.candidates.startFor(c.candidates.ofSymbols(c.scout.probe.NextSymbols))
}

// sendScout takes the scout to the end of the queue.
func (c *contextualLexer) sendScout() {
	l, s := c.l, &c.scout
	item, height := c.m.Stack.TopItem()
	here := parsePoint{l.Head, l.Queue[l.Head].Start, height, item}
	if !s.isValid || s.origin != here {
		*s = scout{probe: s.probe, isValid: true, origin: here, reached: l.Head}
		s.probe.ResetWith(c.m, c.decider)
	}
	for ; s.reached < len(l.Queue) && !s.isLost; s.reached++ {
		t := l.Queue[s.reached]
		s.isLost = t.Terminal == 0 || t.Edit != lexer.Deleted && !s.probe.Take(t.Terminal)
	}
}

func (c *contextualLexer) cut(limit lexer.SkipLimit) lexer.Token { return cutCandidate(c.l, limit) }

// nextCandidate passes over skipped text, and returns the token after it.
func nextCandidate(l *lexer.Lexer) lexer.Token {
	t := cutCandidate(l, nil)
	for t.Terminal == language.Skip {
		t = cutCandidate(l, nil)
	}
	return t
}

// cutCandidate returns the token or the skipped text at the lexer's offset. Where no
// candidate matches, it is what the plain lexer finds, for the error to name.
func cutCandidate(l *lexer.Lexer, limit lexer.SkipLimit) lexer.Token {
	from, start := l.From, l.Offset
	if t, ok := l.TryCut(limit); ok {
		return t
	}
	l.From, l.Offset = l.Scanner.Plain(), start
	t := l.Cut(limit)
	l.From = from

	// What the plain lexer finds must not pass for a match, as a keyword at the front of a longer word would.
	if t.Terminal == language.Skip || t.Terminal > 0 && from.Allows(t.Terminal) {
		t.Terminal = lexer.NoToken
		l.EndStream()
		for l.IsInWord(t.End) && l.IsInWord(t.End-1) {
			t.End++
		}
		l.Offset = t.End
	}
	return t
}

// firstBeginning returns the index among the beginnings of the first token from an index of the queue on.
// A token that a repair has inserted has none.
func (c *contextualLexer) firstBeginning(index int) int {
	first := len(c.beginnings)
	for _, t := range c.l.Queue[index:] {
		if t.Edit != lexer.Inserted {
			first--
		}
	}
	return first
}

// Forget implements [lexer.Relexer].
func (c *contextualLexer) Forget(index int) {
	index = min(index, len(c.l.Queue))
	first := c.firstBeginning(index)
	if first < len(c.beginnings) {
		c.l.Offset = c.beginnings[first].offset
		*c.indentation = c.beginnings[first].indentation
	}
	c.l.Queue = c.l.Queue[:index]
	c.beginnings = c.beginnings[:first]
	c.scout.isValid = false
}

// Amend implements [lexer.Relexer]. It makes the open brackets those of the input as recovery has changed it.
func (c *contextualLexer) Amend(index int, inserted int32) {
	if c.layout == nil {
		return
	}
	before := *c.indentation
	if first := c.firstBeginning(index); first < len(c.beginnings) {
		before = c.beginnings[first].indentation
	}
	c.indentation.Recount(before, c.l.DFA().Nests[inserted])
}

// Save implements [lexer.Relexer]. It keeps the tokens themselves. To lex them again
// would not do, since where nothing is skipped they could come out otherwise.
func (c *contextualLexer) Save(index int) (restore func()) {
	tokens := slices.Clone(c.l.Queue[index:])
	beginnings := slices.Clone(c.beginnings[c.firstBeginning(index):])
	offset, indentation := c.l.Offset, *c.indentation
	return func() {
		c.Forget(index)
		c.l.Queue = append(c.l.Queue, tokens...)
		c.beginnings = append(c.beginnings, beginnings...)
		c.l.Offset = offset
		*c.indentation = indentation
	}
}
