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
	symbol ll1.Symbol
	// production is -1 for a terminal, or for a nonterminal that is not expanded yet.
	production int
	children   []*derivation
	// start and end are the indexes in the sentence between which the node's tokens lie.
	start, end int
}

// expand gives d a production, with a child for each symbol of its body, and returns d.
func (d *derivation) expand(g *ll1.Grammar, production int) *derivation {
	d.symbol = g.Productions[production].Head
	d.production = production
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

// walk visits the nodes of d in preorder.
func (d *derivation) walk(visit func(*derivation)) {
	visit(d)
	for _, child := range d.children {
		child.walk(visit)
	}
}

// derive returns a whole derivation for one side of a pair, and its sentence.
// What the search left open is filled in in the shortest way. It returns nil if that is too large.
func (s *search) derive(p *pair, side int) (root *derivation, sentence []ll1.Symbol) {
	const nodesPerPair = 8 // Making this many nodes takes as much of the budget as one pair.
	root = s.replay(p, side)
	for root.symbol != s.g.Start {
		root = root.within(s.g, s.contexts[root.symbol.Index()].place)
	}

	sentence, nodes := s.complete(root)
	s.budget -= nodes / nodesPerPair
	if nodes >= maxNodes {
		return nil, nil
	}
	return root, sentence
}

// replay makes the moves that led to a pair again, on a tree for one of its sides.
func (s *search) replay(p *pair, side int) *derivation {
	var moves []move
	for ; p != nil; p = p.from {
		moves = append(moves, p.move)
	}

	var root *derivation
	var pending []*derivation // It has a node for each symbol that the side has after the moves so far.
	for _, m := range slices.Backward(moves) {
		switch m.kind {
		case parting:
			productions := choice{m.production, m.other}
			root = new(derivation).expand(s.g, productions[side])
			pending = root.children
		case expanding:
			if m.side == side {
				pending = slices.Concat(pending[0].expand(s.g, m.production).children, pending[1:])
			}
		case cancelling:
			pending = pending[1:]
		case widening:
			root = root.within(s.g, m.place)
			pending = slices.Concat(pending, root.children[m.index+1:])
		}
	}
	return root
}

// complete expands each open nonterminal under root in the shortest way, and sets where each node
// starts and ends. It returns the sentence and the number of nodes, and expands nothing past maxNodes.
func (s *search) complete(root *derivation) (sentence []ll1.Symbol, nodes int) {
	var visit func(d *derivation)
	visit = func(d *derivation) {
		nodes++
		d.start = len(sentence)
		if d.symbol.IsTerminal() {
			sentence = append(sentence, d.symbol)
		} else if d.production < 0 && nodes < maxNodes {
			d.expand(s.g, s.shortest.Production(d.symbol))
		}
		for _, child := range d.children {
			visit(child)
		}
		d.end = len(sentence)
	}
	visit(root)
	return sentence, nodes
}
