package lexer

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// An Automaton is a DFA, and its start for all tokens.
type Automaton struct {
	dfa   *language.DFA
	plain Start
}

// NewAutomaton returns the automaton of a DFA.
func NewAutomaton(dfa *language.DFA) Automaton {
	return Automaton{dfa, Start{State: 1, Accept: dfa.Accept, InWord: dfa.Accept}}
}

// Plain returns the start for all tokens.
func (a *Automaton) Plain() *Start { return &a.plain }

// A Scanner is a DFA, laid out for speed. It is safe for concurrent use.
type Scanner struct {
	Automaton

	// A full row for each state. Those that no byte leads on from are numbered first.
	first     [256]uint16 // the row of the start state
	rows      [][256]uint16
	accept    []int32
	firstLive uint16
}

// maxRows keeps the rows within 8 MiB. ScanMany stops in the states beyond, which are furthest from the start.
const maxRows = 1 << 14

// NewScanner returns the scanner for a DFA.
func NewScanner(dfa *language.DFA) *Scanner {
	var final, live []int32
	for state := range int32(min(len(dfa.Accept), maxRows)) {
		if dfa.Escapes != nil && dfa.Escapes[state] {
			continue // as if it lay beyond
		} else if slices.Max(dfa.Next[state*dfa.Classes:][:dfa.Classes]) == 0 {
			final = append(final, state)
		} else {
			live = append(live, state)
		}
	}
	beyond := len(final)
	s := &Scanner{Automaton: NewAutomaton(dfa), firstLive: uint16(beyond + 1)}
	states := slices.Concat(final, []int32{0}, live)
	number := slices.Repeat([]uint16{uint16(beyond)}, len(dfa.Accept))
	for i, state := range slices.Backward(states) {
		number[state] = uint16(i)
	}
	s.rows, s.accept = make([][256]uint16, len(states)), make([]int32, len(states))
	for i, state := range states {
		s.accept[i] = dfa.Accept[state]
		for c := range s.rows[i] {
			s.rows[i][c] = number[dfa.Follow(state, byte(c))]
		}
	}
	s.first = s.rows[number[1]]
	return s
}

// ScanMany fills tokens from input[offset:], which begins at the offset base of
// the whole input, and returns how many there are. It stops at a token that
// reaches the end of input, or that takes backing up to find.
//
// While a state loops, no load depends on the one before, which is what makes
// this fast. Unrolling that loop gains 10% on JSON. Testing eight bytes in one
// word, as generated code does, loses 20% here, where the masks are not constants.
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
