package contextual

import (
	"iter"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
)

// candidateSets numbers the sets of terminals that can come next, and keeps a start of the DFA for each. Set 0 is empty.
//
// The sets are those of [language.Tables.FirstOf], which makes a list once for each error. Here one is needed
// for every token, so they are bit sets, and the set of each entry of the stack is kept beside that entry.
type candidateSets struct {
	stack *machine.Stack
	g     *machine.Grammar

	sets    []lexer.Kinds
	numbers map[string]int32 // numbers finds a set by its bytes.
	// byItem has, for each item, the sets that it has given on top of others.
	byItem [][]stackedSet
	// starts has the start for each set, once it has been needed.
	starts     []*lexer.Start
	startCount int
	maker      *startMaker

	firsts []lexer.Kinds // firsts has the FIRST set of each symbol, once it has been needed.

	scratch lexer.Kinds
	pending []int
}

// A stackedSet is the set for an item, when the stack below it has a given set.
type stackedSet struct{ below, set int32 }

// maxStarts bounds the starts that are kept, since each is as large as the DFA has states.
const maxStarts = 2048

func newCandidateSets(m *machine.Machine) *candidateSets {
	c := &candidateSets{stack: &m.Stack, g: m.Grammar, firsts: make([]lexer.Kinds, len(m.Grammar.Symbols))}
	c.scratch = c.newSet()
	c.maker = newStartMaker(m.Grammar.Tables)
	return c
}

func (c *candidateSets) newSet() lexer.Kinds { return lexer.NewKinds(int(c.g.Terminals)) }

// forgetIfMany bounds the sets that are kept. It is for between parses, when no stack refers to them.
func (c *candidateSets) forgetIfMany() {
	if c.sets != nil && len(c.sets) <= 16*maxStarts {
		return
	}
	c.sets = nil
	c.starts = nil
	c.numbers = map[string]int32{}
	c.byItem = make([][]stackedSet, len(c.g.Items))
	c.number(c.newSet())
}

func (c *candidateSets) number(set lexer.Kinds) int32 {
	n, ok := c.numbers[string(set)]
	if !ok {
		n = int32(len(c.sets))
		c.numbers[string(set)] = n
		c.sets = append(c.sets, slices.Clone(set))
		c.starts = append(c.starts, nil)
	}
	return n
}

func (c *candidateSets) first(symbol int32) lexer.Kinds {
	if c.firsts[symbol] == nil {
		c.firsts[symbol] = c.newSet()
		for _, terminal := range c.g.AppendFirst(nil, symbol) {
			c.firsts[symbol].Add(terminal)
		}
	}
	return c.firsts[symbol]
}

// ofSymbols returns the set of what some symbols can begin with.
func (c *candidateSets) ofSymbols(symbols iter.Seq[language.Pending]) int32 {
	clear(c.scratch)
	var refused []int32
	for s := range symbols {
		refused = c.addFirst(s.Symbol, refused)
	}
	return c.number(c.scratch)
}

// addFirst adds what a symbol can begin with to the scratch set. It returns
// the terminals that %nonassoc has refused so far, which stay out of the set.
func (c *candidateSets) addFirst(symbol int32, refused []int32) []int32 {
	refused = append(refused, c.g.Symbols[symbol].Refuses...)
	c.addExcept(c.first(symbol), refused)
	return refused
}

func (c *candidateSets) addExcept(set lexer.Kinds, refused []int32) {
	if len(refused) > 0 {
		set = slices.Clone(set)
		for _, terminal := range refused {
			set.Remove(terminal)
		}
	}
	c.scratch.AddAll(set)
}

// ofStack returns the set for the machine's stack. It goes down while the entries
// are nullable, as far as one whose set is known, and works the sets out on the way back.
func (c *candidateSets) ofStack() int32 {
	top, index := c.stack.TopItem()
	below := int32(0)
	c.pending = c.pending[:0]
	for item := top; c.g.Items[item].IsNullable && below == 0; {
		item, index = c.stack.ItemBelow(index)
		below = *c.stack.ContextAt(index)
		if below == 0 {
			c.pending = append(c.pending, index)
		}
	}
	for _, i := range slices.Backward(c.pending) {
		below = c.ofItem(c.stack.ItemAt(i), below)
		*c.stack.ContextAt(i) = below
	}
	return c.ofItem(top, below)
}

// ofItem returns the set for an item, given that for the stack below it.
func (c *candidateSets) ofItem(item, below int32) int32 {
	for _, known := range c.byItem[item] {
		if known.below == below {
			return known.set
		}
	}
	set := c.computeOfItem(item, below)
	c.byItem[item] = append(c.byItem[item], stackedSet{below, set})
	return set
}

func (c *candidateSets) computeOfItem(item, below int32) int32 {
	clear(c.scratch)
	var refused []int32
	for s := range c.g.SymbolsOf(item) {
		refused = c.addFirst(s.Symbol, refused)
		if !c.g.Symbols[s.Symbol].Nullable {
			return c.number(c.scratch)
		}
	}
	c.addExcept(c.sets[below], refused)
	return c.number(c.scratch)
}

// startFor returns where the DFA starts for a set.
func (c *candidateSets) startFor(set int32) *lexer.Start {
	if c.starts[set] != nil {
		return c.starts[set]
	}
	c.startCount++
	if c.startCount > maxStarts {
		clear(c.starts)
		c.startCount = 0
	}
	c.starts[set] = c.maker.newStart(c.sets[set])
	return c.starts[set]
}
