package yacc

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// maxItems bounds the work of [Choices], since an LR automaton can be exponential in its grammar.
// PostgreSQL's grammar takes about a tenth of it.
const maxItems = 20_000_000

// An Item is a production with a dot in it.
type Item struct {
	Production int
	Dot        int // Dot counts the symbols before the dot.
}

// A Choice is a shift/reduce conflict that yacc would settle by precedence.
type Choice struct {
	Finished int        // Finished is the production that could end.
	Token    ll1.Symbol // Token could be taken instead.
	Outcome  Outcome
	Kernel   []Item // Kernel has the productions that are under way at that point.
}

// Choices returns the conflicts that precedence settles in the LR(0) automaton of a grammar.
// It takes FOLLOW for the lookaheads, so it may list a few that yacc's LALR(1) does not have.
func Choices(sets *ll1.Sets) []Choice {
	g := sets.Grammar()
	a := &automaton{
		g:           g,
		known:       map[string]bool{},
		predictedIn: slices.Repeat([]int{-1}, len(g.Nonterminals)),
		moves:       make([][]Item, len(g.Terminals)+len(g.Nonterminals)),
	}
	var start []Item
	for _, p := range g.Rule(g.Start).Productions {
		start = append(start, Item{Production: p})
	}
	a.addState(start)

	var choices []Choice
	for state, work := 0, 0; state < len(a.kernels) && work < maxItems; state++ {
		items := a.closure(state)
		work += len(items)
		finished, next := a.addSuccessors(items)
		for _, p := range finished {
			level, follow := LevelOf(g, p), sets.Follow(g.Productions[p].Head)
			for _, x := range next {
				if level == 0 || !x.IsTerminal() || !follow.Has(x) {
					continue
				}
				outcome := Settle(g, level, g.Terminals[x].Level)
				if outcome != Unsettled {
					choices = append(choices, Choice{p, x, outcome, a.kernels[state]})
				}
			}
		}
	}
	return choices
}

// An automaton is the LR(0) states that have been found so far.
type automaton struct {
	g       *ll1.Grammar
	kernels [][]Item
	known   map[string]bool

	// The rest is scratch space, kept from one state to the next.
	predictedIn []int    // predictedIn has the last state whose closure took in each nonterminal.
	moves       [][]Item // moves has the kernel that each symbol leads to.
	items       []Item
	key         []byte
}

// closure returns the kernel of a state, and the productions of each nonterminal that can come next.
func (a *automaton) closure(state int) []Item {
	a.items = append(a.items[:0], a.kernels[state]...)
	if state == 0 {
		a.predictedIn[a.g.Start.Index()] = state
	}
	for i := 0; i < len(a.items); i++ {
		x := a.afterDot(a.items[i])
		if x.IsTerminal() || a.predictedIn[x.Index()] == state {
			continue
		}
		a.predictedIn[x.Index()] = state
		for _, p := range a.g.Rule(x).Productions {
			a.items = append(a.items, Item{Production: p})
		}
	}
	return a.items
}

// afterDot returns the next symbol of an item, or End if the item is finished.
func (a *automaton) afterDot(item Item) ll1.Symbol {
	body := a.g.Productions[item.Production].Body
	if item.Dot == len(body) {
		return ll1.End
	}
	return body[item.Dot]
}

// addSuccessors adds the states that some items lead to.
// It returns the productions that are finished, and the symbols that can come next.
func (a *automaton) addSuccessors(items []Item) (finished []int, next []ll1.Symbol) {
	offset := len(a.g.Nonterminals)
	for _, item := range items {
		x := a.afterDot(item)
		if x == ll1.End {
			finished = append(finished, item.Production)
			continue
		}
		kernel := &a.moves[offset+int(x)]
		if len(*kernel) == 0 {
			next = append(next, x)
		}
		*kernel = append(*kernel, Item{item.Production, item.Dot + 1})
	}
	for _, x := range next {
		kernel := &a.moves[offset+int(x)]
		a.addState(*kernel)
		*kernel = (*kernel)[:0]
	}
	return finished, next
}

func (a *automaton) addState(kernel []Item) {
	slices.SortFunc(kernel, func(x, y Item) int {
		return cmp.Or(cmp.Compare(x.Production, y.Production), cmp.Compare(x.Dot, y.Dot))
	})
	a.key = a.key[:0]
	for _, item := range kernel {
		a.key = binary.AppendUvarint(a.key, uint64(item.Production))
		a.key = binary.AppendUvarint(a.key, uint64(item.Dot))
	}
	if !a.known[string(a.key)] {
		a.known[string(a.key)] = true
		a.kernels = append(a.kernels, slices.Clone(kernel))
	}
}
