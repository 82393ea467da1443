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
	// standsFor caches the results of choices.
	standsFor map[ll1.Symbol][]choice
}

// A choice is a production that a nonterminal can become, through productions of one symbol.
type choice struct {
	units      []place
	production int
}

func newWriter(g *ll1.Grammar) *writer {
	w := &writer{g, ll1.NewShortest(g), map[ll1.Symbol]place{}, map[ll1.Symbol][]choice{}}
	around := map[ll1.Symbol]int{g.Start: 0} // around counts the tokens on both sides of each nonterminal.
	for todo := []ll1.Symbol{g.Start}; len(todo) > 0; todo = todo[1:] {
		for _, p := range g.Rule(todo[0]).Productions {
			body := g.Productions[p].Body
			length := w.shortest.Len(body...)
			for i, x := range body {
				if x.IsTerminal() || length > maxNodes {
					continue
				}
				n := around[todo[0]] + length - w.shortest.Len(x)
				if best, known := around[x]; n < maxNodes && (!known || n < best) {
					around[x] = n
					w.parents[x] = place{p, i}
					todo = append(todo, x)
				}
			}
		}
	}
	return w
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
		_ = w.pairs(usable, true, yield) && w.pairs(usable, false, yield)
	}
}

// pairs yields the sentences that have one production right inside another: those
// in which an operator is the operand of an operator, or else all the others.
func (w *writer) pairs(productions []int, wantOperators bool, yield func(sentence) bool) bool {
	for _, outer := range productions {
		body := w.g.Productions[outer].Body
		isOperator := w.isOperator(outer)
		for i, x := range body {
			isOperand := isOperator && (i == 0 || i == len(body)-1)
			if x.IsTerminal() || len(body) == 1 || wantOperators && !isOperand {
				continue
			}
			for _, inner := range w.choices(x) {
				if (isOperand && w.isOperator(inner.production)) != wantOperators {
					continue
				}
				if !yield(w.write(append([]place{{outer, i}}, inner.units...), inner.production)) {
					return false
				}
			}
		}
	}
	return true
}

func (w *writer) isUsable(p int) bool {
	production := w.g.Productions[p]
	_, isReached := w.parents[production.Head]
	return (isReached || production.Head == w.g.Start) && w.shortest.Len(production.Body...) <= maxNodes
}

// isOperator reports whether a production can be its own first or last symbol.
func (w *writer) isOperator(p int) bool {
	body := w.g.Productions[p].Body
	canBeItself := func(x ll1.Symbol) bool {
		return !x.IsTerminal() && slices.ContainsFunc(w.choices(x), func(c choice) bool { return c.production == p })
	}
	return len(body) > 1 && (canBeItself(body[0]) || canBeItself(body[len(body)-1]))
}

// choices returns the productions that a nonterminal can become, other than those of one nonterminal.
func (w *writer) choices(a ll1.Symbol) []choice {
	const mostRules = 100 // This keeps a long chain of such productions from taking quadratic time.
	if known, ok := w.standsFor[a]; ok {
		return known
	}
	var found []choice
	paths := map[ll1.Symbol][]place{a: nil}
	for todo := []ll1.Symbol{a}; len(todo) > 0; todo = todo[1:] {
		path := paths[todo[0]]
		for _, p := range w.g.Rule(todo[0]).Productions {
			body := w.g.Productions[p].Body
			if len(body) != 1 || body[0].IsTerminal() {
				if w.isUsable(p) {
					found = append(found, choice{path, p})
				}
			} else if _, seen := paths[body[0]]; !seen && len(paths) < mostRules {
				paths[body[0]] = append(slices.Clip(path), place{p, 0})
				todo = append(todo, body[0])
			}
		}
	}
	w.standsFor[a] = found
	return found
}

// write returns the shortest sentence that goes down through some places, and then takes a production.
func (w *writer) write(places []place, production int) sentence {
	path := append(slices.Clip(places), place{production, -1})
	slices.Reverse(path)
	for head := w.headOf(path[len(path)-1]); head != w.g.Start && len(path) < maxNodes; head = w.headOf(w.parents[head]) {
		path = append(path, w.parents[head])
	}
	slices.Reverse(path)

	d := &derivation{writer: w, levelUses: map[int]int{}}
	d.expand(path)
	if d.nodes > maxNodes {
		return sentence{production: production, mayBeForbidden: true}
	}
	return sentence{d.tokens, production, d.mayBeForbidden}
}

func (w *writer) headOf(at place) ll1.Symbol { return w.g.Productions[at.production].Head }

// A derivation is a sentence while it is being written.
type derivation struct {
	*writer
	tokens []ll1.Symbol
	nodes  int

	mayBeForbidden bool
	levelUses      map[int]int  // levelUses counts the operators of each %nonassoc level.
	refused        []ll1.Symbol // refused has the tokens that a %notbefore forbids next.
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
			d.expand([]place{{d.shortest.Production(x), -1}})
		}
	}
}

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
