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
	names  map[string]string // the terminal for each way to write one
	spaced []string          // those ways that hold a space, such as 'INSERT DATA'
	text   []byte
	offset int
}

func newNameSource(g *ll1.Grammar, text []byte) *nameSource {
	s := &nameSource{names: map[string]string{}, text: text}
	for _, spell := range []func(ll1.Symbol) string{func(t ll1.Symbol) string { return g.Terminals[t].Text }, g.Describe, g.Label, g.Name} {
		for t := ll1.Symbol(1); int(t) < len(g.Terminals); t++ {
			if s.names[spell(t)] = g.Name(t); strings.Contains(spell(t), " ") {
				s.spaced = append(s.spaced, spell(t))
			}
		}
	}
	return s
}

func (s *nameSource) Next() (driver.Token, error) {
	rest := bytes.TrimLeftFunc(s.text[s.offset:], unicode.IsSpace)
	wordEnd := func(from int) int {
		if i := bytes.IndexFunc(rest[from:], unicode.IsSpace); i >= 0 {
			return from + i
		}
		return len(rest)
	}
	length := wordEnd(0)
	for _, name := range s.spaced {
		if len(name) > length && bytes.HasPrefix(rest, []byte(name)) && wordEnd(len(name)) == len(name) {
			length = len(name)
		}
	}
	// A last $ is the end of input, as in a lecture.
	if length == 0 || rest[0] == '$' && s.names["$"] == "" && len(bytes.TrimSpace(rest)) == 1 {
		return driver.Token{}, io.EOF
	}
	start := len(s.text) - len(rest)
	s.offset = start + length
	return driver.Token{Name: s.names[string(rest[:length])], Start: start, End: s.offset}, nil
}
