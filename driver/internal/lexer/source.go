package lexer

import (
	"io"
	"slices"
	"unicode/utf8"
)

// ContextSize is how many bytes of its line an error shows on each side, and so how many are kept.
const ContextSize = 120

// A Source is the input, or the part of it that has been read and is still needed.
// All offsets count from the start of the whole input.
type Source struct {
	Buffer     []byte
	Base       int          // the offset of Buffer[0]
	Reader     io.Reader    // nil once there is no more
	BeforeRead func() error // may be nil; an error ends the input
	Err        error        // why the input ended early

	// IsStream is set if the other end may be waiting for an answer, so that
	// nothing must be read before it is needed. See stream.go.
	IsStream bool

	keep     int  // the first offset that is still needed
	starved  bool // more was needed after Err, or during a pause
	isPaused bool
}

const readSize = 64 << 10

// End returns the offset after the last byte that has been read.
func (s *Source) End() int { return s.Base + len(s.Buffer) }

// Slice returns input that has been read.
func (s *Source) Slice(start, end int) []byte { return s.Buffer[start-s.Base : end-s.Base] }

// Fill reads more input, and reports whether there was any.
func (s *Source) Fill() bool {
	if s.isPaused {
		return false
	}
	if s.Reader != nil && s.BeforeRead != nil {
		s.stop(s.BeforeRead())
	}
	if s.Reader == nil {
		return false
	}
	if cap(s.Buffer)-len(s.Buffer) < readSize/2 {
		keep := max(s.keep, s.Base)
		s.Buffer, s.Base = append(s.Buffer[:0], s.Buffer[keep-s.Base:]...), keep
		s.Buffer = slices.Grow(s.Buffer, max(readSize, len(s.Buffer)))
	}
	n, err := 0, error(nil)
	for n == 0 && err == nil { // not io.ReadAtLeast, which drops an error that comes with data
		n, err = s.Reader.Read(s.Buffer[len(s.Buffer):cap(s.Buffer)])
	}
	if s.Buffer = s.Buffer[:len(s.Buffer)+n]; err == io.EOF { //nolint:errorlint // an error that wraps io.EOF is a failure
		s.Reader = nil
	} else {
		s.stop(err)
	}
	return n > 0
}

func (s *Source) stop(err error) {
	if err != nil {
		s.Reader, s.Err = nil, err
	}
}

// Has reports whether the input has a byte at offset, and reads if need be.
func (s *Source) Has(offset int) bool {
	if offset < s.End() || s.Fill() {
		return true
	}
	s.starved = s.Err != nil || s.IsPaused()
	return false
}

// runeAt decodes the character at an offset that has been read, and reads the rest of it if need be.
func (s *Source) runeAt(offset int) (c rune, size int) {
	for !utf8.FullRune(s.Buffer[offset-s.Base:]) && s.Has(s.End()) {
		continue
	}
	return utf8.DecodeRune(s.Buffer[offset-s.Base:])
}
