package rulescan

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// skipTitle passes over the lines above the first rule. It keeps one that
// looks like a rule with a mistake in it, so that the mistake is reported.
func (r *Reader) skipTitle(lines [][]lexer.Token) [][]lexer.Token {
	first := firstRuleLine(lines)
	if first <= 0 {
		return lines
	}
	inRules := map[string]bool{}
	for _, line := range lines[first:] {
		for _, t := range line {
			inRules[t.Value] = true
		}
	}

	var kept [][]lexer.Token
	for _, line := range lines[:first] {
		if slices.ContainsFunc(line, isOnlyInRules) || lacksOnlyArrow(line, inRules) {
			kept = append(kept, line)
			continue
		}
		at := SpanOfAll(line)
		r.Report(ll1.Note, "title", at,
			`passed over "`+syntax.Excerpt(r.Text[at.Start:at.End])+`" as a title`,
			"if it is a rule, give it the arrow that the others have")
	}
	return append(kept, lines[first:]...)
}

// firstRuleLine returns the index of the first line that begins a rule and is not a caption, or -1.
func firstRuleLine(lines [][]lexer.Token) int {
	for i, line := range lines {
		if HeadIndex(line) >= 0 && !isCaption(line, lines[i+1:]) {
			return i
		}
	}
	return -1
}

// isOnlyInRules reports whether t is a bar or an arrow that prose has no use for.
func isOnlyInRules(t lexer.Token) bool { return t.Type == Bar || isOnlyArrow(t) }

// lacksOnlyArrow reports whether a line looks like a rule with its arrow left out: it is a name followed by
// symbols that the rules use too. A name and a number, as in "Grammar 1", is a title all the same.
func lacksOnlyArrow(line []lexer.Token, inRules map[string]bool) bool {
	if len(line) < 2 || !IsName(line[0]) || IsNumber(line[1]) || slices.ContainsFunc(line, isArrow) {
		return false
	}
	return !slices.ContainsFunc(line[1:], func(t lexer.Token) bool { return !inRules[t.Value] })
}

// maxCaptionLines is how far below a caption the first true rule may be.
const maxCaptionLines = 10

// isCaption spots a line such as "Grammar: expressions" or "V = {S, A}". Such a line has the form of a rule,
// but the rules below it have another arrow and no use for it.
func isCaption(line []lexer.Token, below [][]lexer.Token) bool {
	caption := Statement(line[HeadIndex(line):])
	head, arrow := caption.Head(), caption.Arrow()
	if !IsOperatorToo(arrow) || arrow.Value == ":=" || slices.ContainsFunc(line, isOnlyInRules) {
		return false
	}

	hasOtherArrow := func(other []lexer.Token) bool {
		at := HeadIndex(other)
		return at >= 0 && other[at+1].Value != arrow.Value && isAlignedWith(other[at], head)
	}
	if !slices.ContainsFunc(below[:min(len(below), maxCaptionLines)], hasOtherArrow) {
		return false
	}

	isSetOrTuple := arrow.Value == "=" && caption.hasBody() && IsOpeningBracket(caption[BodyStart])
	return isSetOrTuple || len(head.Value) > 1 && !occursIn(below, head.Value)
}

// occursIn reports whether any token of the lines has the given text.
func occursIn(lines [][]lexer.Token, text string) bool {
	for _, line := range lines {
		if slices.ContainsFunc(line, func(t lexer.Token) bool { return t.Value == text }) {
			return true
		}
	}
	return false
}
