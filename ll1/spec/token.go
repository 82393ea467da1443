package spec

import (
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

// newParser returns a function that parses tokens with the struct grammar G.
// If they do not fit, it gives the token at fault and false.
func newParser[G interface{ grammar() }](definition lexer.Definition) func([]lexer.Token) (*G, lexer.Token, bool) {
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

func span(t lexer.Token) ll1.Span {
	return ll1.Span{Start: t.Pos.Offset, End: t.Pos.Offset + len(t.Value), Line: t.Pos.Line, Column: t.Pos.Column}
}

// touching reports whether b comes right after a, with no space between.
func touching(a, b lexer.Token) bool { return a.Pos.Offset+len(a.Value) == b.Pos.Offset }

// cut divides a token after n bytes.
func cut(t lexer.Token, n int) (before, after lexer.Token) {
	before, after = t, t
	before.Value, after.Value = t.Value[:n], t.Value[n:]
	after.Pos.Advance(before.Value)
	return before, after
}

// inner returns text without its first and last character.
func inner(text string) string {
	_, first := utf8.DecodeRuneInString(text)
	_, last := utf8.DecodeLastRuneInString(text)
	return text[first : len(text)-last]
}

func isName(t lexer.Token) bool {
	return t.Type == tName || t.Type == tAngle || t.Type == tEscaped && strings.HasPrefix(t.Value, "%name")
}

// nameOf returns the name that a token stands for.
func nameOf(t lexer.Token) string {
	switch t.Type {
	case tAngle:
		return strings.Join(strings.Fields(primes.Replace(inner(t.Value))), " ")
	case tEscaped:
		text, _ := strconv.Unquote(t.Value[strings.IndexByte(t.Value, '"'):]) // symbol reports a bad one
		return text
	case tName, tWord:
		if strings.ContainsFunc(t.Value, func(c rune) bool { return c == '`' || c >= utf8.RuneSelf }) {
			return primes.Replace(t.Value)
		}
	}
	return t.Value
}

// symbol turns a token into a name, a literal or a pattern.
func (r *reader) symbol(t lexer.Token) *expr {
	e := &expr{op: opName, text: nameOf(t), label: t.Value, span: span(t)}
	switch t.Type {
	case tName, tWord:
		e.label = e.text
	case tPattern:
		e.op, e.text = opPattern, unescapeSlashes(inner(t.Value))
	case tQuoted:
		e.op, e.text = opLiteral, inner(t.Value)
		if slices.Contains([]string{`\n`, `\t`, `\r`, `\\`, `\r\n`}, e.text) {
			r.report(ll1.Warning, "backslash", e.span, "quotes have no escapes, so "+t.Value+" matches a backslash and what follows it",
				`for an escape, write %"`+e.text+`"`)
		}
	case tEscaped:
		if e.text == "" || !utf8.ValidString(e.text) {
			r.report(ll1.Error, "bad-escape", e.span, t.Value+" is not a Go string of one or more characters", "")
		}
		if !isName(t) {
			e.op = opLiteral
		}
	}
	return e
}

// unclosedQuote reports t if it is a quote that the lexer found no partner for.
func (r *reader) unclosedQuote(t lexer.Token) bool {
	first, size := utf8.DecodeRuneInString(t.Value)
	if (t.Type != tPunct && t.Type != tWord) || !strings.ContainsRune(`'"‘’“”„`, first) {
		return false
	}
	t, _ = cut(t, size)
	r.report(ll1.Error, "unclosed-quote", span(t), "this quote is never closed",
		`close it on the same line; there are no backslash escapes, so a quote as a terminal is "'" or '"'`)
	return true
}

// checkComment reports a block comment that runs to the end of the text.
func (r *reader) checkComment(t lexer.Token) {
	closer := map[string]string{"/*": "*/", "(*": "*)"}[t.Value[:2]]
	if !strings.HasSuffix(t.Value[2:], closer) {
		t, _ = cut(t, 2)
		r.report(ll1.Error, "unclosed-comment", span(t), "this comment is never closed", "end it with "+closer)
	}
}
