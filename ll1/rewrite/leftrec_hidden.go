package rewrite

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// An epsilonSplitter separates what nullable symbols derive into ε and the rest.
// That uncovers hidden left recursion:
//
//	A -> N A x    becomes    A -> N' A x | A x
//
// N' is the non-empty form of N: it derives all that N does, except ε.
// A splitter lasts for one round of removeLeftRecursion.
type epsilonSplitter struct {
	*fixer
	*snapshot
	// shortest gives each nullable rule a production by which it derives ε.
	shortest *ll1.Shortest
	// nonEmptyForms has the non-empty form of each rule that has needed one, in this round or an earlier one.
	nonEmptyForms map[ll1.Symbol]ll1.Symbol
	// todo has the nullable rules whose non-empty forms have no alternatives yet.
	todo []ll1.Symbol
}

func newEpsilonSplitter(f *fixer, s *snapshot, nonEmptyForms map[ll1.Symbol]ll1.Symbol) *epsilonSplitter {
	return &epsilonSplitter{
		fixer:         f,
		snapshot:      s,
		shortest:      ll1.NewShortest(s.Grammar()),
		nonEmptyForms: nonEmptyForms,
	}
}

// uncover rewrites the rules with the given indexes so that no alternative begins with a nullable symbol.
func (e *epsilonSplitter) uncover(rules []int) bool {
	e.todo = nil
	for _, i := range rules {
		a := ll1.NonterminalAt(i)
		e.note(a, "split off the cases where a leading part is empty, since they hide left recursion")
		if e.Nullable(a) {
			e.set(a, e.nonEmptyOrEmpty(a))
		} else {
			e.set(a, e.nonEmptyAlts(a))
		}
	}
	for len(e.todo) > 0 && e.spend(1) {
		a := e.todo[0]
		e.todo = e.todo[1:]
		e.set(e.nonEmptyForms[a], e.nonEmptyAlts(a))
	}
	return true
}

// nonEmptyOrEmpty returns the alternatives  A' | ε  for a nullable A, or just ε if A derives nothing else.
func (e *epsilonSplitter) nonEmptyOrEmpty(a ll1.Symbol) []alt {
	empty := e.epsilon(a).with(e.emptyMarks(a))
	if e.derivesOnlyEmpty(a) {
		return []alt{empty}
	}
	nonEmpty := alt{items: itemsOf(e.nonEmptyForm(a)), span: e.rule(a).Span}
	return []alt{nonEmpty, empty}
}

func (e *epsilonSplitter) derivesOnlyEmpty(a ll1.Symbol) bool { return e.First(a).Len() == 0 }

// nonEmptyForm returns a rule that derives all that the nullable a does, except ε. A new one is queued in todo.
func (e *epsilonSplitter) nonEmptyForm(a ll1.Symbol) ll1.Symbol {
	if form, ok := e.nonEmptyForms[a]; ok && !e.wasDropped(form) {
		return form
	}
	form := e.invent(a)
	e.rule(form).addsOneSubtree = e.rule(a).addsOneSubtree
	e.nonEmptyForms[a] = form
	e.onUndo(func() { delete(e.nonEmptyForms, a) })
	e.todo = append(e.todo, a)
	return form
}

// wasDropped reports whether a is a rule of an earlier round that has since become unreachable.
func (e *epsilonSplitter) wasDropped(a ll1.Symbol) bool {
	return a.Index() < len(e.altsByRule) && e.altsOf(a) == nil
}

// nonEmptyAlts returns alternatives that derive all that a does, except ε. Each old
// alternative gives one for each of its symbols that can be the first to match a token.
func (e *epsilonSplitter) nonEmptyAlts(a ll1.Symbol) []alt {
	var result []alt
	for _, old := range e.altsOf(a) {
		// marks is what is left of the items before i, when all their symbols derive ε.
		var marks []item
		for i, it := range old.items {
			if !it.isSymbol() {
				marks = append(marks, it)
				continue
			}
			if !e.spend(len(marks) + len(old.items)) {
				return result
			}
			if !e.Nullable(it.symbol) {
				result = append(result, old.with(marks, old.items[i:]))
				break
			}
			if !e.derivesOnlyEmpty(it.symbol) {
				result = append(result, old.with(marks, itemsOf(e.nonEmptyForm(it.symbol)), old.items[i+1:]))
			}
			marks = append(marks, e.emptyMarks(it.symbol)...)
		}
	}
	return result
}

// emptyMarks returns the marks of a derivation of ε from a. In the place of a, they build its empty subtree.
func (e *epsilonSplitter) emptyMarks(a ll1.Symbol) []item {
	var marks []item
	stack := itemsOf(a)
	for len(stack) > 0 && e.spend(1) {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !top.isSymbol() {
			marks = append(marks, top)
			continue
		}
		body := e.altByProduction[e.shortest.Production(top.symbol)]
		if body.isGuard {
			e.abandon()
		}
		for _, it := range slices.Backward(body.items) {
			stack = append(stack, it)
		}
	}
	return marks
}
