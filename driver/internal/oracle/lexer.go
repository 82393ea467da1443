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
	g     *ll1.Grammar
	kinds []kind // in the order in which they win ties
}

// A kind is a terminal, or a skip if its symbol is ll1.End.
type kind struct {
	symbol ll1.Symbol
	re     *regexp.Regexp
	place  int  // of a pattern in the grammar; -1 for a literal
	isWord bool // a literal that ends in a letter, a digit or _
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
		if last, _ := utf8.DecodeLastRuneInString(t.Text); t.Pattern == "" {
			add(kind{symbol: ll1.Symbol(i + 1), place: -1, isWord: inWord(last)}, regexp.QuoteMeta(t.Text))
		} else {
			add(kind{symbol: ll1.Symbol(i + 1), place: t.Span.Start}, t.Pattern)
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
			if e = e.After(symbol); e == nil {
				return tokens, at
			}
			tokens = append(tokens, Token{l.g.Name(symbol), at, at + length})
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
	isExpected := func(k kind) bool { return k.symbol != ll1.End && slices.Contains(expected, l.g.Name(k.symbol)) }
	isVerbatim := slices.ContainsFunc(l.kinds, func(k kind) bool { return isExpected(k) && l.g.Terminals[k.symbol].Verbatim })
	for _, k := range l.kinds {
		n := len(k.re.FindString(text))
		switch next, _ := utf8.DecodeRuneInString(text[n:]); {
		case k.symbol == ll1.End && isVerbatim:
		case k.symbol != ll1.End && l.g.Contextual && (!isExpected(k) || k.isWord && !isVerbatim && inWord(next)):
		case n > length:
			symbol, length = k.symbol, n
		}
	}
	return symbol, length
}
