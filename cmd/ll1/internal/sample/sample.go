// Package sample makes valid inputs for a grammar.
//
// [Make] draws sentences, which are sequences of terminals, from one of the two sources in
// sentences.go. Then spell.go finds text for each, and checks that the text is read back as that sentence.
package sample

import (
	"fmt"
	"iter"
	"math/rand/v2"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
)

const (
	// maxTokens is the most tokens that a sample may have.
	maxTokens = 100_000
	// maxWork is the budget that a search starts with, counted in symbols expanded.
	maxWork = 4_000_000
	// workPerSample is the least budget that is left after each new sample, so that only a fruitless search runs out.
	workPerSample = maxWork / 10
)

// A Sample is a sentence and text for it.
type Sample struct {
	Text   string   `json:"text"`
	Tokens []string `json:"tokens"`
}

// A sampler is one search for samples.
type sampler struct {
	// g is the repaired grammar, which has no left recursion for a search to circle in.
	g        *ll1.Grammar
	shortest *ll1.Shortest
	lexer    *driver.Lexer
	// parser is nil if the grammar has none.
	parser *driver.Parser
	// random is nil if the shortest samples are wanted.
	random *rand.Rand
	// budget is the work that is left.
	budget int
}

// Make returns up to count different samples: the shortest, or varied ones if
// random is not nil. There are fewer if the language has no more.
func Make(g *ll1.Grammar, count int, random *rand.Rand) ([]Sample, error) {
	s, err := newSampler(g, random)
	if err != nil {
		return nil, err
	}

	var samples []Sample
	seen := map[string]bool{}
	for sentence := range s.sentences() {
		s.budget -= 50 + 10*len(sentence) // This is about what it costs to spell and parse the sentence.
		sample, ok := s.spell(sentence)
		if ok && !seen[sample.Text] {
			seen[sample.Text] = true
			samples = append(samples, sample)
			s.budget = max(s.budget, workPerSample)
		}
		if len(samples) >= count {
			break
		}
	}
	if len(samples) == 0 {
		return nil, fmt.Errorf("found no sentence whose text is read back as its tokens: " +
			"see the warnings of 'll1 check'")
	}
	return samples, nil
}

func newSampler(written *ll1.Grammar, random *rand.Rand) (*sampler, error) {
	g := rewrite.Fix(written).Grammar
	shortest := ll1.NewShortest(g)
	length := shortest.Len(g.Start)
	if length == ll1.Infinite {
		return nil, fmt.Errorf("the language is empty, so it has no samples")
	}
	if length > maxTokens {
		return nil, fmt.Errorf("the shortest input is longer than the limit of %d tokens", maxTokens)
	}

	lexer, err := driver.NewLexer(g)
	if err != nil {
		return nil, err
	}
	parser, _ := driver.New(g, driver.Recover(driver.None)) // Without a parser, any sentence will do.
	return &sampler{
		g:        g,
		shortest: shortest,
		lexer:    lexer,
		parser:   parser,
		random:   random,
		budget:   maxWork,
	}, nil
}

func (s *sampler) sentences() iter.Seq[[]ll1.Symbol] {
	if s.random != nil {
		return s.atRandom
	}
	return s.byLength
}
