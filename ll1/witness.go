package ll1

import "slices"

// A Witness shows, with real inputs, a parser choosing among productions of
// one nonterminal on one lookahead.
type Witness struct {
	// Prefix is a shortest input that leads to the choice.
	Prefix []Symbol
	// Examples has, for each production, a sentence that begins with Prefix
	// and the lookahead and takes the production there, or nil if none does.
	Examples [][]Symbol
	// Cut reports that Prefix or some of the Examples were too long, and lack their ends.
	Cut bool
}

// A WitnessFinder finds witnesses in one grammar. It is not safe for concurrent use.
type WitnessFinder struct {
	g        *Grammar
	shortest *Shortest
	places   [][]place
	// before[p][i] and after[p][i] are the shortest lengths of what stands on
	// either side of symbol i in the body of production p.
	before, after [][]int

	// The three tables below are indexed by nonterminal, and witness_search.go fills them.
	// A context of A is a pair of strings u and v such that the start symbol derives u A v.

	// anyContext[A] is where A stands in its shortest context.
	// The cost is the length of u, and the tie-break is the length of v.
	anyContext []candidate

	// lookahead is the terminal that was last asked about. The next two tables hold for it alone.
	lookahead Symbol
	// followedContext is like anyContext, for the contexts in which v begins with the lookahead.
	followedContext []candidate
	// beginning[A] is about A's shortest string that begins with the lookahead. The cost is that string's
	// length, and the place is that of the symbol, in a production of A, from which the lookahead comes.
	beginning []candidate
}

// NewWitnessFinder returns a finder for g.
func NewWitnessFinder(g *Grammar) *WitnessFinder {
	w := &WitnessFinder{g: g, shortest: NewShortest(g), places: g.places()}
	w.measureBodies()
	w.findAnyContexts()
	return w
}

// Find returns the witness for a choice among productions of one nonterminal,
// with each input cut to limit terminals. It reports false if no input makes
// a parser choose between two of them. A change of lookahead costs a pass over
// the grammar, so ask about each lookahead's choices together.
func (w *WitnessFinder) Find(productions []int, lookahead Symbol, limit int) (Witness, bool) {
	if w.beginning == nil || lookahead != w.lookahead {
		w.lookahead = lookahead
		w.findBeginnings()
		w.findFollowedContexts()
	}

	a := w.g.Productions[productions[0]].Head
	isReachable := !w.anyContext[a.Index()].impossible()
	byFirst, byFollow := w.countChoices(a, productions)
	if !isReachable || byFirst+byFollow < 2 {
		return Witness{}, false
	}

	needsFollow := byFollow > 0
	left, right := w.context(a, needsFollow)
	witness := Witness{Prefix: w.shortest.appendTo([]Symbol{}, limit, left...)}
	for _, p := range productions {
		// An example may grow one terminal past the limit, which shows that it must be cut.
		body := w.g.Productions[p].Body
		example := slices.Clone(witness.Prefix)
		switch {
		case w.canBeginWithLookahead(body):
			example = w.shortest.appendTo(example, limit+1, append(w.deriveLookahead(body), right...)...)
		case needsFollow && w.shortest.Len(body...) == 0:
			example = w.shortest.appendTo(example, limit+1, w.deriveLookahead(right)...)
		default:
			example = nil
		}
		if len(example) > limit {
			witness.Cut = true
			example = example[:limit]
		}
		witness.Examples = append(witness.Examples, example)
	}
	return witness, true
}

// countChoices counts the productions of a that some input really takes on the lookahead: those
// that can begin with the lookahead, and those that can only derive ε and have the lookahead follow.
func (w *WitnessFinder) countChoices(a Symbol, productions []int) (byFirst, byFollow int) {
	canFollow := !w.followedContext[a.Index()].impossible()
	for _, p := range productions {
		body := w.g.Productions[p].Body
		if w.canBeginWithLookahead(body) {
			byFirst++
		} else if canFollow && w.shortest.Len(body...) == 0 {
			byFollow++
		}
	}
	return byFirst, byFollow
}

// context returns the symbols on either side of a in its shortest context, by climbing from a to the
// start symbol. If needsFollow is set, the symbols on the right can begin with the lookahead.
func (w *WitnessFinder) context(a Symbol, needsFollow bool) (left, right []Symbol) {
	for {
		at := w.anyContext[a.Index()].place
		if needsFollow {
			at = w.followedContext[a.Index()].place
		}
		if at == nowhere {
			slices.Reverse(left)
			return left, right
		}

		p := w.g.Productions[at.production]
		for _, x := range slices.Backward(p.Body[:at.index]) {
			left = append(left, x)
		}
		rest := p.Body[at.index+1:]
		right = append(right, rest...)
		if needsFollow && w.canBeginWithLookahead(rest) {
			needsFollow = false // This production supplies the lookahead, so any context of its head will do.
		}
		a = p.Head
	}
}

// deriveLookahead expands symbols until they begin with the lookahead. If they cannot,
// then the lookahead is End and the symbols all derive ε, so the result is nil.
func (w *WitnessFinder) deriveLookahead(symbols []Symbol) []Symbol {
	i := w.lookaheadSource(symbols)
	if i < 0 {
		return nil
	}
	// Each expansion leaves the rest of a body behind. The innermost rest comes first in the result.
	rests := [][]Symbol{symbols[i+1:]}
	for x := symbols[i]; !x.IsTerminal(); {
		at := w.beginning[x.Index()].place
		rests = append(rests, w.g.Productions[at.production].Body[at.index+1:])
		x = w.g.symbolAt(at)
	}
	rests = append(rests, []Symbol{w.lookahead})
	slices.Reverse(rests)
	return slices.Concat(rests...)
}

func (w *WitnessFinder) canBeginWithLookahead(symbols []Symbol) bool {
	return w.lookaheadSource(symbols) >= 0
}

// lookaheadSource returns the index of the symbol that yields the lookahead in the
// shortest string of symbols that begins with it, or -1 if no string does.
func (w *WitnessFinder) lookaheadSource(symbols []Symbol) int {
	if w.shortest.Len(symbols...) == Infinite {
		return -1
	}
	best, leastExtra := -1, Infinite
	for i, x := range symbols {
		length := w.beginningLen(x)
		extra := length - w.shortest.Len(x)
		if length < Infinite && extra < leastExtra {
			best = i
			leastExtra = extra
		}
		if w.shortest.Len(x) > 0 {
			break // x is not nullable, so no later symbol can come first.
		}
	}
	return best
}
