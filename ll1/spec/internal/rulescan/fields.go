package rulescan

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// Field is the type of the token  name=  or  name+=  in front of a symbol. Its value is the name alone.
// No lexer makes a Field, since only the context distinguishes it from the head of a rule.
var Field = types["Field"]

// fieldName matches a word of any script that has no prime or hyphen.
var fieldName = syntax.Lazily(`^[\pL_][\pL\pN\pM_]*$`)

// FieldLength returns the number of tokens in the  name=  or  name+=  with which tokens begins, or 0 if
// there is none. A symbol or a group must follow the =, and there must be no space up to there.
func FieldLength(tokens []lexer.Token) int {
	n := 2
	if len(tokens) > 1 && tokens[1].Value == "+" {
		n = 3
	}
	if len(tokens) <= n {
		return 0
	}
	name, equals, operand := tokens[0], tokens[n-1], tokens[n]
	if name.Type != Name || equals.Value != "=" || !fieldName().MatchString(name.Value) || !beginsOperand(operand) {
		return 0
	}
	for i := range n {
		if !syntax.Touching(tokens[i], tokens[i+1]) {
			return 0
		}
	}
	return n
}

// beginsOperand reports whether t is a symbol or opens a group.
func beginsOperand(t lexer.Token) bool {
	isTerminal := slices.Contains([]lexer.TokenType{Quoted, Escaped, Class, Hex}, t.Type)
	return IsName(t) || isTerminal || IsOpeningBracket(t)
}

// joinFields makes the Field tokens of an EBNF file.
//
// At the start of a line, name=symbol could be a field or a rule. It is a field only if all of these hold:
//
//   - The line is indented under a rule that has not been terminated.
//   - That rule has another arrow than =, or the file ends its rules with terminators.
//   - The name does not need a rule.
func joinFields(lines [][]lexer.Token) {
	needsRule := namesThatNeedRules(lines)
	isTerminated := endsInTerminator(lines)

	// head and arrow belong to the latest rule, and previous is the last token of the line before.
	var head, arrow, previous lexer.Token
	inRules := false
	for n, line := range lines {
		isInsideRule := inRules && isRightOf(line[0], head) && !IsTerminator(previous)
		mayBeginWithField := isInsideRule && (arrow.Value != "=" || isTerminated) && !needsRule[line[0].Value]

		bodyStart := 0
		if at := ArrowIndex(line); at > 0 && (!mayBeginWithField || FieldLength(line[at-1:]) == 0) {
			head, arrow = line[0], line[at]
			inRules = true
			bodyStart = at + 1
		}
		if inRules {
			lines[n] = withFields(line, bodyStart)
		}
		previous = last(line)
	}
}

// namesThatNeedRules returns the names that are used as symbols, and have no rule unless a  name=symbol  is one.
func namesThatNeedRules(lines [][]lexer.Token) map[string]bool {
	needsRule := map[string]bool{}
	for _, line := range lines {
		for i, t := range line {
			isOwnLabel := i >= 2 && line[i-2].Value == t.Value // This is the second x of x=x.
			if FieldLength(line[i:]) > 0 || isOwnLabel {
				continue
			}
			if beginsRule(line[i:]) {
				needsRule[t.Value] = false
			} else if _, isSeen := needsRule[t.Value]; !isSeen {
				needsRule[t.Value] = true
			}
		}
	}
	return needsRule
}

// withFields returns a line in which each  name=  from bodyStart on is one Field token.
// One that follows a terminator is left alone, since it begins the next rule.
func withFields(line []lexer.Token, bodyStart int) []lexer.Token {
	joined := slices.Clip(line[:bodyStart])
	for i := bodyStart; i < len(line); i++ {
		t := line[i]
		followsTerminator := i > 0 && IsTerminator(line[i-1])
		if length := FieldLength(line[i:]); length > 0 && !followsTerminator {
			t.Type = Field
			i += length - 1
		}
		joined = append(joined, t)
	}
	return joined
}
