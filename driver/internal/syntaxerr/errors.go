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
	Opener *lexer.Position
	// Message says what is wrong, to someone who has never seen the grammar. It does not include Position.
	Message string
	// Repair is the edit that is likely to mend the mistake. It is nil if many would do as well, or none.
	Repair *RepairEdit
	// Hint is advice for the grammar's author, which Message and Error leave out. It is mostly empty.
	Hint string

	// Before and After are the nearest text on the same line, on each side of Position.
	Before, After string
}

// A RepairEdit replaces the input from the offset Start up to End with Text.
// It is an insertion if Start equals End, and a deletion if Token is empty.
type RepairEdit struct {
	Start, End int
	// Token is the name of the token that is put in.
	Token string
	// Text has any spaces that are needed to keep tokens apart.
	// It is empty for a token with no fixed text, such as a number, which only the input's author can supply.
	Text string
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
