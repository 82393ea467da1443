package driver

import (
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// A token is a terminal at a place in the input.
type token struct {
	terminal   int32 // 0 at the end of input, or noToken
	edit       edit
	start, end int
}

// An edit is what a repair has done to a token.
type edit uint8

const (
	unedited edit = iota
	inserted
	deleted
)

// noToken stands for a run of text that no token matches.
const noToken = -1

// A textLexer cuts text into tokens by longest match.
type textLexer struct {
	dfa    *tables.DFA
	source *source
	offset int

	// A match can run far past its last accepting state, and the next can do so
	// again, as with the tokens a and a*b on a run of a. To keep that linear, the
	// states that led nowhere are remembered at every deadEndStride-th offset.
	deadEnds   map[visit]bool
	deadEndsTo int
	trail      []visit
}

type visit struct {
	offset int
	state  int32
}

const deadEndStride = 32

func follow(dfa *tables.DFA, state int32, c byte) int32 {
	return dfa.Next[state*dfa.Classes+int32(dfa.Class[c])]
}

func (l *textLexer) next() token {
	for {
		start := l.offset
		accept, end := l.match(start, start)
		switch {
		case accept == tables.Skip:
			l.offset = end
			continue
		case accept == 0 && start < l.source.end():
			accept, end = noToken, l.endOfRun(start)
		}
		l.offset = end
		return token{terminal: accept, start: start, end: end}
	}
}

// match returns the longest token or skip at start, or 0. The input from keep on stays in the buffer.
func (l *textLexer) match(keep, start int) (accept int32, end int) {
	if start > l.deadEndsTo {
		l.deadEnds = nil
	}
	dfa, state, offset := l.dfa, int32(1), start
	end, l.trail = start, l.trail[:0]
scan:
	for offset < l.source.end() || l.source.fill(keep) {
		for _, c := range l.source.slice(offset, l.source.end()) {
			if state = follow(dfa, state, c); state == 0 {
				break scan
			}
			if offset++; dfa.Accept[state] != 0 {
				accept, end = dfa.Accept[state], offset
			} else if offset%deadEndStride == 0 {
				if offset <= l.deadEndsTo && l.deadEnds[visit{offset, state}] {
					break scan
				}
				l.trail = append(l.trail, visit{offset, state})
			}
		}
	}
	for _, v := range l.trail {
		if v.offset > end {
			if l.deadEnds == nil {
				l.deadEnds = map[visit]bool{}
			}
			l.deadEnds[v], l.deadEndsTo = true, max(l.deadEndsTo, v.offset)
		}
	}
	return accept, end
}

// endOfRun returns where the text at start, which is no token, gives way to one.
// A broken string runs to its closing quote or the end of its line, since what
// is inside it is not meant as tokens.
func (l *textLexer) endOfRun(start int) int {
	byteAt := func(offset int) (byte, bool) {
		if offset < l.source.end() || l.source.fill(start) {
			return l.source.slice(offset, offset+1)[0], true
		}
		return 0, false
	}
	first, _ := byteAt(start)
	isString, escaped := l.opensString(first), false
	for end := start + 1; ; end++ {
		c, ok := byteAt(end)
		switch {
		case !ok || isString && (c == '\n' || c == '\r'):
			return end
		case isString && c == first && !escaped:
			return end + 1
		case isString:
			escaped = c == '\\' && !escaped
		case utf8.RuneStart(c):
			if accept, _ := l.match(start, end); accept != 0 {
				return end
			}
		}
	}
}

func (l *textLexer) opensString(c byte) bool {
	return (c == '"' || c == '\'' || c == '`') && follow(l.dfa, 1, c) != 0
}
