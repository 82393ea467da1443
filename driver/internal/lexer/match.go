package lexer

import "unicode/utf8"

// deadEnds keeps lexing linear. A match can run far past its last accepting
// state, and the next can do so again, as with the tokens a and a*b on a run of a.
// So the states that led nowhere are remembered, at every deadEndStride-th offset.
type deadEnds struct {
	known map[visit]bool
	to    int     // the offset of the furthest
	path  []visit // of the match in hand
}

type visit struct {
	offset int
	state  int32
	from   *Start
}

const deadEndStride = 32

// IsRetracing reports whether a failed match has been over the text at Offset.
// A scanner does not know its dead ends, and must not be used there.
func (l *Lexer) IsRetracing() bool { return l.Offset < l.deadEnds.to }

// match returns the longest token or skip at start, or 0.
func (l *Lexer) match(start int) (accept int32, end int) {
	dead := &l.deadEnds
	if start > dead.to {
		dead.known = nil
	}
	dfa, from, escaped := l.Scanner.dfa, l.From, false
	end, dead.path = start, dead.path[:0]
	for state, offset := from.State, start; l.Has(offset); {
		if state, offset = dfa.Follow(state, l.Buffer[offset-l.Base]), offset+1; state == 0 || from.Accept[state] == Dead {
			break
		}
		escaped = escaped || dfa.Escapes != nil && dfa.Escapes[state]
		here := from.Accept[state]
		if here != from.InWord[state] && l.IsInWord(offset) {
			here = from.InWord[state]
		}
		if here != 0 {
			accept, end = here, offset
		} else if offset%deadEndStride == 0 {
			if offset <= dead.to && dead.known[visit{offset, state, from}] {
				break
			}
			dead.path = append(dead.path, visit{offset, state, from})
		}
	}
	if escaped {
		return l.Nested(start, accept, end)
	}
	for _, v := range dead.path {
		if v.offset > end {
			if dead.known == nil {
				dead.known = map[visit]bool{}
			}
			dead.known[v], dead.to = true, max(dead.to, v.offset)
		}
	}
	return accept, end
}

// endOfRun returns where the text at start, which is no token, gives way to one.
// A broken string runs to its closing quote or the end of its line, since what
// is inside it is not meant as tokens.
func (l *Lexer) endOfRun(start int) int {
	first := l.Buffer[start-l.Base]
	isString, escaped := l.OpensString(first), false
	end := start + 1
	for ; l.Has(end); end++ {
		switch c := l.Buffer[end-l.Base]; {
		case isString && (c == '\n' || c == '\r'):
			return end
		case isString && c == first && !escaped:
			return end + 1
		case isString:
			escaped = c == '\\' && !escaped
		case utf8.RuneStart(c):
			if accept, _ := l.match(end); accept != 0 {
				return end
			}
		}
	}
	return end
}

// OpensString reports whether c is a quote that a token can begin with.
func (l *Lexer) OpensString(c byte) bool {
	return (c == '"' || c == '\'' || c == '`') && l.Scanner.dfa.Follow(1, c) != 0
}
