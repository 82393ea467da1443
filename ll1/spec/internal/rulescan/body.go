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
	// saysEmpty matches a comment that only says that a rule is empty, or that has no words at all.
	saysEmpty = syntax.Lazily(`(?i)empty|nothing|epsilon|lambda|null|none|[εϵλ]|^[^\pL]*$`)
	// patternBody matches a body that is one /pattern/, which is the first group.
	patternBody = syntax.Lazily(`^(` + syntax.RegexpPattern + `)[ \t]*[;.]?[ \t]*(?:\n|\z|//)`)
	// patternSign matches a class, an escape or a repetition, without which the slashes may well be terminals.
	patternSign = syntax.Lazily(`\[.+\]|\\[dws.]|[^/ ][*+?]`)
)

// checkBody reports a rule whose body is not symbols at all, but prose or a regular expression.
// It returns false if the rule cannot be read.
func (r *Reader) checkBody(s Statement) bool {
	if !s.hasBody() {
		r.warnOfProseBody(s)
		return true
	}
	return r.checkPatternBody(s)
}

// warnOfProseBody warns of an empty rule such as  letter = /* any Unicode letter */.
func (r *Reader) warnOfProseBody(s Statement) {
	comment, ok := r.commentAfter(s.Arrow())
	if !ok || saysEmpty().MatchString(comment.Value) {
		return
	}
	name := s.Head().Value
	r.Report(ll1.Warning, "prose-rule", syntax.SpanOf(comment),
		name+" is defined only by a comment, so it was read as ε",
		"if it is a token, replace the rule with %token "+name+" /pattern/; if it is empty, write ε")
}

// commentAfter returns the comment that follows t on its line with only white space between, if there is one.
func (r *Reader) commentAfter(t lexer.Token) (lexer.Token, bool) {
	end := syntax.SpanOf(t).End
	i, _ := slices.BinarySearchFunc(r.Comments, end, func(comment lexer.Token, offset int) int {
		return cmp.Compare(comment.Pos.Offset, offset)
	})
	if i == len(r.Comments) {
		return lexer.Token{}, false
	}
	comment := r.Comments[i]
	return comment, comment.Pos.Line == t.Pos.Line && strings.TrimSpace(r.Text[end:comment.Pos.Offset]) == ""
}

// checkPatternBody reports a rule such as  number = /[0-9]+/. Textbook notation can read that as terminals,
// so there it is a warning. In EBNF it is an error, and the result is false.
func (r *Reader) checkPatternBody(s Statement) bool {
	body := s[BodyStart]
	match := patternBody().FindStringSubmatch(r.Text[body.Pos.Offset:])
	if match == nil || !patternSign().MatchString(match[1]) {
		return true
	}
	body.Value = match[1]

	help := "replace the rule with %token " + s.Head().Value + " " + body.Value
	if r.Notation == syntax.Textbook {
		r.Report(ll1.Warning, "pattern-rule", syntax.SpanOf(body),
			"this looks like a regular expression, but was read as terminals", help)
		return true
	}
	r.Report(ll1.Error, "pattern-rule", syntax.SpanOf(body), "a rule cannot be a regular expression", help)
	return false
}
