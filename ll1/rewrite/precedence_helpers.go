package rewrite

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
)

// This file brings into a rule the operators that are written in other rules.
// A rule that is left-recursive by itself is never pasted: its own operators would come along ungrouped.

// pasteHelpers returns the alternatives of e, with those of some helper rules in their place.
// The helpers are the given ones wherever they come first, and any that holds an operator and stands alone:
//
//	E -> Sum | x    Sum -> E + E    becomes    E -> E + E | x
func (p *precedence) pasteHelpers(e ll1.Symbol, alts []alt, helpers map[ll1.Symbol]bool) []alt {
	uses := map[ll1.Symbol]int{}
	for _, a := range alts {
		uses[a.first()]++
	}
	var result []alt
	for todo := reversed(alts); len(todo) > 0; {
		a := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		marks, first, rest := a.split()
		standsAlone := !slices.ContainsFunc(rest, isSymbol)
		// A helper that other alternatives begin with stays whole, so that they can share it.
		if helpers[first] || standsAlone && uses[first] <= 1 && p.holdsOperator(first, e) {
			todo = append(todo, reversed(p.paste(a, len(marks)))...)
		} else {
			result = append(result, a)
		}
	}
	return result
}

// paste puts each alternative of the rule at a.items[at] in its place.
func (p *precedence) paste(a alt, at int) []alt {
	bodies := p.alts[a.items[at].symbol.Index()]
	pasted := p.substitute(a, at, bodies)
	if len(a.symbols()) == 1 {
		for i := range pasted {
			pasted[i].span = bodies[i].span
			pasted[i].source = bodies[i].source
			pasted[i].level = cmp.Or(bodies[i].level, a.level)
		}
	}
	return pasted
}

// holdsOperator reports whether x is a rule that can be pasted, and has an
// alternative that ends with e, either itself or through rules that stand alone.
func (p *precedence) holdsOperator(x, e ll1.Symbol) bool {
	seen := map[ll1.Symbol]bool{e: true}
	for todo := []ll1.Symbol{x}; len(todo) > 0; todo = todo[1:] {
		b := todo[0]
		if b.IsTerminal() || seen[b] || p.isLeftRecursive[b.Index()] || p.rightGroup[b.Index()] != p.rightGroup[e.Index()] {
			continue
		}
		seen[b] = true
		for _, a := range p.alts[b.Index()] {
			symbols := a.symbols()
			if len(symbols) == 1 {
				todo = append(todo, symbols[0])
			} else if isOperatorOf(a, e) {
				return true
			}
		}
		if !p.spend(len(p.alts[b.Index()])) {
			break
		}
	}
	return false
}

// leftHelpers returns the rules that are left-recursive only by way of e, as V is in
//
//	E -> V | V = E    V -> id | E [ E ]
func (p *precedence) leftHelpers(e ll1.Symbol) map[ll1.Symbol]bool {
	// members lists the other rules of e's group, and edges says which of them begin with which.
	var members []int
	var edges [][]int
	number := map[int]int{}
	visit := func(b int) (int, bool) {
		if b == e.Index() || p.leftGroup[b] != p.leftGroup[e.Index()] {
			return 0, false
		}
		if _, known := number[b]; !known {
			number[b] = len(members)
			members = append(members, b)
			edges = append(edges, nil)
		}
		return number[b], true
	}
	for _, b := range p.beginsWith[e.Index()] {
		visit(b)
	}
	for i := 0; i < len(members) && p.spend(1); i++ {
		for _, b := range p.beginsWith[members[i]] {
			if n, ok := visit(b); ok {
				edges[i] = append(edges[i], n)
			}
		}
	}
	helpers := map[ll1.Symbol]bool{}
	for _, b := range members {
		helpers[ll1.NonterminalAt(b)] = true
	}
	for _, n := range slices.Concat(graph.Cycles(edges)...) {
		delete(helpers, ll1.NonterminalAt(members[n]))
	}
	return helpers
}

// splitByPrecedence looks into the rule that comes first in a, after any left
// operand, until the tokens that can come there have one precedence:
//
//	E -> E op E    op -> + | *    becomes    E -> E + E | E * E
func (p *precedence) splitByPrecedence(a alt, hasLeftOperand bool) []alt {
	marks, x, rest := a.split()
	at, symbols := len(marks), a.symbols()
	if hasLeftOperand {
		marks, x, _ = alt{items: rest}.split()
		at, symbols = at+1+len(marks), symbols[1:]
	}
	if x.IsTerminal() || p.isLeftRecursive[x.Index()] || len(p.precedencesOf(p.First(symbols...))) < 2 {
		return []alt{a}
	}
	var result []alt
	for _, piece := range p.paste(a, at) {
		result = append(result, p.splitByPrecedence(piece, hasLeftOperand)...)
	}
	return result
}

// precedencesOf returns the different precedences of some tokens.
func (p *precedence) precedencesOf(tokens ll1.Set) []int {
	var precedences []int
	for t := range tokens.All() {
		precedences = append(precedences, p.original.Terminals[t].Level)
	}
	slices.Sort(precedences)
	return slices.Compact(precedences)
}
