package lookahead

import (
	"iter"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// NextSymbols implements [machine.Decider].
//
// It differs from [machine.Probe.NextSymbols] in that it walks a graph of stacks, and not just one.
// An empty rule may refuse some terminals after it, which is how %nonassoc forbids  a < b < c.  What one stack
// refuses another may allow, so that cannot be left to [language.Tables.FirstOf]. From such a rule on,
// this yields the terminals that are not refused, in place of the symbols that begin with them.
func (d *decider) NextSymbols(state int32) iter.Seq[language.Pending] {
	type visit struct {
		set int32
		// refused has a rune for each terminal, since a slice cannot be the key of a map.
		refused string
	}
	return func(yield func(language.Pending) bool) {
		var todo []visit
		for _, o := range d.optionsOf(state) {
			todo = append(todo, visit{set: o.stacks})
		}
		for seen := map[visit]bool{}; len(todo) > 0; todo = todo[1:] {
			if seen[todo[0]] {
				continue
			}
			seen[todo[0]] = true
			for _, e := range d.edges(todo[0].set) {
				if e.isParserStack() {
					e = edge{d.entry(e.depth()), d.parserStackFrom(e.depth()+1, 0)}
				}
				refused, wantsMore := d.yieldFront(e.item, []rune(todo[0].refused), yield)
				if !wantsMore {
					return
				}
				if d.g.Items[e.item].IsNullable {
					todo = append(todo, visit{e.below, string(refused)})
				}
			}
		}
	}
}

// yieldFront yields the symbols of an item up to the first that is not nullable.
// It returns the terminals that have been refused by then, and false if yield does.
func (d *decider) yieldFront(item int32, refused []rune, yield func(language.Pending) bool) ([]rune, bool) {
	isRefused := func(t int32) bool { return slices.Contains(refused, t) }
	for s := range d.g.SymbolsOf(item) {
		symbols := []int32{s.Symbol}
		refused = append(refused, d.g.Symbols[s.Symbol].Refuses...)
		if len(refused) > 0 {
			slices.Sort(refused)
			refused = slices.Compact(refused)
			symbols = slices.DeleteFunc(d.g.AppendFirst(nil, s.Symbol), isRefused)
		}
		for _, x := range symbols {
			if !yield(language.Pending{Symbol: x, Parent: s.Parent}) {
				return nil, false
			}
		}
		if !d.g.Symbols[s.Symbol].Nullable {
			break
		}
	}
	return refused, true
}
