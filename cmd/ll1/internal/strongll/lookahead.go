package strongll

import (
	"encoding/binary"
	"maps"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// A Lookahead is a string of terminals, packed so that it can be the key of a map.
// Lookaheads sort in the grammar's order of terminals, with $ last. Nothing comes after a $.
type Lookahead string

const (
	// epsilon is the empty string.
	epsilon Lookahead = ""
	// tokenSize is the number of bytes that a terminal takes in a Lookahead.
	tokenSize = 4
)

// end is the string that is only $.
var end = lookaheadOf(ll1.End)

// lookaheadOf returns the string of the one terminal t.
func lookaheadOf(t ll1.Symbol) Lookahead {
	rank := uint32(t - 1) // End is 0, so it wraps round to the last rank.
	return Lookahead(binary.BigEndian.AppendUint32(nil, rank))
}

// Symbols returns the terminals of w.
func (w Lookahead) Symbols() []ll1.Symbol {
	symbols := make([]ll1.Symbol, 0, w.length())
	for token := range slices.Chunk([]byte(w), tokenSize) {
		symbols = append(symbols, ll1.Symbol(binary.BigEndian.Uint32(token)+1))
	}
	return symbols
}

func (w Lookahead) length() int { return len(w) / tokenSize }

// prefix returns the first n terminals of w, or all of them if it has fewer.
func (w Lookahead) prefix(n int) Lookahead { return w[:min(len(w), n*tokenSize)] }

func (w Lookahead) reachesEnd() bool { return strings.HasSuffix(string(w), string(end)) }

// A set is a set of lookaheads.
type set map[Lookahead]bool

// sorted returns the members in order, with ε last as on a blackboard.
func (s set) sorted() []Lookahead {
	members := slices.Sorted(maps.Keys(s))
	if s[epsilon] {
		return append(members[1:], epsilon)
	}
	return members
}

// concat is the textbook's concatenation, cut to k tokens:
//
//	L ⊕ M = { the first k tokens of x y : x in L, y in M }.
//
// Past a limit its result is incomplete, and the budget holds the error.
func (s *Sets) concat(left, right set) set {
	result := set{}
	if len(right) == 0 {
		return result
	}

	// Many members of right begin alike, so they are cut once for each amount of room.
	endings := map[int]set{0: {epsilon: true}}
	for x := range left {
		room := s.k - x.length()
		if x.reachesEnd() {
			room = 0
		}
		if endings[room] == nil {
			endings[room] = s.prefixes(right, room)
		}
		for y := range endings[room] {
			result[x+y] = true
		}
		s.budget.spend(len(endings[room]) * s.k)
		s.budget.checkSize(len(result))
		if s.budget.err != nil {
			break
		}
	}
	return result
}

// prefixes returns the members of a set, each cut to n tokens.
func (s *Sets) prefixes(members set, n int) set {
	s.budget.spend(len(members) * n)
	result := set{}
	for w := range members {
		result[w.prefix(n)] = true
	}
	return result
}
