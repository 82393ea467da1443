// Package ebnf reads EBNF in the styles of the W3C, Wirth and ISO.
package ebnf

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// An ebnfRule is a rule in W3C, Wirth or ISO style. They differ only in their
// tokens, so one grammar reads them all.
type ebnfRule struct {
	Head  lexer.Token `parser:"@(Name | Angle | Escaped)"`
	Arrow lexer.Token `parser:"@Arrow"`
	Body  ebnfChoice  `parser:"@@"`
}

type ebnfChoice struct {
	Items  []ebnfItem        `parser:"@@*"`
	Ending *rulescan.Ending  `parser:"@@?"`
	More   []ebnfAlternative `parser:"@@*"`
}

type ebnfAlternative struct {
	Bar    lexer.Token      `parser:"@Bar"`
	Items  []ebnfItem       `parser:"@@*"`
	Ending *rulescan.Ending `parser:"@@?"`
}

type ebnfItem struct {
	Field   lexer.Token  `parser:"@Field?"`
	Operand ebnfOperand  `parser:"@@"`
	Except  *ebnfOperand `parser:"('-' @@)? ','?"`
}

type ebnfOperand struct {
	Symbol lexer.Token `parser:"( @(Name | Quoted | Class | Hex | Angle | Escaped | Ellipsis | '%empty' | '$')"`
	Open   lexer.Token `parser:"| @('(' | '[' | '{')"`
	Inner  *ebnfChoice `parser:"  @@"`
	Close  lexer.Token `parser:"  @(')' | ']' | '}') )"`
	Suffix lexer.Token `parser:"( @('?' | '*' | '+')"`
	IsLazy bool        `parser:"  @'?'? )?"`
}

var parseEBNFRule = syntax.NewParser[ebnfRule](rulescan.AnyDialect)

type reader struct {
	*rulescan.Reader
	leadingBarNoted bool
}

// Read adds the statements to the file as rules.
func Read(file *rulescan.Reader, statements []rulescan.Statement) {
	r := &reader{Reader: file}
	r.warnOfStrayComma(statements)
	r.warnOfOptionsAsClasses(statements)
	for _, s := range statements {
		if !r.checkEBNF(s) {
			continue
		}
		parsed, at, ok := parseEBNFRule(s)
		if !ok {
			r.ReportMisplaced(at)
			continue
		}
		alternatives := r.choice(&parsed.Body, parsed.Arrow)
		if parsed.Body.Items == nil && len(parsed.Body.More) > 0 && parsed.Body.More[0].Bar.Pos.Line > parsed.Arrow.Pos.Line {
			alternatives = alternatives[1:]
			r.noteLeadingBar(parsed.Body.More[0].Bar)
		}
		r.Rules = append(r.Rules, syntax.Rule{Head: r.Symbol(parsed.Head), Alternatives: alternatives})
	}
}

// noteLeadingBar says, once, how a bar before the first alternative was read.
func (r *reader) noteLeadingBar(bar lexer.Token) {
	if !r.leadingBarNoted {
		r.leadingBarNoted = true
		r.Report(ll1.Note, "leading-bar", syntax.SpanOf(bar), "a | that opens a rule on a new line was read as layout, not as an empty alternative",
			"if the rule can be empty, write ε before the |")
	}
}

// choice returns the alternatives of c, which comes after opener.
func (r *reader) choice(c *ebnfChoice, opener lexer.Token) []*syntax.Expr {
	alternatives := []*syntax.Expr{r.Alternative(r.items(c.Items), opener, c.Ending)}
	for _, more := range c.More {
		alternatives = append(alternatives, r.Alternative(r.items(more.Items), more.Bar, more.Ending))
	}
	return r.JoinAlternativeRanges(alternatives)
}

func (r *reader) items(items []ebnfItem) []*syntax.Expr {
	var result []*syntax.Expr
	for _, item := range items {
		e := r.operand(&item.Operand)
		if item.Except != nil {
			other := r.operand(item.Except)
			e = &syntax.Expr{Op: syntax.Except, Subs: []*syntax.Expr{e, other}, Span: syntax.Through(e.Span, other.Span)}
		}
		e.As = item.Field.Value
		result = append(result, e)
	}
	if len(result) == 1 {
		return result
	}
	// "a" .. "z"
	same := func(e *syntax.Expr) *syntax.Expr { return e }
	return r.JoinRanges(result, same, same)
}

var operators = map[string]syntax.Op{"(": syntax.Choice, "[": syntax.Option, "{": syntax.Star, "?": syntax.Option, "*": syntax.Star, "+": syntax.Plus}

func (r *reader) operand(o *ebnfOperand) *syntax.Expr {
	var e *syntax.Expr
	switch {
	case o.Inner != nil:
		e = &syntax.Expr{Op: operators[o.Open.Value], Subs: r.choice(o.Inner, o.Open), Span: syntax.Through(syntax.SpanOf(o.Open), syntax.SpanOf(o.Close))}
		if i := slices.IndexFunc(e.Subs, func(a *syntax.Expr) bool { return a.Prec != nil }); i >= 0 {
			r.Report(ll1.Error, "misplaced", e.Subs[i].Prec.Span, "%prec cannot stand inside brackets", "put it at the end of the alternative")
		} else if i := slices.IndexFunc(e.Subs, func(a *syntax.Expr) bool { return a.As != "" }); i >= 0 {
			r.Report(ll1.Error, "misplaced", e.Subs[i].Span, "%as cannot stand inside brackets, which make no node of their own", "give this part a rule")
		}
	case o.Symbol.Type == rulescan.Class || o.Symbol.Type == rulescan.Hex:
		e = r.class(o.Symbol)
	default:
		e = r.Symbol(o.Symbol)
	}
	if o.Suffix.Value == "" {
		return e
	}
	at := syntax.Through(e.Span, syntax.SpanOf(o.Suffix))
	if o.Open.Value == "{" && o.Suffix.Value == "+" { // {x}+ is one or more in many manuals
		e.Op = syntax.Choice
	}
	if e.Op != syntax.Choice {
		e = &syntax.Expr{Subs: r.JoinRanges([]*syntax.Expr{syntax.NewSequence([]*syntax.Expr{e}, at)}, func(a *syntax.Expr) *syntax.Expr { return a.Subs[0] }, nil)}
	}
	e.Op, e.Span, e.IsLazy = operators[o.Suffix.Value], at, o.IsLazy
	return e
}
