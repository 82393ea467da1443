package driver

import "github.com/ll1kit/ll1kit/driver/internal/tables"

// A scanner is the DFA in the form that the fast driver runs.
type scanner struct {
	dfa    *tables.DFA
	rows   [][256]uint16
	accept []int32
}

const maxScannerStates = 1 << 14

func newScanner(dfa *tables.DFA) *scanner {
	if len(dfa.Accept) > maxScannerStates {
		return nil
	}
	s := &scanner{dfa: dfa, rows: make([][256]uint16, len(dfa.Accept)), accept: dfa.Accept}
	for state := range s.rows {
		for c := range 256 {
			s.rows[state][c] = uint16(dfa.Next[int32(state)*dfa.Classes+int32(dfa.Class[c])])
		}
	}
	return s
}

// scan returns the next token from offset on.
func (s *scanner) scan(input []byte, offset int) (terminal int32, start, end int) {
	rows := s.rows
	for offset < len(input) {
		start = offset
		state := uint16(1)
		row := &rows[1]
		for ; offset < len(input); offset++ {
			next := row[input[offset]]
			if next != state {
				if next == 0 {
					break
				}
				state, row = next, &rows[next]
			}
		}
		terminal = s.accept[state]
		if terminal == 0 {
			terminal, offset = s.backUp(input, start, offset)
		}
		if terminal != tables.Skip {
			return terminal, start, offset
		}
	}
	return 0, offset, offset
}

// giveUpToken is what scan returns when the machine must take over.
const unsure = -2

// backUp finds the longest token in input[start:stop], where the DFA stopped in
// a state that accepts nothing. Backing up far could be quadratic, so that is left to the machine.
func (s *scanner) backUp(input []byte, start, stop int) (terminal int32, end int) {
	const furthest = 64
	state := int32(1)
	for i, c := range input[start:stop] {
		if state = s.dfa.Next[state*s.dfa.Classes+int32(s.dfa.Class[c])]; s.dfa.Accept[state] != 0 {
			terminal, end = s.dfa.Accept[state], start+i+1
		}
	}
	if terminal == 0 || stop-end > furthest {
		return unsure, stop
	}
	return terminal, end
}
