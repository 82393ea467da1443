package syntaxerr

import (
	"bytes"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// This file finds where an error is: its position, its line, and the bracket that is open around it.

// Locate returns the position of an offset, which may lie past the lookahead.
func (r *Reporter) Locate(offset int) lexer.Position {
	r.countTo(min(offset, r.lexer.Reached()))
	c := r.cursor
	c.Advance(r.lexer.Slice(c.Offset, max(offset, c.Offset)))
	return c.Position
}

// countTo moves the cursor to an offset, and notes the position of each open bracket that it passes.
func (r *Reporter) countTo(offset int) {
	advance := func(to int) { r.cursor.Advance(r.lexer.Slice(r.cursor.Offset, max(to, r.cursor.Offset))) }
	open := r.Brackets.Items
	located := len(open)
	for open[located-1].Offset >= r.cursor.Offset {
		located--
	}
	if len(r.bracketPositions) == 0 {
		r.bracketPositions = append(r.bracketPositions, lexer.Position{}) // This is for the entry that is never popped.
	}
	r.bracketPositions = r.bracketPositions[:located]
	for _, b := range open[located:] {
		advance(min(b.Offset, offset))
		r.bracketPositions = append(r.bracketPositions, r.cursor.Position)
	}
	advance(offset)
}

// openerAt returns the innermost bracket that is open at index bad of the queue, and its position.
// The terminal is 0 if there is none.
func (r *Reporter) openerAt(bad int) (terminal int32, at lexer.Position) {
	// The tokens between the lookahead and the error have not been matched, so Brackets does not show them.
	closed := 0
	for i := bad - 1; i >= 0; i-- {
		switch t := r.lexer.Peek(i); {
		case t.Edit == lexer.Deleted:
		case r.tables.Symbols[t.Terminal].Partner < 0:
			closed++
		case r.tables.Symbols[t.Terminal].Partner > 0:
			if closed == 0 {
				return t.Terminal, r.Locate(t.Start)
			}
			closed--
		}
	}
	if i := len(r.Brackets.Items) - 1 - closed; i > 0 {
		return r.Brackets.Items[i].Terminal, r.bracketPositions[i]
	}
	return 0, at
}

// lineAround returns the nearest text on the line of offset, on each side of it.
func (r *Reporter) lineAround(offset int) (before, after string) {
	const size = lexer.ContextSize
	l := r.lexer
	for l.End() < offset+size && l.Fill() {
		continue
	}
	// A side that is cut at its full size must not be cut inside a character.
	left := l.Slice(max(offset-size, l.Base), offset)
	left = left[bytes.LastIndexAny(left, "\r\n")+1:]
	for len(left) > size-utf8.UTFMax && !utf8.RuneStart(left[0]) {
		left = left[1:]
	}
	right := l.Slice(offset, min(offset+size, l.End()))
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
