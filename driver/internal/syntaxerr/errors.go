package syntaxerr

import (
	"fmt"
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// A SyntaxError is a place where the input stops fitting the grammar.
type SyntaxError struct {
	lexer.Position
	// Found is the name of the token there. It is "$" at the end of input, and "" for text that is no token.
	Found string
	// Text is the input there.
	Text string
	// Expected has the names of all tokens that could have come there, and no others.
	Expected []string
	// Rule is the innermost rule that was unfinished.
	Rule string
	// Opener is the bracket or quote that was left open, if that is the trouble.
	Opener  *lexer.Position
	Message string

	// Before and After are the nearest text on the same line, on each side of Position.
	Before, After string
}

// Error returns "line:column: message".
func (e *SyntaxError) Error() string { return fmt.Sprintf("%v: %s", e.Position, e.Message) }

// An ErrorList is all the syntax errors of one input, in order.
// errors.As finds either the list or its first *SyntaxError.
type ErrorList []*SyntaxError

// Error returns the errors, one to a line.
func (list ErrorList) Error() string {
	lines := make([]string, len(list))
	for i, e := range list {
		lines[i] = e.Error()
	}
	return strings.Join(lines, "\n")
}

// Unwrap returns the errors.
func (list ErrorList) Unwrap() []error {
	errs := make([]error, len(list))
	for i, e := range list {
		errs[i] = e
	}
	return errs
}

// A LimitError reports input that is nested too deeply, is too large for a tree, or needs too much lookahead.
type LimitError struct {
	lexer.Position
	Message string
}

// Error returns "line:column: message".
func (e *LimitError) Error() string { return fmt.Sprintf("%v: %s", e.Position, e.Message) }
