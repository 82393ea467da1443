package textbook

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// Nobody means aSb as one symbol, or else as four. But ab may be either, and so may a word that was split only
// because its neighbours were. This file lists such words. Package spec then tries the other reading, and warns
// if that changes the verdict.

// noteDoubt records a word whose other reading is as likely as the one that it gets, and reports whether t is one.
func (s *splitter) noteDoubt(t lexer.Token, isSplit bool) bool {
	if !s.isGuessing || len(t.Value) < 2 || !isLowerCase(t.Value) || !s.isSplittable(t) {
		return false
	}
	isKeyword := syntax.IsKeyword(t.Value)
	isDoubtful := isSplit && isKeyword || !isSplit && !isKeyword && s.hasOnlyShortHeads && syntax.LooksLikeString(t.Value)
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
