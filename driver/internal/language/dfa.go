package language

import "slices"

// A DFA finds tokens. State 0 is dead, and state 1 is the start.
type DFA struct {
	Class   [256]uint8 // bytes that no state tells apart share a class
	Classes int32
	Next    []int32 // Next[state*Classes+class]
	Accept  []int32 // for each state: a terminal, Skip, or 0 for neither
	Losers  []Loser // in order of state, and then of preference

	AtEnd []int32 // for patterns with \z: what each state accepts in place of Accept at the end of input, or 0

	// Anchored takes the place of state 1 at the start of the input. It is 0 if no pattern begins with \A.
	Anchored int32

	// For %lex. Mode i starts in state i+1. Beside terminals, the DFA accepts FirstAction+i for Actions[i].
	Modes       []LexMode
	Actions     []LexAction
	FirstAction int32

	// For %indent.
	Newline, Indent, Dedent int32
	Nests                   []int8 // for each terminal, how many more brackets it opens than it closes

	// For recursive tokens.
	Escapes  []bool // for each state: the text has gone deeper than the DFA can follow
	Nested   []NestedPattern
	Pushdown []PushdownState
}

// A LexMode is one of the modes of a lexer.
type LexMode struct {
	Kinds []int32 // all that it accepts
	Empty int32   // an action that changes the mode and needs no text, or 0
}

// A LexAction is what a lexer with modes does on a match.
type LexAction struct {
	Token int32   // or Skip
	More  bool    // the text is the front of the next token
	Moves []int32 // modes to push, and -1 for a pop
}

// A Loser is a token that matches in a state, but not as well as the one that is accepted.
type Loser struct{ State, Kind int32 }

// A NestedPattern is a recursive token or skip.
type NestedPattern struct {
	Start, Accept int32
	IsLazy        bool    // it has a non-greedy repetition
	LosesTo       []int32 // on a tie
}

// A PushdownState is a state of the automaton of the recursive patterns.
type PushdownState struct {
	Edges   []PushdownEdge
	Choices []int32 // moves on no input, in order of preference
	Calls   bool    // the two choices are where to go, and where to come back to
	Returns bool
}

// A PushdownEdge is a move on a range of bytes.
type PushdownEdge struct {
	Low, High byte
	To        int32
}

// Skip is what a DFA accepts between tokens.
const Skip = -1

// Follow returns the state that a byte leads to.
func (d *DFA) Follow(state int32, c byte) int32 { return d.Next[state*d.Classes+int32(d.Class[c])] }

// Matches returns all that matches in a state, best first.
func (d *DFA) Matches(state int32) []int32 {
	if d.Accept[state] == 0 {
		return nil
	}
	kinds := []int32{d.Accept[state]}
	i, _ := slices.BinarySearchFunc(d.Losers, state, func(l Loser, state int32) int { return int(l.State - state) })
	for ; i < len(d.Losers) && d.Losers[i].State == state; i++ {
		kinds = append(kinds, d.Losers[i].Kind)
	}
	return kinds
}
