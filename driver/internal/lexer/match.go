package lexer

import "unicode/utf8"

// deadEnds keeps lexing linear. A match can run far past its last accepting
// state, and the next can do so again, as with the tokens a and a*b on a run of a.
// So the states that led nowhere are remembered, at every DeadEndStride-th offset.
type deadEnds struct {
	known map[visit]bool // true if the match left the DFA, as the next from there may have to
	to    int            // the offset of the furthest
	path  []visit        // of the match in hand
}

type visit struct {
	offset int
	state  int
	from   *Start
}

// DeadEndStride is the distance between the offsets at which dead ends are remembered.
const DeadEndStride = 32

// Visit notes that the match in hand is in a state at an offset, and reports whether
// that is a dead end. The states of an automaton other than the DFA must be negative.
func (l *Lexer) Visit(offset, state int) (isDead, escapes bool) {
	dead, v := &l.deadEnds, visit{offset, state, l.From}
	if offset <= dead.to {
		escapes, isDead = dead.known[v]
	}
	if !isDead {
		dead.path = append(dead.path, v)
	}
	return isDead, escapes
}

// EndMatch remembers the visits past the end of a match as dead ends.
func (l *Lexer) EndMatch(end int, escaped bool) {
	dead := &l.deadEnds
	for _, v := range dead.path {
		if v.offset > end {
			if dead.known == nil {
				dead.known = map[visit]bool{}
			}
			dead.known[v], dead.to = escaped, max(dead.to, v.offset)
		}
	}
	dead.path = dead.path[:0]
}

// IsRetracing reports whether a failed match has been over the text at Offset.
// A scanner does not know its dead ends, and must not be used there.
func (l *Lexer) IsRetracing() bool { return l.Offset < l.deadEnds.to }

// match returns the longest token or skip at start, or 0.
func (l *Lexer) match(start int) (accept int32, end int) {
	if start > l.deadEnds.to {
		l.deadEnds.known = nil
	}
	dfa, from, escaped := l.Scanner.dfa, l.From, false
	end = start
	for state, offset := from.State, start; ; {
		if !l.Has(offset) {
			if dfa.AtEnd != nil && offset > start && dfa.AtEnd[state] != 0 && from.Allows(dfa.AtEnd[state]) {
				accept, end = dfa.AtEnd[state], offset
			}
			break
		}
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
		} else if offset%DeadEndStride == 0 {
			if isDead, escapes := l.Visit(offset, int(state)); isDead {
				escaped = escaped || escapes
				break
			}
		}
	}
	if l.EndMatch(end, escaped); escaped {
		return l.Nested(start, accept, end)
	}
	return accept, end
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
			if accept, _ := l.match(end); accept != 0 {
				return end
			}
		}
	}
	return end
}

// OpensString reports whether c is a quote that a token can begin with.
func (l *Lexer) OpensString(c byte) bool {
	return (c == '"' || c == '\'' || c == '`') && l.Scanner.dfa.Follow(l.From.State, c) != 0
}
