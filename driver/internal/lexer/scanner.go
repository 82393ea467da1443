package driver

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// A scanner is the DFA in the form that the fast driver runs: a full row for
// each state, and the states that no byte leads on from numbered first.
type scanner struct {
	dfa       *tables.DFA
	first     [256]uint16 // the row of the start state
	rows      [][256]uint16
	accept    []int32
	firstLive uint16
}

// maxScannerStates keeps the rows within 8 MiB. A larger DFA is left to the machine.
const maxScannerStates = 1 << 14

func newScanner(dfa *tables.DFA) *scanner {
	n := len(dfa.Accept)
	if n > maxScannerStates {
		return nil
	}
	var final, live []int32
	for state := range int32(n) {
		if slices.Max(dfa.Next[state*dfa.Classes:][:dfa.Classes]) == 0 {
			final = append(final, state)
		} else {
			live = append(live, state)
		}
	}
	number := make([]uint16, n)
	for i, state := range slices.Concat(final, live) {
		number[state] = uint16(i)
	}
	s := &scanner{dfa: dfa, rows: make([][256]uint16, n), accept: make([]int32, n), firstLive: uint16(len(final))}
	for state, i := range number {
		s.accept[i] = dfa.Accept[state]
		for c := range s.rows[i] {
			s.rows[i][c] = number[follow(dfa, int32(state), byte(c))]
		}
	}
	s.first = s.rows[number[1]]
	return s
}

// scan returns the next token from offset on, or unsure.
//
// While a state loops, no load depends on the one before, which is what makes
// this fast. Unrolling that loop gains 10% on JSON. Testing eight bytes in one
// word gains nothing. The uint conversions remove bounds checks.
func (s *scanner) scan(input []byte, offset int) (terminal int32, start, end int) {
	for uint(offset) < uint(len(input)) {
		start = offset
		state := s.first[input[offset]]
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
			if uint(offset) >= uint(len(input)) || row[input[offset]] == 0 {
				break
			}
			state = row[input[offset]]
		}
		if terminal = s.accept[state]; terminal > 0 {
			return terminal, start, offset
		} else if terminal == 0 {
			if terminal, offset = backUp(s.dfa, input, start, offset); terminal != tables.Skip {
				return terminal, start, offset
			}
		}
	}
	return 0, offset, offset
}
