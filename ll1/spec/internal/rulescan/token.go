package rulescan

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// IsName reports whether t is a name, in any spelling.
func IsName(t lexer.Token) bool {
	return t.Type == Name || t.Type == Angle || t.Type == Escaped && strings.HasPrefix(t.Value, "%name")
}

// NameOf returns the name that a token stands for.
func NameOf(t lexer.Token) string {
	switch t.Type {
	case Angle:
		return strings.Join(strings.Fields(anglePrimes.Replace(syntax.Inner(t.Value))), " ")
	case Escaped:
		text, _ := strconv.Unquote(t.Value[strings.IndexByte(t.Value, '"'):]) // symbol reports a bad one
		return text
	case Name, Word:
		if strings.ContainsFunc(t.Value, func(c rune) bool { return c == '`' || c >= utf8.RuneSelf }) || strings.HasSuffix(t.Value, `"`) && strings.Count(t.Value, `"`) == 1 {
			return Primes.Replace(t.Value)
		}
	}
	return t.Value
}

// Symbol turns a token into a name, a literal or a pattern.
func (r *Reader) Symbol(t lexer.Token) *syntax.Expr {
	e := &syntax.Expr{Op: syntax.Name, Text: NameOf(t), Label: t.Value, Span: syntax.SpanOf(t)}
	switch t.Type {
	case Name, Word:
		e.Label = e.Text
	case Pattern:
		e.Op, e.Text = syntax.Pattern, syntax.UnescapeSlashes(syntax.Inner(t.Value))
	case Quoted:
		e.Op, e.Text = syntax.Literal, syntax.Inner(t.Value)
		if slices.Contains([]string{`\n`, `\t`, `\r`, `\\`, `\r\n`}, e.Text) {
			r.Report(ll1.Warning, "backslash", e.Span, "quotes have no escapes, so "+t.Value+" matches a backslash and what follows it",
				`for an escape, write %"`+e.Text+`"`)
		}
	case Escaped:
		if e.Text == "" || !utf8.ValidString(e.Text) {
			r.Report(ll1.Error, "bad-escape", e.Span, t.Value+" is not a Go string of one or more characters", "")
		}
		if !IsName(t) {
			e.Op = syntax.Literal
		}
	}
	return e
}

// UnclosedQuote reports t if it is a quote that the lexer found no partner for.
func (r *Reader) UnclosedQuote(t lexer.Token) bool {
	first, size := utf8.DecodeRuneInString(t.Value)
	if (t.Type != Punct && t.Type != Word) || !strings.ContainsRune(`'"‘’“”„`, first) {
		return false
	}
	t, _ = syntax.Cut(t, size)
	r.Report(ll1.Error, "unclosed-quote", syntax.SpanOf(t), "this quote is never closed",
		`close it on the same line; there are no backslash escapes, so a quote as a terminal is "'" or '"'`)
	return true
}

// An Ending is the %prec and the %as at the end of an alternative, in either order.
type Ending struct {
	Prec  lexer.Token `parser:"( '%prec' @(Name | Quoted | Punct | Angle | Escaped)"`
	Label lexer.Token `parser:"  ('%as' @(Name | Escaped))?"`
	First lexer.Token `parser:"| '%as' @(Name | Escaped)"`
	Later lexer.Token `parser:"  ('%prec' @(Name | Quoted | Punct | Angle | Escaped))? )"`
}

// Alternative returns the sequence of items that comes after opener.
func (r *Reader) Alternative(items []*syntax.Expr, opener lexer.Token, ending *Ending) *syntax.Expr {
	e := syntax.AlternativeAfter(items, opener, nil)
	if ending == nil {
		return e
	}
	if prec := cmp.Or(ending.Prec, ending.Later); prec.Value != "" {
		e.Prec = r.Symbol(prec)
	}
	if label := cmp.Or(ending.Label, ending.First); label.Value != "" {
		e.As = r.Symbol(label).Text
	}
	return e
}

// Closers has the bracket that closes each opening one.
var Closers = map[string]string{"(": ")", "[": "]", "{": "}"}

// IsNumber reports whether t is all digits.
func IsNumber(t lexer.Token) bool { return strings.Trim(t.Value, "0123456789") == "" }
