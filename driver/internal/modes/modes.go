// Package modes runs a lexer that has a stack of modes, as ANTLR's do.
// A mode is a [lexer.Start]: a choice of where the one DFA begins.
package modes

import (
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// maxEmptyMatches bounds the rules in a row that change the mode and match nothing, since they may go round in a circle.
const maxEmptyMatches = 1000

// A modalLexer supplies tokens by the mode on top of its stack.
type modalLexer struct {
	l      *lexer.Lexer
	starts []lexer.Start // starts has one for each mode.
	stack  []int32
	// front is the length of the text that "more" has put before the next token, if a pause came between them.
	front int
}

// NewModalSupplier returns the supplier for a grammar with %lex.
func NewModalSupplier(l *lexer.Lexer) lexer.Supplier {
	m, dfa := &modalLexer{l: l}, l.DFA()
	for i, mode := range dfa.Modes {
		kinds := lexer.NewKinds(int(dfa.FirstAction) + len(dfa.Actions))
		for _, kind := range mode.Kinds {
			kinds.Add(kind)
		}
		m.starts = append(m.starts, lexer.Start{State: int32(i) + 1, Kinds: kinds, Accept: dfa.Accept, InWord: dfa.Accept})
	}
	return m
}

// Reset implements [lexer.Supplier].
func (m *modalLexer) Reset() {
	m.stack = append(m.stack[:0], 0)
	m.front = 0
}

// Next implements [lexer.Supplier].
func (m *modalLexer) Next() lexer.Token {
	l, dfa := m.l, m.l.DFA()
	// The token begins at start, which is before the latest match if that follows a rule with "more".
	start := l.Offset - m.front
	m.front = 0
	for emptyMatches, hasUsedEnd := 0, false; ; {
		t := m.cut(&emptyMatches)
		if t.Terminal == 0 && start < t.Start && dfa.AtEnd != nil && !hasUsedEnd {
			t.Terminal = dfa.AtEnd[l.From.State] // The end of input can finish a token, once.
			hasUsedEnd = true
		}
		if t.Terminal >= dfa.FirstAction {
			action := &dfa.Actions[t.Terminal-dfa.FirstAction]
			t.Terminal = action.Token
			if !m.changeMode(action.Moves) {
				l.Explain(start, "this closes something that was never opened")
				t.Terminal = lexer.NoToken
			} else if action.More {
				continue
			}
		}

		switch {
		case t.Terminal == language.Skip:
			start = l.Offset
			continue
		case t.Terminal == 0 && start < t.Start:
			l.Explain(start, "the input ends inside this token")
			t.Terminal = lexer.NoToken
		case t.Terminal == lexer.Unread:
			m.front = l.Offset - start
		case t.Terminal == lexer.NoToken && l.Flaws[t.Start].BadByte > 0:
			l.Flaws[start] = l.Flaws[t.Start]
		}
		t.Start = start
		return t
	}
}

// cut makes one match in the present mode. Where no text matches, a rule that
// matches nothing can still change the mode, and emptyMatches counts those in a row.
func (m *modalLexer) cut(emptyMatches *int) lexer.Token {
	mode := m.stack[len(m.stack)-1]
	m.l.From = &m.starts[mode]
	t, ok := m.l.TryCut(nil)
	if empty := m.l.DFA().Modes[mode].Empty; !ok && empty != 0 && *emptyMatches < maxEmptyMatches {
		*emptyMatches++
		t.Terminal = empty
		return t
	}
	*emptyMatches = 0
	if !ok {
		return m.l.Cut(nil)
	}
	return t
}

// changeMode pushes and pops modes, and reports false if that would leave the stack empty.
func (m *modalLexer) changeMode(moves []int32) bool {
	for _, mode := range moves {
		if mode >= 0 {
			m.stack = append(m.stack, mode)
		} else if len(m.stack) > 0 {
			m.stack = m.stack[:len(m.stack)-1]
		}
	}
	if len(m.stack) == 0 {
		m.stack = append(m.stack, 0)
		return false
	}
	return true
}
