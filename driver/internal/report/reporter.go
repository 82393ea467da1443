package driver

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// A feed is a parser's side of the input: the tokens ahead, where they are, and what was wrong.
type feed struct {
	tables *tables.Tables
	source source
	lexer  textLexer
	lex    func() token
	queue  []token // the lookahead is queue[head]
	head   int

	emptyNames map[int]string // by offset, the names of unknown tokens that have no text to show in a message

	cursor  cursor
	openers []opener // the brackets that are open
	located int      // how many of them have a line and column

	errors  ErrorList
	failure error // what ended the parse, if that was not the input's syntax
}

type opener struct {
	terminal int32
	at       Position
}

func (f *feed) start(t *tables.Tables, input []byte) {
	f.tables, f.cursor = t, startOfInput
	f.source = source{buffer: input, release: f.release}
	f.lexer = textLexer{dfa: &t.DFA, source: &f.source}
	f.lex = f.lexer.next
}

func (f *feed) result() error {
	switch {
	case len(f.errors) == 0:
		return f.failure
	case f.failure == nil:
		return f.errors
	}
	return errors.Join(f.errors, f.failure)
}

// peek returns the token that comes i after the lookahead.
func (f *feed) peek(i int) token {
	for f.head+i >= len(f.queue) {
		if f.head > len(f.queue)/2 {
			f.queue, f.head = append(f.queue[:0], f.queue[f.head:]...), 0
		}
		f.queue = append(f.queue, f.lex())
	}
	return f.queue[f.head+i]
}

// pairBrackets keeps count of the open brackets as a symbol at offset is matched or given up.
func (f *feed) pairBrackets(symbol int32, offset int) {
	if partner := f.tables.Symbols[symbol].Partner; partner > 0 {
		f.openers = append(f.openers, opener{symbol, Position{Offset: offset}})
	} else if partner < 0 && len(f.openers) > 0 {
		f.openers = f.openers[:len(f.openers)-1]
		f.located = min(f.located, len(f.openers))
	}
}

// locate returns the position of an offset. The cursor counts each
// byte once, however many errors there are, and notes the position of each open
// bracket that it passes. It stays at the lookahead, which may be before offset.
func (f *feed) locate(offset int) Position {
	if f.head < len(f.queue) {
		f.countTo(min(offset, f.queue[f.head].start))
	}
	c := f.cursor
	c.advance(f.source.slice(c.Offset, max(offset, c.Offset)))
	return c.Position
}

func (f *feed) countTo(offset int) {
	advance := func(to int) { f.cursor.advance(f.source.slice(f.cursor.Offset, max(to, f.cursor.Offset))) }
	for ; f.located < len(f.openers) && f.openers[f.located].at.Offset <= offset; f.located++ {
		advance(f.openers[f.located].at.Offset)
		f.openers[f.located].at = f.cursor.Position
	}
	advance(offset)
}

// release lets the source drop what neither the lexer, which needs all from
// offset on, nor an error message will ask for.
func (f *feed) release(offset int) int {
	if f.head < len(f.queue) {
		offset = f.queue[f.head].start
	}
	f.countTo(offset)
	return offset - contextSize
}

// openerAt returns the innermost bracket that is open at index bad of the queue.
func (f *feed) openerAt(bad int) (opener, bool) {
	closed := 0
	for i := bad - 1; i >= 0; i-- {
		switch t := f.peek(i); {
		case f.tables.Symbols[t.terminal].Partner < 0:
			closed++
		case f.tables.Symbols[t.terminal].Partner > 0:
			if closed--; closed < 0 {
				return opener{t.terminal, f.locate(t.start)}, true
			}
		}
	}
	if closed >= len(f.openers) {
		return opener{}, false
	}
	return f.openers[len(f.openers)-1-closed], true
}

// lineAround returns the nearest text on the line of offset, on each side of it.
func (f *feed) lineAround(offset int) (before, after string) {
	for f.source.end() < offset+contextSize && f.source.fill(offset) {
		continue
	}
	left := f.source.slice(max(offset-contextSize, f.source.base), offset)
	right := f.source.slice(offset, min(offset+contextSize, f.source.end()))
	left = left[bytes.LastIndexAny(left, "\r\n")+1:]
	for len(left) > contextSize-utf8.UTFMax && !utf8.RuneStart(left[0]) {
		left = left[1:]
	}
	if end := bytes.IndexAny(right, "\r\n"); end >= 0 {
		right = right[:end]
	}
	for len(right) > contextSize-utf8.UTFMax {
		if c, _ := utf8.DecodeLastRune(right); c != utf8.RuneError {
			break
		}
		right = right[:len(right)-1]
	}
	return string(left), string(right)
}
