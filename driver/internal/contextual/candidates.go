package contextual

import (
	"iter"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
)

// candidateSets numbers the sets of terminals that can come next. Set 0 is empty.
type candidateSets struct {
	machine *machine.Machine
	g       *machine.Grammar

	sets    []lexer.Kinds
	starts  []*lexer.Start // for each set, once it has been needed
	made    int            // how many of those there are
	numbers map[string]int32
	byItem  [][]belowAndSet // what each item makes of the set below it
	firsts  []lexer.Kinds   // of each symbol, once it has been needed
	alive   []lexer.Kinds   // what each state of the DFA can still lead to
	scratch lexer.Kinds
	pending []int
}

type belowAndSet struct{ below, set int32 }

// maxStarts bounds the starts that are kept, since each is as large as the DFA has states.
const maxStarts = 2048

func newCandidateSets(m *machine.Machine) *candidateSets {
	c := &candidateSets{machine: m, g: m.Grammar(), firsts: make([]lexer.Kinds, len(m.Grammar().Symbols))}
	c.scratch = c.empty()
	c.findAlive()
	return c
}

func (c *candidateSets) empty() lexer.Kinds { return make(lexer.Kinds, c.g.Terminals/8+1) }

// limit forgets the sets if they are many. It is for between parses.
func (c *candidateSets) limit() {
	if c.sets == nil || len(c.sets) > 16*maxStarts {
		c.sets, c.starts, c.numbers, c.byItem = nil, nil, map[string]int32{}, make([][]belowAndSet, len(c.g.Items))
		c.number(c.empty())
	}
}

func (c *candidateSets) number(set lexer.Kinds) int32 {
	n, ok := c.numbers[string(set)]
	if !ok {
		n, c.sets, c.starts = int32(len(c.sets)), append(c.sets, slices.Clone(set)), append(c.starts, nil)
		c.numbers[string(set)] = n
	}
	return n
}

func (c *candidateSets) first(symbol int32) lexer.Kinds {
	if c.firsts[symbol] == nil {
		c.firsts[symbol] = c.empty()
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
		refused = append(refused, c.g.Symbols[s.Symbol].Refuses...)
		c.addExcept(c.first(s.Symbol), refused)
	}
	return c.number(c.scratch)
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

// here returns the set for the machine's stack. That of each entry is kept beside it.
func (c *candidateSets) here() int32 {
	m := c.machine
	top, index := m.TopItem()
	below := int32(0)
	c.pending = c.pending[:0]
	for item := top; c.g.Items[item].IsNullable && below == 0; {
		item, index = m.ItemBelow(index)
		if below = *m.ContextAt(index); below == 0 {
			c.pending = append(c.pending, index)
		}
	}
	for _, i := range slices.Backward(c.pending) {
		below = c.over(m.ItemAt(i), below)
		*m.ContextAt(i) = below
	}
	return c.over(top, below)
}

// over returns the set for an item, given that for the stack below it.
func (c *candidateSets) over(item, below int32) int32 {
	for _, known := range c.byItem[item] {
		if known.below == below {
			return known.set
		}
	}
	clear(c.scratch)
	var refused []int32
	i := c.g.Items[item].Next
	for ; i >= 0; i = c.g.Items[i+1].Next {
		symbol := c.g.Items[i].Symbol
		refused = append(refused, c.g.Symbols[symbol].Refuses...)
		if c.addExcept(c.first(symbol), refused); !c.g.Symbols[symbol].Nullable {
			break
		}
	}
	if i < 0 {
		c.addExcept(c.sets[below], refused)
	}
	set := c.number(c.scratch)
	c.byItem[item] = append(c.byItem[item], belowAndSet{below, set})
	return set
}

func (c *candidateSets) findAlive() {
	dfa := &c.g.DFA
	for state := range int32(len(dfa.Accept)) {
		own := c.empty()
		for _, kind := range dfa.Matches(state) {
			own.Add(kind)
		}
		for i := 0; dfa.Escapes != nil && dfa.Escapes[state] && i < len(dfa.Nested); i++ {
			own.Add(dfa.Nested[i].Accept)
		}
		c.alive = append(c.alive, own)
	}
	for changed := true; changed; {
		changed = false
		for i, to := range slices.Backward(dfa.Next) {
			if to != 0 && (int32(i)%dfa.Classes == 0 || to != dfa.Next[i-1]) {
				changed = c.alive[int32(i)/dfa.Classes].AddAll(c.alive[to]) || changed
			}
		}
	}
}

// startFor returns where the DFA starts for a set.
func (c *candidateSets) startFor(set int32) *lexer.Start {
	if c.starts[set] != nil {
		return c.starts[set]
	}
	if c.made++; c.made > maxStarts {
		clear(c.starts)
		c.made = 0
	}
	kinds, isVerbatim := slices.Clone(c.sets[set]), false
	for terminal := range c.g.Terminals {
		if isVerbatim = isVerbatim || kinds.Has(terminal) && c.g.Symbols[terminal].IsVerbatim; !c.g.IsContextual {
			kinds.Add(terminal)
		}
	}
	if kinds.Add(language.Skip); isVerbatim {
		kinds.Remove(language.Skip)
	}
	n := len(c.alive)
	start := &lexer.Start{State: 1, Kinds: kinds, Accept: make([]int32, n), InWord: make([]int32, n)}
	for state, alive := range c.alive {
		if !alive.Meets(kinds) {
			start.Accept[state] = lexer.Dead
		}
		for _, kind := range slices.Backward(c.g.DFA.Matches(int32(state))) {
			if !kinds.Has(kind) {
				continue
			}
			if start.Accept[state] = kind; kind == language.Skip || !c.g.IsContextual || isVerbatim || !c.g.Symbols[kind].IsWord {
				start.InWord[state] = kind
			}
		}
	}
	c.starts[set] = start
	return start
}
