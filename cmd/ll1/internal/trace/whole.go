package trace

import (
	"iter"
	"slices"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
)

// MaxWhole is the most bytes that the stacks and inputs of a whole trace
// may come to. Each row repeats them, so they are quadratic in the input.
const MaxWhole = 32 << 20

// Whole returns the trace of input with no stack or input cut, or false if
// that is past [MaxWhole]. newSource returns a fresh source of the input's
// tokens, or nil for the grammar's own lexer.
//
// A [driver.Step] shows only a window, so the stack is rebuilt by making each
// step's move, and the input is the tokens that no step has yet consumed.
func Whole(p *driver.Parser, input []byte, newSource func([]byte) driver.TokenSource) ([]Step, bool) {
	g := analyze.AsPrinted(p.Table().Sets().Grammar())
	labels := newTraceLabels(g, input, len(input))
	size := 0
	fits := func(words []string) bool {
		for _, word := range words {
			size += len(word) + 1
		}
		return size <= MaxWhole
	}

	var (
		rows     []Step
		consumed []int // before each row
		tokens   []driver.Token
		ahead    []driver.Token // of the last step
	)
	stack := []string{labels.symbol(g.Start), labels.symbol(ll1.End)}
	for step := range p.Trace(input, newSource(input)) {
		// The inputs are measured below, but n tokens are sure to take n² bytes.
		if !fits(stack) || len(tokens)*len(tokens) > MaxWhole {
			return nil, false
		}
		rows, consumed = append(rows, newStep(g, step, stack, labels.tokens(step.Input[:1]))), append(consumed, len(tokens))
		switch ahead = step.Input; step.Action {
		case driver.Expand:
			stack = slices.Concat(phrase.Spell(g.Productions[step.Production].Body, labels.symbol), stack[1:])
		case driver.Match:
			if stack = stack[1:]; ahead[0].Name != "$" { // which a terminal can match by %eof, and which stays
				tokens = append(tokens, ahead[0])
			}
		case driver.Insert, driver.GiveUp:
			stack = stack[1:]
		case driver.Skip:
			tokens = append(tokens, ahead[0])
		}
	}

	if tokens = append(tokens, ahead...); tokens[len(tokens)-1].Name != "$" { // the parser stopped far from the end
		shown := tokens[len(tokens)-1].End
		for t := range allTokens(g, input, newSource(input)) {
			if len(tokens)-consumed[len(rows)-1] > MaxWhole/len(rows) { // every row shows these
				return nil, false
			} else if t.Start >= shown {
				tokens = append(tokens, t)
			}
		}
		tokens = append(tokens, driver.Token{Name: "$"})
	}
	words := labels.tokens(tokens)
	for i := range rows {
		if rows[i].Input = words[consumed[i]:]; !fits(rows[i].Input) {
			return nil, false
		}
	}
	return rows, true
}

// allTokens yields the tokens of source, or if that is nil, those that the lexer of g finds in input.
func allTokens(g *ll1.Grammar, input []byte, source driver.TokenSource) iter.Seq[driver.Token] {
	if source == nil {
		lexer, _ := driver.NewLexer(g) // g has a parser, and so a lexer
		return lexer.Tokens(input)
	}
	return func(yield func(driver.Token) bool) {
		for t, err := source.Next(); err == nil && yield(t); t, err = source.Next() {
			continue
		}
	}
}
