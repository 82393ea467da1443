package driver

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal/syntaxerr"
)

// A Position is a place in the input.
type Position struct {
	// Offset counts bytes from 0.
	Offset int
	// Line counts from 1.
	Line int
	// Column counts characters from 1.
	Column int
}

// String returns "line:column".
func (p Position) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

// A SyntaxError is a place where the input stops fitting the grammar.
type SyntaxError struct {
	Position
	// Found is the name of the token at Position.
	// It is "$" at the end of input, and "" for text that is no token.
	Found string
	// Text is the piece of input that was found.
	Text string
	// Expected has the names of all tokens that could have come at Position, and no others.
	Expected []string
	// Rule is the innermost rule that was unfinished.
	Rule string
	// Opener is the bracket or quote that was left open, if that is the trouble.
	Opener *Position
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
	Position
	Message string
}

// Error returns "line:column: message".
func (e *LimitError) Error() string { return fmt.Sprintf("%v: %s", e.Position, e.Message) }

// publicError turns the error of a machine into this package's types.
func publicError(err error) error {
	switch e := err.(type) { //nolint:errorlint // a reader's or callback's own error is passed on as it is
	case syntaxerr.ErrorList:
		return publicErrorList(e)
	case *syntaxerr.LimitError:
		return &LimitError{Position: Position(e.Position), Message: e.Message}
	case interface{ Unwrap() []error }:
		// A machine joins its syntax errors with the failure, such as a limit, that then stopped it.
		parts := e.Unwrap()
		if len(parts) == 2 && errors.As(parts[0], new(syntaxerr.ErrorList)) {
			return errors.Join(publicError(parts[0]), publicError(parts[1]))
		}
	}
	return err
}

func publicErrorList(internal syntaxerr.ErrorList) ErrorList {
	list := make(ErrorList, len(internal))
	for i, e := range internal {
		list[i] = &SyntaxError{
			Position: Position(e.Position),
			Found:    e.Found,
			Text:     e.Text,
			Expected: e.Expected,
			Rule:     e.Rule,
			Opener:   (*Position)(e.Opener),
			Message:  e.Message,
			Repair:   (*RepairEdit)(e.Repair),
			Hint:     e.Hint,
			Before:   e.Before,
			After:    e.After,
		}
	}
	return list
}
