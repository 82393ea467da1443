package ll1

// This file fills the tables of a WitnessFinder. Each is the result of one shortest-path search.

import (
	"container/heap"
	"slices"
)

// nowhere is the place of the start symbol, which stands in no production.
var nowhere = place{production: -1}

// measureBodies fills before and after.
func (w *WitnessFinder) measureBodies() {
	for _, p := range w.g.Productions {
		before := make([]int, len(p.Body))
		for i := 1; i < len(p.Body); i++ {
			before[i] = plus(before[i-1], w.shortest.Len(p.Body[i-1]))
		}
		w.before = append(w.before, before)

		after := make([]int, len(p.Body))
		for i := len(p.Body) - 2; i >= 0; i-- {
			after[i] = plus(after[i+1], w.shortest.Len(p.Body[i+1]))
		}
		w.after = append(w.after, after)
	}
}

// findAnyContexts fills anyContext, going down from the start symbol.
func (w *WitnessFinder) findAnyContexts() {
	w.anyContext = w.extendContexts(candidates{{place: nowhere}}, false)
}

// findFollowedContexts fills followedContext, by the two rules of FOLLOW. It needs beginning.
// The search starts from each B in a production A -> α B β in which β can begin with the lookahead.
func (w *WitnessFinder) findFollowedContexts() {
	var seeds candidates
	if w.lookahead == End {
		seeds = append(seeds, candidate{place: nowhere})
	}
	for p, production := range w.g.Productions {
		outer := w.anyContext[production.Head.Index()]
		// rest is the length of the shortest string of β that begins with the lookahead.
		rest := Infinite
		for i, x := range slices.Backward(production.Body) {
			if !x.IsTerminal() && rest < Infinite {
				seeds = append(seeds, w.innerContext(outer, place{p, i}, rest))
			}
			if w.shortest.Len(x) > 0 {
				rest = Infinite // x is not nullable, so the lookahead must come from x itself.
			}
			rest = min(rest, plus(w.beginningLen(x), w.after[p][i]))
		}
	}
	w.followedContext = w.extendContexts(seeds, true)
}

// extendContexts passes the context of each head A on to each B in a production A -> α B β.
// If onlyAtEnd is set, β must be nullable, so that what follows A also follows B.
func (w *WitnessFinder) extendContexts(seeds candidates, onlyAtEnd bool) []candidate {
	target := func(at place) Symbol {
		if at == nowhere {
			return w.g.Start
		}
		return w.g.symbolAt(at)
	}
	return w.settle(seeds, target, func(a Symbol, outer candidate, offer func(candidate)) {
		for _, p := range w.g.Rule(a).Productions {
			for i, x := range w.g.Productions[p].Body {
				after := w.after[p][i]
				if !x.IsTerminal() && (after == 0 || !onlyAtEnd) {
					offer(w.innerContext(outer, place{p, i}, after))
				}
			}
		}
	})
}

// innerContext returns the context of the symbol at a place, given the context of
// its production's head and the length of what comes after the symbol in the body.
func (w *WitnessFinder) innerContext(outer candidate, at place, after int) candidate {
	return candidate{
		cost:     plus(outer.cost, w.before[at.production][at.index]),
		tieBreak: plus(outer.tieBreak, after),
		place:    at,
	}
}

// findBeginnings fills beginning, by the rule of FIRST, going up from the productions that hold the lookahead.
func (w *WitnessFinder) findBeginnings() {
	// through is the candidate for a head, if the symbol at a place yields the lookahead in a string of some length.
	through := func(at place, length int) candidate {
		if w.before[at.production][at.index] > 0 {
			length = Infinite // What stands before the symbol is not nullable.
		}
		return candidate{cost: plus(length, w.after[at.production][at.index]), place: at}
	}

	var seeds candidates
	for p, production := range w.g.Productions {
		if i := slices.Index(production.Body, w.lookahead); i >= 0 {
			seeds = append(seeds, through(place{p, i}, 1))
		}
	}
	w.beginning = w.settle(seeds, w.g.headAt, func(a Symbol, c candidate, offer func(candidate)) {
		for _, at := range w.places[a.Index()] {
			offer(through(at, c.cost))
		}
	})
}

// beginningLen returns the length of the shortest string of x that begins with the lookahead.
func (w *WitnessFinder) beginningLen(x Symbol) int {
	switch {
	case x == w.lookahead:
		return 1
	case x.IsTerminal():
		return Infinite
	}
	return w.beginning[x.Index()].cost
}

// settle is Dijkstra's algorithm, and returns the best candidate for each nonterminal. The function target
// tells which nonterminal a candidate is for, and next offers the candidates that a settled one leads to.
func (w *WitnessFinder) settle(
	queue candidates,
	target func(place) Symbol,
	next func(settled Symbol, by candidate, offer func(candidate)),
) []candidate {
	best := slices.Repeat([]candidate{{cost: Infinite}}, len(w.g.Nonterminals))
	isSettled := func(a Symbol) bool { return !best[a.Index()].impossible() }

	queue = slices.DeleteFunc(queue, candidate.impossible)
	heap.Init(&queue)
	offer := func(c candidate) {
		if !c.impossible() && !isSettled(target(c.place)) {
			heap.Push(&queue, c)
		}
	}
	for len(queue) > 0 {
		c := heap.Pop(&queue).(candidate)
		if a := target(c.place); !isSettled(a) {
			best[a.Index()] = c
			next(a, c, offer)
		}
	}
	return best
}
