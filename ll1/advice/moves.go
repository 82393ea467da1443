package advice

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// part returns the pair with which the search begins for a choice.
func (s *search) part(c choice) *pair {
	first, second := s.g.Productions[c[0]], s.g.Productions[c[1]]
	return &pair{
		sides:  [2][]ll1.Symbol{first.Body, second.Body},
		inside: first.Head,
		move:   move{kind: parting, place: place{production: c[0]}, other: c[1]},
	}
}

// successors offers each pair that is one move on from p. The sides of p must be able to begin alike.
func (s *search) successors(p *pair, offer func(*pair)) {
	a, b := p.sides[0], p.sides[1]
	switch {
	case len(a) == 0 || len(b) == 0:
		s.successorsAtEnd(p, offer)
	case a[0] == b[0]:
		offer(s.cancel(p))
		if !a[0].IsTerminal() {
			// The sides may also derive different strings from the nonterminal that they share.
			s.expandAll(p, 0, offer)
		}
	case s.isBroader(a[0], b[0]):
		s.expandAll(p, 0, offer)
	default:
		s.expandAll(p, 1, offer)
	}
}

// isBroader reports whether x is to be expanded rather than y. Of two nonterminals that is
// the one that can begin with more tokens, since the other may be inside it.
func (s *search) isBroader(x, y ll1.Symbol) bool {
	if y.IsTerminal() {
		return true
	}
	return !x.IsTerminal() && s.First(x).Len() >= s.First(y).Len()
}

// successorsAtEnd offers the successors of a pair that has an empty side.
// Either the other side vanishes too, or both go on with something that can follow their nonterminal.
func (s *search) successorsAtEnd(p *pair, offer func(*pair)) {
	for side, symbols := range p.sides {
		if len(symbols) > 0 && s.Nullable(symbols...) {
			offer(s.expand(p, side, s.shortest.Production(symbols[0])))
		}
	}
	if p.inside == s.g.Start {
		next := p.after(move{kind: ending})
		next.inside = ll1.End
		next.extend(ll1.End)
		offer(next)
	}
	for _, at := range s.places[p.inside.Index()] {
		offer(s.widen(p, at))
	}
}

// expandAll offers a pair for each production of the first symbol of one side.
func (s *search) expandAll(p *pair, side int, offer func(*pair)) {
	for _, production := range s.g.Rule(p.sides[side][0]).Productions {
		offer(s.expand(p, side, production))
	}
}

// expand returns p with the first symbol of one side replaced by the body of a production.
func (s *search) expand(p *pair, side, production int) *pair {
	next := p.after(move{kind: expanding, side: side, place: place{production: production}})
	next.sides[side] = slices.Concat(s.g.Productions[production].Body, p.sides[side][1:])
	return next
}

// cancel returns p without the symbol that both of its sides begin with.
func (s *search) cancel(p *pair) *pair {
	tokens := s.shortest.Len(p.sides[0][0])
	next := p.after(move{kind: cancelling})
	next.sides = [2][]ll1.Symbol{p.sides[0][1:], p.sides[1][1:]}
	next.passed += tokens
	next.tookLookahead = p.tookLookahead || tokens > 0
	return next
}

// widen returns p as part of a production in which its nonterminal stands.
func (s *search) widen(p *pair, at place) *pair {
	production := s.g.Productions[at.production]
	next := p.after(move{kind: widening, place: at})
	next.inside = production.Head
	next.passed += s.shortest.Len(production.Body[:at.index]...)
	next.extend(production.Body[at.index+1:]...)
	return next
}

// after returns a copy of p that records a move from p. The caller makes the move's changes to the copy.
func (p *pair) after(m move) *pair {
	return &pair{
		sides:         p.sides,
		inside:        p.inside,
		passed:        p.passed,
		tookLookahead: p.tookLookahead,
		from:          p,
		move:          m,
		steps:         p.steps + 1,
	}
}

// extend adds symbols to the end of both sides. It copies the sides, which other pairs share.
func (p *pair) extend(symbols ...ll1.Symbol) {
	for i, side := range p.sides {
		p.sides[i] = slices.Concat(side, symbols)
	}
}
