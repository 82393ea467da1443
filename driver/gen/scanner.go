package gen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// maxCodedStates is the largest DFA that is written as code. One function much
// larger takes the Go compiler too long, so the driver's table-driven scanner is used.
const maxCodedStates = 1500

// writeScanner writes the DFA as code, in place of the driver's fastscan.go:
// a label for each state, and a branch for each move. It reports false if the DFA is too large.
func (w *writer) writeScanner() {
	dfa := &w.Tables.DFA
	s := &scannerWriter{writer: w, dfa: dfa}
	if s.chooseStates(); len(s.coded) > maxCodedStates {
		return
	}
	w.line("type Scanner struct{ dfa *DFA }\n\nfunc NewScanner(dfa *DFA) *Scanner { return &Scanner{dfa} }\n")
	w.line("// The next token from offset on.\nfunc (*Scanner) Scan(input []byte, offset int) (terminal int32, start, end int) {")
	w.line("next:\nif uint(offset) >= uint(len(input)) {\nreturn 0, offset, offset\n}\nstart = offset")
	s.writeMoves(1)
	w.line("goto stuck")
	for _, state := range s.coded[1:] {
		if !s.isFinal(state) {
			s.writeState(state)
		}
	}
	if s.asciiOnly {
		w.line("unicode:\noffset = start\nfor state := int32(1); offset < len(input); offset++ {")
		w.line("if state = grammar.DFA.Follow(state, input[offset]); state == 0 {\nbreak\n}\n}")
	}
	w.line("stuck:\nif terminal, offset = backUp(&grammar.DFA, input, start, offset); terminal == Skip {\ngoto next\n}")
	w.line("return terminal, start, offset\n}\n")
	for i, set := range s.loops {
		w.line("var loop%d = [256]bool{", i)
		for bytes := range slices.Chunk([]byte(set), 8) {
			for _, c := range bytes {
				fmt.Fprintf(w, "%s: true, ", byteLiteral(c))
			}
			w.line("")
		}
		w.line("}\n")
	}
}

type scannerWriter struct {
	*writer
	dfa       *tables.DFA
	coded     []int32  // the states that are written as code, the start first
	asciiOnly bool     // a token with any other character is looked up in the table
	loops     []string // the sets of bytes that states loop on
}

// chooseStates leaves out the states inside characters beyond ASCII if they
// are many, as they are for a class such as \pL.
func (s *scannerWriter) chooseStates() {
	const many = 100
	reach := func(lastByte int) []int32 {
		states, seen := []int32{1}, map[int32]bool{0: true}
		for i := 0; i < len(states); i++ {
			for _, to := range s.row(states[i])[:int(s.dfa.Class[lastByte])+1] {
				if !seen[to] {
					seen[to], states = true, append(states, to)
				}
			}
		}
		return states
	}
	if s.coded = reach(0xFF); len(s.coded)-len(reach(0x7F)) > many {
		s.coded, s.asciiOnly = reach(0x7F), true
	}
}

func (s *scannerWriter) row(state int32) []int32 {
	return s.dfa.Next[state*s.dfa.Classes:][:s.dfa.Classes]
}

func (s *scannerWriter) isFinal(state int32) bool { return slices.Max(s.row(state)) == 0 }

// bytesTo returns the bytes that lead from one state to another.
func (s *scannerWriter) bytesTo(from, to int32) []byte {
	var bytes []byte
	for c, class := range s.dfa.Class {
		if s.row(from)[class] == to && (c <= 0x7F || !s.asciiOnly) {
			bytes = append(bytes, byte(c))
		}
	}
	return bytes
}

func (s *scannerWriter) writeState(state int32) {
	s.line("state%d:", state)
	if loop := s.bytesTo(state, state); len(loop) > 0 {
		var test string
		if spans := ranges(loop); len(spans) == 1 {
			test = fmt.Sprintf("input[offset]-%s <= %d", byteLiteral(spans[0][0]), spans[0][1]-spans[0][0])
		} else {
			if !slices.Contains(s.loops, string(loop)) {
				s.loops = append(s.loops, string(loop))
			}
			test = fmt.Sprintf("loop%d[input[offset]]", slices.Index(s.loops, string(loop)))
		}
		s.line("for uint(offset) < uint(len(input)) && %s {\noffset++\n}", test)
	}
	if slices.ContainsFunc(s.row(state), func(to int32) bool { return to != 0 && to != state }) {
		s.line("if uint(offset) < uint(len(input)) {")
		s.writeMoves(state)
		s.line("}")
	}
	s.writeStop(state)
}

// writeMoves compares the byte if there are few ranges, and otherwise switches on its class.
func (s *scannerWriter) writeMoves(state int32) {
	const mostRanges = 30 // on JSON, comparing measured 5% faster than a jump table
	var targets []int32
	count := 0
	for _, to := range s.row(state) {
		if to != 0 && to != state && !slices.Contains(targets, to) && len(s.bytesTo(state, to)) > 0 {
			targets, count = append(targets, to), count+len(ranges(s.bytesTo(state, to)))
		}
	}
	if s.asciiOnly && slices.Max(s.row(state)[s.dfa.Class[0x80]:]) != 0 {
		defer s.line("if input[offset] > 0x7F {\ngoto unicode\n}")
	}
	if len(targets) == 0 {
		return
	} else if count <= mostRanges {
		s.line("switch c := input[offset]; {")
	} else {
		s.line("switch grammar.DFA.Class[input[offset]] {")
	}
	for _, to := range targets {
		var cases []string
		for _, r := range ranges(s.bytesTo(state, to)) {
			switch {
			case count > mostRanges:
				for class := int(s.dfa.Class[r[0]]); class <= int(s.dfa.Class[r[1]]); class++ {
					cases = append(cases, strconv.Itoa(class))
				}
			case r[0] == r[1]:
				cases = append(cases, "c == "+byteLiteral(r[0]))
			default:
				cases = append(cases, byteLiteral(r[0])+" <= c && c <= "+byteLiteral(r[1]))
			}
		}
		if s.line("case %s:\noffset++", strings.Join(cases, ", ")); s.isFinal(to) {
			s.writeStop(to)
		} else {
			s.line("goto state%d", to)
		}
	}
	s.line("}")
}

// writeStop writes what happens when no byte leads on from a state.
func (s *scannerWriter) writeStop(state int32) {
	switch accept := s.dfa.Accept[state]; accept {
	case 0:
		s.line("goto stuck")
	case tables.Skip:
		s.line("goto next")
	default:
		s.line("return %d, start, offset // %s", accept, comment(s.Tables.Symbols[accept].Label))
	}
}

func ranges(sorted []byte) [][2]byte {
	var result [][2]byte
	for i, c := range sorted {
		if i > 0 && sorted[i-1] == c-1 {
			result[len(result)-1][1] = c
		} else {
			result = append(result, [2]byte{c, c})
		}
	}
	return result
}

func byteLiteral(c byte) string {
	if c >= 0x7F {
		return fmt.Sprintf("0x%X", c)
	}
	return strconv.QuoteRune(rune(c))
}
