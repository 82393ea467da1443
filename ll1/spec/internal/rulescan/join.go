package rulescan

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// joinSpacedNames makes one name of words such as "unsigned integer", which ISO's EBNF allows. It does so
// only in a file that is plainly in that style: some head has several words and an =, and the file ends in a ;.
func joinSpacedNames(text string, lines [][]lexer.Token) {
	if !slices.ContainsFunc(lines, hasSpacedHead) || last(last(lines)).Value != ";" {
		return
	}
	for n, line := range lines {
		lines[n] = joinNames(text, line, func(i int) bool { return line[i-1].Type == Name && line[i].Type == Name })
	}
}

// hasSpacedHead reports whether a line begins with several words and an =.
func hasSpacedHead(line []lexer.Token) bool {
	arrow := ArrowIndex(line)
	return arrow > 1 && HeadIndex(line) < 0 && line[arrow].Value == "="
}

// joinUnspaced makes one name of all the tokens that touch in a line, as %split spaces asks.
// Bars, quoted text, keywords and the rule's arrow stay as they are.
func (r *Reader) joinUnspaced(line []lexer.Token) []lexer.Token {
	arrow := slices.IndexFunc(line, isOnlyArrow)
	if arrow < 0 && line[0].Type != Bar {
		arrow = slices.IndexFunc(line, isArrow)
	}
	canJoin := func(i int) bool {
		return i != arrow && !slices.Contains([]lexer.TokenType{Bar, Quoted, Escaped, Keyword}, line[i].Type)
	}
	return joinNames(r.Text, line, func(i int) bool {
		return canJoin(i-1) && canJoin(i) && syntax.Touching(line[i-1], line[i])
	})
}

// joinNames returns a line in which each token i for which joinsPrevious holds makes one name with the token before.
func joinNames(text string, line []lexer.Token, joinsPrevious func(i int) bool) []lexer.Token {
	var joined []lexer.Token
	for i, t := range line {
		if i == 0 || !joinsPrevious(i) {
			joined = append(joined, t)
			continue
		}
		name := &joined[len(joined)-1]
		name.Type = Name
		name.Value = text[name.Pos.Offset:syntax.SpanOf(t).End]
	}
	return joined
}
