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
// may come to. Each step repeats them, so they are quadratic in the input.
const MaxWhole = 32 << 20

// Whole returns the trace of input with no stack or input cut, or false if
// that is past [MaxWhole]. newSource returns a fresh source of the input's
// tokens, or nil for the grammar's own lexer.
//
// A [driver.Step] shows only a window, so the stack is rebuilt by making each
// step's move, and the input is the tokens that no step has yet consumed.
func Whole(p *driver.Parser, input []byte, newSource func([]byte) driver.TokenSource) ([]Step, bool) {
	g := analyze.AsPrinted(p.Table().Sets().Grammar())
	r := recorder{g: g, labels: newLabeler(g, input, len(input))}
	r.stack = []string{r.labels.symbol(g.Start), r.labels.symbol(ll1.End)}

	var ahead []driver.Token
	for step := range p.Trace(input, newSource(input)) {
		if !r.record(step) {
			return nil, false
		}
		ahead = step.Input
	}

	r.tokens = append(r.tokens, ahead...)
	stoppedEarly := !isEnd(r.tokens[len(r.tokens)-1])
	if stoppedEarly && !r.addUnread(allTokens(g, input, newSource(input))) {
		return nil, false
	}
	if !r.fillInputs() {
		return nil, false
	}
	return r.steps, true
}

// A recorder builds a whole trace. Its methods report false once the trace is past [MaxWhole].
type recorder struct {
	g      *ll1.Grammar
	labels labeler

	steps []Step
	// stack holds the labels of the parser's whole stack, top first.
	stack []string
	// tokens holds the tokens that the steps have consumed, and in the end those that were left too.
	tokens []driver.Token
	// consumed holds, for each step, how many tokens were consumed before it.
	consumed []int
	// size counts the bytes of the stacks and inputs so far.
	size int
}

// record adds a step, with only the first token of its input, and makes the step's move.
func (r *recorder) record(step driver.Step) bool {
	// The inputs are measured last, but n tokens are sure to take n² bytes.
	if !r.charge(r.stack) || len(r.tokens)*len(r.tokens) > MaxWhole {
		return false
	}
	next := step.Input[0]
	r.steps = append(r.steps, newStep(r.labels, step, r.stack, []string{r.labels.token(next)}))
	r.consumed = append(r.consumed, len(r.tokens))

	switch step.Action {
	case driver.Expand:
		body := phrase.Spell(r.g.Productions[step.Production].Body, r.labels.symbol)
		r.stack = slices.Concat(body, r.stack[1:])
	case driver.Match:
		r.stack = r.stack[1:]
		if !isEnd(next) { // A terminal can match the end of input by %eof, which does not consume it.
			r.tokens = append(r.tokens, next)
		}
	case driver.Insert, driver.GiveUp:
		r.stack = r.stack[1:]
	case driver.Skip:
		r.tokens = append(r.tokens, next)
	}
	return true
}

// addUnread adds those of all the input's tokens that come after the last one that a step showed.
func (r *recorder) addUnread(all iter.Seq[driver.Token]) bool {
	shownUpTo := r.tokens[len(r.tokens)-1].End
	consumed := r.consumed[len(r.steps)-1]
	for t := range all {
		// Every step shows the tokens that were never consumed.
		if len(r.tokens)-consumed > MaxWhole/len(r.steps) {
			return false
		}
		if t.Start >= shownUpTo {
			r.tokens = append(r.tokens, t)
		}
	}
	r.tokens = append(r.tokens, driver.Token{Name: endName})
	return true
}

// fillInputs gives each step all the tokens that were not consumed before it.
func (r *recorder) fillInputs() bool {
	labels := r.labels.tokens(r.tokens)
	for i := range r.steps {
		r.steps[i].Input = labels[r.consumed[i]:]
		if !r.charge(r.steps[i].Input) {
			return false
		}
	}
	return true
}

// charge adds words, each with a space, to the size of the trace.
func (r *recorder) charge(words []string) bool {
	for _, word := range words {
		r.size += len(word) + 1
	}
	return r.size <= MaxWhole
}

// allTokens yields the tokens of source, or if that is nil, those that the lexer of g finds in input.
func allTokens(g *ll1.Grammar, input []byte, source driver.TokenSource) iter.Seq[driver.Token] {
	if source == nil {
		lexer, _ := driver.NewLexer(g) // The grammar has a parser, and so a lexer.
		return lexer.Tokens(input)
	}
	return func(yield func(driver.Token) bool) {
		for {
			t, err := source.Next()
			if err != nil || !yield(t) {
				return
			}
		}
	}
}
