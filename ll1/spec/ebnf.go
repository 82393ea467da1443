package spec

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

// An ebnfRule is a rule in W3C, Wirth or ISO style. They differ only in their
// tokens, so one grammar reads them all.
type ebnfRule struct {
	Head  lexer.Token `parser:"@(Name | Angle | Escaped)"`
	Arrow lexer.Token `parser:"@Arrow"`
	Body  ebnfChoice  `parser:"@@"`
}

type ebnfChoice struct {
	Items []ebnfItem        `parser:"@@*"`
	Prec  *precedence       `parser:"@@?"`
	More  []ebnfAlternative `parser:"@@*"`
}

type ebnfAlternative struct {
	Bar   lexer.Token `parser:"@Bar"`
	Items []ebnfItem  `parser:"@@*"`
	Prec  *precedence `parser:"@@?"`
}

type ebnfItem struct {
	Operand ebnfOperand  `parser:"@@"`
	Except  *ebnfOperand `parser:"('-' @@)? ','?"`
}

type ebnfOperand struct {
	Symbol lexer.Token `parser:"( @(Name | Quoted | Class | Hex | Angle | Escaped | Ellipsis | '%empty' | '$')"`
	Open   lexer.Token `parser:"| @('(' | '[' | '{')"`
	Inner  *ebnfChoice `parser:"  @@"`
	Close  lexer.Token `parser:"  @(')' | ']' | '}') )"`
	Suffix lexer.Token `parser:"@('?' | '*' | '+')?"`
}

func (ebnfRule) grammar() {}

var parseEBNFRule = newParser[ebnfRule](anyDialect)

func (r *reader) readEBNF(statements []statement) {
	r.warnOfStrayComma(statements)
	r.warnOfOptionsAsClasses(statements)
	for _, s := range statements {
		if !r.checkEBNF(s) {
			continue
		}
		parsed, at, ok := parseEBNFRule(s)
		if !ok {
			r.reportMisplaced(at)
			continue
		}
		alternatives := r.choice(&parsed.Body, parsed.Arrow)
		if parsed.Body.Items == nil && len(parsed.Body.More) > 0 && parsed.Body.More[0].Bar.Pos.Line > parsed.Arrow.Pos.Line {
			alternatives = alternatives[1:]
			r.noteLeadingBar(parsed.Body.More[0].Bar)
		}
		r.rules = append(r.rules, rule{r.symbol(parsed.Head), alternatives})
	}
}

// noteLeadingBar says, once, how a bar before the first alternative was read.
func (r *reader) noteLeadingBar(bar lexer.Token) {
	if !r.leadingBarNoted {
		r.leadingBarNoted = true
		r.report(ll1.Note, "leading-bar", span(bar), "a | that opens a rule on a new line was read as layout, not as an empty alternative",
			"if the rule can be empty, write ε before the |")
	}
}

// choice returns the alternatives of c, which comes after opener.
func (r *reader) choice(c *ebnfChoice, opener lexer.Token) []*expr {
	alternatives := []*expr{r.alternative(r.items(c.Items), opener, c.Prec)}
	for _, more := range c.More {
		alternatives = append(alternatives, r.alternative(r.items(more.Items), more.Bar, more.Prec))
	}
	return r.joinAlternativeRanges(alternatives)
}

func (r *reader) items(items []ebnfItem) []*expr {
	var result []*expr
	for _, item := range items {
		e := r.operand(&item.Operand)
		if item.Except != nil {
			other := r.operand(item.Except)
			e = &expr{op: opExcept, subs: []*expr{e, other}, span: through(e.span, other.span)}
		}
		result = append(result, e)
	}
	if len(result) == 1 {
		return result
	}
	// "a" .. "z"
	same := func(e *expr) *expr { return e }
	return r.joinRanges(result, same, same)
}

var operators = map[string]op{"(": opChoice, "[": opOption, "{": opStar, "?": opOption, "*": opStar, "+": opPlus}

func (r *reader) operand(o *ebnfOperand) *expr {
	var e *expr
	switch {
	case o.Inner != nil:
		e = &expr{op: operators[o.Open.Value], subs: r.choice(o.Inner, o.Open), span: through(span(o.Open), span(o.Close))}
		if i := slices.IndexFunc(e.subs, func(a *expr) bool { return a.prec != nil }); i >= 0 {
			r.report(ll1.Error, "misplaced", e.subs[i].prec.span, "%prec cannot stand inside brackets", "put it at the end of the alternative")
		}
	case o.Symbol.Type == tClass || o.Symbol.Type == tHex:
		e = r.class(o.Symbol)
	default:
		e = r.symbol(o.Symbol)
	}
	if o.Suffix.Value == "" {
		return e
	}
	at := through(e.span, span(o.Suffix))
	if o.Open.Value == "{" && o.Suffix.Value == "+" { // {x}+ is one or more in many manuals
		e.op = opChoice
	}
	if e.op != opChoice {
		e = &expr{subs: r.joinRanges([]*expr{sequence([]*expr{e}, at)}, func(a *expr) *expr { return a.subs[0] }, nil)}
	}
	e.op, e.span = operators[o.Suffix.Value], at
	return e
}
