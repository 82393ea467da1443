package syntax

import (
	"regexp"
	"sync"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

// NewParser returns a function that parses tokens with the struct grammar G.
// If the tokens do not fit, that function returns the token at fault and false.
func NewParser[G any](definition lexer.Definition) func([]lexer.Token) (*G, lexer.Token, bool) {
	parser := sync.OnceValue(func() *participle.Parser[G] {
		return participle.MustBuild[G](participle.Lexer(definition))
	})
	return func(tokens []lexer.Token) (*G, lexer.Token, bool) {
		source, _ := lexer.Upgrade(&replay{tokens}) // A replay cannot fail.
		result, err := parser().ParseFromLexer(source)
		if err == nil {
			return result, lexer.Token{}, true
		}
		at := source.Peek()
		if at.EOF() {
			return nil, tokens[len(tokens)-1], false
		}
		return nil, *at, false
	}
}

// A replay is a lexer that gives back tokens which were read before.
type replay struct{ tokens []lexer.Token }

func (r *replay) Next() (lexer.Token, error) {
	if len(r.tokens) == 0 {
		return lexer.EOFToken(lexer.Position{}), nil
	}
	t := r.tokens[0]
	r.tokens = r.tokens[1:]
	return t, nil
}

// SpanOf returns the place of a token.
func SpanOf(t lexer.Token) ll1.Span {
	return ll1.Span{
		Start:  t.Pos.Offset,
		End:    t.Pos.Offset + len(t.Value),
		Line:   t.Pos.Line,
		Column: t.Pos.Column,
	}
}

// Touching reports whether b comes right after a, with no space between.
func Touching(a, b lexer.Token) bool { return a.Pos.Offset+len(a.Value) == b.Pos.Offset }

// Cut divides a token after n bytes.
func Cut(t lexer.Token, n int) (before, after lexer.Token) {
	before, after = t, t
	before.Value, after.Value = t.Value[:n], t.Value[n:]
	after.Pos.Advance(before.Value)
	return before, after
}

// Inner returns text without its first and last character.
func Inner(text string) string {
	_, first := utf8.DecodeRuneInString(text)
	_, last := utf8.DecodeLastRuneInString(text)
	return text[first : len(text)-last]
}

// These regular expressions match tokens that several notations have.
const (
	// CommentPattern matches a comment as in C. A block comment that is never closed runs to the end of the text.
	CommentPattern = `//[^\n]*|/\*[\s\S]*?(?:\*/|\z)`
	// RegexpPattern matches a /pattern/, in which a slash may be escaped or stand in a character class.
	RegexpPattern = `/(?:\\.|\[\^?\]?(?:\\.|[^\]\\\n])*\]|[^/\\\n])+/`
)

// A LazyRegexp gives a regular expression that is compiled once.
type LazyRegexp func() *regexp.Regexp

// Lazily returns a regular expression that is compiled when it is first used. The reader has
// many, and to compile them all would add some milliseconds to the start of every program.
func Lazily(pattern string) LazyRegexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
