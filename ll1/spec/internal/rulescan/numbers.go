package rulescan

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

var (
	// leadingNumber matches what may stand before a rule: (1), [P2], 3a., b) or a bullet.
	leadingNumber  = syntax.Lazily(`^(?:[(\[]?[A-Za-z]?\d+[a-z]?[):\]]|\d+[a-z]?\.?|\(?(?:[a-z]|[ivx]+)\)|[-*•●▪])$`)
	trailingNumber = syntax.Lazily(`^\(\d+\)$`)
)

// numberTokens is the number of tokens in "(1)". No leading number has more, and every trailing one has that many.
const numberTokens = 3

// afterNumber returns the index from which the rest of a line fits, where only a number or a bullet may
// come before that index. It prefers a reading with a number, and returns -1 if no reading fits.
func afterNumber(line []lexer.Token, fits func(rest []lexer.Token) bool) int {
	prefix := ""
	for n := 1; n <= numberTokens && n < len(line); n++ {
		prefix += line[n-1].Value
		if fits(line[n:]) && leadingNumber().MatchString(prefix) {
			return n
		}
	}
	if fits(line) {
		return 0
	}
	return -1
}

// dropTrailingNumbers removes the (1), (2), … from the ends of lines. It does so only if two or more lines
// end in such a number, and every line that begins a rule does.
func (r *Reader) dropTrailingNumbers(lines [][]lexer.Token) [][]lexer.Token {
	var numbered []int
	for i, line := range lines {
		if r.endsInNumber(line) {
			numbered = append(numbered, i)
		} else if HeadIndex(line) >= 0 {
			return lines
		}
	}
	if len(numbered) < 2 {
		return lines
	}

	first := lines[numbered[0]]
	r.Report(ll1.Note, "rule-number", SpanOfAll(first[len(first)-numberTokens:]),
		"the numbers at the ends of the lines were read as the rules' numbers",
		"if they are terminals, quote them")
	for _, i := range numbered {
		lines[i] = r.withoutNumbers(lines[i])
	}
	return lines
}

// endsInNumber reports whether some tokens end in a number such as (1), with a space and another token before it.
func (r *Reader) endsInNumber(tokens []lexer.Token) bool {
	start := len(tokens) - numberTokens
	if start < 1 || syntax.Touching(tokens[start-1], tokens[start]) {
		return false
	}
	at := SpanOfAll(tokens[start:])
	return trailingNumber().MatchString(r.Text[at.Start:at.End])
}

// withoutNumbers returns a line without the number at the end of each of its alternatives.
func (r *Reader) withoutNumbers(line []lexer.Token) []lexer.Token {
	var kept []lexer.Token
	endAlternative := func() {
		if r.endsInNumber(kept) {
			kept = kept[:len(kept)-numberTokens]
		}
	}
	for _, t := range line {
		if t.Type == Bar {
			endAlternative()
		}
		kept = append(kept, t)
	}
	endAlternative()
	return kept
}
