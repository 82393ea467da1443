// Package ebnf reads EBNF in the styles of the W3C, Wirth and ISO.
//
// Package rulescan has cut the text into tokens, and those into one statement for each rule.
// [Read] checks each statement, parses it with Participle, and converts the result to the
// syntax tree that all notations share.
//
//	ebnf.go      Read, and the conversion
//	grammar.go   the grammar of a rule, as tagged structs
//	class.go     the character classes of the W3C's style
//	check.go     the mistakes that are found before parsing, so that the message can name them
//	warnings.go  signs that the file was meant in another style
package ebnf

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A reader adds rules in EBNF to a file.
type reader struct {
	*rulescan.Reader
	// leadingBarNoted is set once a note has said how a bar before the first alternative is read.
	leadingBarNoted bool
}

// Read adds the statements to the file as rules.
func Read(file *rulescan.Reader, statements []rulescan.Statement) {
	r := &reader{Reader: file}
	r.warnOfStrayComma(statements)
	r.warnOfOptionsAsClasses(statements)
	for _, s := range statements {
		r.readRule(s)
	}
}

// readRule adds one statement to the file as a rule, or reports what is wrong with it.
func (r *reader) readRule(s rulescan.Statement) {
	if !r.checkRule(s) {
		return
	}
	parsed, at, ok := parseRule(s)
	if !ok {
		r.ReportMisplaced(at)
		return
	}

	alternatives := r.choice(&parsed.Body, parsed.Arrow)
	if parsed.hasLeadingBar() {
		alternatives = alternatives[1:]
		r.noteLeadingBar(parsed.Body.More[0].Bar)
	}
	r.Rules = append(r.Rules, syntax.Rule{Head: r.Symbol(parsed.Head), Alternatives: alternatives})
}

// noteLeadingBar says, once, how a bar before the first alternative was read.
func (r *reader) noteLeadingBar(bar lexer.Token) {
	if r.leadingBarNoted {
		return
	}
	r.leadingBarNoted = true
	r.Report(ll1.Note, "leading-bar", syntax.SpanOf(bar),
		"a | that opens a rule on a new line was read as layout, not as an empty alternative",
		"if the rule can be empty, write ε before the |")
}

// choice returns the alternatives of c, which comes after opener.
func (r *reader) choice(c *choice, opener lexer.Token) []*syntax.Expr {
	alternatives := []*syntax.Expr{r.Alternative(r.items(c.Items), opener, c.Ending)}
	for _, more := range c.More {
		alternatives = append(alternatives, r.Alternative(r.items(more.Items), more.Bar, more.Ending))
	}
	return r.JoinAlternativeRanges(alternatives)
}

// items converts the items of one alternative, and joins each range such as "a" .. "z" into a class.
func (r *reader) items(items []item) []*syntax.Expr {
	var result []*syntax.Expr
	for _, item := range items {
		e := r.operand(&item.Operand)
		if item.Except != nil {
			excluded := r.operand(item.Except)
			e = &syntax.Expr{
				Op:   syntax.Except,
				Subs: []*syntax.Expr{e, excluded},
				Span: syntax.Through(e.Span, excluded.Span),
			}
		}
		e.As = item.Field.Value
		result = append(result, e)
	}
	if len(result) == 1 {
		return result // Dots that stand alone belong to a range of alternatives, as in "a" | ... | "z".
	}
	same := func(e *syntax.Expr) *syntax.Expr { return e }
	return r.JoinRanges(result, same, same)
}

// operators gives the meaning of each opening bracket and each suffix.
var operators = map[string]syntax.Op{
	"(": syntax.Choice,
	"[": syntax.Option,
	"{": syntax.Star,
	"?": syntax.Option,
	"*": syntax.Star,
	"+": syntax.Plus,
}

// operand converts a symbol, a class or a part in brackets, with its suffix.
func (r *reader) operand(o *operand) *syntax.Expr {
	var e *syntax.Expr
	switch {
	case o.Inner != nil:
		e = r.bracketed(o)
	case o.Symbol.Type == rulescan.Class || o.Symbol.Type == rulescan.Hex:
		e = r.class(o.Symbol)
	default:
		e = r.Symbol(o.Symbol)
	}
	if o.Suffix.Value == "" {
		return e
	}
	return r.withSuffix(e, o)
}

// bracketed converts an operand in brackets, without its suffix.
func (r *reader) bracketed(o *operand) *syntax.Expr {
	alternatives := r.choice(o.Inner, o.Open)
	r.checkInnerEndings(alternatives)
	return &syntax.Expr{
		Op:   operators[o.Open.Value],
		Subs: alternatives,
		Span: syntax.Through(syntax.SpanOf(o.Open), syntax.SpanOf(o.Close)),
	}
}

// checkInnerEndings reports the first %prec, or else the first %as, among alternatives that are in brackets.
func (r *reader) checkInnerEndings(alternatives []*syntax.Expr) {
	for _, a := range alternatives {
		if a.Prec != nil {
			r.Report(ll1.Error, "misplaced", a.Prec.Span, "%prec cannot stand inside brackets",
				"put it at the end of the alternative")
			return
		}
	}
	for _, a := range alternatives {
		if a.As != "" {
			r.Report(ll1.Error, "misplaced", a.Span,
				"%as cannot stand inside brackets, which make no node of their own", "give this part a rule")
			return
		}
	}
}

// withSuffix applies the suffix of o to e, which is the rest of o.
func (r *reader) withSuffix(e *syntax.Expr, o *operand) *syntax.Expr {
	at := syntax.Through(e.Span, syntax.SpanOf(o.Suffix))

	// In many manuals {x}+ is one or more, so there the braces only group.
	isGroup := e.Op == syntax.Choice || o.Open.Value == "{" && o.Suffix.Value == "+"
	alternatives := e.Subs
	if !isGroup {
		only := syntax.NewSequence([]*syntax.Expr{e}, at)
		// One alternative holds no range. Looking for one reports dots that have a suffix.
		alternatives = r.JoinAlternativeRanges([]*syntax.Expr{only})
	}
	return &syntax.Expr{
		Op:     operators[o.Suffix.Value],
		Subs:   alternatives,
		Span:   at,
		IsLazy: o.IsLazy,
	}
}
