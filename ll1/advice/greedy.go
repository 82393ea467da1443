package advice

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// A loss is a sentence that the parser rejects because a rule is greedy.
type loss struct {
	rule     ll1.Symbol // of the user's
	sentence string
}

// findLosses looks for a loss in each greedy rule. It follows the choice that
// %greedy takes beside the one that it leaves. Where the second can go on and
// the first cannot, it has a sentence to try on the parser.
func (r *Review) findLosses() []loss {
	g := r.Fixed.Grammar
	if !r.Table.IsLL1() || len(r.Table.Conflicts()) == 0 || !slices.ContainsFunc(r.g.Nonterminals, func(n ll1.Nonterminal) bool { return n.Greedy }) {
		return nil
	}
	s := newSearch(r.Table.Sets())
	var losses []loss
	for conflicts := range s.byRule(r.Table.Conflicts()) {
		if sentence, culprit, ok := s.loss(conflicts); ok {
			rule := r.owner(g, culprit)
			if !slices.ContainsFunc(losses, func(l loss) bool { return l.rule == rule }) {
				losses = append(losses, loss{rule, quote(spell(g, sentence))})
			}
		}
	}
	return losses
}

// loss looks for a sentence that is lost at the conflicts of one nonterminal, and the rule to blame.
func (s *search) loss(conflicts []table.Conflict) (sentence []ll1.Symbol, culprit ll1.Symbol, ok bool) {
	var choices [][2]int
	for _, c := range conflicts {
		choice := [2]int{c.Productions[0], c.Productions[1]}
		if !s.First(s.g.Productions[choice[0]].Body...).Has(c.Lookahead) {
			slices.Reverse(choice[:])
		}
		if !slices.Contains(choices, choice) {
			choices = append(choices, choice)
		}
	}
	for p := range s.pairs(choices) {
		if s.canBeginAlike(p) {
			continue
		}
		if tree, sentence := s.derive(p, 1); tree != nil && !s.acceptsGreedily(sentence) {
			return sentence, s.culprit(tree, sentence), true
		}
	}
	return nil, 0, false
}

// acceptsGreedily runs the predictive parser, which takes a token whenever it can.
func (s *search) acceptsGreedily(sentence []ll1.Symbol) bool {
	input := append(slices.Clip(sentence), ll1.End)
	for stack := []ll1.Symbol{ll1.End, s.g.Start}; len(stack) > 0; {
		top := stack[len(stack)-1]
		switch stack = stack[:len(stack)-1]; {
		case top == input[0]:
			input = input[1:]
		case top.IsTerminal() || !s.First(top).Has(input[0]):
			if !s.Nullable(top) {
				return false
			}
		default:
			for _, x := range slices.Backward(s.g.Productions[s.consuming(top, input[0])].Body) {
				stack = append(stack, x)
			}
		}
	}
	return true
}

// consuming returns the production of a that can begin with the terminal t.
func (s *search) consuming(a, t ll1.Symbol) int {
	p, ok := s.cells[[2]ll1.Symbol{a, t}]
	if all := s.g.Rule(a).Productions; !ok {
		p = all[slices.IndexFunc(all, func(p int) bool { return s.First(s.g.Productions[p].Body...).Has(t) })]
		s.cells[[2]ll1.Symbol{a, t}], s.budget = p, s.budget-len(all)/64
	}
	return p
}

// culprit returns the first rule in a derivation that leaves a token which it could have taken.
func (s *search) culprit(tree *derivation, sentence []ll1.Symbol) ll1.Symbol {
	first := tree
	tree.walk(func(d *derivation) {
		leaves := d.start == d.end && d.end < len(sentence) && s.First(d.symbol).Has(sentence[d.end]) && s.g.Rule(d.symbol).Greedy
		if leaves && first == tree {
			first = d
		}
	})
	return first.symbol
}

func (r *Review) describeLoss(l loss) ll1.Diagnostic {
	help := "a greedy rule never gives a token back, so reword the rules if that input matters"
	if r.strict && len(r.repaired().losses()) == 0 {
		help = "without --strict, or driver.Strict, the grammar is repaired first, and no such input is found"
	}
	return r.diagnostic(ll1.Warning, "greedy-rejects", l.rule,
		fmt.Sprintf("%s is greedy, so the parser rejects %s, which the grammar derives", r.g.Label(l.rule), l.sentence), help)
}
