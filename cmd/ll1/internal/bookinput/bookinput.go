// Package bookinput reads an input as a textbook writes it, for the command and the playground.
//
// A book ends an input with $, writes the empty input as ε, and prints − for a minus. The library
// takes its input exactly, so a [Reader] stands before the parser and undoes these conventions.
//
//	bookinput.go  the conventions, and the grammars that they hold for
//	reader.go     applying them to a stream
package bookinput

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// emptyMarks are the ways to write the empty input.
var emptyMarks = []string{"ε", "ϵ", "λ"}

// Conventions are a textbook's ways to write the inputs of one grammar.
type Conventions struct {
	g *ll1.Grammar
	// keepsASCII is set if no ASCII character stands for another in this grammar, as * does in one that has only ∗.
	// Most inputs then need no conversion.
	keepsASCII bool
}

// For returns the conventions for a grammar, or nil if its inputs are to be taken exactly.
// Only a grammar in textbook notation has any, and only if all its tokens are their own spellings.
func For(a *analyze.Analysis) *Conventions {
	g := a.Grammar
	isDefined := func(t ll1.Terminal) bool { return t.Pattern != "" || t.External }
	hasPatterns := len(g.Skip) > 0 || len(g.LexRules) > 0 || slices.ContainsFunc(g.Terminals, isDefined)
	if a.Notation != spec.Textbook || hasPatterns {
		return nil
	}
	return &Conventions{g: g, keepsASCII: keepsASCII(g)}
}

func keepsASCII(g *ll1.Grammar) bool {
	ascii := make([]byte, utf8.RuneSelf)
	for i := range ascii {
		ascii[i] = byte(i)
	}
	return spec.PlainInput(g, string(ascii)) == string(ascii)
}

// plain returns text with a PDF's characters read as the grammar's were.
func (c *Conventions) plain(text []byte) []byte {
	isBeyondASCII := func(b byte) bool { return b >= utf8.RuneSelf }
	if c.keepsASCII && !slices.ContainsFunc(text, isBeyondASCII) {
		return text
	}
	return []byte(spec.PlainInput(c.g, string(text)))
}

// cutEndMarker returns the end of an input without its last $, and reports whether it had one.
func (c *Conventions) cutEndMarker(end []byte) ([]byte, bool) {
	before, found := bytes.CutSuffix(bytes.TrimRightFunc(end, unicode.IsSpace), []byte("$"))
	if !found || c.endsTerminal("$") {
		return end, false
	}
	return before, true
}

// emptyMark returns the mark for the empty input, if that is all there is in an input, and otherwise "".
func (c *Conventions) emptyMark(input []byte) string {
	mark := string(bytes.TrimSpace(input))
	if !slices.Contains(emptyMarks, mark) || c.endsTerminal(mark) {
		return ""
	}
	return mark
}

// endsTerminal reports whether a mark at the end of an input could be a terminal, or the end of one.
func (c *Conventions) endsTerminal(mark string) bool {
	return slices.ContainsFunc(c.g.Terminals[1:], func(t ll1.Terminal) bool {
		text := strings.TrimSpace(t.Text)
		return strings.HasSuffix(text, mark) || t.IgnoreCase && strings.EqualFold(text, mark)
	})
}
