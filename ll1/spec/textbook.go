package spec

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

// A textbookRule is  F -> ( E ) | id.  All punctuation but the bar is a terminal.
type textbookRule struct {
	Head         lexer.Token           `parser:"@(Name | Angle | Escaped)"`
	Alternatives []textbookAlternative `parser:"@@+"`
}

type textbookAlternative struct {
	Opener  lexer.Token   `parser:"@(Arrow | Bar)"`
	Symbols []lexer.Token `parser:"@((Name | Punct | Bracket | Quoted | Angle | Escaped | '%empty')+)?"`
	Prec    *precedence   `parser:"@@?"`
}

type precedence struct {
	Symbol lexer.Token `parser:"'%prec' @(Name | Quoted | Punct | Angle | Escaped)"`
}

func (textbookRule) grammar() {}

var parseTextbookRule = newParser[textbookRule](anyDialect)

func (r *reader) readTextbook(statements []statement) {
	heads := headsOf(statements)
	r.warnOfDoubts(statements, heads)
	var parsed []*textbookRule
	for _, s := range statements {
		if slices.ContainsFunc(s, r.unclosedQuote) {
			continue
		}
		if rule, at, ok := parseTextbookRule(demoteOperators(s)); ok {
			parsed = append(parsed, rule)
		} else {
			r.reportMisplaced(at)
		}
	}
	r.splitWords(parsed, heads)
	for _, p := range parsed {
		result := rule{head: r.symbol(p.Head)}
		for _, alternative := range p.Alternatives {
			symbols := make([]*expr, len(alternative.Symbols))
			for i, t := range alternative.Symbols {
				symbols[i] = r.symbol(t)
			}
			result.alternatives = append(result.alternatives, r.alternative(symbols, alternative.Opener, alternative.Prec))
		}
		result.alternatives = r.joinAlternativeRanges(result.alternatives)
		r.rules = append(r.rules, result)
	}
}

// alternative returns the sequence of items that comes after opener.
func (r *reader) alternative(items []*expr, opener lexer.Token, prec *precedence) *expr {
	_, end := cut(opener, len(opener.Value))
	e := sequence(items, span(end))
	if prec != nil {
		e.prec = r.symbol(prec.Symbol)
	}
	return e
}

// demoteOperators makes terminals of all arrows but the first, and of ||.
func demoteOperators(s statement) statement {
	result := s[:2] // it never overtakes i
	for i := 2; i < len(s); i++ {
		t := s[i]
		if t.Type == tArrow || t.Type == tEllipsis {
			t.Type = tPunct
		} else if t.Value == "|" && i+1 < len(s) && s[i+1].Value == "|" && touching(t, s[i+1]) {
			t.Type, t.Value = tPunct, "||"
			i++
		}
		result = append(result, t)
	}
	return result
}

// reportMisplaced reports a token at which a rule stopped making sense.
func (r *reader) reportMisplaced(t lexer.Token) {
	help := "if it is a terminal, quote it"
	if strings.HasPrefix(t.Value, "%prec") {
		help = "%prec comes last in an alternative, with one token after it"
	}
	r.report(ll1.Error, "misplaced", span(t), excerpt(t.Value)+" is out of place here", help)
}
