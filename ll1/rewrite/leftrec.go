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
			head := ll1.NonterminalAt(group[0])
			if isHidden {
				stuck[group[0]] = !f.attempt(head, n, func() bool { return empty.uncover(group) })
				continue
			}
			stuck[group[0]] = !f.attempt(head, n, func() bool { return f.removeIndirect(group, corners, false) }) &&
				!(f.original.Lookahead && f.attempt(head, n*min(len(group), 100), func() bool { return f.removeIndirect(group, corners, true) }))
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
//
// Substituting can double the alternatives for each rule. With bundling it
// cannot, but the result is no good for factoring.
func (f *fixer) removeIndirect(group []int, corners [][]int, bundling bool) bool {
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
		for _, earlier := range order {
			if b := ll1.NonterminalAt(earlier); bundling && done[b] {
				f.substituteBundled(a, b, group)
			}
		}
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
		if done[a] = true; bundling {
			f.bundle(a, group)
		}
	}
	return true
}

// substituteBundled puts the alternatives of b in its place at the front of a's, and bundles the result.
func (f *fixer) substituteBundled(a, b ll1.Symbol, group []int) {
	var alts []alt
	for _, old := range f.rule(a).alts {
		if marks, first, _ := old.split(); first == b {
			alts = append(alts, f.substitute(old, len(marks), f.rule(b).alts)...)
		} else {
			alts = append(alts, old)
		}
	}
	f.set(a, alts)
	f.bundle(a, group)
}

// bundle leaves a with one alternative for each rule of the group that it can begin with, and one for all the rest:
//
//	A -> B x | B y | c | d    becomes    A -> B A' | A''    A' -> x | y    A'' -> c | d
func (f *fixer) bundle(a ll1.Symbol, group []int) {
	var alts []alt
	var firsts []ll1.Symbol
	bundles := map[ll1.Symbol][]alt{}
	for _, old := range f.rule(a).alts {
		marks, first, rest := old.split()
		switch {
		case first.IsTerminal() || !has(group, first.Index()):
			first = ll1.End
		case f.isWhole(first) && slices.ContainsFunc(rest, isSymbol):
			old = old.with(delayed(marks), rest)
		default:
			alts = append(alts, old)
			continue
		}
		if bundles[first] == nil {
			firsts = append(firsts, first)
		}
		bundles[first] = append(bundles[first], old)
	}
	for _, first := range firsts {
		inner := bundles[first]
		if len(inner) > 1 {
			rest := f.invent(a, false)
			f.set(rest, inner)
			inner = []alt{inner[0].with(itemsOf(rest))}
		}
		if first != ll1.End {
			inner[0] = inner[0].with(itemsOf(first), inner[0].items)
		}
		alts = append(alts, inner[0])
	}
	f.set(a, alts)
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
