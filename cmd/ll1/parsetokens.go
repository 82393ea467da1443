package main

import (
	"bytes"
	"io"
	"strings"
	"unicode"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
)

// A nameSource reads the input of --tokens: names of terminals, with white space between them.
type nameSource struct {
	// names maps each way to write a terminal to the terminal's name.
	names map[string]string
	// spaced lists the ways to write a terminal that hold a space, such as 'INSERT DATA'.
	spaced []string
	text   []byte
	offset int
}

func newNameSource(g *ll1.Grammar, text []byte) *nameSource {
	s := &nameSource{names: map[string]string{}, text: text}
	literal := func(t ll1.Symbol) string { return g.Terminals[t].Text }
	// Where two terminals can be written alike, the later way of writing in this list wins.
	for _, spell := range []func(ll1.Symbol) string{literal, g.Describe, g.Label, g.Name} {
		for t := ll1.Symbol(1); int(t) < len(g.Terminals); t++ {
			spelling := spell(t)
			s.names[spelling] = g.Name(t)
			if strings.Contains(spelling, " ") {
				s.spaced = append(s.spaced, spelling)
			}
		}
	}
	return s
}

// Next returns the next word as a token. The token has no name if the word is no terminal.
func (s *nameSource) Next() (driver.Token, error) {
	rest := bytes.TrimLeftFunc(s.text[s.offset:], unicode.IsSpace)
	if len(rest) == 0 || s.isEndMarker(rest) {
		return driver.Token{}, io.EOF
	}
	length := s.nameLength(rest)
	start := len(s.text) - len(rest)
	s.offset = start + length
	return driver.Token{Name: s.names[string(rest[:length])], Start: start, End: s.offset}, nil
}

// isEndMarker reports whether all that is left is a $, which ends the input in a lecture, and is no terminal here.
func (s *nameSource) isEndMarker(rest []byte) bool {
	return rest[0] == '$' && s.names["$"] == "" && len(bytes.TrimSpace(rest)) == 1
}

// nameLength returns the length of the first word of text, or of the longest name of several words that begins it.
func (s *nameSource) nameLength(text []byte) int {
	length := wordEnd(text, 0)
	for _, name := range s.spaced {
		isWholeWords := bytes.HasPrefix(text, []byte(name)) && wordEnd(text, len(name)) == len(name)
		if isWholeWords {
			length = max(length, len(name))
		}
	}
	return length
}

// wordEnd returns the offset of the first white space at or after from, or else the end of text.
func wordEnd(text []byte, from int) int {
	if i := bytes.IndexFunc(text[from:], unicode.IsSpace); i >= 0 {
		return from + i
	}
	return len(text)
}
