package machine

// The limit on depth is on the nesting of the input, and not on the height of the stack.
// The height depends on how the grammar was rewritten, and on whether a tree is built.

// checkDepth stops the parse if the symbol on top lies too deep. It cannot lie deeper than the stack is high.
func (m *Machine) checkDepth() {
	item, top := m.Stack.TopItem()
	if top < m.Limits.MaxDepth || m.Stopped {
		return
	}
	if m.Stack.nestingOf(item, top, m.Stack.nestingAt(top-1)).levels() > m.Limits.MaxDepth {
		m.ExceedDepth(0)
	}
}

// depthCeiling returns a height of the stack below which no move can go too deep, so the tuned loop need not check.
func (m *Machine) depthCeiling() int {
	ceiling, floor := m.Limits.MaxDepth-2*pushSize, m.Stack.Floor
	if len(m.Stack.Items) >= ceiling && floor > 0 {
		// The entries below the floor stay as they are, and those of them that are no level leave room for more.
		ceiling += floor - m.Stack.nestingAt(floor-1).levels()
	}
	return ceiling
}

// nesting is how deep a symbol lies. Going down the stack's productions from the root, a level is counted
// each time that the symbol has gained a neighbour on its left and one on its right. With  S -> ( S )
// each expansion is a level. With  S -> a S  none is, since S only ever gains neighbours on its left.
//
// Levels whose right side is the rest of a list are counted apart, so that a list's brackets and its items do not
// count twice. In  [1, [2, 3]]  the 3 has a depth of 2, for the brackets, and a listDepth of 2, for the commas.
type nesting struct {
	depth, listDepth int32
	// sides tells what the symbol has had beside it since the last level.
	sides sides
}

type sides uint32

const (
	onLeft sides = 1 << iota
	onRight
	listOnRight
)

// child returns the nesting of a symbol in a production, given that of the production's head.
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
func (s *Stack) nestingAt(index int) nesting {
	s.forgetChanged()
	for i := len(s.nestings); i <= index; i++ {
		var n nesting
		if i > 0 {
			n = s.nestings[i-1]
		}
		if i > 0 && s.ItemAt(i) >= 0 {
			n = s.nestingOf(s.Items[i]-1, i, n)
		}
		s.nestings = append(s.nestings, n)
	}
	return s.nestings[index]
}

// nestingOf returns the nesting of the symbol after the dot of an item.
// The item lies at an index of the stack, and around is the nesting above the entry below it.
func (s *Stack) nestingOf(item int32, index int, around nesting) nesting {
	items := s.grammar.Items
	// With  member -> STRING ':' value  the stack has no entry for the member once its value has begun.
	// The sign of that is that the item's rule, value, is not the one that the entry below has called, member.
	// The symbol then lies at the end of a production that has left the stack.
	called := items[s.Items[s.liveBelow(index)]-1].Symbol
	if !s.isUnit(called, items[item].Head) {
		const isFirst, isLast, endsWithList = false, true, false
		around = around.child(isFirst, isLast, endsWithList)
	}
	return around.child(items[item].IsFirst, items[item+1].Next < 0, items[item].EndsWithList)
}

// isUnit reports whether a derives b by productions of one symbol.
func (s *Stack) isUnit(a, b int32) bool {
	if a == b {
		return true
	}
	if found, known := s.units[[2]int32{a, b}]; known {
		return found
	}
	g, seen := s.grammar, map[int32]bool{}
	for todo := []int32{a}; len(todo) > 0 && !seen[b]; todo = todo[1:] {
		for _, cell := range g.Symbols[todo[0]].Row {
			for _, p := range g.Choices(cell.Production) {
				first := g.Items[g.FirstItems[p]].Next
				if isUnit := first >= 0 && g.Items[first+1].Next < 0; isUnit && !seen[g.Items[first].Symbol] {
					seen[g.Items[first].Symbol] = true
					todo = append(todo, g.Items[first].Symbol)
				}
			}
		}
	}
	if s.units == nil {
		s.units = map[[2]int32]bool{}
	}
	s.units[[2]int32{a, b}] = seen[b]
	return seen[b]
}
