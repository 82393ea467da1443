// Package sample makes valid inputs for a grammar.
package sample

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
)

const (
	maxTokens = 100_000   // in a sample
	maxWork   = 4_000_000 // symbols expanded, beyond what the samples themselves take
)

// A Sample is a sentence and text for it.
type Sample struct {
	Text   string   `json:"text"`
	Tokens []string `json:"tokens"`
}

type sampler struct {
	g        *ll1.Grammar
	shortest *ll1.Shortest
	lexer    *driver.Lexer
	parser   *driver.Parser // nil if the grammar has none
	random   *rand.Rand
	work     int
}

// Make returns up to count different samples: the shortest, or varied ones if
// random is not nil. There are fewer if the language has no more.
func Make(g *ll1.Grammar, count int, random *rand.Rand) ([]Sample, error) {
	s := &sampler{g: rewrite.Fix(g).Grammar, random: random, work: maxWork} // which has no left recursion to circle in
	s.shortest = ll1.NewShortest(s.g)
	if n := s.shortest.Len(s.g.Start); n == ll1.Infinite {
		return nil, fmt.Errorf("the language is empty, so it has no samples")
	} else if n > maxTokens {
		return nil, fmt.Errorf("the shortest input is longer than the limit of %d tokens", maxTokens)
	}
	var err error
	if s.lexer, err = driver.NewLexer(s.g); err != nil {
		return nil, err
	}
	s.parser, _ = driver.New(s.g, driver.Recover(driver.None)) // without one, any sentence will do
	sentences := s.byLength
	if random != nil {
		sentences = s.atRandom
	}
	var samples []Sample
	seen := map[string]bool{}
	for sentence := range iter.Seq[[]ll1.Symbol](sentences) {
		s.work -= 50 + 10*len(sentence)
		if sample, ok := s.spell(sentence); ok && !seen[sample.Text] {
			seen[sample.Text], samples, s.work = true, append(samples, sample), max(s.work, maxWork/10)
		}
		if len(samples) >= count {
			break
		}
	}
	if len(samples) == 0 {
		return nil, fmt.Errorf("found no sentence whose text is read back as its tokens: see the warnings of 'll1 check'")
	}
	return samples, nil
}

// A chain is a list of symbols that shares its tail with others.
type chain struct {
	symbol ll1.Symbol
	next   *chain
}

// byLength yields sentences, shortest first. It searches the leftmost
// derivations, always going on with one that can end soonest.
func (s *sampler) byLength(yield func([]ll1.Symbol) bool) {
	type form struct{ done, todo *chain } // done is backwards
	byExcess := [][]form{{{todo: &chain{symbol: s.g.Start}}}}
	for excess := 0; excess < len(byExcess) && s.work > 0; {
		n := len(byExcess[excess])
		if n == 0 {
			excess++
			continue
		}
		f := byExcess[excess][n-1]
		byExcess[excess] = byExcess[excess][:n-1]
		for ; f.todo != nil && f.todo.symbol.IsTerminal(); f.todo = f.todo.next {
			f.done = &chain{f.todo.symbol, f.done}
		}
		if f.todo == nil {
			var sentence []ll1.Symbol
			for c := f.done; c != nil; c = c.next {
				sentence = append(sentence, c.symbol)
			}
			if slices.Reverse(sentence); !yield(sentence) {
				return
			}
			continue
		}
		for _, p := range slices.Backward(s.g.Rule(f.todo.symbol).Productions) {
			body, next := s.g.Productions[p].Body, form{f.done, f.todo.next}
			for _, x := range slices.Backward(body) {
				next.todo = &chain{x, next.todo}
			}
			s.work -= 1 + len(body)
			if more := excess + s.shortest.Len(body...) - s.shortest.Len(f.todo.symbol); more <= maxTokens {
				byExcess = append(byExcess, make([][]form, max(more+1-len(byExcess), 0))...)
				byExcess[more] = append(byExcess[more], next)
			}
		}
	}
}

// atRandom yields sentences that choose productions at random while they have tokens to spare.
func (s *sampler) atRandom(yield func([]ll1.Symbol) bool) {
	for s.work > 0 {
		var sentence []ll1.Symbol
		spare := 2 + s.random.IntN(40)
		for todo := []ll1.Symbol{s.g.Start}; len(todo) > 0 && s.work > 0; s.work-- {
			x := todo[len(todo)-1]
			if todo = todo[:len(todo)-1]; x.IsTerminal() {
				sentence = append(sentence, x)
			} else {
				productions := s.g.Rule(x).Productions
				body := s.g.Productions[productions[s.random.IntN(len(productions))]].Body
				if s.shortest.Len(body...)-s.shortest.Len(x) > spare {
					body = s.g.Productions[s.shortest.Production(x)].Body
				}
				spare -= s.shortest.Len(body...) - s.shortest.Len(x)
				for _, y := range slices.Backward(body) {
					todo = append(todo, y)
				}
			}
			if len(todo) == 0 && !yield(sentence) {
				return
			}
		}
	}
}
