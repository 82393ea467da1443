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
	*candidateSets
	m      *machine.Machine
	layout *indent.Layout // may be nil
	next   func() lexer.Token
	begins []beginning // of the latest tokens

	// While the queue holds tokens, a probe goes over them to see what can come after.
	probe   machine.Probe
	decider machine.Decider
	probed  int    // the index in the queue that it has reached; -1 if it has to start again
	place   [4]int // where the machine was when it started
	isLost  bool   // one of the tokens does not fit
}

type beginning struct {
	offset int
	layout indent.Indentation
}

// UseContext makes the lexer of m depend on its parser.
func UseContext(m *machine.Machine) { newContextualLexer(m) }

// UseContextAndLayout is UseContext, for a grammar with %indent.
func UseContextAndLayout(m *machine.Machine) {
	c := newContextualLexer(m)
	c.next = func() lexer.Token { return c.layout.Next(!m.From.Allows(language.Skip)) }
	m.OnStart = append(m.OnStart, func() {
		c.layout = indent.NewLayout(&m.Lexer, &m.Tables.DFA, c.cut)
		m.Amend = c.amend
	})
}

func newContextualLexer(m *machine.Machine) *contextualLexer {
	c := &contextualLexer{candidateSets: newCandidateSets(m), m: m}
	if m.NewDecider != nil {
		c.decider = m.NewDecider(m)
	}
	c.next = func() lexer.Token {
		for {
			if t := c.cut(); t.Terminal != language.Skip {
				return t
			}
		}
	}
	supply, forget, save := c.supply, c.forget, c.save
	m.OnStart = append(m.OnStart, func() {
		c.limit()
		m.Supply, m.Forget, m.Save, c.begins, c.probed = supply, forget, save, c.begins[:0], -1
	})
	return c
}

func (c *contextualLexer) supply() lexer.Token {
	m := c.m
	if m.From = m.Scanner.Plain(); m.Head == len(m.Queue) {
		m.From = c.startFor(c.here())
	} else if c.catchUp(); !c.isLost {
		m.From = c.startFor(c.ofSymbols(c.probe.Exposed))
	}
	t := c.next()
	if len(c.begins) > 2*len(m.Queue)+256 {
		c.begins = append(c.begins[:0], c.begins[len(c.begins)-len(m.Queue):]...)
	}
	if c.begins = append(c.begins, beginning{offset: t.Start}); c.layout != nil {
		c.begins[len(c.begins)-1].layout = c.layout.Before
	}
	return t
}

// catchUp takes the probe to the end of the queue.
func (c *contextualLexer) catchUp() {
	m := c.m
	item, height := m.TopItem()
	if place := [4]int{m.Head, m.Queue[m.Head].Start, int(item), height}; place != c.place || c.probed < 0 {
		c.probe.ResetWith(m, c.decider)
		c.place, c.probed, c.isLost = place, m.Head, false
	}
	for ; c.probed < len(m.Queue) && !c.isLost; c.probed++ {
		t := m.Queue[c.probed]
		c.isLost = t.Terminal == 0 || t.Edit != lexer.Deleted && !c.probe.Take(t.Terminal)
	}
}

// cut returns the token or the skipped text at the lexer's offset. Where no
// candidate matches, it is what the plain lexer finds, for the error to name.
func (c *contextualLexer) cut() lexer.Token {
	m := c.m
	from, start := m.From, m.Offset
	if t, ok := m.TryCut(); ok {
		return t
	}
	m.From, m.Offset = m.Scanner.Plain(), start
	t := m.Cut()
	if m.From = from; t.Terminal == language.Skip || t.Terminal > 0 && from.Allows(t.Terminal) {
		t.Terminal = lexer.NoToken // it would pass for a match, as the front of a word must not
		m.EndStream()
		for m.IsInWord(t.End) && m.IsInWord(t.End-1) {
			t.End++
		}
		m.Offset = t.End
	}
	return t
}

// forget drops the queue from an index on, so that it is lexed again.
func (c *contextualLexer) forget(index int) {
	m := c.m
	kept := len(c.begins) - lexed(m.Queue[min(index, len(m.Queue)):])
	if kept < len(c.begins) {
		if m.Offset = c.begins[kept].offset; c.layout != nil {
			c.layout.Indentation = c.begins[kept].layout
		}
	}
	m.Queue, c.begins, c.probed = m.Queue[:min(index, len(m.Queue))], c.begins[:kept], -1
}

// amend makes the open brackets those of the input as recovery has changed it.
func (c *contextualLexer) amend(index int, inserted int32) {
	before := c.layout.Indentation
	if deleted := lexed(c.m.Queue[index:]); deleted > 0 {
		before = c.begins[len(c.begins)-deleted].layout
	}
	c.layout.Recount(before, inserted)
}

// save returns a function that puts back the queue from an index on. To lex those tokens
// again would not do, since where nothing is skipped they could come out otherwise.
func (c *contextualLexer) save(index int) (restore func()) {
	m := c.m
	tokens, offset := slices.Clone(m.Queue[index:]), m.Offset
	begins := slices.Clone(c.begins[len(c.begins)-lexed(tokens):])
	var state indent.Indentation
	if c.layout != nil {
		state = c.layout.Indentation
	}
	return func() {
		c.forget(index)
		m.Queue, c.begins, m.Offset = append(m.Queue, tokens...), append(c.begins, begins...), offset
		if c.layout != nil {
			c.layout.Indentation = state
		}
	}
}

// lexed counts the tokens that no repair has inserted.
func lexed(tokens []lexer.Token) (n int) {
	for _, t := range tokens {
		if t.Edit != lexer.Inserted {
			n++
		}
	}
	return n
}
