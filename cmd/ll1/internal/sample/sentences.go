package sample

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// A list is a linked list of symbols, so that many lists can share one tail.
type list struct {
	symbol ll1.Symbol
	next   *list
}

// A form is a sentential form of a leftmost derivation.
type form struct {
	// done holds the terminals at the front of the form, last first.
	done *list
	// todo holds the rest of the form.
	todo *list
}

// skipTerminals moves terminals from todo to done, until todo is empty or begins with a nonterminal.
func (f form) skipTerminals() form {
	for f.todo != nil && f.todo.symbol.IsTerminal() {
		f.done = &list{f.todo.symbol, f.done}
		f.todo = f.todo.next
	}
	return f
}

// expand replaces the nonterminal at the front of todo with a body.
func (f form) expand(body []ll1.Symbol) form {
	f.todo = f.todo.next
	for _, x := range slices.Backward(body) {
		f.todo = &list{x, f.todo}
	}
	return f
}

// sentence returns the terminals of a form that has nothing left to do.
func (f form) sentence() []ll1.Symbol {
	var sentence []ll1.Symbol
	for l := f.done; l != nil; l = l.next {
		sentence = append(sentence, l.symbol)
	}
	slices.Reverse(sentence)
	return sentence
}

// excess returns how many tokens longer the shortest string of the nonterminal a becomes if a takes this body.
func (s *sampler) excess(a ll1.Symbol, body []ll1.Symbol) int {
	return s.shortest.Len(body...) - s.shortest.Len(a)
}

// byLength yields sentences, shortest first. It searches the leftmost
// derivations, always going on with one that can end soonest.
func (s *sampler) byLength(yield func([]ll1.Symbol) bool) {
	// stacks[n] holds the forms whose shortest sentence is n tokens longer than the shortest of the language.
	start := form{todo: &list{symbol: s.g.Start}}
	stacks := [][]form{{start}}
	for n := 0; n < len(stacks) && s.budget > 0; {
		top := len(stacks[n]) - 1
		if top < 0 {
			n++
			continue
		}
		f := stacks[n][top].skipTerminals()
		stacks[n] = stacks[n][:top]
		if f.todo == nil {
			if !yield(f.sentence()) {
				return
			}
			continue
		}

		a := f.todo.symbol
		for _, p := range slices.Backward(s.g.Rule(a).Productions) { // The first production ends up on top.
			body := s.g.Productions[p].Body
			s.budget -= 1 + len(body)
			longer := n + s.excess(a, body)
			if longer > maxTokens {
				continue
			}
			for len(stacks) <= longer {
				stacks = append(stacks, nil)
			}
			stacks[longer] = append(stacks[longer], f.expand(body))
		}
	}
}

// atRandom yields random sentences until the budget runs out.
func (s *sampler) atRandom(yield func([]ll1.Symbol) bool) {
	for s.budget > 0 {
		sentence, ok := s.randomSentence()
		if !ok || !yield(sentence) {
			return
		}
		s.budget-- // The last symbol is paid for after Make has topped the budget up.
	}
}

// randomSentence chooses productions at random while it has tokens to spare, and after
// that the shortest. It reports false if the budget runs out before the sentence ends.
func (s *sampler) randomSentence() ([]ll1.Symbol, bool) {
	var sentence []ll1.Symbol
	spare := 2 + s.random.IntN(40)
	stack := []ll1.Symbol{s.g.Start}
	for ; s.budget > 0; s.budget-- {
		x := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if x.IsTerminal() {
			sentence = append(sentence, x)
		} else {
			body := s.randomBody(x, spare)
			spare -= s.excess(x, body)
			for _, y := range slices.Backward(body) {
				stack = append(stack, y)
			}
		}
		if len(stack) == 0 {
			return sentence, true
		}
	}
	return nil, false
}

// randomBody returns a random body of a, or the shortest if the random one needs more than the spare tokens.
func (s *sampler) randomBody(a ll1.Symbol, spare int) []ll1.Symbol {
	productions := s.g.Rule(a).Productions
	p := productions[s.random.IntN(len(productions))]
	if s.excess(a, s.g.Productions[p].Body) > spare {
		p = s.shortest.Production(a)
	}
	return s.g.Productions[p].Body
}

// Shortest returns the shortest string of terminals that some symbols derive. The caller must see that it is not huge.
func Shortest(g *ll1.Grammar, shortest *ll1.Shortest, symbols ...ll1.Symbol) []ll1.Symbol {
	var terminals []ll1.Symbol
	for _, x := range symbols {
		if x.IsTerminal() {
			terminals = append(terminals, x)
		} else if shortest.Len(x) > 0 {
			terminals = append(terminals, Shortest(g, shortest, g.Productions[shortest.Production(x)].Body...)...)
		}
	}
	return terminals
}
