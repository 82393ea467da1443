package lexer

import (
	"bytes"
	"fmt"
	"math/bits"
)

// A Position is a place in the input.
type Position struct {
	Offset int // Offset counts bytes from 0.
	Line   int // Line counts from 1.
	Column int // Column counts characters from 1.
}

// String returns "line:column".
func (p Position) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

// A Cursor counts lines and columns. A line ends with LF, CRLF or CR.
type Cursor struct {
	Position
	afterCR bool
}

// StartOfInput is a cursor that has counted nothing.
var StartOfInput = Cursor{Position: Position{Line: 1, Column: 1}}

// Advance moves the cursor over text.
func (c *Cursor) Advance(text []byte) {
	if len(text) == 0 {
		return
	}
	c.Offset += len(text)
	ends := bytes.Count(text, []byte("\n"))
	if bytes.IndexByte(text, '\r') >= 0 {
		ends += bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n"))
	}
	if c.afterCR && text[0] == '\n' {
		c.Line-- // This LF belongs to a CR that has been counted.
	}
	c.afterCR = text[len(text)-1] == '\r'
	if ends > 0 {
		c.Line += ends
		c.Column = 1
		text = text[bytes.LastIndexAny(text, "\r\n")+1:]
	}
	c.Column += characters(text)
}

// characters counts the bytes that begin a character, which are all but those of the form 10xxxxxx.
// It takes eight at a time: a pipe's input is often one long line, and byte by byte this took as long as parsing it.
func characters(text []byte) int {
	n := len(text)
	for ; len(text) >= 8; text = text[8:] {
		w := Word(text)
		n -= bits.OnesCount64(w &^ (w << 1) & HighBits)
	}
	for _, c := range text {
		if c&0xC0 == 0x80 {
			n--
		}
	}
	return n
}

// HighBits has the high bit of each byte of a word.
const HighBits = 0x8080808080808080

// Word returns the first eight bytes of text, with the first lowest. It compiles to one load.
func Word(text []byte) uint64 {
	_ = text[7]
	return uint64(text[0]) | uint64(text[1])<<8 | uint64(text[2])<<16 | uint64(text[3])<<24 |
		uint64(text[4])<<32 | uint64(text[5])<<40 | uint64(text[6])<<48 | uint64(text[7])<<56
}
