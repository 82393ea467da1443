package spec

import (
	"regexp"
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

// skipTitle passes over the lines above the first rule. It keeps one that
// looks like a rule with its arrow missing, so that the mistake is reported.
func (r *reader) skipTitle(lines [][]lexer.Token) [][]lexer.Token {
	first := 0
	for first < len(lines) && (headIndex(lines[first]) < 0 || isCaption(lines[first], lines[first+1:])) {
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
		looksLikeRule := len(line) > 1 && isName(line[0]) &&
			!slices.ContainsFunc(line[1:], func(t lexer.Token) bool { return !known[t.Value] })
		if slices.ContainsFunc(line, func(t lexer.Token) bool { return t.Type == tBar || t.Type == tArrow && !isOperatorToo(t) }) ||
			looksLikeRule && headIndex(line) < 0 && !slices.ContainsFunc(line, func(t lexer.Token) bool { return t.Type == tArrow }) {
			kept = append(kept, line)
			continue
		}
		at := through(span(line[0]), span(statement(line).last()))
		r.report(ll1.Note, "title", at, `passed over "`+excerpt(r.text[at.Start:at.End])+`" as a title`,
			"if it is a rule, give it the arrow that the others have")
	}
	return append(kept, lines[first:]...)
}

// isCaption spots a line such as "Grammar: expressions". It has the form of a
// rule, but the rules below have another arrow and it mentions none of them.
func isCaption(line []lexer.Token, below [][]lexer.Token) bool {
	const captionLines = 5 // no need to look further for the first true rule
	at := headIndex(line)
	arrow := line[at+1]
	if !isOperatorToo(arrow) || arrow.Value == ":=" || slices.ContainsFunc(line, func(t lexer.Token) bool { return t.Type == tBar }) {
		return false
	}
	for _, other := range below[:min(len(below), captionLines)] {
		if h := headIndex(other); h >= 0 && other[h+1].Value != arrow.Value && other[h].Pos.Column <= line[at].Pos.Column+4 {
			return !slices.ContainsFunc(below, func(l []lexer.Token) bool {
				return slices.ContainsFunc(l, func(t lexer.Token) bool { return t.Value == line[at].Value })
			}) && len(line[at].Value) > 1
		}
	}
	return false
}

var trailingNumber = regexp.MustCompile(`^\(\d+\)$`)

// dropTrailingNumbers removes the (1), (2), … that end all of two or more lines with a rule.
func (r *reader) dropTrailingNumbers(lines [][]lexer.Token) [][]lexer.Token {
	number := func(line []lexer.Token) (ll1.Span, bool) {
		n := len(line) - 3
		if n < 1 || touching(line[n-1], line[n]) {
			return ll1.Span{}, false
		}
		at := through(span(line[n]), span(line[n+2]))
		return at, trailingNumber.MatchString(r.text[at.Start:at.End])
	}
	var numbered []int
	for i, line := range lines {
		if _, ok := number(line); ok {
			numbered = append(numbered, i)
		} else if headIndex(line) >= 0 {
			return lines
		}
	}
	if len(numbered) < 2 {
		return lines
	}
	at, _ := number(lines[numbered[0]])
	r.report(ll1.Note, "rule-number", at, "the numbers at the ends of the lines were read as the rules' numbers", "if they are terminals, quote them")
	for _, i := range numbered {
		lines[i] = lines[i][:len(lines[i])-3]
	}
	return lines
}

// warnOfSwallowedText looks in a textbook rule for a second rule or a comment,
// both of which were read as terminals.
func (r *reader) warnOfSwallowedText(s statement, heads map[string]bool) {
	for i := 2; i+1 < len(s); i++ {
		t, next := s[i], s[i+1]
		unknown := func(t lexer.Token) bool { return t.Type == tName && !heads[nameOf(t)] }
		switch {
		case unknown(t) && next.Value == s[1].Value && !isOperatorToo(next) && isCapital(t.Value):
			r.report(ll1.Warning, "second-arrow", span(next), "this arrow was read as a terminal, since only a rule's first arrow counts",
				"begin each rule on a line of its own, or quote the arrow")
			return
		case t.Value == "#" && i > 2 && !touching(s[i-1], t) && unknown(next) && len(next.Value) > 2 && next.Pos.Line == t.Pos.Line:
			r.report(ll1.Warning, "hash", span(t), "this # was read as a terminal: it begins a comment only at the start of a line",
				"begin a comment with //, or quote the #")
			return
		}
	}
}
