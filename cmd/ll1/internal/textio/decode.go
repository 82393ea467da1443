// Package textio is the one place where the command turns files into text, and text into files.
//
// Reading starts at [Decode]. It tells the encoding from the head of a file (encoding.go), decodes
// without passing over bad bytes (strict.go), and converts line ends. Writing starts at [WriteFile].
package textio

import (
	"bytes"
	"errors"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

// LineEnds is a policy that says which line ends become LF.
type LineEnds uint8

// The policies for line ends.
const (
	// KeepAll leaves every line end as it is.
	KeepAll LineEnds = iota
	// ConvertOnlyCR converts line ends only in a file whose head has CR and no LF.
	ConvertOnlyCR
	// ConvertAll converts CRLF and CR.
	ConvertAll
)

// needsConversion reports whether a file that begins with head may have line ends to convert.
func (policy LineEnds) needsConversion(head []byte, isWholeFile bool) bool {
	hasCR := bytes.IndexByte(head, '\r') >= 0
	hasLF := bytes.IndexByte(head, '\n') >= 0
	switch policy {
	case ConvertAll:
		return hasCR || !isWholeFile
	case ConvertOnlyCR:
		return hasCR && !hasLF
	}
	return false
}

// Options say how to decode.
type Options struct {
	// Encoding is used for a file that does not show its own. Nil means UTF-8.
	Encoding encoding.Encoding
	LineEnds LineEnds
}

// headSize is how much of a file is looked at to tell how to decode it.
const headSize = 16 << 10

// Decode returns r as UTF-8 without a byte-order mark, and a note for the user if it had to guess the encoding.
// In an encoding other than UTF-8, reading ends with an [*UndecodableError] at bytes that cannot be decoded.
func Decode(r io.Reader, options Options) (io.Reader, string, error) {
	head, err := io.ReadAll(io.LimitReader(r, headSize))
	if err != nil {
		return nil, "", err
	}
	isWholeFile := len(head) < headSize
	e, markLength, note := detect(head, options.Encoding)
	head = head[markLength:]

	var steps []transform.Transformer
	if e != nil && e != encoding.Nop {
		steps = append(steps, newStrictDecoder(e))
	}
	if options.LineEnds.needsConversion(head, isWholeFile) {
		steps = append(steps, lineEnds{})
	}

	if isWholeFile { // Reading r again would make a terminal wait for a second end of file.
		r = bytes.NewReader(head)
	} else {
		r = io.MultiReader(bytes.NewReader(head), r)
	}
	if steps != nil {
		r = transform.NewReader(r, transform.Chain(steps...))
	}
	return r, note, nil
}

// lineEnds turns CRLF and CR into LF.
type lineEnds struct{ transform.NopResetter }

func (lineEnds) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	for ; nSrc < len(src); nSrc++ {
		c := src[nSrc]
		switch {
		case nDst == len(dst):
			return nDst, nSrc, transform.ErrShortDst
		case c == '\r' && nSrc+1 == len(src) && !atEOF:
			return nDst, nSrc, transform.ErrShortSrc
		case c == '\r' && nSrc+1 < len(src) && src[nSrc+1] == '\n':
			continue
		case c == '\r':
			c = '\n'
		}
		dst[nDst] = c
		nDst++
	}
	return nDst, nSrc, nil
}

// ErrTooLarge is what ReadAll returns for more than it was allowed to read.
var ErrTooLarge = errors.New("too large")

// ReadAll reads all of r, or fails if that is more than limit bytes. The size is about how many to expect, or 0.
func ReadAll(r io.Reader, size, limit int64) ([]byte, error) {
	buffer := bytes.NewBuffer(make([]byte, 0, min(size, limit)+bytes.MinRead))
	n, err := buffer.ReadFrom(io.LimitReader(r, limit+1))
	if err != nil {
		return nil, err
	}
	if n > limit {
		return nil, ErrTooLarge
	}
	return buffer.Bytes(), nil
}
