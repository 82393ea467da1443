package ll1

import (
	"container/heap"
	"slices"
)

// A Witness shows, with real inputs, a parser choosing among productions of
// one nonterminal on one lookahead.
type Witness struct {
	// Prefix is a shortest input that leads to the choice.
	Prefix []Symbol
	// Examples has, for each production, a sentence that begins with Prefix
	// and the lookahead and takes the production there, or nil if none does.
	Examples [][]Symbol
	// Cut reports that some of these were too long, and lack their ends.
	Cut bool
}

// A WitnessFinder finds witnesses in one grammar. It is not safe for concurrent uw.
type WitnessFinder struct {
	shortest      *Shortest
	g             *Grammar
	places        [][]place
	before, after [][]int     // the shortest lengths on either side of each place
	anywhere      []candidate // as followed, whatever comes after A

	// The rest is for the lookahead that was last asked about.
	lookahead Symbol
	// beginning[A] is the symbol of a production of A that yields the lookahead
	// in A's shortest string that begins with it. Its cost is that string's length.
	beginning []candidate
	// followed[A] is where A stands in its shortest context that has the
	// lookahead right after A. The cost is the length before A, and the
	// tie-break is the length after it.
	followed []candidate
}

// nowhere is the place of the start symbol.
var nowhere = place{production: -1}

// NewWitnessFinder returns a finder for g.
func NewWitnessFinder(g *Grammar) *WitnessFinder {
	s := NewShortest(g)
	w := &WitnessFinder{shortest: s, g: g, places: g.places()}
	for _, p := range g.Productions {
		before, after := make([]int, len(p.Body)), make([]int, len(p.Body))
		for i, j := 1, len(p.Body)-2; j >= 0; i, j = i+1, j-1 {
			before[i] = plus(before[i-1], s.Len(p.Body[i-1]))
			after[j] = plus(after[j+1], s.Len(p.Body[j+1]))
		}
		w.before, w.after = append(w.before, before), append(w.after, after)
	}
	w.anywhere = w.contexts(candidates{{place: nowhere}}, false)
	return w
}

// settle is Dijkstra's algorithm over the nonterminals. A candidate is for the
// nonterminal that target names, and next offers those that a settled one allows.
func (w *WitnessFinder) settle(queue candidates, target func(place) Symbol, next func(Symbol, candidate, func(candidate))) []candidate {
	best := slices.Repeat([]candidate{{cost: Infinite}}, len(w.g.Nonterminals))
	queue = slices.DeleteFunc(queue, candidate.impossible)
	heap.Init(&queue)
	offer := func(c candidate) {
		if !c.impossible() && best[target(c.place).Index()].impossible() {
			heap.Push(&queue, c)
		}
	}
	for len(queue) > 0 {
		c := heap.Pop(&queue).(candidate)
		if a := target(c.place); best[a.Index()].impossible() {
			best[a.Index()] = c
			next(a, c, offer)
		}
	}
	return best
}

func (c candidate) impossible() bool { return c.cost == Infinite || c.tieBreak == Infinite }

// contexts extends contexts of heads to the nonterminals in their bodies:
// to all of them, or only to those that nothing need come after.
func (w *WitnessFinder) contexts(seeds candidates, onlyLast bool) []candidate {
	target := func(at place) Symbol {
		if at == nowhere {
			return w.g.Start
		}
		return w.g.at(at)
	}
	return w.settle(seeds, target, func(a Symbol, c candidate, offer func(candidate)) {
		for _, p := range w.g.Rule(a).Productions {
			for i, x := range w.g.Productions[p].Body {
				if after := w.after[p][i]; !x.IsTerminal() && (after == 0 || !onlyLast) {
					offer(candidate{plus(c.cost, w.before[p][i]), plus(c.tieBreak, after), place{p, i}})
				}
			}
		}
	})
}

func (w *WitnessFinder) findBeginnings() {
	from := func(at place, length int) candidate {
		if w.before[at.production][at.index] > 0 {
			length = Infinite
		}
		return candidate{cost: plus(length, w.after[at.production][at.index]), place: at}
	}
	var seeds candidates
	for p, production := range w.g.Productions {
		if i := slices.Index(production.Body, w.lookahead); i >= 0 {
			seeds = append(seeds, from(place{p, i}, 1))
		}
	}
	head := func(at place) Symbol { return w.g.Productions[at.production].Head }
	w.beginning = w.settle(seeds, head, func(a Symbol, c candidate, offer func(candidate)) {
		for _, at := range w.places[a.Index()] {
			offer(from(at, c.cost))
		}
	})
}

func (w *WitnessFinder) findFollowed() {
	var seeds candidates
	if w.lookahead == End {
		seeds = append(seeds, candidate{place: nowhere})
	}
	for p, production := range w.g.Productions {
		outer := w.anywhere[production.Head.Index()]
		rest := Infinite // the length of what comes after x, if that begins with the lookahead
		for i, x := range slices.Backward(production.Body) {
			if !x.IsTerminal() && rest < Infinite {
				seeds = append(seeds, candidate{plus(outer.cost, w.before[p][i]), plus(outer.tieBreak, rest), place{p, i}})
			}
			if w.shortest.Len(x) > 0 {
				rest = Infinite
			}
			rest = min(rest, plus(w.beginningLen(x), w.after[p][i]))
		}
	}
	w.followed = w.contexts(seeds, true)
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

// opener returns the index of the symbol that yields the lookahead in the
// shortest string of symbols that begins with it, or -1 if no string does.
func (w *WitnessFinder) opener(symbols []Symbol) int {
	if w.shortest.Len(symbols...) == Infinite {
		return -1
	}
	best, least := -1, Infinite
	for i, x := range symbols {
		if n := w.beginningLen(x); n < Infinite && n-w.shortest.Len(x) < least {
			best, least = i, n-w.shortest.Len(x)
		}
		if w.shortest.Len(x) > 0 {
			break
		}
	}
	return best
}

// Find returns the witness for a choice among productions of one nonterminal,
// with each input cut to limit terminals. It reports false if no input makes
// a parser choose between two of them. A change of lookahead costs a pass over
// the grammar, so ask about each lookahead's choices together.
func (w *WitnessFinder) Find(productions []int, lookahead Symbol, limit int) (Witness, bool) {
	if w.beginning == nil || lookahead != w.lookahead {
		w.lookahead = lookahead
		w.findBeginnings()
		w.findFollowed()
	}
	a := w.g.Productions[productions[0]].Head
	canFollow := !w.followed[a.Index()].impossible()
	needsFollow, possible := false, 0
	for _, p := range productions {
		if body := w.g.Productions[p].Body; w.opener(body) >= 0 {
			possible++
		} else if canFollow && w.shortest.Len(body...) == 0 {
			possible++
			needsFollow = true
		}
	}
	if possible < 2 || w.anywhere[a.Index()].impossible() {
		return Witness{}, false
	}
	left, right := w.context(a, needsFollow)
	witness := Witness{Prefix: w.shortest.appendTo([]Symbol{}, limit, left...)}
	for _, p := range productions {
		body := w.g.Productions[p].Body
		example := slices.Clone(witness.Prefix)
		switch {
		case w.opener(body) >= 0:
			example = w.shortest.appendTo(example, limit+1, append(w.begin(body), right...)...)
		case needsFollow && w.shortest.Len(body...) == 0:
			example = w.shortest.appendTo(example, limit+1, w.begin(right)...)
		default:
			example = nil
		}
		witness.Cut = witness.Cut || len(example) > limit
		witness.Examples = append(witness.Examples, example[:min(len(example), limit)])
	}
	return witness, true
}

// context returns the symbols on either side of a in its shortest context.
func (w *WitnessFinder) context(a Symbol, followed bool) (left, right []Symbol) {
	for {
		c := w.anywhere[a.Index()]
		if followed {
			c = w.followed[a.Index()]
		}
		if c.place == nowhere {
			slices.Reverse(left)
			return left, right
		}
		p := w.g.Productions[c.place.production]
		for _, x := range slices.Backward(p.Body[:c.place.index]) {
			left = append(left, x)
		}
		rest := p.Body[c.place.index+1:]
		right = append(right, rest...)
		followed = followed && w.opener(rest) < 0
		a = p.Head
	}
}

// begin expands symbols until they begin with the lookahead. If they cannot,
// the lookahead is End and they all vanish.
func (w *WitnessFinder) begin(symbols []Symbol) []Symbol {
	i := w.opener(symbols)
	if i < 0 {
		return nil
	}
	rests := [][]Symbol{symbols[i+1:]}
	for x := symbols[i]; !x.IsTerminal(); {
		at := w.beginning[x.Index()].place
		rests = append(rests, w.g.Productions[at.production].Body[at.index+1:])
		x = w.g.at(at)
	}
	rests = append(rests, []Symbol{w.lookahead})
	slices.Reverse(rests)
	return slices.Concat(rests...)
}
