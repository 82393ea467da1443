package lexer

import "github.com/ll1kit/ll1kit/driver/internal/language"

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

// EndMatch notes the first byte that a match could not take, and remembers its visits past its end as dead ends.
func (l *Lexer) EndMatch(end, stopped int, escaped bool) {
	l.stopped = max(l.stopped, stopped)
	dead := &l.deadEnds
	if l.starved && l.IsPaused() {
		dead.path = dead.path[:0] // more input may show that they lead somewhere
	}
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

// CanScan reports whether a scanner may be used at Offset. It knows neither
// the dead ends of a failed match, nor the patterns for the start of the input.
func (l *Lexer) CanScan() bool {
	return l.Offset >= l.deadEnds.to && (l.Offset > 0 || l.Scanner.dfa.Anchored == 0)
}

// match returns the longest token or skip at start, or 0.
func (l *Lexer) match(start int) (accept int32, end int) {
	if start > l.deadEnds.to {
		l.deadEnds.known = nil
	}
	dfa, from, escaped := l.Scanner.dfa, l.From, false
	state, offset := from.State, start
	if start == 0 && dfa.Anchored != 0 {
		state = dfa.Anchored
	}
	end, l.stopped = start, start
	for offset < l.End() || offset == start || !l.isFinal(state) {
		if !l.Has(offset) {
			if dfa.AtEnd != nil && offset > start && dfa.AtEnd[state] != 0 && from.Allows(dfa.AtEnd[state]) {
				accept, end = dfa.AtEnd[state], offset
			}
			break
		}
		c := l.Buffer[offset-l.Base]
		next := dfa.Follow(state, c)
		if next == 0 || from.Accept[next] == Dead {
			break
		}
		if l.EndsSkip != nil && (c == '\n' || c == '\r') {
			isWholeSkip := accept == language.Skip && end == offset
			if isWholeSkip && l.EndsSkip(state, c) {
				break
			}
		}
		state, offset = next, offset+1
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
	l.EndMatch(end, offset, escaped)
	if escaped {
		return l.Nested(start, accept, end)
	}
	return accept, end
}

// isFinal reports whether a match in a state is over whatever comes next, so that there is no need to read on.
func (l *Lexer) isFinal(state int32) bool {
	dfa := l.Scanner.dfa
	for _, next := range dfa.Next[state*dfa.Classes:][:dfa.Classes] {
		if next != 0 && l.From.Accept[next] != Dead {
			return false
		}
	}
	return dfa.AtEnd == nil || dfa.AtEnd[state] == 0 || dfa.AtEnd[state] == l.From.Accept[state]
}
