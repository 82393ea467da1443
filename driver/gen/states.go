package gen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// A stateWriter writes part of the DFA as code: a label for each state, and a branch for each move.
type stateWriter struct {
	*writer
	dfa       *language.DFA
	asciiOnly bool               // any other character goes to the label unicode
	stop      func(accept int32) // writes what happens when no byte leads on
	atEnd     string             // and what happens at the end of input
}

func (s *stateWriter) row(state int32) []int32 {
	return s.dfa.Next[state*s.dfa.Classes:][:s.dfa.Classes]
}

func (s *stateWriter) isFinal(state int32) bool {
	return slices.Max(s.row(state)) == 0 || s.escapes(state)
}

func (s *stateWriter) escapes(state int32) bool { return s.dfa.Escapes != nil && s.dfa.Escapes[state] }

// reach returns the states that some lead to, beginning with those.
func (s *stateWriter) reach(states ...int32) []int32 {
	last, seen := s.dfa.Class[0xFF], map[int32]bool{0: true}
	if s.asciiOnly {
		last = s.dfa.Class[0x7F]
	}
	for _, state := range states {
		seen[state] = true
	}
	for i := 0; i < len(states); i++ {
		for _, to := range s.row(states[i])[:int(last)+1] {
			if !seen[to] && !s.escapes(states[i]) {
				seen[to], states = true, append(states, to)
			}
		}
	}
	return states
}

// bytesTo returns the bytes that lead from one state to another.
func (s *stateWriter) bytesTo(from, to int32) []byte {
	var bytes []byte
	for c := range 256 {
		if s.dfa.Follow(from, byte(c)) == to && (c <= 0x7F || !s.asciiOnly) {
			bytes = append(bytes, byte(c))
		}
	}
	return bytes
}

// targets returns the other states that one leads to.
func (s *stateWriter) targets(state int32) []int32 {
	var targets []int32
	for _, to := range s.row(state) {
		if to != 0 && to != state && !slices.Contains(targets, to) && len(s.bytesTo(state, to)) > 0 {
			targets = append(targets, to)
		}
	}
	return targets
}

// writeStates writes the moves from the start to some states, and then all that those lead to.
func (s *stateWriter) writeStates(first []int32) {
	s.writeMoves(1, first)
	s.stop(0)
	for _, state := range s.reach(first...) {
		if s.isFinal(state) {
			continue
		}
		s.line("state%d:", state)
		s.writeRun(s.bytesTo(state, state), s.leavesASCII(state))
		s.line("if uint(offset) >= uint(len(input)) {\n%s\n}", s.atEnd)
		s.writeMoves(state, s.targets(state))
		s.stop(s.dfa.Accept[state])
	}
}

func (s *stateWriter) leavesASCII(state int32) bool {
	return slices.Max(s.row(state)[s.dfa.Class[0x80]:]) != 0
}

// writeMoves compares the byte if there are few ranges, and otherwise switches on its class.
func (s *stateWriter) writeMoves(state int32, targets []int32) {
	if s.asciiOnly && s.leavesASCII(state) {
		defer s.line("if input[offset] > 0x7F {\ngoto unicode\n}")
	}
	var cases []byteCase
	for _, to := range targets {
		cases = append(cases, byteCase{s.bytesTo(state, to), func() {
			if s.escapes(to) {
				s.stop(0)
			} else if s.line("offset++"); s.isFinal(to) {
				s.stop(s.dfa.Accept[to])
			} else {
				s.line("goto state%d", to)
			}
		}})
	}
	s.writeByteSwitch(cases)
}

// A byteCase is what to write for some values of input[offset]. They are whole classes of the DFA.
type byteCase struct {
	bytes []byte
	write func()
}

func (w *writer) writeByteSwitch(cases []byteCase) {
	const mostRanges = 30 // on JSON, comparing measured 5% faster than a jump table
	count := 0
	for _, c := range cases {
		count += len(ranges(c.bytes))
	}
	if count == 0 {
		return
	} else if count <= mostRanges {
		w.line("switch c := input[offset]; {")
	} else {
		w.line("switch grammar.DFA.Class[input[offset]] {")
	}
	for _, c := range cases {
		var tests []string
		for _, r := range ranges(c.bytes) {
			switch {
			case count > mostRanges:
				for class := int(w.Tables.DFA.Class[r[0]]); class <= int(w.Tables.DFA.Class[r[1]]); class++ {
					tests = append(tests, strconv.Itoa(class))
				}
			case r[0] == r[1]:
				tests = append(tests, "c == "+byteLiteral(r[0]))
			default:
				tests = append(tests, byteLiteral(r[0])+" <= c && c <= "+byteLiteral(r[1]))
			}
		}
		w.line("case %s:", strings.Join(tests, ", "))
		c.write()
	}
	w.line("}")
}

// writeRun writes a loop over the bytes on which a state stays as it is.
func (w *writer) writeRun(stays []byte, hasUnicode bool) {
	if len(stays) == 0 {
		return
	}
	test := w.setTest(stays)
	switch stops, ok := wordStops(stays); {
	case len(stays) < 8 && slices.Contains(stays, ' '): // comparing with spaces gained 7% on JSON
		w.line("for uint(offset+7) < uint(len(input)) && input[offset] == ' ' {")
		w.line("offset += bits.TrailingZeros64(Word(input[offset:offset+8])^%s) >> 3\n}", repeated(' '))
	case ok: // and this 19%
		guard := ""
		if hasUnicode {
			guard = " && input[offset] < 0x80" // text that has one such character has many
		}
		w.line("for uint(offset+7) < uint(len(input))%s {\nw := Word(input[offset:offset+8])", guard)
		w.line("if w = (%s) & HighBits; w != 0 {\noffset += bits.TrailingZeros64(w) >> 3\nbreak\n}\noffset += 8\n}", stops)
	}
	w.line("for uint(offset) < uint(len(input)) && %s {\noffset++\n}", test)
}

// setTest returns an expression for whether input[offset] is one of some bytes.
func (w *writer) setTest(bytes []byte) string {
	if spans := ranges(bytes); len(spans) == 1 {
		return fmt.Sprintf("input[offset]-%s <= %d", byteLiteral(spans[0][0]), spans[0][1]-spans[0][0])
	}
	if !slices.Contains(w.byteSets, string(bytes)) {
		w.byteSets = append(w.byteSets, string(bytes))
	}
	return fmt.Sprintf("byteSet%d[input[offset]]", slices.Index(w.byteSets, string(bytes)))
}

func (w *writer) writeByteSets() {
	for i, set := range w.byteSets {
		w.line("var byteSet%d = [256]bool{", i)
		for bytes := range slices.Chunk([]byte(set), 8) {
			for _, c := range bytes {
				fmt.Fprintf(w, "%s: true, ", byteLiteral(c))
			}
			w.line("")
		}
		w.line("}\n")
	}
}

// wordStops returns an expression on a word w of eight bytes. The lowest high
// bit that it sets is that of the first byte which is not in the set. The set
// must be one range of ASCII, less a few holes: digits, or the inside of a string.
func wordStops(set []byte) (string, bool) {
	const mostHoles, leastSize = 4, 8
	low, high := set[0], set[len(set)-1]
	if high > 0x7F || len(set) < leastSize || int(high-low)+1-len(set) > mostHoles {
		return "", false
	}
	terms := []string{"w"}
	if low > 0 {
		terms = append(terms, "(w - "+repeated(low)+")")
	}
	if high < 0x7F {
		terms = append(terms, "(w + "+repeated(0x7F-high)+")")
	}
	for c := low; c < high; c++ {
		if !slices.Contains(set, c) {
			terms = append(terms, "((w ^ "+repeated(c)+") - "+repeated(1)+")")
		}
	}
	return strings.Join(terms, " | "), true
}

func repeated(c byte) string { return fmt.Sprintf("0x%016X", uint64(c)*0x0101010101010101) }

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
