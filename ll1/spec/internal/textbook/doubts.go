package textbook

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// Nobody means aSb as one symbol, or else as four. But ab may be either, and so may a word that was split only
// because its neighbours were. This file lists such words. Package spec then tries the other reading, and warns
// if that changes the verdict.

// keywords are the short words that lectures use as terminals.
var keywords = strings.Fields(`if then else fi do od while for to of in is as at by be or and not end begin let var def
	int bool real char num id op add sub mul div mod nil true false print read case type void eof`)

// maxSpread is how far apart in the alphabet the letters of a word can be, for it to look like a string such as abc.
const maxSpread = 3

// noteDoubt records a word whose other reading is as likely as the one that it gets, and reports whether t is one.
func (s *splitter) noteDoubt(t lexer.Token, isSplit bool) bool {
	if !s.isGuessing || len(t.Value) < 2 || !isLowerCase(t.Value) || !s.isSplittable(t) {
		return false
	}
	isKeyword := slices.Contains(keywords, t.Value)
	isDoubtful := isSplit && isKeyword || !isSplit && !isKeyword && s.hasOnlyShortHeads && looksLikeString(t.Value)
	if !isDoubtful {
		return false
	}
	pieces := s.split(t)
	if len(pieces) < 2 {
		return false
	}
	at := syntax.SpanOf(t)
	s.Doubts = append(s.Doubts, syntax.Doubt{
		At:       s.PastedRange(at.Start, at.End),
		Word:     syntax.Excerpt(t.Value),
		Pieces:   spacedExcerpt(pieces),
		WasSplit: isSplit,
	})
	return true
}

// looksLikeString reports whether a word's characters are neighbours in the alphabet, as those of ab, xyz and 01 are.
func looksLikeString(word string) bool {
	characters := []rune(word)
	return slices.Max(characters)-slices.Min(characters) <= maxSpread
}
