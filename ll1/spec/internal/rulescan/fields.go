package rulescan

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// Field is the type of the token  name=  or  name+=  in front of a symbol. No lexer makes it, since it takes context to tell from a rule's head.
var Field = types["Field"]

// fieldName matches a word of any script that has no prime or hyphen.
var fieldName = syntax.Lazily(`^[\pL_][\pL\pN\pM_]*$`)

// FieldLength returns how many tokens at the front of some look like  name=  with a symbol right after, or 0.
func FieldLength(tokens []lexer.Token) int {
	n := 2
	if len(tokens) > 1 && tokens[1].Value == "+" {
		n = 3
	}
	if len(tokens) <= n || tokens[0].Type != Name || tokens[n-1].Value != "=" || !fieldName().MatchString(tokens[0].Value) {
		return 0
	}
	for i := range n {
		if !syntax.Touching(tokens[i], tokens[i+1]) {
			return 0
		}
	}
	if next := tokens[n]; !IsName(next) && Closers[next.Value] == "" && !slices.Contains([]lexer.TokenType{Quoted, Escaped, Class, Hex}, next.Type) {
		return 0
	}
	return n
}

// joinFields makes the Field tokens of an EBNF file. Where a rule could begin, name=symbol is a rule,
// unless the line is indented, the file's rules have another arrow or end in terminators, and the name needs no rule.
func joinFields(lines [][]lexer.Token) {
	var head, arrow, previous lexer.Token
	needsRule := map[string]bool{} // it is used, and no line defines it in any other way
	for _, line := range lines {
		for i, t := range line {
			if _, isKnown := needsRule[t.Value]; FieldLength(line[i:]) == 0 && (!isKnown || beginsRule(line[i:])) && (i < 2 || line[i-2].Value != t.Value) {
				needsRule[t.Value] = !beginsRule(line[i:])
			}
		}
	}
	for n, line := range lines {
		isTerminated := IsTerminator(Statement(lines[len(lines)-1]).Last())
		goesOn := arrow.Value != "" && line[0].Pos.Column > head.Pos.Column && !IsTerminator(previous) && (arrow.Value != "=" || isTerminated) && !needsRule[line[0].Value]
		from := 0
		if at := ArrowIndex(line); at > 0 && (!goesOn || FieldLength(line[at-1:]) == 0) {
			head, arrow, from = line[0], line[at], at+1
		}
		joined := line[:from:from]
		for i := from; i < len(line); i++ {
			t := line[i]
			if length := FieldLength(line[i:]); length > 0 && arrow.Value != "" && (i == 0 || !IsTerminator(line[i-1])) {
				t.Type, i = Field, i+length-1
			}
			joined = append(joined, t)
		}
		lines[n], previous = joined, Statement(line).Last()
	}
}
