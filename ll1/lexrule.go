package ll1

// A LexRule is a pattern that does more than match one terminal, as the rules of
// ANTLR's lexers can. The lexer has a stack of modes, and tries only the rules of the
// one on top. The patterns of terminals and skips belong to [DefaultMode].
//
// A non-greedy repetition in Pattern has ANTLR's meaning: a match ends only
// the attempts that have been through such a repetition, and not those of other alternatives.
type LexRule struct {
	Mode    string
	Pattern string
	// Token is the terminal that a match gives. It is End if the text is skipped, or if More is set.
	Token Symbol
	// More makes the matched text the front of the next token.
	More bool
	// Moves are made in order after a match. Each is a mode to push, or PopMode.
	Moves []string
	Span  Span
}

const (
	// DefaultMode is the mode in which a lexer starts.
	DefaultMode = "default"
	// PopMode is the move that takes the top mode off the stack.
	PopMode = ""
)
