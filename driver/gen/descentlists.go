package gen

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// A list that is written as recursion, such as  list -> item rest  with
// rest -> ',' list | ε,  must not count as nesting. Its rules call each other
// last, and this file finds them so that those calls can be made from a loop.

// lastCalls returns the rules that s can end by calling: s itself, or those that end its piece of EBNF.
func (d *descent) lastCalls(s ll1.Symbol) []ll1.Symbol {
	switch {
	case d.hasFunction(s):
		return []ll1.Symbol{s}
	case s.IsTerminal() || d.g.Rule(s).Kind == ll1.Star || d.g.Rule(s).Kind == ll1.Plus:
		return nil
	}
	return d.calledLastBy(s)
}

func (d *descent) calledLastBy(s ll1.Symbol) []ll1.Symbol {
	var called []ll1.Symbol
	for _, body := range d.g.Alternatives(s) {
		if len(body) > 0 {
			called = append(called, d.lastCalls(body[len(body)-1])...)
		}
	}
	return called
}

// tailCallers returns, for each rule, those that can end by calling it.
func (d *descent) tailCallers() map[ll1.Symbol][]ll1.Symbol {
	callers := map[ll1.Symbol][]ll1.Symbol{}
	for i := range d.g.Nonterminals {
		if a := ll1.NonterminalAt(i); d.hasFunction(a) {
			for _, b := range d.calledLastBy(a) {
				callers[b] = append(callers[b], a)
			}
		}
	}
	return callers
}

// listsThrough returns the rules from which last calls lead back to the rule in hand.
func (d *descent) listsThrough(callers map[ll1.Symbol][]ll1.Symbol) map[ll1.Symbol]bool {
	lists := map[ll1.Symbol]bool{}
	for queue := slices.Clone(callers[d.head]); len(queue) > 0; queue = queue[1:] {
		if a := queue[0]; !lists[a] {
			lists[a], queue = true, append(queue, callers[a]...)
		}
	}
	// A rule with many ways out, as statement -> while test do statement has,
	// is nesting rather than a list, and reads better with a plain call.
	const manyExits = 4
	exits := slices.DeleteFunc(d.g.Alternatives(d.head), func(body []ll1.Symbol) bool {
		return len(body) == 0 || body[len(body)-1] == d.head
	})
	if len(exits) >= manyExits && !slices.ContainsFunc(d.g.Alternatives(d.head), func(body []ll1.Symbol) bool {
		return len(body) > 0 && len(body) < manyExits && body[len(body)-1] == d.head
	}) {
		delete(lists, d.head)
	}
	return lists
}
