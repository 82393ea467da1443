package lexer

import (
	"io"
	"slices"
	"unicode"
	"unicode/utf8"
)

// ContextSize is how many bytes of its line an error shows on each side, and so how many are kept.
const ContextSize = 120

// readSize is how many bytes a reader is asked for.
const readSize = 64 << 10

// A Source is the input, or the part of it that has been read and is still needed.
// All offsets count from the start of the whole input.
type Source struct {
	Buffer []byte
	// Base is the offset of Buffer[0].
	Base int
	// Reader has the rest of the input. It is nil once there is no more.
	Reader io.Reader
	// Err is why the input ended early.
	Err error
	// BeforeRead is set for a stream, which stream.go describes. An error from it ends the input.
	BeforeRead func() error
	// OpenEnd is set for an input that is still being typed.
	OpenEnd *OpenEnd

	// firstNeeded is the offset before which the buffer may be dropped.
	firstNeeded int
	// isCutShort is set when more input was needed after Err, during a pause, or at an open end.
	isCutShort bool
	isPaused   bool
}

// End returns the offset after the last byte that has been read.
func (s *Source) End() int { return s.Base + len(s.Buffer) }

// Slice returns input that has been read.
func (s *Source) Slice(start, end int) []byte { return s.Buffer[start-s.Base : end-s.Base] }

// Has reports whether the input has a byte at offset, and reads if need be.
func (s *Source) Has(offset int) bool {
	if offset < s.End() || s.Fill() {
		return true
	}
	s.isCutShort = s.Err != nil || s.IsPaused() || s.OpenEnd != nil
	return false
}

// Fill reads more input, and reports whether there was any.
func (s *Source) Fill() bool {
	if s.Reader == nil || s.isPaused {
		return false
	}
	if s.BeforeRead != nil {
		s.stopAt(s.BeforeRead())
		if s.Reader == nil {
			return false
		}
	}
	s.makeRoom()

	// This is not io.ReadAtLeast, which drops an error that comes with data.
	n, err := 0, error(nil)
	for n == 0 && err == nil {
		n, err = s.Reader.Read(s.Buffer[len(s.Buffer):cap(s.Buffer)])
	}
	s.Buffer = s.Buffer[:len(s.Buffer)+n]
	if err == io.EOF { //nolint:errorlint // An error that wraps io.EOF is a failure.
		s.Reader = nil
	} else {
		s.stopAt(err)
	}
	return n > 0
}

// makeRoom drops what is no longer needed from a buffer that is nearly full, and grows it if that is too little.
func (s *Source) makeRoom() {
	if cap(s.Buffer)-len(s.Buffer) >= readSize/2 {
		return
	}
	base := max(s.firstNeeded, s.Base)
	s.Buffer = append(s.Buffer[:0], s.Buffer[base-s.Base:]...)
	s.Buffer = slices.Grow(s.Buffer, max(readSize, len(s.Buffer)))
	s.Base = base
}

// stopAt ends the input if err is not nil.
func (s *Source) stopAt(err error) {
	if err != nil {
		s.Reader = nil
		s.Err = err
	}
}

// runeAt decodes the character at an offset that has been read, and reads the rest of it if need be.
func (s *Source) runeAt(offset int) (c rune, size int) {
	for !utf8.FullRune(s.Buffer[offset-s.Base:]) && s.Has(s.End()) {
		continue
	}
	return utf8.DecodeRune(s.Buffer[offset-s.Base:])
}

// IsInWord reports whether the byte at an offset is part of a letter, a digit or _.
func (s *Source) IsInWord(offset int) bool {
	if !s.Has(offset) {
		return false
	}
	for offset > s.Base && !utf8.RuneStart(s.Buffer[offset-s.Base]) {
		offset--
	}
	c, _ := s.runeAt(offset)
	return IsWordCharacter(c)
}

// IsWordCharacter reports whether c is a letter, a digit or _.
func IsWordCharacter(c rune) bool { return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c) }

// WordEnd returns the end of the word at an offset, or of the one character there if that begins no word.
func (s *Source) WordEnd(offset int) int {
	_, size := s.runeAt(offset)
	end := offset + size
	for s.IsInWord(offset) && s.IsInWord(end) {
		end++
	}
	return end
}
