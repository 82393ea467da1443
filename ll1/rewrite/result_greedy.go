package rewrite

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// tidyGreedy makes %greedy fit to print. An invented rule inherits Greedy from its parent, and
// keeps it only if that settles a conflict. A rule that the user declared greedy always keeps it.
func (f *fixer) tidyGreedy() {
	if !slices.ContainsFunc(f.rules, func(r rule) bool { return r.Greedy }) {
		return
	}
	s := f.takeSnapshot()
	for i := range f.rules {
		a := ll1.NonterminalAt(i)
		if f.isEBNF(a) {
			continue
		}
		r := f.rule(a)
		isDeclared := !r.isInvented() && f.original.Rule(a).Greedy
		r.Greedy = r.Greedy && (isDeclared || s.hasFirstFollowConflict(a))
		f.detachPieces(s, a)
	}
}

// detachPieces makes a rule of its own of each piece of EBNF in host that would change its meaning there.
// In text a piece is as greedy as the rule that it stands in, and rewriting may have moved it to one that differs.
func (f *fixer) detachPieces(s *snapshot, host ll1.Symbol) {
	seen := map[ll1.Symbol]bool{}
	for todo := []ll1.Symbol{host}; len(todo) > 0; todo = todo[1:] {
		for _, a := range f.rule(todo[0]).alts {
			for _, x := range a.symbols() {
				if !f.isEBNF(x) || seen[x] {
					continue
				}
				seen[x] = true
				if s.hasFirstFollowConflict(x) && f.rule(x).Greedy != f.rule(host).Greedy {
					f.rule(x).Kind = ll1.Invented
				} else {
					todo = append(todo, x)
				}
			}
		}
	}
}
