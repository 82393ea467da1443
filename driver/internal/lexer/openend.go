package lexer

import "github.com/ll1kit/ll1kit/driver/internal/language"

// An OpenEnd is the end of an input that is still being typed. A match that might come out otherwise
// with more text is held: it is Unread, so a parser stops there. Completion then decides whether it is finished.
type OpenEnd struct {
	// Frontier is the offset before which matches have been judged finished, and are not held.
	Frontier int
	// WordStart is where the last word begins, if the input ends with one, and otherwise the input's end.
	WordStart int

	// Held is the latest match that was held, as it would be if the input ended. HeldFrom is its start of the DFA.
	Held     Token
	HeldFrom *Start
}

// isUnread reports whether the latest match has to wait for more input.
func (m *Matcher) isUnread(t Token) bool {
	end := m.OpenEnd
	if end == nil || m.Err != nil {
		return m.isCutShort
	}
	isInLastWord := t.Terminal != language.Skip && t.End > end.WordStart
	mayChange := m.isCutShort || t.End == m.End() || isInLastWord
	if t.Start < end.Frontier || !mayChange {
		return false
	}
	end.Held, end.HeldFrom = t, m.From
	m.deadEnds = deadEnds{} // They would keep the same match from reaching the end again.
	return true
}
