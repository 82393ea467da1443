package advice

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// A loss is a sentence that the parser rejects because a rule is greedy.
type loss struct {
	// rule is the greedy rule, in the grammar as written.
	rule ll1.Symbol
	// sentence is the lost sentence, quoted for a message.
	sentence string
}

// findLosses looks for a loss in each greedy rule. It follows the choice that
// %greedy takes beside the one that it leaves. Where the second can go on and
// the first cannot, it has a sentence to try on the parser.
func (r *Review) findLosses() []loss {
	hasGreedyRule := slices.ContainsFunc(r.g.Nonterminals, func(n ll1.Nonterminal) bool { return n.Greedy })
	if !hasGreedyRule || !r.HasParser() || len(r.Table.Conflicts()) == 0 {
		return nil
	}

	s := newSearch(r.Table.Sets())
	var losses []loss
	for conflicts := range s.byRule(r.Table.Conflicts(), s.isGreedyAt) {
		sentence, culprit, ok := s.lostSentence(conflicts)
		if !ok {
			continue
		}
		rule := r.owner(s.g, culprit)
		if !slices.ContainsFunc(losses, func(l loss) bool { return l.rule == rule }) {
			losses = append(losses, loss{rule: rule, sentence: quote(spell(s.g, sentence))})
		}
	}
	return losses
}

// isGreedyAt reports whether being greedy rules out a choice in a conflict.
func (s *search) isGreedyAt(c table.Conflict) bool {
	return s.g.Rule(c.Nonterminal).Greedy && s.Nullable(c.Nonterminal) && s.First(c.Nonterminal).Has(c.Lookahead)
}

// lostSentence looks for a sentence that is lost at the conflicts of one nonterminal, and the rule to blame.
func (s *search) lostSentence(conflicts []table.Conflict) (sentence []ll1.Symbol, culprit ll1.Symbol, ok bool) {
	const ruledOutSide = 1
	for p := range s.pairs(s.greedyChoices(conflicts)) {
		if s.canBeginAlike(p) {
			continue
		}
		tree, sentence := s.derive(p, ruledOutSide)
		if tree != nil && !s.acceptsGreedily(sentence) {
			return sentence, s.culprit(tree, sentence), true
		}
	}
	return nil, 0, false
}

// greedyChoices pairs the production that %greedy takes in each conflict with each one that it rules out.
func (s *search) greedyChoices(conflicts []table.Conflict) []choice {
	var choices []choice
	for _, c := range conflicts {
		consumesToken := func(p int) bool { return s.First(s.g.Productions[p].Body...).Has(c.Lookahead) }
		taken := c.Productions[slices.IndexFunc(c.Productions, consumesToken)]
		for _, p := range c.Productions {
			if !consumesToken(p) && !slices.Contains(choices, choice{taken, p}) {
				choices = append(choices, choice{taken, p})
			}
		}
	}
	return choices
}

// acceptsGreedily runs the predictive parser, whose greedy rules take a token
// whenever they can. In any other conflict it tries each choice. If that takes
// too long the answer is yes, so that no loss is reported that is not certain.
func (s *search) acceptsGreedily(sentence []ll1.Symbol) bool {
	const (
		maxSteps     = 4 * maxNodes
		stepsPerPair = 16 // This many steps take as much of the budget as one pair.
	)
	// The stack is a linked list, so that attempts can share its lower part.
	type stack struct {
		top   ll1.Symbol
		below *stack
	}
	type attempt struct {
		*stack
		input []ll1.Symbol
	}

	todo := []attempt{{
		stack: &stack{top: s.g.Start, below: &stack{top: ll1.End}},
		input: append(slices.Clip(sentence), ll1.End),
	}}
	for steps := 0; len(todo) > 0; steps++ {
		a := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch {
		case a.stack == nil || steps > maxSteps:
			s.budget -= steps / stepsPerPair
			return true
		case a.top == a.input[0]:
			todo = append(todo, attempt{a.below, a.input[1:]})
		case !a.top.IsTerminal():
			for _, p := range s.predictGreedily(a.top, a.input[0]) {
				expanded := a.below
				for _, x := range slices.Backward(s.g.Productions[p].Body) {
					expanded = &stack{top: x, below: expanded}
				}
				todo = append(todo, attempt{expanded, a.input})
			}
		}
	}
	return false
}

// predictGreedily returns the productions that the parser may take for a on the terminal t.
func (s *search) predictGreedily(a, t ll1.Symbol) []int {
	const productionsPerPair = 64 // Testing this many productions takes as much of the budget as one pair.
	if productions, ok := s.predictions[cell{a, t}]; ok {
		return productions
	}

	rule := s.g.Rule(a)
	mustConsume := rule.Greedy && s.First(a).Has(t)
	mayBeEmpty := !mustConsume && s.Follow(a).Has(t)
	var productions []int
	for _, p := range rule.Productions {
		body := s.g.Productions[p].Body
		if s.First(body...).Has(t) || mayBeEmpty && s.Nullable(body...) {
			productions = append(productions, p)
		}
	}
	s.predictions[cell{a, t}] = productions
	s.budget -= len(rule.Productions) / productionsPerPair
	return productions
}

// culprit returns the first greedy rule in a derivation that is empty before a token which it
// could have taken. If there is none, it returns the root's rule.
func (s *search) culprit(tree *derivation, sentence []ll1.Symbol) ll1.Symbol {
	first := tree
	tree.walk(func(d *derivation) {
		isEmptyBeforeToken := d.start == d.end && d.end < len(sentence)
		if first != tree || !isEmptyBeforeToken {
			return
		}
		if s.g.Rule(d.symbol).Greedy && s.First(d.symbol).Has(sentence[d.end]) {
			first = d
		}
	})
	return first.symbol
}

// describeLoss returns the warning for a loss.
func (r *Review) describeLoss(l loss) ll1.Diagnostic {
	help := "a greedy rule never gives a token back, so reword the rules if that input matters"
	switch {
	case !r.strict && (r.g.Lookahead || r.LookaheadWouldDo()):
		help = "a greedy rule never gives a token back; with %lookahead in its place, no sentence is lost"
	case r.strict && len(r.repaired().losses()) == 0:
		help = "without --strict, or driver.Strict, the grammar is repaired first, and no such input is found"
	}
	message := fmt.Sprintf("%s is greedy, so the parser rejects %s, which the grammar derives",
		r.g.Label(l.rule), l.sentence)
	return r.diagnostic(ll1.Warning, "greedy-rejects", l.rule, message, help)
}
