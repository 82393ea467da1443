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
	Offset       int    // in the decoded text, from 0
	Line, Column int    // from 1
	Before       string // the nearest text on the line
	Message      string
}

func (e *UndecodableError) Error() string {
	return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message)
}

var replacement = []byte("\ufffd")

// A strictDecoder fails where its decoder writes U+FFFD for bytes that it cannot decode.
type strictDecoder struct {
	transform.Transformer
	encoding encoding.Encoding
	genuine  []byte // U+FFFD in the encoding; empty if it has none

	next    UndecodableError // the place of the next character
	tail    []byte           // the last of the decoded text
	afterCR bool
}

func newStrictDecoder(e encoding.Encoding) *strictDecoder {
	// The second of two has no byte-order mark before it.
	one, _ := e.NewEncoder().Bytes(replacement)
	two, _ := e.NewEncoder().Bytes(bytes.Repeat(replacement, 2))
	return &strictDecoder{Transformer: e.NewDecoder(), encoding: e, genuine: two[len(one):], next: UndecodableError{Line: 1, Column: 1}}
}

func (d *strictDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = d.Transformer.Transform(dst, src, atEOF)
	valid := d.validLength(dst[:nDst], src[:nSrc])
	if d.advance(dst[:valid]); valid == nDst {
		return nDst, nSrc, err
	}
	failure := d.next
	failure.Before = strings.ToValidUTF8(string(d.tail[bytes.LastIndexAny(d.tail, "\r\n")+1:]), "")
	name, _, _ := strings.Cut(fmt.Sprint(d.encoding), " (") // as in "UTF-16LE (Ignore BOM)"
	failure.Message = "the bytes here are not valid " + name
	return valid, nSrc, &failure
}

// validLength returns how much of text, which was decoded from src, comes before any U+FFFD that src does not have.
func (d *strictDecoder) validLength(text, src []byte) int {
	for from := 0; ; {
		n := bytes.Index(text[from:], replacement)
		if n < 0 {
			return len(text)
		} else if len(d.genuine) == 0 {
			return from + n
		}
		// Decoding again, into room for just the text before it, finds its bytes.
		// The encodings that have U+FFFD keep no state, so that can start anywhere.
		_, used, _ := d.encoding.NewDecoder().Transform(text[from:from+n], src, true)
		var isGenuine bool
		if src, isGenuine = bytes.CutPrefix(src[used:], d.genuine); !isGenuine {
			return from + n
		}
		from += n + len(replacement)
	}
}

// advance moves past decoded text. A line ends with LF, CRLF or CR.
func (d *strictDecoder) advance(text []byte) {
	const tailSize = 120
	for _, c := range text {
		switch {
		case c == '\n' && d.afterCR:
		case c == '\n' || c == '\r':
			d.next.Line, d.next.Column = d.next.Line+1, 1
		case utf8.RuneStart(c):
			d.next.Column++
		}
		d.afterCR = c == '\r'
	}
	d.next.Offset += len(text)
	d.tail = append(d.tail, text[max(len(text)-tailSize, 0):]...)
	d.tail = d.tail[max(len(d.tail)-tailSize, 0):]
}
