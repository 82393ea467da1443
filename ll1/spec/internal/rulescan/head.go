package rulescan

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"
)

// beginsRule reports whether some tokens begin with a name and an arrow.
func beginsRule(tokens []lexer.Token) bool {
	return len(tokens) > 1 && IsName(tokens[0]) && tokens[1].Type == Arrow
}

// HeadIndex returns the index of the head if the line begins a rule, or -1.
// The index is 0 unless the rule has a number or a bullet.
func HeadIndex(line []lexer.Token) int { return afterNumber(line, beginsRule) }

// ArrowIndex returns the index of the arrow if the line begins with a head of one or more words, or -1.
func ArrowIndex(line []lexer.Token) int {
	if head := HeadIndex(line); head >= 0 {
		return head + 1
	}
	afterWords := slices.IndexFunc(line, func(t lexer.Token) bool { return t.Type != Name })
	if afterWords > 0 && line[afterWords].Type == Arrow {
		return afterWords
	}
	return -1
}

// HasRuleArrow reports whether a line has an arrow where a rule would: after a head, or at the very start.
func HasRuleArrow(line []lexer.Token) bool { return ArrowIndex(line) > 0 || line[0].Type == Arrow }

func isArrow(t lexer.Token) bool { return t.Type == Arrow }

// IsOperatorToo reports whether an arrow is also common as a terminal or in prose.
func IsOperatorToo(arrow lexer.Token) bool {
	return slices.Contains([]string{":", "=", ":=", "：", "=>"}, arrow.Value)
}

// isOnlyArrow reports whether t is an arrow that has no other common use, such as -> or ::=.
func isOnlyArrow(t lexer.Token) bool { return t.Type == Arrow && !IsOperatorToo(t) }

// joinLoneHeads joins each head that stands alone on its line to the arrow that begins the next line.
func joinLoneHeads(lines [][]lexer.Token) [][]lexer.Token {
	var joined [][]lexer.Token
	for _, line := range lines {
		if line[0].Type == Arrow && len(joined) > 0 && isLoneHead(last(joined), line[0]) {
			joined[len(joined)-1] = slices.Concat(last(joined), line)
		} else {
			joined = append(joined, line)
		}
	}
	return joined
}

// isLoneHead reports whether a line is only a name, perhaps numbered, and is indented no more than the arrow below.
func isLoneHead(line []lexer.Token, arrow lexer.Token) bool {
	isOneName := func(rest []lexer.Token) bool { return len(rest) == 1 && IsName(rest[0]) }
	return line[0].Pos.Column <= arrow.Pos.Column && afterNumber(line, isOneName) >= 0
}

// maxHeadIndent is how many columns a head may stand to the right of another, as when heads are right-aligned.
const maxHeadIndent = 4

// isAlignedWith reports whether head is far enough to the left to begin a rule in the same list as earlier does.
func isAlignedWith(head, earlier lexer.Token) bool {
	return head.Pos.Column <= earlier.Pos.Column+maxHeadIndent
}

// isRightOf reports whether a stands in a later column than b.
func isRightOf(a, b lexer.Token) bool { return a.Pos.Column > b.Pos.Column }
