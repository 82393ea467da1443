package rulescan

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// skipTitle passes over the lines above the first rule. It keeps one that
// looks like a rule with its arrow missing, so that the mistake is reported.
func (r *Reader) skipTitle(lines [][]lexer.Token) [][]lexer.Token {
	first := 0
	for first < len(lines) && (HeadIndex(lines[first]) < 0 || isCaption(lines[first], lines[first+1:])) {
		first++
	}
	if first == 0 || first == len(lines) {
		return lines
	}
	known := map[string]bool{}
	for _, t := range slices.Concat(lines[first:]...) {
		known[t.Value] = true
	}
	var kept [][]lexer.Token
	for _, line := range lines[:first] {
		looksLikeRule := len(line) > 1 && IsName(line[0]) && !IsNumber(line[1]) &&
			!slices.ContainsFunc(line[1:], func(t lexer.Token) bool { return !known[t.Value] })
		if slices.ContainsFunc(line, isOnlyInRules) ||
			looksLikeRule && HeadIndex(line) < 0 && !slices.ContainsFunc(line, func(t lexer.Token) bool { return t.Type == Arrow }) {
			kept = append(kept, line)
			continue
		}
		at := syntax.Through(syntax.SpanOf(line[0]), syntax.SpanOf(Statement(line).Last()))
		r.Report(ll1.Note, "title", at, `passed over "`+syntax.Excerpt(r.Text[at.Start:at.End])+`" as a title`,
			"if it is a rule, give it the arrow that the others have")
	}
	return append(kept, lines[first:]...)
}

// isOnlyInRules reports whether t is a bar or an arrow that prose has no use for.
func isOnlyInRules(t lexer.Token) bool {
	return t.Type == Bar || t.Type == Arrow && !IsOperatorToo(t)
}

// isCaption spots a line such as "Grammar: expressions" or "V = {S, A}". It has
// the form of a rule, but the rules below have another arrow and no use for it.
func isCaption(line []lexer.Token, below [][]lexer.Token) bool {
	const captionLines = 10 // no need to look further for the first true rule
	at := HeadIndex(line)
	arrow := line[at+1]
	if !IsOperatorToo(arrow) || arrow.Value == ":=" || slices.ContainsFunc(line, isOnlyInRules) {
		return false
	}
	for _, other := range below[:min(len(below), captionLines)] {
		if h := HeadIndex(other); h >= 0 && other[h+1].Value != arrow.Value && other[h].Pos.Column <= line[at].Pos.Column+4 {
			if rest := line[at+2:]; arrow.Value == "=" && len(rest) > 0 && Closers[rest[0].Value] != "" {
				return true
			}
			return !slices.ContainsFunc(below, func(l []lexer.Token) bool {
				return slices.ContainsFunc(l, func(t lexer.Token) bool { return t.Value == line[at].Value })
			}) && len(line[at].Value) > 1
		}
	}
	return false
}

var trailingNumber = syntax.Lazily(`^\(\d+\)$`)

// dropTrailingNumbers removes the (1), (2), … that end all of two or more lines with a rule.
func (r *Reader) dropTrailingNumbers(lines [][]lexer.Token) [][]lexer.Token {
	number := func(line []lexer.Token) (ll1.Span, bool) {
		n := len(line) - 3
		if n < 1 || syntax.Touching(line[n-1], line[n]) {
			return ll1.Span{}, false
		}
		at := syntax.Through(syntax.SpanOf(line[n]), syntax.SpanOf(line[n+2]))
		return at, trailingNumber().MatchString(r.Text[at.Start:at.End])
	}
	var numbered []int
	for i, line := range lines {
		if _, ok := number(line); ok {
			numbered = append(numbered, i)
		} else if HeadIndex(line) >= 0 {
			return lines
		}
	}
	if len(numbered) < 2 {
		return lines
	}
	at, _ := number(lines[numbered[0]])
	r.Report(ll1.Note, "rule-number", at, "the numbers at the ends of the lines were read as the rules' numbers", "if they are terminals, quote them")
	for _, i := range numbered {
		var kept []lexer.Token
		for j, t := range append(lines[i], lexer.Token{Type: Bar}) { // each alternative may have one
			if _, ok := number(kept); ok && t.Type == Bar {
				kept = kept[:len(kept)-3]
			}
			if j < len(lines[i]) {
				kept = append(kept, t)
			}
		}
		lines[i] = kept
	}
	return lines
}
