package lexer

import "unicode/utf8"

// This file finds how far text that is no token goes, and what is wrong with it.

// A Flaw is what is wrong with a NoToken.
type Flaw struct {
	Message string
	BadByte int // the offset of a byte inside it that is not UTF-8 and so broke a token; or 0
}

// Explain notes why there is a NoToken at an offset, unless that is known already.
func (l *Lexer) Explain(offset int, why string) {
	if l.Why[offset].Message == "" {
		l.noteFlaw(offset, Flaw{why, l.Why[offset].BadByte})
	}
}

func (l *Lexer) noteFlaw(offset int, flaw Flaw) {
	if l.Why == nil {
		l.Why = map[int]Flaw{}
	}
	l.Why[offset] = flaw
}

// endOfRun returns where the text at start, which is no token, gives way to one.
// A broken string runs to its closing quote or the end of its line, since what
// is inside it is not meant as tokens. Under %indent no run takes in a line end.
func (l *Lexer) endOfRun(start int) int {
	first := l.Buffer[start-l.Base]
	isString, escaped, hasLayout := l.OpensString(first), false, l.Scanner.dfa.Newline != 0
	end := start + 1
	for ; l.Has(end); end++ {
		switch c := l.Buffer[end-l.Base]; {
		case (isString || hasLayout) && (c == '\n' || c == '\r'):
			return end
		case isString && c == first && !escaped:
			return end + 1
		case isString:
			escaped = c == '\\' && !escaped
		case utf8.RuneStart(c):
			unmatched, found := l.unmatchedInWord(end)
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
func (l *Lexer) unmatchedInWord(offset int) (unmatched int, found bool) {
	for {
		accept, end := l.match(offset)
		if accept == 0 {
			return offset, true
		}
		for ; offset <= end; offset++ {
			if !l.IsInWord(offset-1) || !l.IsInWord(offset) {
				return 0, false
			}
		}
		offset = end
	}
}

// OpensString reports whether c is a quote that a token can begin with.
func (l *Lexer) OpensString(c byte) bool {
	return (c == '"' || c == '\'' || c == '`') && l.Scanner.dfa.Follow(l.From.State, c) != 0
}

// checkEncoding returns the result of the latest match, or a NoToken if a byte that is not UTF-8 stopped
// it in the middle of a token. To back up to a shorter one, such as the / of a comment, would hide the cause.
func (l *Lexer) checkEncoding(t Token) Token {
	bad := l.stopped
	for lead := max(bad-utf8.UTFMax+1, t.Start); lead < bad; lead++ {
		if !utf8.FullRune(l.Slice(lead, bad)) {
			bad = lead
		}
	}
	if bad == l.End() || t.Terminal != 0 && bad <= t.End {
		return t
	}
	if !l.isBadByte(bad) || bad == t.Start || l.starved {
		return t
	}
	l.noteFlaw(t.Start, Flaw{l.Why[t.Start].Message, bad})
	l.EndStream()
	end := max(bad+1, l.endOfMisencoded(t.Start))
	if l.OpensString(l.Buffer[t.Start-l.Base]) {
		end = max(end, l.endOfRun(t.Start))
	}
	return Token{Terminal: NoToken, Start: t.Start, End: end}
}

func (l *Lexer) isBadByte(offset int) bool {
	c, size := l.runeAt(offset)
	return c == utf8.RuneError && size == 1
}

// endOfMisencoded returns how far the DFA gets from start if it takes each byte that is not UTF-8 for a letter.
func (l *Lexer) endOfMisencoded(start int) int {
	state, end := l.From.State, start
	for l.Has(end) {
		c, size := l.runeAt(end)
		if l.isBadByte(end) {
			c = 'é'
		}
		for _, b := range []byte(string(c)) {
			state = l.Scanner.dfa.Follow(state, b)
		}
		if state == 0 || l.From.Accept[state] == Dead {
			break
		}
		end += size
	}
	return end
}
