package gen

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// The table style has its DFA as code, in a function scan that replaces the driver's table-driven Scanner.
// With the tokens '[' and NUM, and spaces skipped, it is in outline
//
//	func scan(input []byte, offset int) (terminal int32, start, end int) {
//	next:
//		if uint(offset) >= uint(len(input)) {
//			return NoToken, 0, 0
//		}
//		start = offset
//		switch c := input[offset]; {
//		case c == ' ':
//			offset++
//			goto state2
//		case '0' <= c && c <= '9':
//			offset++
//			goto state3
//		case c == '[':
//			offset++
//			return 1, start, offset // '['
//		}
//		return NoToken, 0, 0
//	state2:
//		... pass over spaces ...
//		goto next
//	state3:
//		... pass over digits ...
//		return 3, start, offset // NUM
//	}
//
// The state is the place in the code, so a move costs a comparison and a jump, and loads nothing from a table.
//
// scan handles only the usual case. It gives up, by returning NoToken, at an error, at a token that may go on past
// the end of its input, at a token that takes backing up to find, and deep inside a recursive token.
// The driver's general lexer then finds that one token from the tables.
//
// This file writes the frame of scan. states.go writes the states, and bytetests.go the tests of bytes in them.

const (
	// maxCodedStates is the largest DFA that is written as code. A larger one is mostly keywords, whose letters are
	// branches that the processor cannot foresee. With SPARQL's, the driver's own scanner and loop are a sixth quicker.
	maxCodedStates = 300
	// maxUnicodeStates is how many states may be written that only characters beyond ASCII lead to.
	// A class such as \pL has hundreds. Then only ASCII is written as code, and the rest goes by the tables.
	maxUnicodeStates = 100
)

// scannerType is the type that takes the place of the driver's Scanner.
const scannerType = `type Scanner struct{ Automaton }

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
`

// unicodeFallback ends a scan that has only ASCII as code. On any other
// character the states jump here, and the token is scanned again from its start, by the tables.
const unicodeFallback = `unicode:
offset = start
for state := int32(1); offset < len(input); offset++ {
	to := grammar.DFA.Follow(state, input[offset])
	if grammar.DFA.Escapes != nil && grammar.DFA.Escapes[state] {
		break
	}
	if to != 0 {
		state = to
		continue
	}
	terminal = grammar.DFA.Accept[state]
	if terminal == Skip {
		goto next
	}
	if terminal > 0 {
		return terminal, start, offset
	}
	break
}
return NoToken, 0, 0`

// writeScanner writes the DFA as code, in place of the driver's Scanner. It reports false if the DFA is too large.
func (w *writer) writeScanner() bool {
	dfa := partToCode(&w.Tables.DFA)
	if dfa.size() > maxCodedStates {
		return false
	}
	w.override("Scanner", "NewScanner")
	w.line("%s", scannerType)
	w.writeScanFunction(dfa)
	return true
}

// partToCode returns the whole DFA, or only its moves on ASCII if the others would add too many states.
func partToCode(dfa *language.DFA) stateGraph {
	whole := stateGraph{dfa: dfa}
	ascii := stateGraph{dfa: dfa, asciiOnly: true}
	if whole.size()-ascii.size() > maxUnicodeStates {
		return ascii
	}
	return whole
}

// writeScanFunction writes scan.
func (w *writer) writeScanFunction(graph stateGraph) {
	s := &stateWriter{
		writer: w,
		graph:  graph,
		giveUp: "return NoToken, 0, 0",
		accept: func(kind int32) string {
			if kind == language.Skip {
				return "goto next"
			}
			return fmt.Sprintf("return %d, start, offset // %s", kind, comment(w.Tables.Symbols[kind].Label))
		},
	}
	firstStates := graph.successors(startState)

	w.line("// The next token from offset on, or NoToken if it takes the general lexer to tell.")
	w.line("func scan(input []byte, offset int) (terminal int32, start, end int) {")
	jumpsToNext := graph.asciiOnly || slices.ContainsFunc(graph.reachable(firstStates...), graph.acceptsSkip)
	if jumpsToNext { // Go refuses a label that is not used.
		w.line("next:")
	}
	s.writeEndOfInputTest()
	w.line("start = offset")
	s.writeStates(firstStates)
	if graph.asciiOnly {
		w.line("%s", unicodeFallback)
	}
	w.line("}\n")
}
