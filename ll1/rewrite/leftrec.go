package rewrite

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
)

// removeLeftRecursion is pass 3. It turns left recursion into repetition, be it direct,
// indirect or hidden behind a nullable symbol.
//
// It needs every rule to be productive. It needs precedence to have been applied,
// since it takes apart the alternatives  E -> E + E  by which operators are known.
//
// It promises that no rule can begin with itself, except in a group of rules on which its attempt
// failed. The language stays the same. So do the trees, but for those that go round a cycle A -> A.
//
//	E   -> Sum | x    becomes    E  -> x E'
//	Sum -> E + x                 E' -> + x E' | ε
//
// It works in rounds, on each group of rules that can begin with each other. If some of a group's
// recursion is hidden, the round only uncovers it (leftrec_hidden.go), and a later round removes it.
func (f *fixer) removeLeftRecursion() {
	// hasFailed has the first rule of each group that is not to be tried again.
	hasFailed := map[int]bool{}
	nonEmptyForms := map[ll1.Symbol]ll1.Symbol{}
	for range maxRounds {
		s := f.takeSnapshot()
		corners, hiddenCorners := s.leftCorners()
		cycles := slices.DeleteFunc(graph.Cycles(corners), func(members []int) bool { return hasFailed[members[0]] })
		if len(cycles) == 0 {
			return
		}

		splitter := newEpsilonSplitter(f, s, nonEmptyForms)
		for _, members := range cycles {
			group := newRecursiveGroup(f, s, members, corners)
			var ok bool
			if group.hasEdgeIn(hiddenCorners) {
				ok = group.try(group.size, func() bool { return splitter.uncover(members) })
			} else {
				ok = group.removeRecursion()
			}
			hasFailed[members[0]] = !ok
		}
	}
}

// A recursiveGroup is a set of rules that can each begin with all the others, and with itself.
type recursiveGroup struct {
	*fixer
	// members has the indexes of the rules, in rising order.
	members []int
	// size is that of all their alternatives.
	size int
	// leftCorners has, for each rule of the grammar, the rules that can come first in it.
	leftCorners [][]int
}

func newRecursiveGroup(f *fixer, s *snapshot, members []int, leftCorners [][]int) *recursiveGroup {
	g := &recursiveGroup{fixer: f, members: members, leftCorners: leftCorners}
	for _, a := range members {
		g.size += size(s.altsByRule[a])
	}
	return g
}

func (g *recursiveGroup) contains(rule int) bool {
	_, found := slices.BinarySearch(g.members, rule)
	return found
}

// hasEdgeIn reports whether a graph of rules leads from some member straight to a member.
func (g *recursiveGroup) hasEdgeIn(successors [][]int) bool {
	return slices.ContainsFunc(g.members, func(a int) bool { return slices.ContainsFunc(successors[a], g.contains) })
}

// try runs an attempt on the group, in the name of its first rule.
func (g *recursiveGroup) try(size int, rewrite func() bool) bool {
	return g.fixer.try(ll1.NonterminalAt(g.members[0]), size, rewrite)
}

// removeRecursion removes left recursion that is not hidden, and reports whether it could.
func (g *recursiveGroup) removeRecursion() bool {
	if g.try(g.size, g.substituteInOrder) {
		return true
	}
	// Bundling gives rules that are no good for factoring, so it helps only a parser that can look ahead.
	// Its work grows with the square of the group, and so does its budget, up to a point.
	const maxSizeFactor = 100
	return g.original.Lookahead && g.try(g.size*min(len(g.members), maxSizeFactor), g.bundleInOrder)
}

// substituteInOrder is Paull's algorithm. The rules are put in order, and each in turn
// has the earlier ones substituted at its front, which leaves only direct recursion.
func (g *recursiveGroup) substituteInOrder() bool {
	isDone := map[ll1.Symbol]bool{}
	for _, a := range g.order() {
		if !g.removeFrom(a, isDone) {
			return false
		}
		isDone[a] = true
	}
	return true
}

// order returns the members in the order for Paull's algorithm, whose loop ends up in the last rule.
//
// The rules that marks can pass come last, since removeDirect has to move marks past the rule.
// Among those, the rule that most others begin with comes last, since the result is then far more often LL(1).
func (g *recursiveGroup) order() []ll1.Symbol {
	weight := map[int]int{}
	for _, a := range g.members {
		for _, b := range g.leftCorners[a] {
			weight[b]++
		}
		if g.rules[a].addsOneSubtree {
			weight[a] += ll1.MaxProductions
		}
	}
	indexes := slices.Clone(g.members)
	slices.SortFunc(indexes, func(a, b int) int {
		return cmp.Or(cmp.Compare(weight[a], weight[b]), cmp.Compare(b, a))
	})

	order := make([]ll1.Symbol, len(indexes))
	for i, index := range indexes {
		order[i] = ll1.NonterminalAt(index)
	}
	return order
}

// removeFrom is one turn of Paull's algorithm. Afterwards a begins neither with itself nor with a rule that is done.
func (g *recursiveGroup) removeFrom(a ll1.Symbol, isDone map[ll1.Symbol]bool) bool {
	var alts []alt
	changed := false
	var todo altStack
	todo.push(g.rule(a).alts)
	for len(todo) > 0 {
		next := todo.pop()
		marks, b, _ := next.split()
		if !isDone[b] {
			alts = append(alts, next)
			continue
		}
		if g.rule(b).owner != g.rule(a).owner {
			g.note(a, "put the alternatives of "+g.ownerLabel(b)+
				" in its place, to make indirect left recursion direct")
		}
		todo.push(g.substitute(next, len(marks), g.rule(b).alts))
		changed = true
	}
	if changed {
		g.set(a, alts)
	}
	return g.withinBudget() && g.removeDirect(a)
}

// removeDirect applies the textbook's rule:
//
//	A -> A α | β    becomes    A -> β A'    A' -> α A' | ε
//
// The marks that stood before the A go before α. If they cannot pass the A, it reports false.
func (f *fixer) removeDirect(a ll1.Symbol) bool {
	var alphas, betas []alt
	for _, old := range f.rule(a).alts {
		marks, first, rest := old.split()
		switch {
		case first != a:
			betas = append(betas, old)
		case !hasSymbol(rest):
			f.noteChoice(a, "dropped a cycle, which adds nothing to the language")
		case len(marks) > 0 && !f.marksCanPass(a):
			return false
		default:
			alphas = append(alphas, old.with(movedPastSubtree(marks), rest))
		}
	}

	if len(alphas) > 0 {
		f.note(a, "turned left recursion into repetition, since a predictive parser would expand it for ever")
		tail := f.invent(a)
		for i := range alphas {
			alphas[i] = alphas[i].followedBy(tail)
		}
		for i := range betas {
			betas[i] = betas[i].followedBy(tail)
		}
		f.set(tail, append(alphas, f.epsilon(a)))
	}
	if len(betas) < len(f.rule(a).alts) {
		f.set(a, betas)
	}
	return true
}
