package textbook

import (
	"slices"
	"strings"
	"unicode"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// considerAsExample keeps the split that is most in doubt, for the note to show.
// That is the first split of a word that could be a keyword, or else the first split of all.
func (s *splitter) considerAsExample(pieces []lexer.Token) {
	if len(pieces) < 2 {
		return
	}
	if s.example == nil || s.couldBeKeyword(pieces) && !s.couldBeKeyword(s.example) {
		s.example = pieces
	}
}

// couldBeKeyword reports whether a word was split into more than two pieces, none of which has a rule.
func (s *splitter) couldBeKeyword(pieces []lexer.Token) bool {
	return len(pieces) > 2 && !slices.ContainsFunc(pieces, s.hasRule)
}

// noteSplitWord says that words were split, and shows the example.
func (s *splitter) noteSplitWord() {
	at := rulescan.SpanOfAll(s.example)
	s.Report(ll1.Note, "split", at,
		"words were split into symbols: "+syntax.Excerpt(s.Text[at.Start:at.End])+" is "+spacedExcerpt(s.example),
		"to keep each word whole, use --split words; to keep one, quote it")
}

// noteWholeWord points out the first word that was kept whole where it might have been split.
func (s *splitter) noteWholeWord(rules []*rule) {
	symbols := map[string]bool{}
	for t := range allSymbols(rules) {
		symbols[t.Value] = true
	}
	for t, a := range allSymbols(rules) {
		if !s.mayBeSeveralSymbols(t, a, symbols) {
			continue
		}
		if pieces := s.split(t); len(pieces) > 1 {
			s.Report(ll1.Note, "split", syntax.SpanOf(t),
				syntax.Excerpt(t.Value)+" was read as one symbol",
				"if it is "+spacedExcerpt(pieces)+", use --split chars")
			return
		}
	}
}

// mayBeSeveralSymbols reports whether there is reason to doubt that the word t of alternative a is one symbol.
// The set symbols holds all the symbols in the bodies of the file.
func (s *splitter) mayBeSeveralSymbols(t lexer.Token, a *alternative, symbols map[string]bool) bool {
	if !s.isSplittable(t) {
		// A word that LaTeX marked is never split, but \text{aSb} still deserves the note.
		isMarked := s.Whole[t.Value] && !s.hasRule(t)
		if !isMarked || s.signOfSeveralSymbols(t, a) != strongSign {
			return false
		}
	}
	isMadeOfSymbols := !strings.ContainsFunc(t.Value, func(c rune) bool { return !symbols[string(c)] })
	if isMadeOfSymbols {
		return true
	}
	if strings.ContainsFunc(t.Value, unicode.IsDigit) {
		return false
	}
	return s.hasNoSpaces || s.signOfSeveralSymbols(t, a) == weakSign
}

// notePunctuatedWord points out the first word, such as log.info or #open, that was cut at its punctuation.
func (s *splitter) notePunctuatedWord(rules []*rule) {
	for _, parsed := range rules {
		for _, a := range parsed.Alternatives {
			for rest := a.Symbols; len(rest) > 0; {
				word := touchingPrefix(rest)
				rest = rest[len(word):]
				if !s.isPunctuatedWord(word) {
					continue
				}
				at := rulescan.SpanOfAll(word)
				s.Report(ll1.Note, "split", at,
					syntax.Excerpt(s.Text[at.Start:at.End])+" was read as "+spacedExcerpt(joinOperators(word)),
					"to keep it whole, quote it or use --split spaces")
				return
			}
		}
	}
}

// touchingPrefix returns the tokens up to the first space.
func touchingPrefix(tokens []lexer.Token) []lexer.Token {
	n := 1
	for n < len(tokens) && syntax.Touching(tokens[n-1], tokens[n]) {
		n++
	}
	return tokens[:n]
}

// isPunctuatedWord reports whether some tokens that touch could have been meant as one terminal.
// They must hold an operator character and a word of several letters, and no symbol that the file defines.
func (s *splitter) isPunctuatedWord(tokens []lexer.Token) bool {
	var hasOperator, hasLongWord bool
	for _, t := range tokens {
		switch {
		case t.Type == rulescan.Punct || t.Type == rulescan.Bracket:
			hasOperator = hasOperator || isOperator(t)
		case t.Type == rulescan.Name && !s.hasRule(t) && !s.Declared.Names[t.Value]:
			hasLongWord = hasLongWord || len(t.Value) > 1
		default:
			return false
		}
	}
	if !hasOperator || !hasLongWord {
		return false
	}

	// A spelling of ε such as \epsilon is understood later, and package guess warns of a suffix such as item*.
	at := rulescan.SpanOfAll(tokens)
	text := s.Text[at.Start:at.End]
	return !syntax.DressedEpsilon.MatchString(text) && !strings.ContainsAny(text[len(text)-1:], "*+?")
}

// spacedExcerpt writes tokens for a message, with a space between each two.
func spacedExcerpt(tokens []lexer.Token) string {
	values := make([]string, len(tokens))
	for i, t := range tokens {
		values[i] = t.Value
	}
	return syntax.Excerpt(strings.Join(values, " "))
}
