// Package textbook reads the notation of lectures, in which all punctuation but the bar is a terminal.
package textbook

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A textbookRule is  F -> ( E ) | id.  All punctuation but the bar is a terminal.
type textbookRule struct {
	Head         lexer.Token           `parser:"@(Name | Angle | Escaped)"`
	Alternatives []textbookAlternative `parser:"@@+"`
}

type textbookAlternative struct {
	Opener  lexer.Token      `parser:"@(Arrow | Bar)"`
	Symbols []lexer.Token    `parser:"@((Name | Punct | Bracket | Quoted | Angle | Escaped | '%empty')+)?"`
	Ending  *rulescan.Ending `parser:"@@?"`
}

var parseTextbookRule = syntax.NewParser[textbookRule](rulescan.AnyDialect)

type reader struct{ *rulescan.Reader }

// Read adds the statements to the file as rules.
func Read(file *rulescan.Reader, statements []rulescan.Statement) {
	r := &reader{file}
	heads := rulescan.HeadsOf(statements)
	r.warnOfDoubts(statements, heads)
	var parsed []*textbookRule
	for _, s := range statements {
		if slices.ContainsFunc(s, r.UnclosedQuote) {
			continue
		}
		if rule, at, ok := parseTextbookRule(demoteOperators(s)); ok {
			parsed = append(parsed, rule)
		} else {
			r.ReportMisplaced(at)
		}
	}
	r.splitWords(parsed, heads)
	for _, p := range parsed {
		result := syntax.Rule{Head: r.Symbol(p.Head)}
		for _, alternative := range p.Alternatives {
			symbols := make([]*syntax.Expr, len(alternative.Symbols))
			for i, t := range alternative.Symbols {
				symbols[i] = r.Symbol(t)
			}
			result.Alternatives = append(result.Alternatives, r.Alternative(symbols, alternative.Opener, alternative.Ending))
		}
		result.Alternatives = r.JoinAlternativeRanges(result.Alternatives)
		r.Rules = append(r.Rules, result)
	}
}

// demoteOperators makes terminals of all arrows but the first, and of ||.
func demoteOperators(s rulescan.Statement) rulescan.Statement {
	result := s[:2] // it never overtakes i
	for i := 2; i < len(s); i++ {
		t := s[i]
		if t.Type == rulescan.Arrow || t.Type == rulescan.Ellipsis {
			t.Type = rulescan.Punct
		} else if t.Value == "|" && i+1 < len(s) && s[i+1].Value == "|" && syntax.Touching(t, s[i+1]) {
			t.Type, t.Value = rulescan.Punct, "||"
			i++
		}
		result = append(result, t)
	}
	return result
}
