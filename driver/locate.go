package driver

import (
	"bytes"
	"unicode/utf8"
)

// locate returns the position of an offset. The machine's cursor counts each
// byte once, however many errors there are, and notes the position of each open
// bracket that it passes. It stays at the lookahead, which may be before offset.
func (m *machine) locate(offset int) Position {
	if m.head < len(m.queue) {
		m.countTo(min(offset, m.queue[m.head].start))
	}
	c := m.cursor
	c.advance(m.source.slice(c.Offset, max(offset, c.Offset)))
	return c.Position
}

func (m *machine) countTo(offset int) {
	advance := func(to int) { m.cursor.advance(m.source.slice(m.cursor.Offset, max(to, m.cursor.Offset))) }
	for ; m.located < len(m.openers) && m.openers[m.located].at.Offset <= offset; m.located++ {
		advance(m.openers[m.located].at.Offset)
		m.openers[m.located].at = m.cursor.Position
	}
	advance(offset)
}

// release lets the source drop what neither the lexer, which needs all from
// offset on, nor an error message will ask for.
func (m *machine) release(offset int) int {
	if m.head < len(m.queue) {
		offset = m.queue[m.head].start
	}
	m.countTo(offset)
	return offset - contextSize
}

// openerAt returns the innermost bracket that is open at index bad of the queue.
func (m *machine) openerAt(bad int) (opener, bool) {
	closed := 0
	for i := bad - 1; i >= 0; i-- {
		switch t := m.peek(i); {
		case m.tables.Symbols[t.terminal].Partner < 0:
			closed++
		case m.tables.Symbols[t.terminal].Partner > 0:
			if closed--; closed < 0 {
				return opener{t.terminal, m.locate(t.start)}, true
			}
		}
	}
	if closed >= len(m.openers) {
		return opener{}, false
	}
	return m.openers[len(m.openers)-1-closed], true
}

// lineAround returns the nearest text on the line of offset, on each side of it.
func (m *machine) lineAround(offset int) (before, after string) {
	for m.source.end() < offset+contextSize && m.source.fill(offset) {
		continue
	}
	left := m.source.slice(max(offset-contextSize, m.source.base), offset)
	right := m.source.slice(offset, min(offset+contextSize, m.source.end()))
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
