package machine

import (
	"iter"
	"math"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// A note is what is known of an entry of the stack from those below it. Notes
// are worked out when they are asked for, so that the tuned loops need not.
type note struct {
	nesting       // of the nonterminal that is in progress above it
	solid   int32 // the index of the nearest entry, from it down, that has more than marks left
}

// nesting is how deep a symbol lies. A level is counted each time that it comes
// to have something on each side. Levels whose right side is the rest of a list
// are counted apart, so that a list's brackets and its items do not count twice.
type nesting struct {
	depth, listDepth int32
	sides            sides // what it has had beside it since the last level
}

type sides uint32

const (
	onLeft sides = 1 << iota
	onRight
	listOnRight
)

// child returns the nesting of a symbol in the body, which ends with a list or not.
func (n nesting) child(isFirst, isLast, endsWithList bool) nesting {
	if !isFirst {
		n.sides |= onLeft
	}
	if !isLast && endsWithList {
		n.sides = n.sides&onLeft | listOnRight
	} else if !isLast {
		n.sides = n.sides&onLeft | onRight
	}
	switch n.sides {
	case onLeft | onRight:
		return nesting{depth: n.depth + 1, listDepth: n.listDepth}
	case onLeft | listOnRight:
		return nesting{depth: n.depth, listDepth: n.listDepth + 1}
	}
	return n
}

func (n nesting) levels() int { return int(max(n.depth, n.listDepth)) }

// noteAt returns the note of an entry below the top.
func (m *Machine) noteAt(index int) note {
	m.notes, m.low = m.notes[:min(m.low, len(m.notes))], len(m.stack.Items)-1
	for i := len(m.notes); i <= index; i++ {
		if rest := m.stack.Items[i]; m.grammar.Items[rest].Next < 0 {
			m.notes = append(m.notes, m.notes[i-1])
		} else {
			m.notes = append(m.notes, note{m.nestingOf(rest-1, i), int32(i)})
		}
	}
	return m.notes[index]
}

// nestingOf returns the nesting of the symbol after the dot of an item, which lies at an index of the stack.
func (m *Machine) nestingOf(item int32, index int) nesting {
	if index == 0 {
		return nesting{}
	}
	below, items := m.notes[index-1], m.grammar.Items
	around, it := below.nesting, items[item]
	if called := items[m.stack.Items[below.solid]-1].Symbol; !m.isUnit(called, it.Head) {
		around = around.child(false, true, false) // a production in between has been dropped, after it matched something
	}
	return around.child(it.IsFirst, items[item+1].Next < 0, it.EndsWithList)
}

// isUnit reports whether a derives b by productions of one symbol.
func (m *Machine) isUnit(a, b int32) bool {
	found, known := m.units[[2]int32{a, b}]
	if a == b || known {
		return a == b || found
	}
	seen := map[int32]bool{}
	for todo := []int32{a}; len(todo) > 0 && !seen[b]; todo = todo[1:] {
		for _, cell := range m.Tables.Symbols[todo[0]].Row {
			for _, p := range m.Tables.Choices(cell.Production) {
				first := m.grammar.Items[m.grammar.Starts[p]].Next
				if first >= 0 && m.grammar.Items[first+1].Next < 0 && !seen[m.grammar.Items[first].Symbol] {
					seen[m.grammar.Items[first].Symbol], todo = true, append(todo, m.grammar.Items[first].Symbol)
				}
			}
		}
	}
	m.units[[2]int32{a, b}] = seen[b]
	return seen[b]
}

// checkDepth stops the parse if the symbol on top lies too deep. It cannot lie deeper than the stack is high.
func (m *Machine) checkDepth() {
	if top := len(m.stack.Items) - 1; top >= m.Limits.MaxDepth && !m.Stopped {
		if m.noteAt(top - 1); m.nestingOf(m.stack.Items[top], top).levels() > m.Limits.MaxDepth {
			m.fail(m.TooDeep(m.Limits.MaxDepth, "levels"))
		}
	}
}

// depthCeiling returns a height of the stack below which no move can go too deep.
func (m *Machine) depthCeiling() int {
	ceiling, floor := m.Limits.MaxDepth-2*pushSize, m.stack.Floor
	if len(m.stack.Items) >= ceiling && floor > 0 {
		ceiling += floor - m.noteAt(floor-1).levels()
	}
	return ceiling
}

// solidBelow returns the index of the nearest entry below an index that has a symbol left.
func (m *Machine) solidBelow(index int) int {
	if m.grammar.Items[m.stack.Items[index-1]].Next >= 0 {
		return index - 1
	}
	return int(m.noteAt(index - 1).solid)
}

// Symbols yields the textbook's stack, from the top down.
func (m *Machine) Symbols() iter.Seq[tables.Pending] {
	p := Probe{m: m, base: len(m.stack.Items) - 1, pushed: []int32{*m.stack.Top()}, fuel: math.MaxInt}
	return p.symbols
}
