package oracle

import (
	"maps"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// An item is a production with a dot in it, and the place where it began.
type item struct {
	production, dot, origin int
	// tagged is set if the tagged production has been used, in the item itself or before its dot.
	tagged bool
}

// An Earley recogniser decides any context-free grammar. It stands at one place in an input,
// and never changes: reading a terminal gives a new recogniser.
type Earley struct {
	g *ll1.Grammar
	// usable is set for the productions that derive some string.
	usable []bool
	// chart has the set of items for each place, up to the present one.
	chart []map[item]bool

	// tagProduction and tagAt are the arguments of NewTaggedEarley, or -1.
	tagProduction, tagAt int
}

// NewEarley returns a recogniser at the start of an input.
func NewEarley(g *ll1.Grammar) *Earley { return NewTaggedEarley(g, -1, -1) }

// NewTaggedEarley returns a recogniser that accepts only by derivations which
// use the production on the input that begins at the given place.
func NewTaggedEarley(g *ll1.Grammar, production, at int) *Earley {
	e := &Earley{
		g:             g,
		usable:        usableProductions(g),
		chart:         []map[item]bool{{}},
		tagProduction: production,
		tagAt:         at,
	}
	e.predict(g.Start)
	e.close()
	return e
}

// usableProductions reports for each production whether it derives some string.
// Without the others, whatever the recogniser has read is the front of a sentence.
func usableProductions(g *ll1.Grammar) []bool {
	usable := make([]bool, len(g.Productions))
	productive := map[ll1.Symbol]bool{}
	isUnproductive := func(x ll1.Symbol) bool { return !x.IsTerminal() && !productive[x] }
	for range len(g.Nonterminals) + 1 {
		for p, production := range g.Productions {
			if !slices.ContainsFunc(production.Body, isUnproductive) {
				usable[p] = true
				productive[production.Head] = true
			}
		}
	}
	return usable
}

// last returns the items at the present place.
func (e *Earley) last() map[item]bool { return e.chart[len(e.chart)-1] }

// next returns the symbol after the dot, or End if there is none.
func (e *Earley) next(it item) ll1.Symbol {
	if body := e.g.Productions[it.production].Body; it.dot < len(body) {
		return body[it.dot]
	}
	return ll1.End
}

// predict adds an item for each production of a.
func (e *Earley) predict(a ll1.Symbol) {
	here := len(e.chart) - 1
	for _, p := range e.g.Rule(a).Productions {
		if e.usable[p] {
			tagged := p == e.tagProduction && here == e.tagAt
			e.last()[item{production: p, origin: here, tagged: tagged}] = true
		}
	}
}

// complete moves the dot on in each item that was waiting for the head of a finished item.
func (e *Earley) complete(finished item) {
	head := e.g.Productions[finished.production].Head
	for parent := range maps.Clone(e.chart[finished.origin]) {
		if e.next(parent) == head {
			parent.dot++
			parent.tagged = parent.tagged || finished.tagged
			e.last()[parent] = true
		}
	}
}

// close predicts and completes until nothing changes.
func (e *Earley) close() {
	for size := -1; size != len(e.last()); {
		size = len(e.last())
		for it := range maps.Clone(e.last()) {
			if next := e.next(it); !next.IsTerminal() {
				e.predict(next)
			} else if next == ll1.End {
				e.complete(it)
			}
		}
	}
}

// After returns the recogniser after one more terminal, or nil if no sentence goes on so.
func (e *Earley) After(t ll1.Symbol) *Earley {
	set := map[item]bool{}
	for it := range e.last() {
		if e.next(it) == t {
			it.dot++
			set[it] = true
		}
	}
	if len(set) == 0 {
		return nil
	}
	next := *e
	next.chart = append(slices.Clip(e.chart), set)
	next.close()
	return &next
}

// Read returns the recogniser after as much of input as fits, and how much that is.
func (e *Earley) Read(input []ll1.Symbol) (*Earley, int) {
	for i, t := range input {
		next := e.After(t)
		if next == nil {
			return e, i
		}
		e = next
	}
	return e, len(input)
}

// Accepts reports whether input completes a sentence.
func (e *Earley) Accepts(input ...ll1.Symbol) bool {
	e, n := e.Read(input)
	if n < len(input) {
		return false
	}
	needsTag := e.tagAt >= 0
	for it := range e.last() {
		spansInput := it.origin == 0 && e.next(it) == ll1.End
		if spansInput && e.g.Productions[it.production].Head == e.g.Start && it.tagged == needsTag {
			return true
		}
	}
	return false
}

// Expected returns the sorted names of the terminals that can come next, "$" among them.
func (e *Earley) Expected() []string {
	names := map[string]bool{}
	for it := range e.last() {
		if next := e.next(it); next > ll1.End || next == ll1.End && e.Accepts() {
			names[e.g.Name(next)] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// Sentences returns all sentences of at most the given length, with the names of their terminals run together.
func (e *Earley) Sentences(length int) []string {
	var sentences []string
	if e.Accepts() {
		sentences = append(sentences, "")
	}
	for t := ll1.Symbol(1); int(t) < len(e.g.Terminals) && length > 0; t++ {
		if next := e.After(t); next != nil {
			for _, rest := range next.Sentences(length - 1) {
				sentences = append(sentences, e.g.Name(t)+rest)
			}
		}
	}
	slices.Sort(sentences)
	return sentences
}
