package gen

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// The first byte of a token often tells its kind: in JSON, only a string begins with a quote. This file finds
// where that is so, for the loop of loop.go. A kind is a terminal, or language.Skip for skipped text.
//
// Where the loop expects one kind and the byte agrees, it calls a scanner for that kind alone. This file writes those:
//
//	// The end of the NUM at offset, or 0 if it takes the whole scanner to tell.
//	func scan3(input []byte, offset int) int {
//		switch c := input[offset]; {
//		case '0' <= c && c <= '9':
//			offset++
//			goto state3
//		}
//		return 0
//	state3:
//		... pass over digits ...
//		return offset
//	}
//
// Such a function has the same states as scan. But it does not choose among all the
// tokens, and its caller does not have to test which one came back.

// firstBytes tells what the first byte of a token says about its kind.
type firstBytes struct {
	graph stateGraph
	// kinds has the kinds that can begin with each byte.
	kinds [256][]int32
}

// unknownKind is among the kinds of a byte if only the general lexer can tell what begins with it.
// Nothing expects this kind, so such a byte never decides anything.
const unknownKind = language.Skip - 1

// findFirstBytes finds the kinds that can begin with each byte.
func findFirstBytes(dfa *language.DFA) *firstBytes {
	f := &firstBytes{graph: stateGraph{dfa: dfa}}
	for _, first := range f.graph.successors(startState) {
		kinds := f.kindsFrom(first)
		for _, c := range f.graph.bytesBetween(startState, first) {
			f.kinds[c] = kinds
		}
	}
	return f
}

// kindsFrom returns the kinds that a token can have once it has reached a state.
func (f *firstBytes) kindsFrom(first int32) []int32 {
	dfa := f.graph.dfa
	var kinds []int32
	for _, state := range f.graph.reachable(first) {
		differsAtEndOfInput := dfa.AtEnd != nil && dfa.AtEnd[state] != 0
		if f.graph.escapes(state) || differsAtEndOfInput {
			kinds = append(kinds, unknownKind)
		}
		if kind := dfa.Accept[state]; kind != 0 && !slices.Contains(kinds, kind) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// exclusiveTo returns the bytes that begin some of the given kinds, and no other kind.
func (f *firstBytes) exclusiveTo(kinds ...int32) []byte {
	isGiven := func(kind int32) bool { return slices.Contains(kinds, kind) }
	var bytes []byte
	for c, possible := range f.kinds {
		if len(possible) > 0 && every(possible, isGiven) {
			bytes = append(bytes, byte(c))
		}
	}
	return bytes
}

// isShared reports whether some byte begins both one of the given kinds and another kind.
func (f *firstBytes) isShared(kinds []int32) bool {
	isGiven := func(kind int32) bool { return slices.Contains(kinds, kind) }
	for _, possible := range f.kinds {
		if slices.ContainsFunc(possible, isGiven) && !every(possible, isGiven) {
			return true
		}
	}
	return false
}

// statesAfter returns the states that some first bytes lead to.
func (f *firstBytes) statesAfter(bytes []byte) []int32 {
	var states []int32
	for _, c := range bytes {
		if state := f.graph.dfa.Follow(startState, c); !slices.Contains(states, state) {
			states = append(states, state)
		}
	}
	return states
}

// areWholeTokens reports whether each of some first bytes is a token by itself, and begins no longer one.
func (f *firstBytes) areWholeTokens(bytes []byte) bool {
	return every(f.statesAfter(bytes), f.graph.isFinal)
}

// maxKindScannerStates is the most states that the scanner for one kind may have, since they are written twice.
const maxKindScannerStates = 60

// useKindScanner returns the bytes at which the scanner for one kind may be called, and sees that it is written.
// It returns nil if no byte tells that kind, or if the scanner would be too long.
func (l *loopWriter) useKindScanner(kind int32) []byte {
	f := l.firstBytes
	bytes := f.exclusiveTo(kind)
	if len(bytes) == 0 || len(f.graph.reachable(f.statesAfter(bytes)...)) > maxKindScannerStates {
		return nil
	}
	l.hasKindScanner[kind] = true
	return bytes
}

// kindScannerName returns the name of the function that scans for one kind.
func kindScannerName(kind int32) string {
	if kind == language.Skip {
		return "scanSkip"
	}
	return fmt.Sprint("scan", kind)
}

// writeKindScanners writes the functions that useKindScanner has promised.
func (l *loopWriter) writeKindScanners() {
	f := l.firstBytes
	s := &stateWriter{
		writer: l.writer,
		graph:  f.graph,
		giveUp: "return 0",
		accept: func(int32) string { return "return offset" },
	}
	for kind := int32(language.Skip); kind < l.Tables.Terminals; kind++ {
		if !l.hasKindScanner[kind] {
			continue
		}
		what := "skipped text"
		if kind != language.Skip {
			what = comment(l.Tables.Symbols[kind].Label)
		}
		l.line("// The end of the %s at offset, or 0 if it takes the whole scanner to tell.", what)
		l.line("func %s(input []byte, offset int) int {", kindScannerName(kind))
		s.writeStates(f.statesAfter(f.exclusiveTo(kind)))
		l.line("}\n")
	}
}
