package dfa

import (
	"fmt"
	"regexp/syntax"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// MaxStates is the most states that an automaton may have.
const MaxStates = 100_000

// These limits stop patterns whose states are few but enormous.
const (
	// maxNFA bounds the nodes and edges of the NFA.
	maxNFA = 10_000_000
	// maxWork bounds the work of the subset construction, where an edge counts 1 and a node counts workPerNode.
	maxWork     = 200_000_000
	workPerNode = 4
)

// A Pattern is one kind of token.
type Pattern struct {
	Regexp *syntax.Regexp
	// Accept is what the DFA accepts where the pattern wins.
	Accept int32
	// Mode is the number of the lexer's mode in which the pattern is tried.
	Mode int32
	// IsAnchored lets the pattern match only at the start of the input.
	IsAnchored bool
	// IsLazyAsInANTLR gives non-greedy repetition the meaning that it has in ANTLR; see [ll1.LexRule].
	IsLazyAsInANTLR bool
}

// An Outcome tells how a pattern fares against the others.
type Outcome struct {
	// Matches is set if the pattern matches some text that is not empty.
	Matches bool
	// MatchesEmpty is set if the pattern matches the empty string.
	MatchesEmpty bool
	// Wins is set if the DFA accepts some text as this pattern.
	Wins bool
	// LosesTo is the index of a pattern that takes text from this one, if there is any.
	LosesTo int
}

// A LimitError reports patterns that need too large an automaton.
type LimitError struct {
	// Pattern is the index of the pattern that is most to blame.
	Pattern int
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("the tokens need a lexer larger than the limit of %d states", MaxStates)
}

// Build makes the automaton for a lexer with some number of modes, and returns the outcome for each pattern.
// Where patterns match the same text, the earlier wins. A pattern with a non-greedy repetition,
// such as /\*.*?\*/, stops where it would in package regexp.
func Build(patterns []Pattern, modes int, fragments Fragments) (language.DFA, []Outcome, *LimitError) {
	automaton, outcomes, err := newBuilder(patterns, fragments).build(modes)
	if err == nil || !fragments.canEscapeAtLoops() {
		return automaton, outcomes, err
	}

	// Leaving more of each fragment to the pushdown automaton takes fewer states, at some cost in speed.
	b := newBuilder(patterns, fragments)
	b.escapesAtLoops = true
	return b.build(modes)
}
