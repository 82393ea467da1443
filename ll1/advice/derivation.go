package advice

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// maxNodes bounds a derivation, since even the shortest can be exponential in
// the grammar. It also bounds the recursion of whatever walks one.
const maxNodes = 5000

// A derivation is a tree of productions.
type derivation struct {
	symbol     ll1.Symbol
	production int // -1 for a terminal, or a nonterminal that is not expanded yet
	children   []*derivation
	start, end int // in the sentence
}

func (d *derivation) expand(g *ll1.Grammar, production int) *derivation {
	d.symbol, d.production = g.Productions[production].Head, production
	for _, x := range g.Productions[production].Body {
		d.children = append(d.children, &derivation{symbol: x, production: -1})
	}
	return d
}

// within returns a derivation that has d at a place in its root's production.
func (d *derivation) within(g *ll1.Grammar, at place) *derivation {
	root := new(derivation).expand(g, at.production)
	root.children[at.index] = d
	return root
}

// derive replays the moves that led to one side of a pair, and completes the
// result in the shortest way. It returns nil if that is too large.
func (s *search) derive(p *pair, side int) (root *derivation, sentence []ll1.Symbol) {
	var moves []move
	for ; p != nil; p = p.from {
		moves = append(moves, p.move)
	}
	var todo []*derivation // the nodes of the side's symbols
	for _, m := range slices.Backward(moves) {
		switch {
		case m.kind == parting:
			root = new(derivation).expand(s.g, []int{m.production, m.other}[side])
			todo = root.children
		case m.kind == expanding && m.side == side:
			todo = slices.Concat(todo[0].expand(s.g, m.production).children, todo[1:])
		case m.kind == cancelling:
			todo = todo[1:]
		case m.kind == widening:
			root = root.within(s.g, m.place)
			todo = slices.Concat(todo, root.children[m.index+1:])
		}
	}
	for root.symbol != s.g.Start {
		root = root.within(s.g, s.contexts[root.symbol.Index()].place)
	}
	nodes := 0
	var complete func(d *derivation)
	complete = func(d *derivation) {
		if d.start, nodes = len(sentence), nodes+1; d.symbol.IsTerminal() {
			sentence = append(sentence, d.symbol)
		} else if d.production < 0 && nodes < maxNodes {
			d.expand(s.g, s.shortest.Production(d.symbol))
		}
		for _, child := range d.children {
			complete(child)
		}
		d.end = len(sentence)
	}
	complete(root)
	if s.budget -= nodes / 8; nodes >= maxNodes {
		return nil, nil
	}
	return root, sentence
}

func (d *derivation) walk(visit func(*derivation)) {
	visit(d)
	for _, child := range d.children {
		child.walk(visit)
	}
}
