package lexer

import "unicode/utf8"

// This file finds how far text that is no token goes, and what is wrong with it.

// A Flaw is what is wrong with a NoToken.
type Flaw struct {
	Message string
	// BadByte is the offset of a byte inside it that is not UTF-8, and so broke a token. It is 0 if there is none.
	BadByte int
}

// Explain notes why there is a NoToken at an offset, unless that is known already.
func (m *Matcher) Explain(offset int, why string) {
	if m.Flaws[offset].Message == "" {
		m.noteFlaw(offset, Flaw{why, m.Flaws[offset].BadByte})
	}
}

func (m *Matcher) noteFlaw(offset int, flaw Flaw) {
	if m.Flaws == nil {
		m.Flaws = map[int]Flaw{}
	}
	m.Flaws[offset] = flaw
}

// endOfRun returns where the text at start, which is no token, gives way to one.
// A broken string runs to its closing quote or the end of its line, since what
// is inside it is not meant as tokens. Under %indent no run takes in a line end.
func (m *Matcher) endOfRun(start int) int {
	first := m.Buffer[start-m.Base]
	isString := m.OpensString(first)
	endsWithLine := isString || m.DFA().Newline != 0
	escaped := false
	end := start + 1
	for ; m.Has(end); end++ {
		switch c := m.Buffer[end-m.Base]; {
		case endsWithLine && (c == '\n' || c == '\r'):
			return end
		case isString && c == first && !escaped:
			return end + 1
		case isString:
			escaped = c == '\\' && !escaped
		case utf8.RuneStart(c):
			unmatched, found := m.unmatchedInWord(end)
			if !found {
				return end
			}
			end = unmatched
		}
	}
	return end
}

// unmatchedInWord looks for text that is no token, at an offset or later in a word that goes
// on there. So a misspelt word is one run, even if a token is spelt by some letters in its middle.
func (m *Matcher) unmatchedInWord(offset int) (unmatched int, found bool) {
	for {
		accept, end := m.match(offset, nil)
		if accept == 0 {
			return offset, true
		}
		for ; offset <= end; offset++ {
			if !m.IsInWord(offset-1) || !m.IsInWord(offset) {
				return 0, false
			}
		}
		offset = end
	}
}

// OpensString reports whether c is a quote that a token can begin with.
func (m *Matcher) OpensString(c byte) bool {
	return (c == '"' || c == '\'' || c == '`') && m.DFA().Follow(m.From.State, c) != 0
}

// checkEncoding returns the result of the latest match, or a NoToken if a byte that is not UTF-8 stopped
// it in the middle of a token. To back up to a shorter one, such as the / of a comment, would hide the cause.
func (m *Matcher) checkEncoding(t Token) Token {
	// If the match stopped inside a character, the byte to blame is the first of that character.
	bad := m.stoppedAt
	for lead := max(bad-utf8.UTFMax+1, t.Start); lead < bad; lead++ {
		if !utf8.FullRune(m.Slice(lead, bad)) {
			bad = lead
		}
	}
	if bad == m.End() || t.Terminal != 0 && bad <= t.End {
		return t
	}
	if !m.isBadByte(bad) || bad == t.Start || m.isCutShort {
		return t
	}
	m.noteFlaw(t.Start, Flaw{m.Flaws[t.Start].Message, bad})
	m.EndStream()
	end := max(bad+1, m.endOfMisencoded(t.Start))
	if m.OpensString(m.Buffer[t.Start-m.Base]) {
		end = max(end, m.endOfRun(t.Start))
	}
	return Token{Terminal: NoToken, Start: t.Start, End: end}
}

func (m *Matcher) isBadByte(offset int) bool {
	c, size := m.runeAt(offset)
	return c == utf8.RuneError && size == 1
}

// endOfMisencoded returns how far the DFA gets from start if it takes each byte that is not UTF-8 for a letter.
func (m *Matcher) endOfMisencoded(start int) int {
	state, end := m.From.State, start
	for m.Has(end) {
		c, size := m.runeAt(end)
		if m.isBadByte(end) {
			c = 'é'
		}
		for _, b := range []byte(string(c)) {
			state = m.DFA().Follow(state, b)
		}
		if state == 0 || m.From.Accept[state] == Dead {
			break
		}
		end += size
	}
	return end
}
