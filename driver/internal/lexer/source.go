package driver

import (
	"bytes"
	"io"
	"slices"
	"unicode/utf8"
)

// A source is the input, or the part of it that has been read and is still needed.
// All offsets count from the start of the whole input.
type source struct {
	buffer []byte
	base   int       // the offset of buffer[0]
	reader io.Reader // nil once there is no more
	err    error     // from reader, other than io.EOF

	// release is asked, before more is read, for the first offset that is still needed.
	release func(offset int) int
}

const readSize = 64 << 10

func (s *source) end() int { return s.base + len(s.buffer) }

func (s *source) slice(start, end int) []byte { return s.buffer[start-s.base : end-s.base] }

// fill reads more input, and reports whether there was any. The caller needs all from offset on.
func (s *source) fill(offset int) bool {
	if s.reader == nil {
		return false
	}
	if cap(s.buffer)-len(s.buffer) < readSize/2 {
		keep := max(s.release(offset), s.base)
		s.buffer, s.base = append(s.buffer[:0], s.buffer[keep-s.base:]...), keep
		s.buffer = slices.Grow(s.buffer, max(readSize, len(s.buffer)))
	}
	n, err := 0, error(nil)
	for n == 0 && err == nil { // not io.ReadAtLeast, which drops an error that comes with data
		n, err = s.reader.Read(s.buffer[len(s.buffer):cap(s.buffer)])
	}
	if s.buffer = s.buffer[:len(s.buffer)+n]; err != nil {
		if s.reader = nil; err != io.EOF { //nolint:errorlint // an error that wraps io.EOF is a failure
			s.err = err
		}
	}
	return n > 0
}

// A cursor counts lines and columns. A line ends with LF, CRLF or CR.
type cursor struct {
	Position
	afterCR bool
}

var startOfInput = cursor{Position: Position{Line: 1, Column: 1}}

func (c *cursor) advance(text []byte) {
	if len(text) == 0 {
		return
	}
	c.Offset += len(text)
	if bytes.IndexByte(text, '\r') >= 0 || bytes.IndexByte(text, '\n') >= 0 {
		c.Line += bytes.Count(text, []byte("\n")) + bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n"))
		if c.afterCR && text[0] == '\n' {
			c.Line--
		}
		c.Column = 1
	}
	c.afterCR = text[len(text)-1] == '\r'
	for i := len(text) - 1; i >= 0 && text[i] != '\n' && text[i] != '\r'; i-- {
		if utf8.RuneStart(text[i]) {
			c.Column++
		}
	}
}
