package gen

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// Most features are in a file only if the written code names them. A few are called from the core of the runtime
// under a condition on the tables, which pruning cannot see through. Where the condition
// never holds, a stub takes the place of the function that is called, and pruning drops all behind it.

// A stub is a function that replaces one of the runtime's. It is named as for [writer.override].
type stub struct{ name, source string }

// A generated parser has its whole input in memory, and neither streams nor traces.
var withoutReaders = []stub{
	{"Source.Fill", "func (*Source) Fill() bool { return false }"},
	{"Source.Pause", "func (*Source) Pause() bool { return false }"},
	{"Lexer.Resume", "func (*Lexer) Resume() {}"},
	{"Machine.flushStream", "func (*Machine) flushStream() {}"},
	{"Machine.finishStream", "func (*Machine) finishStream() {}"},
	{"Machine.announce", "func (*Machine) announce(Action, int32) {}"},
}

var withoutConflicts = []stub{
	{"Machine.decide", "func (*Machine) decide(int32) int32 { return NoCell }"},
}

var withoutLabels = []stub{
	{"Node.eachPart", `func (n Node) eachPart(yield func(string, Node) bool) {
	n.Children()(func(child Node) bool { return yield("", child) })
}`},
}

// A node is closed late if factoring has moved its Close mark past a subtree. See late.go in package tree.
var withoutLateCloses = []stub{
	{"Builder.putOffMove", "func (*Builder) putOffMove(int, int) {}"},
	{"Builder.undoOverwrites", "func (*Builder) undoOverwrites(int) {}"},
	{"Builder.settle", "func (*Builder) settle() {}"},
}

var withoutBrackets = []stub{
	{"Reporter.TrackBracket", "func (*Reporter) TrackBracket(int32, int) {}"},
	{"Reporter.blameBracket", "func (*Reporter) blameBracket(*SyntaxError, int, Finding) {}"},
}

// The lexer remembers dead ends, where a long match has failed, to stay linear. See deadends.go in package lexer.
var withoutDeadEnds = []stub{
	{"Matcher.Visit", "func (*Matcher) Visit(int, int) (isDead, wasTooDeep bool) { return false, false }"},
	{"Matcher.EndMatch", "func (m *Matcher) EndMatch(_, at int, _ bool) { m.stoppedAt = max(m.stoppedAt, at) }"},
}

// writeStubs writes the stubs for all that this parser has no use for.
func (w *writer) writeStubs() {
	t := w.Tables
	closesLate := func(m language.Mark) bool { return m.Action >= 0 && m.Back > 0 }
	isBracket := func(s language.Symbol) bool { return s.Partner != 0 }

	stubs := slices.Clone(withoutReaders)
	if len(t.Conflicts) == 0 {
		stubs = append(stubs, withoutConflicts...)
	}
	if t.Labels == nil {
		stubs = append(stubs, withoutLabels...)
	}
	if !slices.ContainsFunc(t.Marks, closesLate) {
		stubs = append(stubs, withoutLateCloses...)
	}
	if !slices.ContainsFunc(t.Symbols, isBracket) {
		stubs = append(stubs, withoutBrackets...)
	}
	if w.hasOnlyLiterals() {
		stubs = append(stubs, withoutDeadEnds...)
	}
	for _, s := range stubs {
		w.override(s.name)
		w.line("%s", s.source)
	}
}

// hasOnlyLiterals reports whether the lexer has no pattern of the user's, so that no match can run far and then fail.
func (w *writer) hasOnlyLiterals() bool {
	hasPattern := func(t ll1.Terminal) bool { return t.Pattern != "" }
	return len(w.g.Skip) == 0 && len(w.g.LexRules) == 0 && !slices.ContainsFunc(w.g.Terminals, hasPattern)
}
