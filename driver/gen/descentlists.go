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

// A call is one rule ending with another.
type call struct{ from, to ll1.Symbol }

// listCalls returns the last calls that carry on a list: those that lead back
// to their caller. As productions  from -> to,  they are the left-recursive ones.
func (d *descent) listCalls() map[call]bool {
	calls := ll1.NewGrammar()
	for range d.g.Nonterminals {
		calls.AddNonterminal("")
	}
	for i := range d.g.Nonterminals {
		if a := ll1.NonterminalAt(i); d.hasFunction(a) {
			for _, b := range d.calledLastBy(a) {
				calls.AddProduction(a, b)
			}
		}
	}
	sets, lists := ll1.Analyze(calls), map[call]bool{}
	for i, p := range calls.Productions {
		if c := (call{p.Head, p.Body[0]}); !lists[c] {
			lists[c] = sets.IsLeftRecursive(i) && (c.from != c.to || !d.isStatementLike(c.from))
		}
	}
	return lists
}

// isStatementLike spots a rule that ends with itself as nesting rather than as
// a list, and so reads better with a plain call: one that holds itself in the
// middle too, and ends with itself only in long forms such as  while test do statement.
func (d *descent) isStatementLike(a ll1.Symbol) bool {
	const long = 4
	nests := false
	for _, body := range d.g.Alternatives(a) {
		n := len(body)
		if n > 0 && slices.Contains(d.lastCalls(body[n-1]), a) && n < long {
			return false
		}
		nests = nests || n > 0 && body[n-1] != a && slices.Contains(body, a)
	}
	return nests
}
