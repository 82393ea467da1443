package losses

import (
	"iter"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// maxNodes bounds the tree of one sentence, since even the shortest can be exponential in the grammar.
const maxNodes = 2000

// A place is a symbol in the body of a production.
type place struct{ production, index int }

// noIndex is the index of a place that names only a production. Such a place ends a path.
const noIndex = -1

// A sentence is a string of terminals that the grammar derives.
type sentence struct {
	tokens []ll1.Symbol
	// production is the one that the sentence was made to try.
	production int
	// mayBeForbidden is set if %nonassoc or %notbefore may ask the parser to reject it.
	mayBeForbidden bool
}

// A writer makes short sentences of a grammar.
type writer struct {
	g        *ll1.Grammar
	shortest *ll1.Shortest
	// parents has, for each nonterminal, its place in a shortest sentence that uses it.
	parents map[ll1.Symbol]place
	// knownChoices caches the results of choices.
	knownChoices map[ll1.Symbol][]choice
}

// A choice is a production that a nonterminal can become, through unit productions such as A -> B.
type choice struct {
	// units has the unit productions on the way, from the top down.
	units      []place
	production int
}

func newWriter(g *ll1.Grammar) *writer {
	w := &writer{
		g:            g,
		shortest:     ll1.NewShortest(g),
		parents:      map[ll1.Symbol]place{},
		knownChoices: map[ll1.Symbol][]choice{},
	}
	w.findParents()
	return w
}

// findParents fills in parents. It is a search for shortest paths from the start symbol,
// where the length of a path is the number of tokens that stand on both sides of its last nonterminal.
func (w *writer) findParents() {
	tokensAround := map[ll1.Symbol]int{w.g.Start: 0}
	for todo := []ll1.Symbol{w.g.Start}; len(todo) > 0; todo = todo[1:] {
		head := todo[0]
		for _, p := range w.g.Rule(head).Productions {
			body := w.g.Productions[p].Body
			length := w.shortest.Len(body...)
			if length > maxNodes {
				continue
			}
			for i, x := range body {
				if x.IsTerminal() {
					continue
				}
				around := tokensAround[head] + length - w.shortest.Len(x)
				best, isKnown := tokensAround[x]
				if around < maxNodes && (!isKnown || around < best) {
					tokensAround[x] = around
					w.parents[x] = place{p, i}
					todo = append(todo, x)
				}
			}
		}
	}
}

// sentences yields a sentence for each production, then for each pair of operators, and then
// for each production at each other place where it can stand. One that would be too large has no tokens.
func (w *writer) sentences() iter.Seq[sentence] {
	return func(yield func(sentence) bool) {
		var usable []int
		for p := range w.g.Productions {
			if w.isUsable(p) {
				usable = append(usable, p)
			}
		}
		for _, p := range usable {
			if !yield(w.write(nil, p)) {
				return
			}
		}
		for _, wantOperators := range []bool{true, false} {
			if !w.pairs(usable, wantOperators, yield) {
				return
			}
		}
	}
}

// pairs yields the sentences that have one production right inside another: those in which an operator
// is the operand of an operator, or else all the others. It reports false if yield has asked it to stop.
func (w *writer) pairs(productions []int, wantOperators bool, yield func(sentence) bool) bool {
	for _, outer := range productions {
		body := w.g.Productions[outer].Body
		if len(body) == 1 {
			continue // The choices of other places go through each unit production.
		}
		isOperator := w.isOperator(outer)
		for i, x := range body {
			isOperand := isOperator && (i == 0 || i == len(body)-1)
			if x.IsTerminal() || wantOperators && !isOperand {
				continue
			}
			for _, inner := range w.choices(x) {
				areOperators := isOperand && w.isOperator(inner.production)
				if areOperators != wantOperators {
					continue
				}
				places := append([]place{{outer, i}}, inner.units...)
				if !yield(w.write(places, inner.production)) {
					return false
				}
			}
		}
	}
	return true
}

// isUsable reports whether a production is part of some sentence that is not too large.
func (w *writer) isUsable(p int) bool {
	production := w.g.Productions[p]
	_, hasParent := w.parents[production.Head]
	isReached := hasParent || production.Head == w.g.Start
	return isReached && w.shortest.Len(production.Body...) <= maxNodes
}

// isOperator reports whether a production can be its own first or last symbol.
func (w *writer) isOperator(p int) bool {
	body := w.g.Productions[p].Body
	canBeItself := func(x ll1.Symbol) bool {
		return !x.IsTerminal() && slices.ContainsFunc(w.choices(x), func(c choice) bool { return c.production == p })
	}
	return len(body) > 1 && (canBeItself(body[0]) || canBeItself(body[len(body)-1]))
}

// choices returns the productions that a nonterminal can become, other than unit productions.
func (w *writer) choices(a ll1.Symbol) []choice {
	const maxRules = 100 // This keeps a long chain of unit productions from taking quadratic time.
	if known, ok := w.knownChoices[a]; ok {
		return known
	}

	var found []choice
	paths := map[ll1.Symbol][]place{a: nil}
	for todo := []ll1.Symbol{a}; len(todo) > 0; todo = todo[1:] {
		path := paths[todo[0]]
		for _, p := range w.g.Rule(todo[0]).Productions {
			body := w.g.Productions[p].Body
			isUnit := len(body) == 1 && !body[0].IsTerminal()
			if !isUnit {
				if w.isUsable(p) {
					found = append(found, choice{units: path, production: p})
				}
				continue
			}
			if _, seen := paths[body[0]]; !seen && len(paths) < maxRules {
				paths[body[0]] = append(slices.Clip(path), place{p, 0})
				todo = append(todo, body[0])
			}
		}
	}
	w.knownChoices[a] = found
	return found
}

// write returns the shortest sentence that goes down through some places, and then takes a production.
func (w *writer) write(places []place, production int) sentence {
	path := append(slices.Clip(places), place{production, noIndex})
	d := &derivation{writer: w, levelUses: map[int]int{}}
	d.expand(w.fromStart(path))
	if d.nodes > maxNodes {
		return sentence{production: production, mayBeForbidden: true}
	}
	return sentence{tokens: d.tokens, production: production, mayBeForbidden: d.mayBeForbidden}
}

// fromStart puts before a path the places that lead down to it from the start symbol. It uses the path's memory.
func (w *writer) fromStart(path []place) []place {
	top := w.headOf(path[0])
	slices.Reverse(path)
	for top != w.g.Start && len(path) < maxNodes {
		parent := w.parents[top]
		path = append(path, parent)
		top = w.headOf(parent)
	}
	slices.Reverse(path)
	return path
}

func (w *writer) headOf(at place) ll1.Symbol { return w.g.Productions[at.production].Head }

// A derivation is a sentence while it is being written.
type derivation struct {
	*writer
	tokens []ll1.Symbol
	nodes  int

	mayBeForbidden bool
	// levelUses counts the operators of each %nonassoc level.
	levelUses map[int]int
	// refused has the tokens that a %notbefore forbids next.
	refused []ll1.Symbol
}

// expand takes the production of path[0], and the rest of the path at its index. All else is as short as it can be.
func (d *derivation) expand(path []place) {
	d.nodes++
	production := d.g.Productions[path[0].production]
	d.useLevels(production)
	d.refused = append(d.refused, d.g.Rule(production.Head).NotBefore...)
	for i, x := range production.Body {
		switch {
		case d.nodes > maxNodes:
			return
		case x.IsTerminal():
			d.addToken(x)
		case i == path[0].index:
			d.expand(path[1:])
		default:
			d.expand([]place{{d.shortest.Production(x), noIndex}})
		}
	}
}

// addToken appends a terminal to the sentence, and notes whether a %notbefore forbids it there.
func (d *derivation) addToken(t ll1.Symbol) {
	d.nodes++
	d.tokens = append(d.tokens, t)
	d.mayBeForbidden = d.mayBeForbidden || slices.Contains(d.refused, t)
	d.refused = nil
}

// useLevels notes the %nonassoc levels of a production that may be an operator, or may be an operator's token.
// Such a level can only forbid a sentence that has two of its operators.
func (d *derivation) useLevels(production ll1.Production) {
	body := production.Body
	isEnclosed := len(body) > 2 && body[0].IsTerminal() && body[len(body)-1].IsTerminal()
	if isEnclosed {
		return
	}
	levels := map[int]bool{production.Level: true}
	for _, x := range body {
		if x.IsTerminal() {
			levels[d.g.Terminals[x].Level] = true
		}
	}
	for level := range levels {
		if level > 0 && d.g.Levels[level-1] == ll1.NonAssoc {
			d.levelUses[level]++
			d.mayBeForbidden = d.mayBeForbidden || d.levelUses[level] > 1
		}
	}
}
