// Package textio is the one place where the command turns files into text, and text into files.
package textio

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// LineEnds says which line ends become LF.
type LineEnds uint8

// The policies for line ends.
const (
	KeepAll       LineEnds = iota
	ConvertOnlyCR          // CR, in a file that begins without any LF
	ConvertAll             // CRLF and CR
)

// Options say how to decode.
type Options struct {
	Encoding encoding.Encoding // for a file that does not show its own; nil for UTF-8
	LineEnds LineEnds
}

// Encoding finds an encoding by any of its usual names. The empty name gives nil.
func Encoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	if e, ok := utf32Names[strings.ToLower(strings.TrimSpace(name))]; ok {
		return e, nil
	}
	e, err := htmlindex.Get(name)
	if err != nil || e == encoding.Replacement {
		e, err = ianaindex.IANA.Encoding(name)
	}
	switch {
	case err != nil || e == nil:
		return nil, fmt.Errorf("unknown encoding %q: try a name such as windows-1252, iso-8859-7, shift_jis or utf-16le", name)
	case e == unicode.UTF8:
		return encoding.Nop, nil // the lexer reports bad bytes
	}
	return e, nil
}

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	utf32LE = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	utf32BE = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)

	utf32Either = utf32.UTF32(utf32.BigEndian, utf32.UseBOM) // detect chooses the byte order
	utf32Names  = map[string]encoding.Encoding{"utf-32": utf32Either, "utf-32le": utf32LE, "utf-32be": utf32BE}

	byteOrderMarks = []struct {
		mark     string
		encoding encoding.Encoding
	}{
		{"\xEF\xBB\xBF", nil},
		{"\xFF\xFE\x00\x00", utf32LE},
		{"\x00\x00\xFE\xFF", utf32BE},
		{"\xFF\xFE", utf16LE},
		{"\xFE\xFF", utf16BE},
	}
)

// headSize is how much of a file is looked at to tell how to decode it.
const headSize = 16 << 10

// Decode returns r as UTF-8 without a byte-order mark, and a note if it had to
// guess.
// Reading ends with an [*UndecodableError] at bytes that another encoding than UTF-8 cannot decode.
func Decode(r io.Reader, options Options) (io.Reader, string, error) {
	head, err := io.ReadAll(io.LimitReader(r, headSize))
	if err != nil {
		return nil, "", err
	}
	e, skip, note := detect(head, options.Encoding)
	head = head[skip:]
	var steps []transform.Transformer
	if e != nil && e != encoding.Nop {
		steps = append(steps, newStrictDecoder(e))
	}
	hasCR, hasLF := bytes.IndexByte(head, '\r') >= 0, bytes.IndexByte(head, '\n') >= 0
	isWhole := len(head)+skip < headSize
	if options.LineEnds == ConvertAll && (hasCR || !isWhole) || options.LineEnds == ConvertOnlyCR && hasCR && !hasLF {
		steps = append(steps, lineEnds{})
	}
	if isWhole { // a terminal would wait for a second end of file
		r = bytes.NewReader(head)
	} else {
		r = io.MultiReader(bytes.NewReader(head), r)
	}
	if steps != nil {
		r = transform.NewReader(r, transform.Chain(steps...))
	}
	return r, note, nil
}

// detect returns the encoding of a file that begins with head, and the length of its mark.
func detect(head []byte, given encoding.Encoding) (e encoding.Encoding, skip int, note string) {
	for _, m := range byteOrderMarks {
		if bytes.HasPrefix(head, []byte(m.mark)) {
			return m.encoding, len(m.mark), ""
		}
	}
	var zeros [2]int // at even and odd offsets
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch pairs := len(head) / 2; {
	case given != nil && given != encoding.Nop && zeros == [2]int{} && isEvidentlyUTF8(head):
		return nil, 0, "read as UTF-8, which it plainly is, and not as --encoding says"
	case given == utf32Either && len(head) >= 4 && binary.BigEndian.Uint32(head) > utf8.MaxRune:
		return utf32LE, 0, ""
	case given == utf32Either:
		return utf32BE, 0, ""
	case given != nil || len(head)%2 != 0 || pairs < 2:
	case 2*zeros[1] > pairs && 8*zeros[0] < pairs:
		return utf16LE, 0, "read as UTF-16LE; if it is not, name its encoding with --encoding"
	case 2*zeros[0] > pairs && 8*zeros[1] < pairs:
		return utf16BE, 0, "read as UTF-16BE; if it is not, name its encoding with --encoding"
	}
	return given, 0, ""
}

// isEvidentlyUTF8 lets one --encoding serve a grammar and an input of which only one needs it.
func isEvidentlyUTF8(head []byte) bool {
	if len(head) == headSize {
		head = bytes.TrimRight(head, "\ufffd") // a character that the cut divided
	}
	return utf8.Valid(head) && utf8.RuneCount(head) < len(head)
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

// ReadAll reads at most limit bytes. size is about how many there are, or 0.
func ReadAll(r io.Reader, size, limit int64) ([]byte, error) {
	buffer := bytes.NewBuffer(make([]byte, 0, min(size, limit)+bytes.MinRead))
	if n, err := buffer.ReadFrom(io.LimitReader(r, limit+1)); err != nil {
		return nil, err
	} else if n > limit {
		return nil, ErrTooLarge
	}
	return buffer.Bytes(), nil
}
