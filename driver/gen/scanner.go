package gen

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// maxCodedStates is the largest DFA that is written as code. One function much
// larger takes the Go compiler too long, so the driver's table-driven scanner is used.
const maxCodedStates = 1500

// writeScanner writes the DFA as code, in place of the driver's Scanner. It reports false if the DFA is too large.
func (w *writer) writeScanner() bool {
	const many = 100 // states inside characters beyond ASCII, as for a class such as \pL
	s := &stateWriter{writer: w, dfa: &w.Tables.DFA}
	all := len(s.reach(1))
	s.asciiOnly = true
	if s.asciiOnly = all-len(s.reach(1)) > many; len(s.reach(1)) > maxCodedStates {
		return false
	}
	s.atEnd = "return NoToken, 0, 0"
	s.stop = func(accept int32) {
		switch accept {
		case 0:
			w.line("%s", s.atEnd)
		case language.Skip:
			w.line("goto next")
		default:
			w.line("return %d, start, offset // %s", accept, comment(w.Tables.Symbols[accept].Label))
		}
	}
	w.override("Scanner", "NewScanner")
	w.line(`type Scanner struct{ Automaton }

func NewScanner(dfa *DFA) *Scanner { return &Scanner{NewAutomaton(dfa)} }

func (*Scanner) ScanMany(tokens []Token, input []byte, offset, base int) int {
	for n := range tokens {
		terminal, start, end := scan(input, offset)
		if terminal < 0 {
			return n
		}
		tokens[n], offset = Token{terminal, Unedited, base + start, base + end}, end
	}
	return len(tokens)
}

// The next token from offset on, or NoToken if it takes the general lexer to tell.
func scan(input []byte, offset int) (terminal int32, start, end int) {`)
	endsSkip := func(state int32) bool { return s.dfa.Accept[state] == language.Skip && !s.escapes(state) }
	if s.asciiOnly || slices.ContainsFunc(s.reach(s.targets(1)...), endsSkip) { // Go refuses an unused label.
		w.line("next:")
	}
	w.line("if uint(offset) >= uint(len(input)) {\n%s\n}\nstart = offset", s.atEnd)
	if s.writeStates(s.targets(1)); s.asciiOnly {
		w.line(`unicode:
offset = start
for state := int32(1); offset < len(input); offset++ {
	next := grammar.DFA.Follow(state, input[offset])
	if grammar.DFA.Escapes != nil && grammar.DFA.Escapes[state] {
		break
	}
	if terminal = grammar.DFA.Accept[state]; next == 0 && terminal == Skip {
		goto next
	} else if next == 0 && terminal > 0 {
		return terminal, start, offset
	} else if state = next; next == 0 {
		break
	}
}
return NoToken, 0, 0`)
	}
	w.line("}\n")
	return true
}

// openings tells what the first byte of a token says about it.
type openings struct {
	*stateWriter
	kinds   [256][]int32     // the terminals, and Skip, that can begin with each byte
	written map[int32]string // the functions that scan for one kind
}

func (w *writer) findOpenings() *openings {
	o := &openings{stateWriter: &stateWriter{writer: w, dfa: &w.Tables.DFA}, written: map[int32]string{}}
	for _, first := range o.targets(1) {
		var kinds []int32
		for _, state := range o.reach(first) {
			if o.escapes(state) || o.dfa.AtEnd != nil && o.dfa.AtEnd[state] != 0 {
				kinds = append(kinds, language.Skip-1) // a kind that nothing expects
			}
			if accept := o.dfa.Accept[state]; accept != 0 && !slices.Contains(kinds, accept) {
				kinds = append(kinds, accept)
			}
		}
		for _, c := range o.bytesTo(1, first) {
			o.kinds[c] = kinds
		}
	}
	return o
}

// only returns the bytes with which nothing begins but the given kinds.
func (o *openings) only(kinds ...int32) []byte {
	var bytes []byte
	for c, all := range o.kinds {
		if len(all) > 0 && !slices.ContainsFunc(all, func(kind int32) bool { return !slices.Contains(kinds, kind) }) {
			bytes = append(bytes, byte(c))
		}
	}
	return bytes
}

// scannerFor returns the name of a function that scans for one kind, and the
// bytes at which it may be called. There are none if it would be too long.
func (o *openings) scannerFor(kind int32) (name string, bytes []byte) {
	const mostStates = 60
	if bytes = o.only(kind); len(bytes) == 0 || len(o.reach(o.firstStates(bytes)...)) > mostStates {
		return "", nil
	}
	if o.written[kind] = fmt.Sprint("scan", kind); kind == language.Skip {
		o.written[kind] = "scanSkip"
	}
	return o.written[kind], bytes
}

func (o *openings) firstStates(bytes []byte) []int32 {
	var states []int32
	for _, c := range bytes {
		if state := o.dfa.Follow(1, c); !slices.Contains(states, state) {
			states = append(states, state)
		}
	}
	return states
}

// writeScanners writes the functions that scannerFor has named.
func (o *openings) writeScanners() {
	o.atEnd = "return 0"
	o.stop = func(accept int32) {
		if accept == 0 {
			o.line("return 0")
		} else {
			o.line("return offset")
		}
	}
	for kind := int32(language.Skip); kind < o.Tables.Terminals; kind++ {
		if name, ok := o.written[kind]; ok {
			what := "skipped text"
			if kind > 0 {
				what = comment(o.Tables.Symbols[kind].Label)
			}
			o.line("// The end of the %s at offset, or 0 if it takes the whole scanner to tell.\nfunc %s(input []byte, offset int) int {", what, name)
			o.writeStates(o.firstStates(o.only(kind)))
			o.line("}\n")
		}
	}
}
