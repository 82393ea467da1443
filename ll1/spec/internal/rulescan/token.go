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
		text, _ := strconv.Unquote(t.Value[strings.IndexByte(t.Value, '"'):]) // Symbol reports a bad string.
		return text
	case Name, Word:
		if mayHaveOddPrimes(t.Value) {
			return Primes.Replace(t.Value)
		}
	}
	return t.Value
}

// mayHaveOddPrimes reports whether a name may have primes other than the plain one.
// The test spares most names the cost of replacing them.
func mayHaveOddPrimes(name string) bool {
	if strings.ContainsFunc(name, func(c rune) bool { return c == '`' || c >= utf8.RuneSelf }) {
		return true
	}
	return strings.HasSuffix(name, `"`) && strings.Count(name, `"`) == 1
}

// commonEscapes are the literals that were probably meant as escapes.
var commonEscapes = []string{`\n`, `\t`, `\r`, `\\`, `\r\n`}

// Symbol turns a token into a name, a literal or a pattern.
func (r *Reader) Symbol(t lexer.Token) *syntax.Expr {
	e := &syntax.Expr{
		Op:    syntax.Name,
		Text:  NameOf(t),
		Label: t.Value,
		Span:  syntax.SpanOf(t),
	}
	if t.Type != Pattern && t.Type != Escaped {
		r.warnOfInvisible(t)
	}
	switch t.Type {
	case Name, Word:
		e.Label = e.Text
	case Pattern:
		e.Op = syntax.Pattern
		e.Text = syntax.UnescapeSlashes(syntax.Inner(t.Value))
	case Quoted:
		e.Op = syntax.Literal
		e.Text = syntax.Inner(t.Value)
		if slices.Contains(commonEscapes, e.Text) {
			r.Report(ll1.Warning, "backslash", e.Span,
				"quotes have no escapes, so "+t.Value+" matches a backslash and what follows it",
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

// UnclosedQuote returns whether t begins with a quote that the lexer found no partner for, and reports an error if so.
func (r *Reader) UnclosedQuote(t lexer.Token) bool {
	first, size := utf8.DecodeRuneInString(t.Value)
	if (t.Type != Punct && t.Type != Word) || !strings.ContainsRune(`'"‘’“”„`, first) {
		return false
	}
	quote, _ := syntax.Cut(t, size)
	r.Report(ll1.Error, "unclosed-quote", syntax.SpanOf(quote), "this quote is never closed",
		`close it on the same line; there are no backslash escapes, so a quote as a terminal is "'" or '"'`)
	return true
}

// An Ending is the %prec and the %as at the end of an alternative, in either order.
type Ending struct {
	// Prec and Label are filled in if the %prec comes first.
	Prec  lexer.Token `parser:"( '%prec' @(Name | Quoted | Punct | Angle | Escaped)"`
	Label lexer.Token `parser:"  ('%as' @(Name | Escaped))?"`
	// LeadingLabel and TrailingPrec are filled in if the %as comes first.
	LeadingLabel lexer.Token `parser:"| '%as' @(Name | Escaped)"`
	TrailingPrec lexer.Token `parser:"  ('%prec' @(Name | Quoted | Punct | Angle | Escaped))? )"`
}

// Alternative returns the alternative that the items make after opener. The ending may be nil.
func (r *Reader) Alternative(items []*syntax.Expr, opener lexer.Token, ending *Ending) *syntax.Expr {
	e := syntax.AlternativeAfter(items, opener, nil)
	if ending == nil {
		return e
	}
	if prec := cmp.Or(ending.Prec, ending.TrailingPrec); prec.Value != "" {
		e.Prec = r.Symbol(prec)
	}
	if label := cmp.Or(ending.Label, ending.LeadingLabel); label.Value != "" {
		e.As = r.Symbol(label).Text
	}
	return e
}

// Closers has the bracket that closes each opening one.
var Closers = map[string]string{"(": ")", "[": "]", "{": "}"}

// IsOpeningBracket reports whether t is one of ( [ {.
func IsOpeningBracket(t lexer.Token) bool { return Closers[t.Value] != "" }

// IsClosingBracket reports whether t is one of ) ] }.
func IsClosingBracket(t lexer.Token) bool { return t.Type == Bracket && !IsOpeningBracket(t) }

// SpanOfAll returns the place from the first of some tokens to the last.
func SpanOfAll(tokens []lexer.Token) ll1.Span {
	return syntax.Through(syntax.SpanOf(tokens[0]), syntax.SpanOf(last(tokens)))
}

// IsNumber reports whether t is all digits.
func IsNumber(t lexer.Token) bool { return strings.Trim(t.Value, "0123456789") == "" }
