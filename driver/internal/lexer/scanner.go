package lexer

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// A Scanner is a DFA, laid out for speed. It is safe for concurrent use.
// A generated table parser has its own Scanner, which is the DFA written as code.
type Scanner struct {
	Automaton

	// The scanner numbers the states anew. First come the final ones, from which no byte leads on,
	// so that one comparison with firstLive tells when a token has ended. State 0 is still the dead one.
	firstLive uint16
	rows      [][256]uint16 // rows has the state that each byte leads to, from each state.
	first     [256]uint16   // first is the row of the start state.
	accept    []int32
}

// maxRows keeps the rows within 8 MiB. ScanMany stops in the states beyond, which are furthest from the start.
const maxRows = 1 << 14

// NewScanner returns the scanner for a DFA.
func NewScanner(dfa *language.DFA) *Scanner {
	var final, live []int32
	for state := range int32(min(len(dfa.Accept), maxRows)) {
		switch {
		case dfa.Escapes != nil && dfa.Escapes[state]: // A recursive token is left to the matcher.
		case slices.Max(dfa.Next[state*dfa.Classes:][:dfa.Classes]) == 0:
			final = append(final, state)
		default:
			live = append(live, state)
		}
	}

	// The states that are left out all become one more final state, which accepts nothing.
	leftOut := uint16(len(final))
	states := slices.Concat(final, []int32{0}, live)
	number := slices.Repeat([]uint16{leftOut}, len(dfa.Accept))
	for i, state := range slices.Backward(states) {
		number[state] = uint16(i)
	}

	s := &Scanner{Automaton: NewAutomaton(dfa), firstLive: leftOut + 1, rows: make([][256]uint16, len(states))}
	for i, state := range states {
		s.accept = append(s.accept, dfa.Accept[state])
		row, next := &s.rows[i], dfa.Next[state*dfa.Classes:][:dfa.Classes]
		for c, class := range &dfa.Class {
			row[c] = number[next[class]]
		}
	}
	s.first = s.rows[number[1]]
	return s
}

// ScanMany fills tokens from input[offset:], which begins at the offset base of
// the whole input, and returns how many there are. It stops at a token that
// reaches the end of input, or that takes backing up to find.
//
// This loop is tuned. While a state leads to itself no load depends on the one before,
// which is what makes it fast. Unrolling that part gains 10% on JSON. Testing eight bytes
// in one word, as generated code does, loses 20% here, where the masks are not constants.
// The uint conversions remove bounds checks.
func (s *Scanner) ScanMany(tokens []Token, input []byte, offset, base int) int {
	n := 0
	for uint(n) < uint(len(tokens)) && uint(offset) < uint(len(input)) {
		start, state := offset, s.first[input[offset]]
		for offset++; state >= s.firstLive; offset++ {
			row := &s.rows[state]
			for ; uint(offset+3) < uint(len(input)); offset += 4 {
				if next := input[offset : offset+4 : offset+4]; row[next[0]] != state {
					break
				} else if row[next[1]] != state {
					offset++
					break
				} else if row[next[2]] != state {
					offset += 2
					break
				} else if row[next[3]] != state {
					offset += 3
					break
				}
			}
			if uint(offset) >= uint(len(input)) {
				return n
			} else if row[input[offset]] == 0 {
				break
			}
			state = row[input[offset]]
		}
		if terminal := s.accept[state]; terminal > 0 {
			t := &tokens[n]
			t.Terminal, t.Edit, t.Start, t.End = terminal, Unedited, base+start, base+offset
			n++
		} else if terminal == 0 {
			break
		}
	}
	return n
}
