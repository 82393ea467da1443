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
	if !r.HasParser() || len(r.Table.Conflicts()) == 0 || !slices.ContainsFunc(r.g.Nonterminals, func(n ll1.Nonterminal) bool { return n.Greedy }) {
		return nil
	}
	s := newSearch(r.Table.Sets())
	var losses []loss
	for conflicts := range s.byRule(slices.DeleteFunc(slices.Clone(r.Table.Conflicts()), func(c table.Conflict) bool { return !s.isGreedyAt(c) })) {
		if sentence, culprit, ok := s.loss(conflicts); ok {
			rule := r.owner(g, culprit)
			if !slices.ContainsFunc(losses, func(l loss) bool { return l.rule == rule }) {
				losses = append(losses, loss{rule, quote(spell(g, sentence))})
			}
		}
	}
	return losses
}

// isGreedyAt reports whether being greedy rules out a choice in a conflict.
func (s *search) isGreedyAt(c table.Conflict) bool {
	return s.g.Rule(c.Nonterminal).Greedy && s.Nullable(c.Nonterminal) && s.First(c.Nonterminal).Has(c.Lookahead)
}

// loss looks for a sentence that is lost at the conflicts of one nonterminal, and the rule to blame.
func (s *search) loss(conflicts []table.Conflict) (sentence []ll1.Symbol, culprit ll1.Symbol, ok bool) {
	var choices [][2]int
	for _, c := range conflicts {
		takes := func(p int) bool { return s.First(s.g.Productions[p].Body...).Has(c.Lookahead) }
		for _, p := range c.Productions {
			if choice := [2]int{c.Productions[slices.IndexFunc(c.Productions, takes)], p}; !takes(p) && !slices.Contains(choices, choice) {
				choices = append(choices, choice)
			}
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

// acceptsGreedily runs the predictive parser, whose greedy rules take a token
// whenever they can. In any other conflict it tries each choice. If that takes
// too long, the answer is yes.
func (s *search) acceptsGreedily(sentence []ll1.Symbol) bool {
	type stack struct {
		top   ll1.Symbol
		below *stack
	}
	type attempt struct {
		*stack
		input []ll1.Symbol
	}
	todo := []attempt{{&stack{s.g.Start, &stack{top: ll1.End}}, append(slices.Clip(sentence), ll1.End)}}
	for steps := 0; len(todo) > 0; steps++ {
		a := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; a.stack == nil || steps > 4*maxNodes {
			s.budget -= steps / 16
			return true
		} else if a.top == a.input[0] {
			todo = append(todo, attempt{a.below, a.input[1:]})
		} else if !a.top.IsTerminal() {
			for _, p := range s.choices(a.top, a.input[0]) {
				next := a.below
				for _, x := range slices.Backward(s.g.Productions[p].Body) {
					next = &stack{x, next}
				}
				todo = append(todo, attempt{next, a.input})
			}
		}
	}
	return false
}

// choices returns the productions that the parser may take for a on the terminal t.
func (s *search) choices(a, t ll1.Symbol) []int {
	all, ok := s.cells[[2]ll1.Symbol{a, t}]
	if !ok {
		mayLeave := !s.g.Rule(a).Greedy || !s.First(a).Has(t)
		for _, p := range s.g.Rule(a).Productions {
			if body := s.g.Productions[p].Body; s.First(body...).Has(t) || mayLeave && s.Nullable(body...) && s.Follow(a).Has(t) {
				all = append(all, p)
			}
		}
		s.cells[[2]ll1.Symbol{a, t}], s.budget = all, s.budget-len(s.g.Rule(a).Productions)/64
	}
	return all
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
	if !r.strict && (r.g.Lookahead || r.LookaheadWouldDo()) {
		help = "a greedy rule never gives a token back; with %lookahead in its place, no sentence is lost"
	} else if r.strict && len(r.repaired().losses()) == 0 {
		help = "without --strict, or driver.Strict, the grammar is repaired first, and no such input is found"
	}
	return r.diagnostic(ll1.Warning, "greedy-rejects", l.rule,
		fmt.Sprintf("%s is greedy, so the parser rejects %s, which the grammar derives", r.g.Label(l.rule), l.sentence), help)
}
