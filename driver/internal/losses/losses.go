package losses

import (
	"fmt"
	"io"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/compile"
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
	"github.com/ll1kit/ll1kit/driver/internal/syntaxerr"
	"github.com/ll1kit/ll1kit/ll1"
)

const (
	// budget bounds the search, in tokens. It is enough for every sentence of a grammar such as Lua's.
	budget = 200_000
	// stepsPerToken is how many steps of looking ahead take as long as writing and parsing one token.
	stepsPerToken = 20
	// maxWarnings bounds the sentences that are shown, since one cause can lose many.
	maxWarnings = 3
)

// A parser is a compiled grammar, and the machines that run it.
type parser struct {
	*compile.Compiled
	machines *machine.Pool
}

// A search looks for the losses of one parser.
type search struct {
	parser
	speller *speller
	// left is what remains of the budget.
	left int

	found ll1.Diagnostics
	// isBlamed has the terminals at which a sentence has been lost. Each gets at most one warning.
	isBlamed map[int32]bool
	// winners has, for each terminal that has been spelt, a token that it lost to.
	// That is the terminal itself once it has won anywhere.
	winners map[int32]int32

	// withoutGreedy is the parser of the grammar without %greedy. It is nil until it is needed.
	withoutGreedy *parser
}

// Find returns a "lost-sentence" warning for each of a few sentences that the parser rejects though
// nothing asks it to, and a "shadowed-token" warning for each token that context never lets win.
func Find(c *compile.Compiled, machines *machine.Pool) ll1.Diagnostics {
	s := &search{
		parser:   parser{c, machines},
		speller:  newSpeller(c.Tables),
		left:     budget,
		isBlamed: map[int32]bool{},
		winners:  map[int32]int32{},
	}
	tried := map[string]bool{}
	for next := range newWriter(c.Original).sentences() {
		s.left -= 1 + len(next.tokens)
		if s.left < 0 {
			return s.found // A token may still win in a sentence that has not been tried.
		}
		key := fmt.Sprint(next.tokens)
		if !next.mayBeForbidden && !tried[key] {
			tried[key] = true
			s.try(next)
		}
	}
	s.reportShadowed()
	return s.found
}

// try runs the parser on a sentence: as text if it can be spelt, and otherwise as tokens.
func (s *search) try(next sentence) {
	words, isSpelt := s.spell(next.tokens)
	if isSpelt && s.acceptsWords(words) {
		s.tryMisreadings(next, words)
		return
	}
	if bad, isRejected := s.rejects(s.parser, next.tokens); isRejected {
		s.reportTokens(next, bad)
		return
	}
	if !isSpelt {
		return
	}

	// The parser takes the terminals but not their text, so the lexer is to blame.
	misread := slices.IndexFunc(words, word.isAlwaysMisread)
	switch {
	case misread >= 0:
		s.reportMisreading(next, words, misread, words[misread].misreadings[0].readAs)
	case s.speller.hasLayoutInBrackets(words):
		s.reportLayout(next)
	case s.speller.areApart(words) && !s.isBlamed[runTogether] && !s.acceptsVariant(words):
		s.reportText(next, words)
	}
}

// acceptsVariant reports whether the parser accepts the words if one of them is spelt in another way.
func (s *search) acceptsVariant(words []word) bool {
	for i, w := range words {
		for _, text := range s.speller.variants[w.terminal] {
			if text != w.text && s.acceptsWords(s.respell(words, i, text)) {
				return true
			}
		}
	}
	return false
}

// respell returns the words with another text at one index, and charges the budget for them.
func (s *search) respell(words []word, at int, text string) []word {
	s.left -= len(words)
	words = slices.Clone(words)
	words[at].text = text
	return words
}

// tryMisreadings spells each word of an accepted sentence in the ways that the lexer takes for another token.
// Under %contextual a keyword can be a name, so a name that is spelt like one is meant to work.
func (s *search) tryMisreadings(next sentence, words []word) {
	if !s.Tables.IsContextual {
		return
	}
	for i, w := range words {
		for _, other := range w.misreadings {
			if s.isBlamed[w.terminal] || s.left < 0 {
				break
			}
			changed := s.respell(words, i, other.text)
			if !s.acceptsWords(changed) {
				s.reportMisreading(next, changed, i, other.readAs)
			}
		}
	}
}

// spell chooses a text for each token. It reports false if one has none.
func (s *search) spell(tokens []ll1.Symbol) ([]word, bool) {
	g := s.Original
	// The end of input stands in for any terminals of %eof that come last.
	for len(tokens) > 0 && g.Terminals[tokens[len(tokens)-1]].AtEnd {
		tokens = tokens[:len(tokens)-1]
	}

	// The follower parses the tokens so far, to tell which of them a contextual lexer would try next.
	follower := s.machines.NewFollower()
	defer func() { s.chargeSteps(follower.Close()) }()

	var words []word
	for _, t := range tokens {
		terminal := s.machines.Terminals()[g.Name(t)]
		isJoined := slices.ContainsFunc(s.speller.verbatim, follower.Fits)
		isCandidate := func(kind int32) bool {
			if kind == language.Skip {
				return !isJoined
			}
			return !s.Tables.IsContextual || follower.Fits(kind)
		}
		w, ok := s.speller.word(terminal, isCandidate)
		if !ok {
			return nil, false
		}
		if s.Tables.NeedsContext() {
			if !follower.Fits(terminal) {
				return nil, false
			}
			follower.Take(terminal)
			s.noteWinner(w)
		}
		w.isJoined = isJoined
		words = append(words, w)
	}
	return words, true
}

// noteWinner records whether a word's terminal can win at its place, for reportShadowed.
func (s *search) noteWinner(w word) {
	if w.canWin {
		s.winners[w.terminal] = w.terminal
	} else if w.isAlwaysMisread() && s.winners[w.terminal] == 0 {
		s.winners[w.terminal] = w.misreadings[0].readAs
	}
}

// chargeSteps takes some steps of looking ahead out of the budget.
func (s *search) chargeSteps(steps int) { s.left -= steps / stepsPerToken }

// acceptsWords reports whether the parser accepts any way of writing the words.
func (s *search) acceptsWords(words []word) bool {
	return slices.ContainsFunc(s.speller.texts(words), s.acceptsText)
}

func (s *search) acceptsText(text string) bool {
	m := s.machines.Get([]byte(text))
	defer s.machines.Put(m)
	_, isRejected := s.firstError(m)
	return !isRejected
}

// rejects gives a parser some tokens, and returns the index of the one at which it finds a syntax error.
func (s *search) rejects(p parser, tokens []ll1.Symbol) (bad int, isRejected bool) {
	// The input has one blank byte for each token, so the offset of an error is the index of its token.
	m := p.machines.Get(make([]byte, len(tokens)))
	defer p.machines.Put(m)

	next := 0
	lexer.SupplyFrom(&m.Lexer, p.machines.Terminals(), func() (lexer.NamedToken, error) {
		if next == len(tokens) {
			return lexer.NamedToken{}, io.EOF
		}
		token := lexer.NamedToken{Name: s.Original.Name(tokens[next]), Start: next, End: next + 1}
		next++
		return token, nil
	})
	return s.firstError(m)
}

// firstError runs a machine up to its first syntax error, and returns the offset of that. A limit is no such error.
// It charges the budget for any looking ahead.
func (s *search) firstError(m *machine.Machine) (offset int, found bool) {
	m.Limits = machine.Limits{MaxDepth: syntaxerr.DefaultMaxDepth, MaxErrors: 1}
	err := m.Run()
	s.chargeSteps(m.Decisions.Steps)
	if err == nil || m.Reporter.Failure != nil {
		return 0, false
	}
	return m.Reporter.Errors[0].Offset, true
}
