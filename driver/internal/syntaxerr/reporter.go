// Package syntaxerr turns a token that does not fit into an error with a position and a message.
package syntaxerr

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/trail"
)

// A Reporter is a lexer, with what it takes to say where its tokens are and what is wrong with them.
type Reporter struct {
	lexer.Lexer
	Tables *language.Tables

	Brackets trail.Stack[Bracket] // those that are open, above an entry that is never popped
	places   []lexer.Position     // of the brackets that the cursor has passed
	cursor   lexer.Cursor

	Errors  ErrorList
	Failure error // what ended the parse, if that was not the input's syntax
}

// A Bracket is a token that a later one closes.
type Bracket struct {
	Terminal int32
	Offset   int
}

// Begin makes the reporter ready for new input.
func (r *Reporter) Begin(t *language.Tables, scanner *lexer.Scanner, source lexer.Source) {
	r.Start(scanner, source)
	r.Brackets.Reset(Bracket{Offset: -1})
	r.Tables, r.cursor, r.Errors, r.Failure = t, lexer.StartOfInput, nil, nil
}

// Result returns the error of the parse.
func (r *Reporter) Result() error {
	if refusal, ok := r.Failure.(*lexer.Refusal); ok { //nolint:errorlint // it is never wrapped
		r.Failure = &LimitError{r.locate(refusal.Offset), refusal.Message}
	}
	switch {
	case len(r.Errors) == 0:
		return r.Failure
	case r.Failure == nil:
		return r.Errors
	}
	return errors.Join(r.Errors, r.Failure)
}

// Pair keeps count of the open brackets as a symbol at offset is matched or given up.
func (r *Reporter) Pair(symbol int32, offset int) {
	if partner := r.Tables.Symbols[symbol].Partner; partner > 0 {
		r.Brackets.Push(Bracket{symbol, max(offset, r.cursor.Offset)})
	} else if partner < 0 {
		r.Unpair()
	}
}

// Unpair closes the innermost bracket.
func (r *Reporter) Unpair() {
	if len(r.Brackets.Items) > 1 {
		r.Brackets.Pop()
	}
}

// Checkpoint notes the lookahead and the open brackets. The text before them
// may then be dropped, so if there is more to read, its lines are counted now.
func (r *Reporter) Checkpoint() {
	if r.Reader != nil {
		r.countTo(r.Reached())
	}
	r.Lexer.Checkpoint()
	r.Brackets.Checkpoint()
}

// Restore goes back to the checkpoint.
func (r *Reporter) Restore() {
	r.Lexer.Restore()
	r.Brackets.Restore()
}

// locate returns the position of an offset. The cursor counts each byte once,
// however many errors there are. It stays at the lookahead, which may be before offset.
func (r *Reporter) locate(offset int) lexer.Position {
	r.countTo(min(offset, r.Reached()))
	c := r.cursor
	c.Advance(r.Slice(c.Offset, max(offset, c.Offset)))
	return c.Position
}

// countTo moves the cursor, and notes the position of each open bracket that it passes.
func (r *Reporter) countTo(offset int) {
	advance := func(to int) { r.cursor.Advance(r.Slice(r.cursor.Offset, max(to, r.cursor.Offset))) }
	open := r.Brackets.Items
	located := len(open)
	for open[located-1].Offset >= r.cursor.Offset {
		located--
	}
	r.places = append(r.places[:0], lexer.Position{})[:located]
	for _, b := range open[located:] {
		advance(min(b.Offset, offset))
		r.places = append(r.places, r.cursor.Position)
	}
	advance(offset)
}

// openerAt returns the innermost bracket that is open at index bad of the queue, and its position.
func (r *Reporter) openerAt(bad int) (terminal int32, at lexer.Position) {
	closed := 0
	for i := bad - 1; i >= 0; i-- {
		switch t := r.Peek(i); {
		case t.Edit == lexer.Deleted:
		case r.Tables.Symbols[t.Terminal].Partner < 0:
			closed++
		case r.Tables.Symbols[t.Terminal].Partner > 0:
			if closed--; closed < 0 {
				return t.Terminal, r.locate(t.Start)
			}
		}
	}
	if i := len(r.Brackets.Items) - 1 - closed; i > 0 {
		return r.Brackets.Items[i].Terminal, r.places[i]
	}
	return 0, at
}

// lineAround returns the nearest text on the line of offset, on each side of it.
func (r *Reporter) lineAround(offset int) (before, after string) {
	const size = lexer.ContextSize
	for r.End() < offset+size && r.Fill() {
		continue
	}
	left, right := r.Slice(max(offset-size, r.Base), offset), r.Slice(offset, min(offset+size, r.End()))
	left = left[bytes.LastIndexAny(left, "\r\n")+1:]
	for len(left) > size-utf8.UTFMax && !utf8.RuneStart(left[0]) {
		left = left[1:]
	}
	if end := bytes.IndexAny(right, "\r\n"); end >= 0 {
		right = right[:end]
	}
	for len(right) > size-utf8.UTFMax {
		if c, _ := utf8.DecodeLastRune(right); c != utf8.RuneError {
			break
		}
		right = right[:len(right)-1]
	}
	return string(left), string(right)
}
