package ll1

import "slices"

// A LexRule is a pattern that does more than match one terminal, as the rules of
// ANTLR's lexers can. The lexer has a stack of modes, and tries only the rules of the
// one on top. The patterns of terminals and skips belong to [DefaultMode].
//
// A non-greedy repetition in Pattern has ANTLR's meaning: a match ends only
// the attempts that have been through such a repetition, and not those of other alternatives.
type LexRule struct {
	Mode    string
	Pattern string
	Token   Symbol   // End if the text is skipped, or More is set
	More    bool     // the text is the front of the next token
	Moves   []string // after a match, in order: a mode to push, or PopMode
	Span    Span
}

const (
	// DefaultMode is the mode in which a lexer starts.
	DefaultMode = "default"
	// PopMode is the move that takes the top mode off the stack.
	PopMode = ""
)

// An Included file is a further part of the text of a grammar. Its lines are numbered from 1.
type Included struct {
	File  string
	Start int // in Grammar.Text
}

// FileAt returns the name of the file that holds a span.
func (g *Grammar) FileAt(at Span) string {
	for _, part := range slices.Backward(g.Included) {
		if part.Start <= at.Start {
			return part.File
		}
	}
	return g.File
}
