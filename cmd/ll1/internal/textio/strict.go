package textio

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

// An UndecodableError is a place where a file is not in its encoding.
type UndecodableError struct {
	// Offset counts the bytes of decoded text before the place.
	Offset int
	// Line and Column count from 1.
	Line, Column int
	// Before is the text just before the place, on the same line.
	Before  string
	Message string
}

func (e *UndecodableError) Error() string {
	return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message)
}

var replacement = []byte("\ufffd")

// A strictDecoder fails where its decoder writes U+FFFD for bytes that it cannot decode.
type strictDecoder struct {
	transform.Transformer
	encoding encoding.Encoding
	// genuine is how the encoding writes a real U+FFFD. It is empty if the encoding has none.
	genuine []byte

	// next is the place of the next character.
	next UndecodableError
	// tail is the end of the text that has been decoded, for UndecodableError.Before.
	tail []byte
	// afterCR is set if the last byte was CR, so that an LF now starts no further line.
	afterCR bool
}

func newStrictDecoder(e encoding.Encoding) *strictDecoder {
	// An encoder may begin with a byte-order mark, so U+FFFD is encoded twice and the second is taken.
	one, _ := e.NewEncoder().Bytes(replacement)
	two, _ := e.NewEncoder().Bytes(bytes.Repeat(replacement, 2))
	return &strictDecoder{
		Transformer: e.NewDecoder(),
		encoding:    e,
		genuine:     two[len(one):],
		next:        UndecodableError{Line: 1, Column: 1},
	}
}

func (d *strictDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = d.Transformer.Transform(dst, src, atEOF)
	valid := d.validLength(dst[:nDst], src[:nSrc])
	d.advance(dst[:valid])
	if valid < nDst {
		return valid, nSrc, d.failure()
	}
	return nDst, nSrc, err
}

// failure returns the error for bad bytes at the place of the next character.
func (d *strictDecoder) failure() *UndecodableError {
	lineStart := bytes.LastIndexAny(d.tail, "\r\n") + 1
	name, _, _ := strings.Cut(fmt.Sprint(d.encoding), " (") // An encoding prints as "UTF-16LE (Ignore BOM)".

	failure := d.next
	failure.Before = strings.ToValidUTF8(string(d.tail[lineStart:]), "")
	failure.Message = "the bytes here are not valid " + name
	return &failure
}

// validLength returns how much of text, which was decoded from src, comes before any U+FFFD that src does not have.
func (d *strictDecoder) validLength(text, src []byte) int {
	for from := 0; ; {
		n := bytes.Index(text[from:], replacement)
		if n < 0 {
			return len(text)
		}
		if len(d.genuine) == 0 {
			return from + n
		}
		// Decoding again, into room for just the text before the U+FFFD, finds the bytes that it came from.
		// The encodings that have U+FFFD keep no state, so decoding can start anywhere.
		_, used, _ := d.encoding.NewDecoder().Transform(text[from:from+n], src, true)
		rest, isGenuine := bytes.CutPrefix(src[used:], d.genuine)
		if !isGenuine {
			return from + n
		}
		src = rest
		from += n + len(replacement)
	}
}

// advance moves past decoded text. A line ends with LF, CRLF or CR.
func (d *strictDecoder) advance(text []byte) {
	const tailSize = 120
	for _, c := range text {
		switch {
		case c == '\n' && d.afterCR:
			// The CR has already ended the line.
		case c == '\n' || c == '\r':
			d.next.Line++
			d.next.Column = 1
		case utf8.RuneStart(c):
			d.next.Column++
		}
		d.afterCR = c == '\r'
	}
	d.next.Offset += len(text)
	d.tail = append(d.tail, text[max(len(text)-tailSize, 0):]...)
	d.tail = d.tail[max(len(d.tail)-tailSize, 0):]
}
