package rulescan

import (
	"cmp"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

var (
	saysEmpty   = syntax.Lazily(`(?i)empty|nothing|epsilon|lambda|null|none|[εϵλ]|^[^\pL]*$`)
	patternBody = syntax.Lazily(`^(` + syntax.RegexpPattern + `)[ \t]*[;.]?[ \t]*(?:\n|\z|//)`)
	patternSign = syntax.Lazily(`\[.+\]|\\[dws.]|[^/ ][*+?]`)
)

// checkBody speaks up for a rule whose body is not symbols at all, but prose or a regular expression.
// It reports false if the rule cannot be read.
func (r *Reader) checkBody(s Statement) bool {
	end := syntax.SpanOf(s[1]).End
	if len(s) == 2 {
		i, _ := slices.BinarySearchFunc(r.Comments, end, func(t lexer.Token, offset int) int { return cmp.Compare(t.Pos.Offset, offset) })
		if i < len(r.Comments) && r.Comments[i].Pos.Line == s[1].Pos.Line && strings.TrimSpace(r.Text[end:r.Comments[i].Pos.Offset]) == "" && !saysEmpty().MatchString(r.Comments[i].Value) {
			r.Report(ll1.Warning, "prose-rule", syntax.SpanOf(r.Comments[i]), s[0].Value+" is defined only by a comment, so it was read as ε",
				"if it is a token, replace the rule with %token "+s[0].Value+" /pattern/; if it is empty, write ε")
		}
		return true
	}
	m := patternBody().FindStringSubmatch(r.Text[s[2].Pos.Offset:])
	if m == nil || !patternSign().MatchString(m[1]) {
		return true
	}
	body, severity, message := s[2], ll1.Warning, "this looks like a regular expression, but was read as terminals"
	if body.Value = m[1]; r.Notation != syntax.Textbook {
		severity, message = ll1.Error, "a rule cannot be a regular expression"
	}
	r.Report(severity, "pattern-rule", syntax.SpanOf(body), message, "replace the rule with %token "+s[0].Value+" "+m[1])
	return severity != ll1.Error
}
