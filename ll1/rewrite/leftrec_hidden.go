package rewrite

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// An emptier separates what nullable symbols derive into ε and the rest.
// That uncovers hidden left recursion:
//
//	A -> N A x    becomes    A -> N' A x | A x    where N' derives all that N does but ε
type emptier struct {
	*fixer
	*snapshot
	shortest *ll1.Shortest
	todo     []ll1.Symbol // the nullable symbols whose non-empty forms have no alternatives yet
}

// uncover rewrites the rules of a group so that no alternative begins with a nullable symbol.
func (e *emptier) uncover(group []int) bool {
	e.todo = nil
	for _, i := range group {
		a := ll1.NonterminalAt(i)
		e.note(a, "split off the cases where a leading part is empty, since they hide left recursion")
		if !e.Nullable(a) {
			e.set(a, e.nonEmptyAlts(a))
			continue
		}
		alts := []alt{e.nothing(a).with(e.emptyMarks(a))}
		if e.First(a).Len() > 0 {
			alts = slices.Insert(alts, 0, alt{items: itemsOf(e.nonEmpty(a)), span: e.rule(a).Span})
		}
		e.set(a, alts)
	}
	for ; len(e.todo) > 0 && e.spend(1); e.todo = e.todo[1:] {
		e.set(e.solid[e.todo[0]], e.nonEmptyAlts(e.todo[0]))
	}
	return true
}

// nonEmpty returns a symbol that derives all that the nullable a does, except ε.
func (e *emptier) nonEmpty(a ll1.Symbol) ll1.Symbol {
	if s, ok := e.solid[a]; !ok || s.Index() < len(e.alts) && e.alts[s.Index()] == nil { // it may have been dropped
		e.solid[a] = e.invent(a, e.isWhole(a))
		e.undo = append(e.undo, func() { delete(e.solid, a) })
		e.todo = append(e.todo, a)
	}
	return e.solid[a]
}

// nonEmptyAlts has an alternative for each symbol of a's that can be the first to match anything.
func (e *emptier) nonEmptyAlts(a ll1.Symbol) []alt {
	var result []alt
	for _, old := range e.alts[a.Index()] {
		var vanished []item
		for i, it := range old.items {
			if !isSymbol(it) {
				vanished = append(vanished, it)
				continue
			}
			if !e.spend(len(vanished) + len(old.items)) {
				return result
			}
			if !e.Nullable(it.symbol) {
				result = append(result, old.with(vanished, old.items[i:]))
				break
			}
			if e.First(it.symbol).Len() > 0 {
				result = append(result, old.with(vanished, itemsOf(e.nonEmpty(it.symbol)), old.items[i+1:]))
			}
			vanished = append(vanished, e.emptyMarks(it.symbol)...)
		}
	}
	return result
}

// emptyMarks returns the marks of a derivation of ε from a.
func (e *emptier) emptyMarks(a ll1.Symbol) []item {
	var marks []item
	for todo := itemsOf(a); len(todo) > 0 && e.spend(1); {
		it := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; !isSymbol(it) {
			marks = append(marks, it)
			continue
		}
		body := e.flat[e.shortest.Production(it.symbol)]
		if body.guard {
			e.abandon()
		}
		for _, next := range slices.Backward(body.items) {
			todo = append(todo, next)
		}
	}
	return marks
}
