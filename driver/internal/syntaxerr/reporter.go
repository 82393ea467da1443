// Package syntaxerr turns a token that does not fit into an error with a position and a message.
package syntaxerr

import (
	"errors"
	"fmt"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/trail"
)

// The limits on input, unless a parser is given others.
const (
	// DefaultMaxDepth is how deeply input may nest. A long list is not nesting.
	DefaultMaxDepth = 1_000_000
	// DefaultMaxErrors is how many errors are reported for one input.
	DefaultMaxErrors = 100
)

// QuietTokens is how many tokens must match after an error before the next is
// reported. An earlier one is most likely the same mistake again.
const QuietTokens = 3

// A Reporter collects the errors of one input. To word them, it follows the open brackets and counts the lines.
type Reporter struct {
	lexer  *lexer.Lexer
	tables *language.Tables

	// StartRule is the name of the rule that the parse began at.
	StartRule string

	Errors ErrorList
	// Failure is what ended the parse, if that was not the input's syntax.
	Failure error

	// Brackets holds those that are open, above one entry that is never popped.
	Brackets trail.Trail[Bracket]
	// bracketPositions has the position of each open bracket that the cursor has passed.
	bracketPositions []lexer.Position
	// cursor counts each byte once, however many errors there are. It never passes the lookahead.
	cursor lexer.Cursor
}

// A Bracket is a token that a later one closes.
type Bracket struct {
	Terminal int32
	Offset   int
}

// Reset gets the reporter ready for the next input of a lexer.
func (r *Reporter) Reset(t *language.Tables, l *lexer.Lexer) {
	*r = Reporter{
		lexer: l, tables: t, cursor: lexer.StartOfInput, StartRule: t.Symbols[t.Start].Name,
		Brackets: r.Brackets, bracketPositions: r.bracketPositions[:0],
	}
	r.Brackets.Reset(Bracket{Offset: -1})
}

// Result returns the error of the parse.
func (r *Reporter) Result() error {
	if refusal, ok := r.Failure.(*lexer.Refusal); ok { //nolint:errorlint // A refusal is never wrapped.
		r.Failure = &LimitError{r.Locate(refusal.Offset), refusal.Message}
	}
	switch {
	case len(r.Errors) == 0:
		return r.Failure
	case r.Failure == nil:
		return r.Errors
	}
	return errors.Join(r.Errors, r.Failure)
}

// TooLarge returns the error for input that cannot have a tree.
func TooLarge() error {
	return &LimitError{lexer.StartOfInput.Position, "the input is larger than the limit of 2 GiB for a tree"}
}

// TooDeep returns the error for input that is nested too deeply at the token with an index.
func (r *Reporter) TooDeep(index, limit int, unit string) error {
	message := fmt.Sprintf("the input is nested deeper than the limit of %d %s", limit, unit)
	return &LimitError{r.Locate(r.lexer.Peek(index).Start), message}
}

// PastLimit returns the error for a limit that is passed at the lookahead.
func (r *Reporter) PastLimit(message string) error {
	return &LimitError{r.Locate(r.lexer.Peek(0).Start), message}
}

// TrackBracket opens or closes a bracket, if the symbol that is matched or given up at an offset is one.
func (r *Reporter) TrackBracket(symbol int32, offset int) {
	switch partner := r.tables.Symbols[symbol].Partner; {
	case partner > 0:
		r.Brackets.Push(Bracket{symbol, max(offset, r.cursor.Offset)})
	case partner < 0:
		r.CloseBracket()
	}
}

// CloseBracket closes the innermost bracket.
func (r *Reporter) CloseBracket() {
	if len(r.Brackets.Items) > 1 {
		r.Brackets.Pop()
	}
}

// Checkpoint notes the open brackets. It comes before the lexer's checkpoint, after
// which the text so far may be dropped. So if there is more to read, it counts the lines now.
func (r *Reporter) Checkpoint() {
	if r.lexer.Reader != nil {
		r.countTo(r.lexer.Reached())
	}
	r.Brackets.Checkpoint()
}

// Restore goes back to the checkpoint.
func (r *Reporter) Restore() { r.Brackets.Restore() }
