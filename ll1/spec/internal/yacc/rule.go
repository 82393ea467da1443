package yacc

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A rule is  name : a b %prec c | d ;  with its actions left out.
type rule struct {
	Head         lexer.Token   `parser:"@Name"`
	Alternatives []alternative `parser:"(@@ ';'*)+"`
}

type alternative struct {
	Opener lexer.Token `parser:"@(':' | '|')"`
	Items  []item      `parser:"@@*"`
}

// An item is a symbol, or a directive inside a rule. Of the directives, only %as and %prec have an effect.
type item struct {
	Symbol  lexer.Token `parser:"  @(Name | String)"`
	Label   lexer.Token `parser:"| '%as' @Name"`
	Prec    lexer.Token `parser:"| '%prec' @(Name | String)"`
	Ignored bool        `parser:"| @('%empty' | ('%dprec' | '%expect' | '%expect-rr') Number | '%merge')"`
}

// directivesInsideRules lists the directives of an item. Any other directive ends a rule.
var directivesInsideRules = []string{"%prec", "%as", "%empty", "%dprec", "%expect", "%expect-rr", "%merge"}

var parseRule = syntax.NewParser[rule](yaccLexer)

// readRule adds a statement to the file as a rule, or reports what is wrong with it.
func (r *reader) readRule(statement []lexer.Token) {
	if len(statement) < 2 || statement[1].Value != ":" {
		r.Report(ll1.Error, "missing-arrow", syntax.SpanOf(statement[0]),
			"this is not a rule: it has no colon after its name", "write a rule as name : symbols ;")
		return
	}
	if !r.CheckLength(statement) {
		return
	}
	parsed, at, ok := parseRule(statement)
	if !ok {
		r.ReportMisplaced(at)
		return
	}

	result := syntax.Rule{Head: r.symbol(parsed.Head)}
	for _, a := range parsed.Alternatives {
		result.Alternatives = append(result.Alternatives, r.alternative(a))
	}
	r.Rules = append(r.Rules, result)
}

// alternative converts one alternative. If it has several of %prec or of %as, the last counts.
func (r *reader) alternative(a alternative) *syntax.Expr {
	var symbols []*syntax.Expr
	var prec *syntax.Expr
	label := ""
	for _, item := range a.Items {
		switch {
		case item.Symbol.Value != "":
			symbols = append(symbols, r.symbol(item.Symbol))
		case item.Prec.Value != "":
			prec = r.symbol(item.Prec)
		case item.Label.Value != "":
			label = item.Label.Value
		}
	}
	sequence := syntax.AlternativeAfter(symbols, a.Opener, prec)
	sequence.As = label
	return sequence
}
