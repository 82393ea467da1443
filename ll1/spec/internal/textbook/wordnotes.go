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

// noteWholeWord says that a word was kept whole where it might have been split.
func (s *splitter) noteWholeWord(rules []*textbookRule) {
	alone := map[string]bool{}
	eachSymbol(rules, func(t lexer.Token, _ *textbookAlternative) { alone[t.Value] = true })
	noted := false
	eachSymbol(rules, func(t lexer.Token, a *textbookAlternative) {
		if isMarked := s.Whole[t.Value] && !s.heads[rulescan.NameOf(t)]; noted || !s.splittable(t) && (!isMarked || s.glue(t, a) != strong) {
			return
		}
		ofKnownSymbols := !strings.ContainsFunc(t.Value, func(c rune) bool { return !alone[string(c)] })
		inDoubt := ofKnownSymbols || !strings.ContainsFunc(t.Value, unicode.IsDigit) && (s.spaceless || s.glue(t, a) == weak)
		if noted = inDoubt && len(s.split(t)) > 1; noted {
			s.Report(ll1.Note, "split", syntax.SpanOf(t), syntax.Excerpt(t.Value)+" was read as one symbol", "if it is "+syntax.Excerpt(spaced(s.split(t)))+", use --split chars")
		}
	})
}

// notePunctuatedWord says that something such as log.info or #open was cut at its punctuation.
func (s *splitter) notePunctuatedWord(rules []*textbookRule) {
	isTerminalWord := func(t lexer.Token) bool {
		return t.Type == rulescan.Name && !s.heads[rulescan.NameOf(t)] && !s.Declared.Names[t.Value]
	}
	isMark := func(t lexer.Token) bool { return t.Type == rulescan.Punct && t.Value != "," && t.Value != ";" }
	for _, rule := range rules {
		for _, a := range rule.Alternatives {
			for start, end := 0, 1; start < len(a.Symbols); start, end = end, end+1 {
				for end < len(a.Symbols) && syntax.Touching(a.Symbols[end-1], a.Symbols[end]) {
					end++
				}
				word := slices.DeleteFunc(slices.Clone(a.Symbols[start:end]), func(t lexer.Token) bool { return t.Type == rulescan.Bracket })
				hasRule := slices.ContainsFunc(word, func(t lexer.Token) bool { return !isMark(t) && !isTerminalWord(t) && t.Type != rulescan.Punct })
				if !hasRule && slices.ContainsFunc(word, isMark) && slices.ContainsFunc(word, func(t lexer.Token) bool { return isTerminalWord(t) && len(t.Value) > 1 }) {
					at := syntax.Through(syntax.SpanOf(a.Symbols[start]), syntax.SpanOf(a.Symbols[end-1]))
					if text := s.Text[at.Start:at.End]; !syntax.DressedEpsilon.MatchString(text) && !strings.ContainsAny(text[len(text)-1:], "*+?") {
						s.Report(ll1.Note, "split", at, syntax.Excerpt(text)+" was read as "+syntax.Excerpt(spaced(joinOperators(a.Symbols[start:end]))),
							"to keep it whole, quote it or use --split spaces")
						return
					}
				}
			}
		}
	}
}
