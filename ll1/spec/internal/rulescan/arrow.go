package rulescan

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// OddArrowPattern matches punctuation that could serve as an arrow, such as -, ~> or a sign that a PDF has garbled.
const OddArrowPattern = `[-–—−>~<=]+|[^\pL\pN\s'"|()\[\]{}.,;]`

var oddArrow = syntax.Lazily(`^(?:` + OddArrowPattern + `)`)

// adoptArrow helps a file in which no rule has a known arrow. If every rule has the same punctuation
// after its name, that punctuation becomes the arrow.
func (r *Reader) adoptArrow(text *Lexed) {
	for _, line := range text.Lines {
		if !IsDirective(line) && HasRuleArrow(line) {
			return
		}
	}

	lines := slices.Clone(text.Lines)
	var first Statement
	for i, line := range lines {
		if IsDirective(line) {
			continue
		}
		rule := r.withArrow(line)
		switch {
		case first == nil && rule == nil:
			// This line will be reported as one that is no rule.
		case first == nil:
			first = rule
			lines[i] = rule
		case rule != nil && rule.Arrow().Value == first.Arrow().Value && isAlignedWith(rule.Head(), first.Head()):
			lines[i] = rule
		case line[0].Type != Bar && !isRightOf(line[0], first.Head()):
			return // This line neither has the arrow nor continues a rule.
		}
	}
	if first != nil {
		arrow := first.Arrow()
		text.Lines = lines
		text.oddArrow = &arrow
	}
}

// withArrow returns a line as a rule whose arrow is the punctuation after the first name, or nil if it has none.
func (r *Reader) withArrow(line []lexer.Token) Statement {
	beginsWithName := func(rest []lexer.Token) bool { return IsName(rest[0]) && !IsNumber(rest[0]) }
	if head := afterNumber(line, beginsWithName); head > 0 {
		line = line[head:]
	}

	// The lexer takes S-aSb for one hyphenated name.
	name, _, hasHyphen := strings.Cut(line[0].Value, "-")
	if hasHyphen && line[0].Type == Name && syntax.IsShort(name) {
		head, rest := syntax.Cut(line[0], len(name))
		arrow, body := syntax.Cut(rest, 1)
		arrow.Type = Arrow
		return slices.Concat([]lexer.Token{head, arrow, body}, line[1:])
	}

	if len(line) < 2 || !IsName(line[0]) || line[1].Type != Punct {
		return nil
	}
	arrow := line[1]
	arrow.Type = Arrow
	arrow.Value = oddArrow().FindString(r.Text[arrow.Pos.Offset:])

	// The arrow may replace several tokens, but it must end where one of them does.
	arrowEnd := syntax.SpanOf(arrow).End
	body := 1
	for body < len(line) && syntax.SpanOf(line[body]).End <= arrowEnd {
		body++
	}
	if body == 1 || syntax.SpanOf(line[body-1]).End < arrowEnd {
		return nil
	}
	return slices.Concat([]lexer.Token{line[0], arrow}, line[body:])
}

// noteOddArrow says what adoptArrow did. The note is separate because a text may be lexed several times.
func (r *Reader) noteOddArrow(text Lexed) {
	if t := text.oddArrow; t != nil {
		r.Report(ll1.Note, "odd-arrow", syntax.SpanOf(*t),
			t.Value+" was read as the arrow, since every rule has it after its name",
			"write the arrow as ->")
	}
}
