package rulescan

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// This file reads habits that a whole file may have: an arrow of its own, a start line, or words that only spaces part.

func isDirective(line []lexer.Token) bool {
	return line[0].Type == Directive || line[0].Type == PatternDirective
}

var oddArrow = syntax.Lazily(`^(?:[-–—−>~<=]+|[^\pL\pN\s'"|()\[\]{}.,;])`)

// adoptArrow makes an arrow of what follows the name in every rule, in a file that has no arrow that we know.
func (r *Reader) adoptArrow(text *Lexed) {
	if slices.ContainsFunc(text.Lines, func(line []lexer.Token) bool {
		return !isDirective(line) && (ArrowIndex(line) > 0 || line[0].Type == Arrow)
	}) {
		return
	}
	lines, first := slices.Clone(text.Lines), []lexer.Token(nil)
	for i, line := range lines {
		if isDirective(line) {
			continue
		}
		rule := r.withArrow(line)
		switch {
		case rule != nil && (first == nil || rule[1].Value == first[1].Value && rule[0].Pos.Column <= first[0].Pos.Column+maxHeadIndent):
			if lines[i] = rule; first == nil {
				first = rule
			}
		case first != nil && line[0].Type != Bar && line[0].Pos.Column <= first[0].Pos.Column:
			return
		}
	}
	if first != nil {
		text.Lines, text.oddArrow = lines, &first[1]
	}
}

// maxHeadIndent allows for heads that are aligned on the right.
const maxHeadIndent = 4

// withArrow returns a line with the punctuation after its first name as an arrow, or nil.
func (r *Reader) withArrow(line []lexer.Token) []lexer.Token {
	if n := afterNumber(line, func(rest []lexer.Token) bool { return IsName(rest[0]) && !IsNumber(rest[0]) }); n > 0 {
		line = line[n:]
	}
	if head, _, ok := strings.Cut(line[0].Value, "-"); ok && line[0].Type == Name && syntax.IsShort(head) { // S-aSb
		name, rest := syntax.Cut(line[0], len(head))
		arrow, body := syntax.Cut(rest, 1)
		arrow.Type = Arrow
		return slices.Concat([]lexer.Token{name, arrow, body}, line[1:])
	}
	if len(line) < 2 || !IsName(line[0]) || line[1].Type != Punct {
		return nil
	}
	arrow, n := line[1], 1
	arrow.Type, arrow.Value = Arrow, oddArrow().FindString(r.Text[arrow.Pos.Offset:])
	for n < len(line) && syntax.SpanOf(line[n]).End <= syntax.SpanOf(arrow).End {
		n++
	}
	if n == 1 || syntax.SpanOf(line[n-1]).End < syntax.SpanOf(arrow).End {
		return nil
	}
	return slices.Concat([]lexer.Token{line[0], arrow}, line[n:])
}

var startLine = syntax.Lazily(`^(?i:(?:the )?start(?: (?:symbol|variable|rule))?(?: is)?) $|^(?i:start (?:symbol|variable|rule)) [:=] $`)

// readStartLine applies a first line such as "start Z", where Z has a rule.
func (r *Reader) readStartLine(lines [][]lexer.Token) [][]lexer.Token {
	if len(lines) < 2 || len(lines[0]) > 5 || r.Declared.Start != nil {
		return lines
	}
	words, name := "", Statement(lines[0]).Last()
	for _, t := range lines[0][:len(lines[0])-1] {
		words += t.Value + " "
	}
	if !startLine().MatchString(words) || !slices.ContainsFunc(lines[1:], func(line []lexer.Token) bool {
		return HeadIndex(line) >= 0 && NameOf(line[HeadIndex(line)]) == NameOf(name)
	}) {
		return lines
	}
	r.Declared.Start = r.Symbol(name)
	return lines[1:]
}

// joinUnspaced makes one symbol of all that touches in a line, but for bars, quotes and the first arrow.
func (r *Reader) joinUnspaced(line []lexer.Token) []lexer.Token {
	arrow := slices.IndexFunc(line, func(t lexer.Token) bool { return t.Type == Arrow && !IsOperatorToo(t) })
	if arrow < 0 && line[0].Type != Bar {
		arrow = slices.IndexFunc(line, func(t lexer.Token) bool { return t.Type == Arrow })
	}
	joins := func(i int) bool {
		return i != arrow && !slices.Contains([]lexer.TokenType{Bar, Quoted, Escaped, Keyword}, line[i].Type)
	}
	var joined []lexer.Token
	for i, t := range line {
		if i == 0 || !joins(i-1) || !joins(i) || !syntax.Touching(line[i-1], t) {
			joined = append(joined, t)
			continue
		}
		word := &joined[len(joined)-1]
		word.Type, word.Value = Name, r.Text[word.Pos.Offset:syntax.SpanOf(t).End]
	}
	return joined
}

func (r *Reader) noteOddArrow(text Lexed) {
	if t := text.oddArrow; t != nil {
		r.Report(ll1.Note, "odd-arrow", syntax.SpanOf(*t), t.Value+" was read as the arrow, since every rule has it after its name", "write the arrow as ->")
	}
}
