package rewrite

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
)

// removeLeftRecursion works on each group of rules that can begin with each
// other. A round either uncovers the group's hidden recursion, or removes
// recursion that is in plain sight.
func (f *fixer) removeLeftRecursion() {
	stuck := map[int]bool{}
	for range maxRounds {
		s := f.takeSnapshot()
		corners, hidden := s.corners()
		groups := slices.DeleteFunc(graph.Cycles(corners), func(group []int) bool { return stuck[group[0]] })
		if len(groups) == 0 {
			return
		}
		empty := &emptier{fixer: f, snapshot: s, shortest: ll1.NewShortest(s.Grammar())}
		for _, group := range groups {
			n, isHidden := 0, false
			for _, a := range group {
				n += size(s.alts[a])
				isHidden = isHidden || slices.ContainsFunc(hidden[a], func(b int) bool { return has(group, b) })
			}
			stuck[group[0]] = !f.attempt(ll1.NonterminalAt(group[0]), n, func() bool {
				if isHidden {
					return empty.uncover(group)
				}
				return f.removeIndirect(group, corners)
			})
		}
	}
}

func has(sorted []int, x int) bool {
	_, found := slices.BinarySearch(sorted, x)
	return found
}

// removeIndirect is Paull's algorithm. The rules are put in order, and each in
// turn has the earlier ones substituted at its front, which leaves only direct
// recursion. The rule that most others begin with goes last, since the result is
// far more often LL(1) when the loop ends up there.
func (f *fixer) removeIndirect(group []int, corners [][]int) bool {
	weight := map[int]int{}
	for _, a := range group {
		for _, b := range corners[a] {
			weight[b]++
		}
		if f.rules[a].whole {
			weight[a] += ll1.MaxProductions // only a whole rule can have marks moved past it
		}
	}
	order := slices.Clone(group)
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(weight[a], weight[b]), cmp.Compare(b, a)) })
	done := map[ll1.Symbol]bool{}
	for _, i := range order {
		a := ll1.NonterminalAt(i)
		var alts []alt
		changed := false
		for todo := reversed(f.rule(a).alts); len(todo) > 0; {
			next := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			if marks, b, _ := next.split(); done[b] {
				if f.rule(b).owner != f.rule(a).owner {
					f.note(a, "put the alternatives of "+f.label(b)+" in its place, to make indirect left recursion direct")
				}
				todo, changed = append(todo, reversed(f.substitute(next, len(marks), f.rule(b).alts))...), true
			} else {
				alts = append(alts, next)
			}
		}
		if changed {
			f.set(a, alts)
		}
		if !f.spend(0) || !f.removeDirect(a) {
			return false
		}
		done[a] = true
	}
	return true
}

func reversed(alts []alt) []alt {
	alts = slices.Clone(alts)
	slices.Reverse(alts)
	return alts
}

// removeDirect applies the textbook's rule:
//
//	A -> A α | β    becomes    A -> β A'    A' -> α A' | ε
func (f *fixer) removeDirect(a ll1.Symbol) bool {
	var alphas, betas []alt
	for _, old := range f.rule(a).alts {
		switch marks, first, rest := old.split(); {
		case first != a:
			betas = append(betas, old)
		case !slices.ContainsFunc(rest, isSymbol):
			f.noteChoice(a, "dropped a cycle, which adds nothing to the language")
		case len(marks) > 0 && !f.isWhole(a):
			return false
		default:
			alphas = append(alphas, old.with(delayed(marks), rest))
		}
	}
	if len(alphas) > 0 {
		f.note(a, "turned left recursion into repetition, since a predictive parser would expand it for ever")
		tail := f.invent(a, false)
		for _, alts := range [][]alt{alphas, betas} {
			for i, old := range alts {
				alts[i] = old.with(old.items, itemsOf(tail))
			}
		}
		f.set(tail, append(alphas, f.nothing(a)))
	}
	if len(betas) < len(f.rule(a).alts) {
		f.set(a, betas)
	}
	return true
}

// nothing returns an empty alternative for a rule invented from a.
func (f *fixer) nothing(a ll1.Symbol) alt {
	at := f.rule(a).Span
	at.End = at.Start
	return alt{span: at}
}
