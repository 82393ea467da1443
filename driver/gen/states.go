package gen

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// This file writes states of the DFA as code, for the scanners of scanner.go and firstbyte.go. Each state is a label
// with four parts after it. Here is the state after the first digits of  NUM = [0-9]+(\.[0-9]+)?
//
//	state3:
//		for uint(offset) < uint(len(input)) && input[offset]-'0' <= 9 { // the moves to itself
//			offset++
//		}
//		if uint(offset) >= uint(len(input)) { // the end of input, past which the token might go on
//			return NoToken, 0, 0
//		}
//		switch c := input[offset]; { // the moves to other states
//		case c == '.':
//			offset++
//			goto state4
//		}
//		return 3, start, offset // no move, so the token ends
//
// A final state, which has no moves, gets no label: the move to it ends the token at once.
// The conversions to uint let the Go compiler drop its bounds checks.

// These states are the same in every DFA.
const (
	deadState  = 0
	startState = 1
)

// A stateGraph is a DFA seen as states and moves.
//
// A class of the DFA is a range of bytes, and the classes are numbered in the order of their bytes.
type stateGraph struct {
	dfa *language.DFA
	// asciiOnly hides the moves on bytes beyond ASCII from reachable, successors and bytesBetween.
	asciiOnly bool
}

// row returns the state that each class of bytes leads to from a state.
func (g stateGraph) row(state int32) []int32 {
	return g.dfa.Next[state*g.dfa.Classes:][:g.dfa.Classes]
}

// lastByte returns the highest byte whose moves are in the graph.
func (g stateGraph) lastByte() byte {
	if g.asciiOnly {
		return unicode.MaxASCII
	}
	return 0xFF
}

// escapes reports whether a recursive token has nested deeper in a state than the DFA can follow.
func (g stateGraph) escapes(state int32) bool { return g.dfa.Escapes != nil && g.dfa.Escapes[state] }

// isFinal reports whether scanning goes no further than a state.
func (g stateGraph) isFinal(state int32) bool {
	return slices.Max(g.row(state)) == deadState || g.escapes(state)
}

// acceptsSkip reports whether skipped text can end in a state.
func (g stateGraph) acceptsSkip(state int32) bool {
	return g.dfa.Accept[state] == language.Skip && !g.escapes(state)
}

// movesBeyondASCII reports whether a state has a move on some byte that is not ASCII.
func (g stateGraph) movesBeyondASCII(state int32) bool {
	firstClass := g.dfa.Class[utf8.RuneSelf]
	return slices.Max(g.row(state)[firstClass:]) != deadState
}

// size returns how many states can be reached from the start.
func (g stateGraph) size() int { return len(g.reachable(startState)) }

// reachable returns the given states and all the live states that they lead to, breadth first.
func (g stateGraph) reachable(from ...int32) []int32 {
	classes := int(g.dfa.Class[g.lastByte()]) + 1
	states := slices.Clone(from)
	seen := map[int32]bool{deadState: true}
	for _, state := range states {
		seen[state] = true
	}
	for i := 0; i < len(states); i++ {
		if g.escapes(states[i]) {
			continue
		}
		for _, to := range g.row(states[i])[:classes] {
			if !seen[to] {
				seen[to] = true
				states = append(states, to)
			}
		}
	}
	return states
}

// bytesBetween returns the bytes that lead from one state to another, in order.
func (g stateGraph) bytesBetween(from, to int32) []byte {
	var bytes []byte
	for c := range int(g.lastByte()) + 1 {
		if g.dfa.Follow(from, byte(c)) == to {
			bytes = append(bytes, byte(c))
		}
	}
	return bytes
}

// successors returns the other live states that one byte leads to from a state.
func (g stateGraph) successors(state int32) []int32 {
	var successors []int32
	for _, to := range g.row(state) {
		isNew := to != deadState && to != state && !slices.Contains(successors, to)
		if isNew && len(g.bytesBetween(state, to)) > 0 {
			successors = append(successors, to)
		}
	}
	return successors
}

// A stateWriter writes states as the body of a function that has the variables input and offset.
// If its graph has only ASCII, that function must also have a label unicode, to which any other byte goes.
type stateWriter struct {
	*writer
	graph stateGraph
	// giveUp is the statement that leaves the function without a token.
	giveUp string
	// accept returns the statement for a token that ends at offset. Its kind is a terminal, or language.Skip.
	accept func(kind int32) string
}

// writeStates writes the moves from the start to some first states, and then all the states that those lead to.
// The code before must have made sure that there is a byte at offset.
func (s *stateWriter) writeStates(firstStates []int32) {
	s.writeMoves(startState, firstStates)
	s.line("%s", s.giveUp)

	for _, state := range s.graph.reachable(firstStates...) {
		if s.graph.isFinal(state) {
			continue
		}
		s.line("state%d:", state)
		s.writeRun(s.graph.bytesBetween(state, state), s.graph.movesBeyondASCII(state))
		s.writeEndOfInputTest()
		s.writeMoves(state, s.graph.successors(state))
		s.writeStop(state)
	}
}

func (s *stateWriter) writeEndOfInputTest() {
	s.line("if uint(offset) >= uint(len(input)) {\n%s\n}", s.giveUp)
}

// writeMoves writes the moves from a state to some others. The code falls through if the byte has no such move.
func (s *stateWriter) writeMoves(state int32, targets []int32) {
	var cases []byteCase
	for _, to := range targets {
		cases = append(cases, byteCase{
			bytes: s.graph.bytesBetween(state, to),
			write: func() { s.writeMoveTo(to) },
		})
	}
	s.writeByteSwitch(cases)

	if s.graph.asciiOnly && s.graph.movesBeyondASCII(state) {
		s.line("if input[offset] > 0x7F {\ngoto unicode\n}")
	}
}

// writeMoveTo writes the code that takes the byte at offset and goes to a state.
func (s *stateWriter) writeMoveTo(state int32) {
	if s.graph.escapes(state) {
		s.line("%s", s.giveUp)
		return
	}
	s.line("offset++")
	if s.graph.isFinal(state) {
		s.writeStop(state)
	} else {
		s.line("goto state%d", state)
	}
}

// writeStop writes what happens when scanning ends in a state. If the state accepts nothing,
// a shorter token may still match. The code gives up then, since it does not back up.
func (s *stateWriter) writeStop(state int32) {
	if kind := s.graph.dfa.Accept[state]; kind != 0 {
		s.line("%s", s.accept(kind))
	} else {
		s.line("%s", s.giveUp)
	}
}
