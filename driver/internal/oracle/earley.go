package oracle

import (
	"maps"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// An item is a production with a dot in it, and the place where it began.
type item struct {
	production, dot, origin int
	tagged                  bool // see NewTaggedEarley
}

// An Earley recogniser decides any context-free grammar.
type Earley struct {
	g      *ll1.Grammar
	usable []bool // the productions that derive some string
	chart  []map[item]bool

	tagProduction, tagAt int
}

// NewEarley returns a recogniser at the start of an input.
func NewEarley(g *ll1.Grammar) *Earley { return NewTaggedEarley(g, -1, -1) }

// NewTaggedEarley returns a recogniser that accepts only by derivations which
// use the production on the input that begins at the given place.
func NewTaggedEarley(g *ll1.Grammar, production, at int) *Earley {
	e := &Earley{g: g, usable: make([]bool, len(g.Productions)), tagProduction: production, tagAt: at}
	productive := map[ll1.Symbol]bool{}
	for range len(g.Nonterminals) + 1 {
		for p, q := range g.Productions {
			if !slices.ContainsFunc(q.Body, func(s ll1.Symbol) bool { return !s.IsTerminal() && !productive[s] }) {
				e.usable[p], productive[q.Head] = true, true
			}
		}
	}
	e.chart = []map[item]bool{{}}
	e.predict(g.Start)
	e.close()
	return e
}

func (e *Earley) last() map[item]bool { return e.chart[len(e.chart)-1] }

// next returns the symbol after the dot, or End if there is none.
func (e *Earley) next(it item) ll1.Symbol {
	if body := e.g.Productions[it.production].Body; it.dot < len(body) {
		return body[it.dot]
	}
	return ll1.End
}

func (e *Earley) predict(a ll1.Symbol) {
	here := len(e.chart) - 1
	for _, p := range e.g.Rule(a).Productions {
		if e.usable[p] {
			e.last()[item{p, 0, here, p == e.tagProduction && here == e.tagAt}] = true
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
				for parent := range maps.Clone(e.chart[it.origin]) {
					if e.next(parent) == e.g.Productions[it.production].Head {
						e.last()[item{parent.production, parent.dot + 1, parent.origin, parent.tagged || it.tagged}] = true
					}
				}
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
	for it := range e.last() {
		if n == len(input) && e.next(it) == ll1.End && it.origin == 0 &&
			e.g.Productions[it.production].Head == e.g.Start && it.tagged == (e.tagAt >= 0) {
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
