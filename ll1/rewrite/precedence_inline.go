package rewrite

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
)

// This file brings into a rule the operators that are written in other rules.
// A rule that is left-recursive by itself is never inlined: its own operators would come along ungrouped.

// inlineOperators returns the alternatives of e, with some rules replaced by their own alternatives. Those
// are the rules in leading, wherever they come first, and any that holds an operator and is a whole alternative:
//
//	E -> Sum | x    Sum -> E + E    becomes    E -> E + E | x
func (p *precedencePass) inlineOperators(e ll1.Symbol, leading map[ll1.Symbol]bool) []alt {
	timesFirst := map[ll1.Symbol]int{}
	for _, a := range p.altsOf(e) {
		timesFirst[a.first()]++
	}

	var result []alt
	var todo altStack
	todo.push(p.altsOf(e))
	for len(todo) > 0 {
		a := todo.pop()
		marks, first, rest := a.split()
		// A rule that other alternatives begin with stays whole, so that they can share it.
		standsAlone := !hasSymbol(rest) && timesFirst[first] <= 1
		if leading[first] || standsAlone && p.holdsOperator(first, e) {
			todo.push(p.inline(a, len(marks)))
		} else {
			result = append(result, a)
		}
	}
	return result
}

// inline puts each alternative of the rule at a.items[at] in its place. If that rule was
// the only symbol of a, each result counts as the rule's production, and has its precedence.
func (p *precedencePass) inline(a alt, at int) []alt {
	bodies := p.altsOf(a.items[at].symbol)
	inlined := p.substitute(a, at, bodies)
	if len(a.symbols()) == 1 {
		for i := range inlined {
			inlined[i].span = bodies[i].span
			inlined[i].source = bodies[i].source
			inlined[i].prec = cmp.Or(bodies[i].prec, a.prec)
		}
	}
	return inlined
}

// holdsOperator reports whether x is a rule that can be inlined in e and has an
// operator of e, either itself or in a rule that is one of its whole alternatives.
func (p *precedencePass) holdsOperator(x, e ll1.Symbol) bool {
	seen := map[ll1.Symbol]bool{e: true}
	for todo := []ll1.Symbol{x}; len(todo) > 0; todo = todo[1:] {
		b := todo[0]
		canBeInlined := !b.IsTerminal() && !p.isLeftRecursive[b.Index()] && p.canEndWithEachOther(b, e)
		if seen[b] || !canBeInlined {
			continue
		}
		seen[b] = true
		for _, a := range p.altsOf(b) {
			symbols := a.symbols()
			if len(symbols) == 1 {
				todo = append(todo, symbols[0])
			} else if isOperatorOf(a, e) {
				return true
			}
		}
		if !p.spend(len(p.altsOf(b))) {
			break
		}
	}
	return false
}

// leftRecursiveThrough returns the rules that are left-recursive only by way of e, as V is in
//
//	E -> V | V = E    V -> id | E [ E ]
func (p *precedencePass) leftRecursiveThrough(e ll1.Symbol) map[ll1.Symbol]bool {
	members, edges := p.leftGroupWithout(e)
	rules := map[ll1.Symbol]bool{}
	for _, b := range members {
		rules[ll1.NonterminalAt(b)] = true
	}
	for _, vertex := range slices.Concat(graph.Cycles(edges)...) {
		delete(rules, ll1.NonterminalAt(members[vertex]))
	}
	return rules
}

// leftGroupWithout returns the indexes of the other rules in the left group of e, and a
// graph of which of them can begin with which. The vertices of the graph are places in members.
func (p *precedencePass) leftGroupWithout(e ll1.Symbol) (members []int, edges [][]int) {
	vertexOf := map[int]int{}
	// cornersOf returns the vertices that a rule can begin with, and adds those that are new.
	cornersOf := func(rule int) (vertices []int) {
		for _, b := range p.beginsWith[rule] {
			if b == e.Index() || p.leftGroup[b] != p.leftGroup[e.Index()] {
				continue
			}
			if _, known := vertexOf[b]; !known {
				vertexOf[b] = len(members)
				members = append(members, b)
				edges = append(edges, nil)
			}
			vertices = append(vertices, vertexOf[b])
		}
		return vertices
	}

	cornersOf(e.Index())
	for i := 0; i < len(members) && p.spend(1); i++ {
		corners := cornersOf(members[i])
		edges[i] = corners
	}
	return members, edges
}

// splitByPrecedence inlines the rule that comes first in a, after any left
// operand, until the tokens that can come there have one precedence:
//
//	E -> E op E    op -> + | *    becomes    E -> E + E | E * E
func (p *precedencePass) splitByPrecedence(a alt, hasLeftOperand bool) []alt {
	marks, x, rest := a.split()
	at := len(marks) // This is the index of x among the items.
	symbols := a.symbols()
	if hasLeftOperand {
		marks, x, _ = alt{items: rest}.split()
		at += 1 + len(marks)
		symbols = symbols[1:]
	}
	if x.IsTerminal() || p.isLeftRecursive[x.Index()] || len(p.firstPrecedences(symbols)) < 2 {
		return []alt{a}
	}

	var result []alt
	for _, piece := range p.inline(a, at) {
		result = append(result, p.splitByPrecedence(piece, hasLeftOperand)...)
	}
	return result
}

// firstPrecedences returns the different precedences of the tokens that the symbols can begin with.
func (p *precedencePass) firstPrecedences(symbols []ll1.Symbol) []int {
	var precedences []int
	for t := range p.First(symbols...).All() {
		precedences = append(precedences, p.original.Terminals[t].Level)
	}
	slices.Sort(precedences)
	return slices.Compact(precedences)
}
