package lexer

import "github.com/ll1kit/ll1kit/driver/internal/language"

// A Matcher cuts a source into tokens and skipped text, one at a time.
// It is slower than a [Scanner], but deals with every case.
type Matcher struct {
	Source
	Scanner *Scanner
	// Offset is where the next token is looked for.
	Offset int
	// From is where the DFA starts, and so which tokens are tried.
	From *Start
	// Flaws says what is wrong with the NoToken at an offset, where its text does not show that.
	Flaws map[int]Flaw

	recursive RecursiveMatcher
	deadEnds  deadEnds
	// stoppedAt is the offset of the first byte that the latest match could not take.
	stoppedAt int
}

// A SkipLimit reports whether skipped text that has led to a state must stop before a CR or an LF.
// Only %indent has one. Elsewhere it is nil.
type SkipLimit func(state int32, lineEnd byte) bool

// DFA returns the automaton of the grammar's tokens.
func (m *Matcher) DFA() *language.DFA { return m.Scanner.dfa }

// CanScan reports whether a scanner may be used at Offset. It knows neither
// the dead ends of a failed match, nor the patterns for the start of the input, nor an open end.
func (m *Matcher) CanScan() bool {
	return m.Offset >= m.deadEnds.furthest && (m.Offset > 0 || m.DFA().Anchored == 0) && m.OpenEnd == nil
}

// NextToken moves past any skipped text and the token after it.
func (m *Matcher) NextToken() Token {
	for {
		if t := m.Cut(nil); t.Terminal != language.Skip {
			return t
		}
	}
}

// Cut moves past the token at Offset, one piece of skipped text, or a run of text that is neither.
func (m *Matcher) Cut(limit SkipLimit) Token {
	t, ok := m.TryCut(limit)
	if ok {
		return t
	}
	m.EndStream()
	t.Terminal, t.End = NoToken, m.endOfRun(t.Start)
	if m.isUnread(t) {
		t.Terminal, t.End = Unread, t.Start
	}
	m.Offset = t.End
	return t
}

// TryCut is like Cut, but reports false if nothing matches.
func (m *Matcher) TryCut(limit SkipLimit) (Token, bool) {
	m.isCutShort = false
	t := Token{Start: m.Offset}
	t.Terminal, t.End = m.match(t.Start, limit)
	if m.stoppedAt > t.End || t.Terminal == 0 {
		t = m.checkEncoding(t)
	}
	if m.isUnread(t) {
		return Token{Terminal: Unread, Start: t.Start, End: t.Start}, true
	}
	m.Offset = t.End
	return t, t.Terminal != 0 || t.Start == m.End()
}

// match runs the DFA from start. It returns the longest token or skip there, or 0 if there is none, and its end.
func (m *Matcher) match(start int, limit SkipLimit) (accept int32, end int) {
	m.deadEnds.forgetIfPassed(start)
	dfa, from := m.DFA(), m.From
	state, offset := from.State, start
	if start == 0 && dfa.Anchored != 0 {
		state = dfa.Anchored
	}
	end, m.stoppedAt = start, start
	isTooDeep := false // It is set once the text has gone deeper into a recursive token than the DFA can follow.

	// At the end of what has been read, a token that cannot go on must not wait for more.
	for offset < m.End() || offset == start || !m.isFinal(state) {
		if !m.Has(offset) {
			if dfa.AtEnd != nil && offset > start && dfa.AtEnd[state] != 0 && from.Allows(dfa.AtEnd[state]) {
				accept, end = dfa.AtEnd[state], offset
			}
			break
		}
		c := m.Buffer[offset-m.Base]
		next := dfa.Follow(state, c)
		if next == 0 || from.Accept[next] == Dead {
			break
		}
		if limit != nil && (c == '\n' || c == '\r') && accept == language.Skip && end == offset && limit(state, c) {
			break
		}
		if next == state && limit == nil && from.Accept[state] == from.InWord[state] {
			offset = m.lastOfRun(state, offset)
		}
		state = next
		offset++
		isTooDeep = isTooDeep || dfa.Escapes != nil && dfa.Escapes[state]

		here := from.Accept[state]
		if here != from.InWord[state] && m.IsInWord(offset) {
			here = from.InWord[state]
		}
		if here != 0 {
			accept, end = here, offset
		} else if offset%DeadEndStride == 0 {
			if isDead, wasTooDeep := m.Visit(offset, int(state)); isDead {
				isTooDeep = isTooDeep || wasTooDeep
				break
			}
		}
	}
	m.EndMatch(end, offset, isTooDeep)
	if isTooDeep {
		return m.recursive.Longest(start, accept, end)
	}
	return accept, end
}

// lastOfRun returns the offset of the last byte in a run that leads from a state to itself, given that of one such byte.
// It stops at the next offset at which dead ends are noted. Passing over such runs makes parsing Go 15% quicker.
func (m *Matcher) lastOfRun(state int32, offset int) int {
	dfa := m.DFA()
	row := dfa.Next[state*dfa.Classes:][:dfa.Classes]
	last := min(offset|(DeadEndStride-1), m.End()-1)
	for _, c := range m.Slice(offset+1, last+1) {
		if row[dfa.Class[c]] != state {
			break
		}
		offset++
	}
	return offset
}

// isFinal reports whether a match in a state is over whatever comes next.
func (m *Matcher) isFinal(state int32) bool {
	dfa := m.DFA()
	for _, next := range dfa.Next[state*dfa.Classes:][:dfa.Classes] {
		if next != 0 && m.From.Accept[next] != Dead {
			return false
		}
	}
	return dfa.AtEnd == nil || dfa.AtEnd[state] == 0 || dfa.AtEnd[state] == m.From.Accept[state]
}

// PlainEnd returns the end of the token that begins at an offset if any may come there, or else that offset.
func (m *Matcher) PlainEnd(offset int) int {
	from := m.From
	m.From = m.Scanner.Plain()
	accept, end := m.match(offset, nil)
	m.From = from
	if accept <= 0 {
		return offset
	}
	return end
}

// A Refusal is a limit that a token has passed.
type Refusal struct {
	Offset  int
	Message string
}

func (r *Refusal) Error() string { return r.Message }

// Refuse ends the input at a token that is past a limit.
func (m *Matcher) Refuse(offset int, message string) {
	m.Err = &Refusal{offset, message}
	m.isCutShort = true
}
