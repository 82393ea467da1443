package oracle

import (
	"regexp"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
)

// A Lexer tries the regular expression of each token in turn, and asks an
// Earley recogniser which tokens can come next.
type Lexer struct {
	g *ll1.Grammar
	// kinds has the terminals and skips, in the order in which they win ties.
	kinds []kind
}

// A kind is a terminal, or a skip if its symbol is ll1.End.
type kind struct {
	symbol ll1.Symbol
	re     *regexp.Regexp
	// place is the offset of the pattern in the grammar. It is -1 for a literal, which beats any pattern.
	place int
	// isWord is set for a literal that ends in a letter, a digit or _.
	isWord bool
}

// A Token is a terminal at a place in the input.
type Token struct {
	Name       string
	Start, End int
}

// NewLexer returns the lexer of a grammar that has a %skip, and no non-greedy or recursive pattern.
func NewLexer(g *ll1.Grammar) *Lexer {
	l := &Lexer{g: g}
	add := func(k kind, pattern string) {
		k.re = regexp.MustCompile(`^(?:` + pattern + `)`)
		k.re.Longest()
		l.kinds = append(l.kinds, k)
	}
	for i, t := range g.Terminals[1:] {
		symbol := ll1.Symbol(i + 1)
		if t.Pattern == "" {
			last, _ := utf8.DecodeLastRuneInString(t.Text)
			add(kind{symbol: symbol, place: -1, isWord: inWord(last)}, regexp.QuoteMeta(t.Text))
		} else {
			add(kind{symbol: symbol, place: t.Span.Start}, t.Pattern)
		}
	}
	for _, skip := range g.Skip {
		add(kind{place: skip.Span.Start}, skip.Pattern)
	}
	slices.SortStableFunc(l.kinds, func(a, b kind) int { return a.place - b.place })
	return l
}

func inWord(c rune) bool { return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c) }

// Read returns the tokens that fit, and the offset of the first error, or -1 for a sentence.
func (l *Lexer) Read(input string) (tokens []Token, bad int) {
	e := NewEarley(l.g)
	for at := 0; at < len(input); {
		symbol, length := l.longest(input[at:], e.Expected())
		if length == 0 {
			return tokens, at
		}
		if symbol != ll1.End {
			e = e.After(symbol)
			if e == nil {
				return tokens, at
			}
			tokens = append(tokens, Token{Name: l.g.Name(symbol), Start: at, End: at + length})
		}
		at += length
	}
	if !e.Accepts() {
		return tokens, len(input)
	}
	return tokens, -1
}

// longest returns the candidate that wins at the front of text, and its length, or 0.
func (l *Lexer) longest(text string, expected []string) (symbol ll1.Symbol, length int) {
	isExpected := func(k kind) bool {
		return k.symbol != ll1.End && slices.Contains(expected, l.g.Name(k.symbol))
	}
	expectsVerbatim := slices.ContainsFunc(l.kinds, func(k kind) bool {
		return isExpected(k) && l.g.Terminals[k.symbol].Verbatim
	})
	isCandidate := func(k kind, next rune) bool {
		if k.symbol == ll1.End {
			return !expectsVerbatim
		}
		if !l.g.Contextual {
			return true
		}
		splitsWord := k.isWord && inWord(next)
		return isExpected(k) && (expectsVerbatim || !splitsWord)
	}

	for _, k := range l.kinds {
		n := len(k.re.FindString(text))
		next, _ := utf8.DecodeRuneInString(text[n:])
		if n > length && isCandidate(k, next) {
			symbol, length = k.symbol, n
		}
	}
	return symbol, length
}
