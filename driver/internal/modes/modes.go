// Package modes runs a lexer that has a stack of modes, as ANTLR's do.
// A mode is a [lexer.Start]: a choice of where the one DFA begins.
package modes

import (
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// ModeStarts returns the start for each mode of a DFA.
func ModeStarts(dfa *language.DFA) []lexer.Start {
	starts := make([]lexer.Start, len(dfa.Modes))
	for i, mode := range dfa.Modes {
		kinds := make(lexer.Kinds, (int(dfa.FirstAction)+len(dfa.Actions))/8+1)
		for _, kind := range mode.Kinds {
			kinds.Add(kind)
		}
		starts[i] = lexer.Start{State: int32(i) + 1, Kinds: kinds, Accept: dfa.Accept, InWord: dfa.Accept}
	}
	return starts
}

type modalLexer struct {
	l      *lexer.Lexer
	dfa    *language.DFA
	starts []lexer.Start
	stack  []int32
	// front is the length of the text that "more" has put before the next token, if a pause came between them.
	front int
}

// UseModes makes l supply its tokens by modes, from the start of its input.
func UseModes(l *lexer.Lexer, dfa *language.DFA, starts []lexer.Start) {
	l.Supply = (&modalLexer{l, dfa, starts, []int32{0}, 0}).next
}

func (m *modalLexer) next() lexer.Token {
	l := m.l
	start := l.Offset - m.front
	m.front = 0
	for standing, isEnded := 0, false; ; {
		mode := m.stack[len(m.stack)-1]
		l.From = &m.starts[mode]
		t, ok := l.TryCut()
		// A rule that matches nothing can still change the mode, but must not go round in a circle.
		if empty := m.dfa.Modes[mode].Empty; !ok && empty != 0 && standing < maxStanding {
			t.Terminal, standing = empty, standing+1
		} else if standing = 0; !ok {
			t = l.Cut()
		}
		if t.Terminal == 0 && start < t.Start && m.dfa.AtEnd != nil && !isEnded { // the end of input can finish a token, once
			t.Terminal, isEnded = m.dfa.AtEnd[l.From.State], true
		}
		isMore := false
		if t.Terminal >= m.dfa.FirstAction {
			action := &m.dfa.Actions[t.Terminal-m.dfa.FirstAction]
			if t.Terminal, isMore = action.Token, action.More; !m.move(action.Moves) {
				l.Explain(start, "this token leaves a mode that the lexer never entered")
				t.Terminal, isMore = lexer.NoToken, false
			}
		}
		switch {
		case isMore:
		case t.Terminal == language.Skip:
			start = l.Offset
		case t.Terminal == 0 && start < t.Start:
			l.Explain(start, "the input ends inside this token")
			return lexer.Token{Terminal: lexer.NoToken, Start: start, End: t.End}
		case t.Terminal == lexer.Unread:
			m.front = l.Offset - start
			return lexer.Token{Terminal: lexer.Unread, Start: start, End: t.End}
		default:
			if t.Terminal == lexer.NoToken && l.Why[t.Start].BadByte > 0 {
				l.Why[start] = l.Why[t.Start]
			}
			t.Start = start
			return t
		}
	}
}

const maxStanding = 1000

// move changes the stack, and reports false if that would leave it empty.
func (m *modalLexer) move(moves []int32) bool {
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
