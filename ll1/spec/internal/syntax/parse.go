package syntax

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

// NewParser returns a function that parses tokens with the struct grammar G.
// If they do not fit, it gives the token at fault and false.
func NewParser[G any](definition lexer.Definition) func([]lexer.Token) (*G, lexer.Token, bool) {
	parser := sync.OnceValue(func() *participle.Parser[G] {
		return participle.MustBuild[G](participle.Lexer(definition))
	})
	return func(tokens []lexer.Token) (*G, lexer.Token, bool) {
		source, _ := lexer.Upgrade(&replay{tokens}) // a replay cannot fail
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
	return ll1.Span{Start: t.Pos.Offset, End: t.Pos.Offset + len(t.Value), Line: t.Pos.Line, Column: t.Pos.Column}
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

// CheckComment reports a block comment that runs to the end of the text.
func (f *File) CheckComment(t lexer.Token) {
	closer := map[string]string{"/*": "*/", "(*": "*)"}[t.Value[:2]]
	if !strings.HasSuffix(t.Value[2:], closer) {
		t, _ = Cut(t, 2)
		f.Report(ll1.Error, "unclosed-comment", SpanOf(t), "this comment is never closed", "end it with "+closer)
	}
}

// ReportMisplaced reports a token at which a rule stopped making sense.
func (f *File) ReportMisplaced(t lexer.Token) {
	help := "if it is a terminal, quote it"
	if strings.HasPrefix(t.Value, "%prec") {
		help = "%prec comes last in an alternative, with one token after it"
	} else if t.Value == "%as" {
		help = "%as comes last in an alternative, with one name after it"
	}
	f.Report(ll1.Error, "misplaced", SpanOf(t), Excerpt(t.Value)+" is out of place here", help)
}

// AlternativeAfter returns the sequence of items that comes after opener.
func AlternativeAfter(items []*Expr, opener lexer.Token, prec *Expr) *Expr {
	_, end := Cut(opener, len(opener.Value))
	e := NewSequence(items, SpanOf(end))
	e.Prec = prec
	return e
}

// maxRuleTokens stays under the most repetitions that Participle allows.
const maxRuleTokens = 900_000

// CheckNesting reports a depth of brackets that is past the limit, and returns whether it is within.
func (f *File) CheckNesting(depth int, at lexer.Token) bool {
	if depth > MaxNesting {
		f.Report(ll1.Error, "limit", SpanOf(at), fmt.Sprintf("brackets are nested deeper than the limit of %d", MaxNesting), "give the inner part a rule of its own")
	}
	return depth <= MaxNesting
}

// CheckLength does the same for the length of a rule.
func (f *File) CheckLength(rule []lexer.Token) bool {
	if len(rule) > maxRuleTokens {
		f.Report(ll1.Error, "limit", SpanOf(rule[0]), fmt.Sprintf("this rule is longer than the limit of %d symbols", maxRuleTokens), "give part of it a rule of its own")
	}
	return len(rule) <= maxRuleTokens
}

// The tokens that several notations have.
const (
	CommentPattern = `//[^\n]*|/\*[\s\S]*?(?:\*/|\z)`
	RegexpPattern  = `/(?:\\.|\[\^?\]?(?:\\.|[^\]\\\n])*\]|[^/\\\n])+/`
)

// Lazily returns a regular expression that is compiled when it is first used. The reader has
// many, and to compile them all would add some milliseconds to the start of every program.
func Lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
