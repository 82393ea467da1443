package textio

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	utf32LE = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	utf32BE = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)

	// utf32Either stands for UTF-32 in a byte order that detect has yet to choose.
	utf32Either = utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	utf32Names  = map[string]encoding.Encoding{"utf-32": utf32Either, "utf-32le": utf32LE, "utf-32be": utf32BE}

	// byteOrderMarks has UTF-32LE before UTF-16LE, since the one mark begins with the other.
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
		return nil, fmt.Errorf(
			"unknown encoding %q: try a name such as windows-1252, iso-8859-7, shift_jis or utf-16le", name)
	case e == unicode.UTF8:
		return encoding.Nop, nil // UTF-8 is passed through, and the lexer reports any bad bytes.
	}
	return e, nil
}

// detect returns the encoding of a file that begins with head, which is nil or Nop for UTF-8. A byte-order
// mark decides first, and then the encoding that the user gave, if any. The note tells the user of a guess.
func detect(head []byte, given encoding.Encoding) (e encoding.Encoding, markLength int, note string) {
	for _, m := range byteOrderMarks {
		if bytes.HasPrefix(head, []byte(m.mark)) {
			return m.encoding, len(m.mark), ""
		}
	}
	switch {
	case given == nil:
		e, note = guessUTF16(head)
		return e, 0, note
	case given != encoding.Nop && isEvidentlyUTF8(head):
		// This lets one --encoding serve a grammar and an input of which only one needs it.
		return nil, 0, "read as UTF-8, which it plainly is, and not as --encoding says"
	case given == utf32Either && len(head) >= 4 && binary.BigEndian.Uint32(head) > utf8.MaxRune:
		return utf32LE, 0, ""
	case given == utf32Either:
		return utf32BE, 0, ""
	}
	return given, 0, ""
}

// guessUTF16 recognises UTF-16 that is mostly ASCII: one byte of most pairs
// is zero, and the other hardly ever is. It returns nil for anything else.
func guessUTF16(head []byte) (e encoding.Encoding, note string) {
	pairs := len(head) / 2
	if len(head)%2 != 0 || pairs < 2 {
		return nil, ""
	}
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	isHighByte := func(i int) bool { return 2*zeros[i] > pairs && 8*zeros[1-i] < pairs }
	switch {
	case isHighByte(1):
		return utf16LE, "read as UTF-16LE; if it is not, name its encoding with --encoding"
	case isHighByte(0):
		return utf16BE, "read as UTF-16BE; if it is not, name its encoding with --encoding"
	}
	return nil, ""
}

// isEvidentlyUTF8 reports whether head is valid UTF-8 with no zero bytes and some character beyond ASCII.
// Text in another encoding is hardly ever that by chance.
func isEvidentlyUTF8(head []byte) bool {
	if len(head) == headSize {
		head = bytes.TrimRight(head, "\ufffd") // The head may end in the middle of a character.
	}
	return bytes.IndexByte(head, 0) < 0 && utf8.Valid(head) && utf8.RuneCount(head) < len(head)
}
