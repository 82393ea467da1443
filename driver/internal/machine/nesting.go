package machine

// nesting is how deep a symbol lies. A level is counted each time that it comes
// to have something on each side. Levels whose right side is the rest of a list
// are counted apart, so that a list's brackets and its items do not count twice.
// In  [1, [2, 3]]  the 3 has a depth of 2, for the brackets, and a listDepth of 2, for the commas.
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

// nestingAt returns the nesting of the nonterminal that is in progress above an entry of the stack.
func (m *Machine) nestingAt(index int) nesting {
	m.dropStale()
	for i := len(m.nestings); i <= index; i++ {
		if rest := m.stack.Items[i]; m.grammar.Items[rest].Next < 0 {
			m.nestings = append(m.nestings, m.nestings[i-1])
		} else {
			m.nestings = append(m.nestings, m.nestingOf(rest-1, i))
		}
	}
	return m.nestings[index]
}

// nestingOf returns the nesting of the symbol after the dot of an item, which lies at an index of the stack.
func (m *Machine) nestingOf(item int32, index int) nesting {
	if index == 0 {
		return nesting{}
	}
	around, items := m.nestings[index-1], m.grammar.Items
	// With  member -> STRING ':' value  the stack has no entry for the member once
	// its value has begun. That the rule in hand is not the one which was called shows it.
	if called := items[m.stack.Items[m.solidBelow(index)]-1].Symbol; !m.isUnit(called, items[item].Head) {
		around = around.child(false, true, false)
	}
	return around.child(items[item].IsFirst, items[item+1].Next < 0, items[item].EndsWithList)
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
		if m.nestingAt(top - 1); m.nestingOf(m.stack.Items[top], top).levels() > m.Limits.MaxDepth {
			m.fail(m.TooDeep(m.Limits.MaxDepth, "levels"))
		}
	}
}

// depthCeiling returns a height of the stack below which no move can go too deep.
func (m *Machine) depthCeiling() int {
	ceiling, floor := m.Limits.MaxDepth-2*pushSize, m.stack.Floor
	if len(m.stack.Items) >= ceiling && floor > 0 {
		ceiling += floor - m.nestingAt(floor-1).levels()
	}
	return ceiling
}
