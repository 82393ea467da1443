package rewrite

import "github.com/ll1kit/ll1kit/ll1"

// bundleInOrder is substituteInOrder for a group on which that has failed. Substituting can double
// the alternatives with each rule. Here they are bundled after each substitution, so they stay few.
func (g *recursiveGroup) bundleInOrder() bool {
	order := g.order()
	isDone := map[ll1.Symbol]bool{}
	for i, a := range order {
		for _, earlier := range order[:i] {
			g.substituteAtFront(a, earlier)
			g.bundle(a)
		}
		if !g.removeFrom(a, isDone) {
			return false
		}
		isDone[a] = true
		g.bundle(a)
	}
	return true
}

// substituteAtFront puts the alternatives of b in its place, wherever an alternative of a begins with it.
func (g *recursiveGroup) substituteAtFront(a, b ll1.Symbol) {
	var alts []alt
	for _, old := range g.rule(a).alts {
		marks, first, _ := old.split()
		if first == b {
			alts = append(alts, g.substitute(old, len(marks), g.rule(b).alts)...)
		} else {
			alts = append(alts, old)
		}
	}
	g.set(a, alts)
}

// bundle leaves a with one alternative for each rule of the group that it can begin with, and one for all the rest:
//
//	A -> B x | B y | c | d    becomes    A -> B A' | A''    A' -> x | y    A'' -> c | d
//
// An alternative stays as it is if it is only a B, or if its marks cannot pass the B.
func (g *recursiveGroup) bundle(a ll1.Symbol) {
	var alts []alt
	// bundles has what comes after each leading member. The alternatives that begin with none are under ll1.End.
	bundles := map[ll1.Symbol][]alt{}
	var leaders []ll1.Symbol
	add := func(leader ll1.Symbol, rest alt) {
		if bundles[leader] == nil {
			leaders = append(leaders, leader)
		}
		bundles[leader] = append(bundles[leader], rest)
	}
	for _, old := range g.rule(a).alts {
		marks, first, rest := old.split()
		switch {
		case first.IsTerminal() || !g.contains(first.Index()):
			add(ll1.End, old)
		case g.marksCanPass(first) && hasSymbol(rest):
			add(first, old.with(movedPastSubtree(marks), rest))
		default:
			alts = append(alts, old)
		}
	}

	for _, leader := range leaders {
		bundled := g.asOneAlt(a, bundles[leader])
		if leader != ll1.End {
			bundled = bundled.with(itemsOf(leader), bundled.items)
		}
		alts = append(alts, bundled)
	}
	g.set(a, alts)
}

// asOneAlt returns an alternative that derives what all the given ones do. For several it invents a rule.
func (f *fixer) asOneAlt(parent ll1.Symbol, alts []alt) alt {
	if len(alts) == 1 {
		return alts[0]
	}
	choice := f.invent(parent)
	f.set(choice, alts)
	return alts[0].with(itemsOf(choice))
}
