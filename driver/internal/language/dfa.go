package language

import "slices"

// A DFA finds tokens. State 0 is dead, and state 1 is the start.
//
// What a state accepts is called a kind. It is a terminal, or Skip, or under %lex an action.
type DFA struct {
	// Class has the class of each byte. Bytes that no state tells apart share a class.
	Class [256]uint8
	// Classes is the number of classes.
	Classes int32
	// Next has the state that a class leads to, at Next[state*Classes+class].
	Next []int32
	// Accept has the kind that each state accepts, or 0 for none.
	Accept []int32
	// Losers has the other kinds that match in each state, in order of state and then of preference.
	Losers []Loser

	// AtEnd is for patterns with \z. It has what each state accepts in place of Accept at the end of input, or 0.
	AtEnd []int32
	// Anchored takes the place of state 1 at the start of the input. It is 0 if no pattern begins with \A.
	Anchored int32

	// Modes has the modes of %lex. Mode i starts in state i+1.
	Modes []LexMode
	// Actions has what the lexer does on the matches that are more than a plain token or skip.
	Actions []LexAction
	// FirstAction is the kind of Actions[0]. That of Actions[i] is FirstAction+i.
	FirstAction int32

	// Newline, Indent and Dedent are the terminals of %indent.
	Newline, Indent, Dedent int32
	// Nests has, under %indent, how many more brackets each terminal opens than it closes.
	Nests []int8

	// Escapes is set for each state in which a recursive pattern has gone deeper than the DFA can follow.
	// It is nil if no pattern is recursive.
	Escapes []bool
	// Nested has the recursive patterns.
	Nested []NestedPattern
	// Pushdown is the automaton that matches the recursive patterns, at any depth.
	Pushdown []PushdownState
}

// A LexMode is one of the modes of a lexer.
type LexMode struct {
	// Kinds has all that the mode accepts.
	Kinds []int32
	// Empty is the kind of an action that changes the mode and needs no text, or 0.
	Empty int32
}

// A LexAction is what a lexer with modes does on a match.
type LexAction struct {
	// Token is the terminal to make, or Skip.
	Token int32
	// More is set if the text is kept as the front of the next token.
	More bool
	// Moves has the changes to the stack of modes, in order: a mode to push, or -1 for a pop.
	Moves []int32
}

// A Loser is a kind that matches in a state, but not as well as the one that is accepted.
type Loser struct{ State, Kind int32 }

// A NestedPattern is a recursive token or skip.
type NestedPattern struct {
	// Start is the pattern's first state in Pushdown, and Accept is its kind.
	Start, Accept int32
	// IsLazy is set if the pattern has a non-greedy repetition.
	IsLazy bool
	// LosesTo has the kinds that win against the pattern when they match the same text.
	LosesTo []int32
}

// A PushdownState is a state of the automaton of the recursive patterns.
type PushdownState struct {
	// Edges has the moves that read a byte.
	Edges []PushdownEdge
	// Choices has the moves that read nothing, in order of preference.
	Choices []int32
	// Calls is set if the state calls a pattern. Its two choices are then where to go, and where to come back to.
	Calls bool
	// Returns is set if the state ends a pattern.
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

// Matches returns all the kinds that match in a state, best first.
func (d *DFA) Matches(state int32) []int32 {
	if d.Accept[state] == 0 {
		return nil
	}
	kinds := []int32{d.Accept[state]}
	byState := func(l Loser, state int32) int { return int(l.State - state) }
	i, _ := slices.BinarySearchFunc(d.Losers, state, byState)
	for ; i < len(d.Losers) && d.Losers[i].State == state; i++ {
		kinds = append(kinds, d.Losers[i].Kind)
	}
	return kinds
}

// A Match is a terminal, or Skip, and the length of some text that it matches.
type Match struct {
	Token  int32
	Length int
}

// LongestMatches runs the DFA over a text from a state, and returns the longest match of each token, best first.
func (d *DFA) LongestMatches(state int32, text []byte) []Match {
	var matches []Match
	for i := 0; i < len(text) && state != 0; i++ {
		state = d.Follow(state, text[i])
		for _, token := range slices.Backward(d.Matches(state)) {
			if d.Actions != nil && token >= d.FirstAction {
				token = d.Actions[token-d.FirstAction].Token
			}
			matches = slices.DeleteFunc(matches, func(m Match) bool { return m.Token == token })
			matches = append(matches, Match{token, i + 1})
		}
	}
	slices.Reverse(matches)
	return matches
}
