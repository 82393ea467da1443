package machine

import (
	"iter"
	"math"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// This file has the ways to read the stack.

// Grammar returns the tables, with their items.
func (m *Machine) Grammar() *Grammar { return m.grammar }

// TopItem returns the item on top of the stack, and its index.
func (m *Machine) TopItem() (item int32, index int) { return *m.stack.Top(), len(m.stack.Items) - 1 }

// ItemAt returns the item at an index, with its dot before the next symbol.
func (m *Machine) ItemAt(index int) int32 { return m.grammar.Items[m.stack.Items[index]].Next }

// ItemBelow returns the nearest item below an index that has a symbol left, and its index.
func (m *Machine) ItemBelow(index int) (int32, int) {
	index = m.solidBelow(index)
	return m.ItemAt(index), index
}

// AppendItems appends what ItemBelow gives until there are at least n items, and returns the last index.
func (m *Machine) AppendItems(items []int32, n, index int) ([]int32, int) {
	const extra = 4 // which are likely to be wanted next
	for stack, all := m.stack.Items, m.grammar.Items; len(items) < n+extra && index > 0; {
		if index--; all[stack[index]].Next < 0 {
			index = m.solidBelow(index)
		}
		items = append(items, all[stack[index]].Next)
	}
	return items, index
}

// ContextAt returns a number that can be kept beside an entry below the top. It is 0 again once that entry changes.
func (m *Machine) ContextAt(index int) *int32 {
	for m.dropStale(); len(m.contexts) <= index; {
		m.contexts = append(m.contexts, 0)
	}
	return &m.contexts[index]
}

// dropStale forgets what was known of the entries that may have changed.
func (m *Machine) dropStale() {
	m.solids, m.nestings, m.contexts = m.solids[:min(m.low, len(m.solids))], m.nestings[:min(m.low, len(m.nestings))], m.contexts[:min(m.low, len(m.contexts))]
	m.low = len(m.stack.Items) - 1
}

// solidBelow returns the index of the nearest entry below an index that has a symbol left.
func (m *Machine) solidBelow(index int) int {
	const near = 4 // entries that are quicker to look at than to keep track of
	for i := index - 1; i >= index-near; i-- {
		if m.ItemAt(i) >= 0 {
			return i
		}
	}
	m.dropStale()
	for i := len(m.solids); i < index; i++ {
		if m.solids = append(m.solids, int32(i)); m.ItemAt(i) < 0 {
			m.solids[i] = m.solids[i-1]
		}
	}
	return int(m.solids[index-1])
}

// Symbols yields the textbook's stack, from the top down.
func (m *Machine) Symbols() iter.Seq[language.Pending] {
	p := Probe{m: m, base: len(m.stack.Items) - 1, pushed: []int32{*m.stack.Top()}, fuel: math.MaxInt}
	return p.symbols
}
