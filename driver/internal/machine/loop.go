package machine

import "slices"

// This file has the tuned code. Each loop makes moves until it meets something
// unusual: a move that is not known yet or does not exist, a token that ends
// after the limit or that Scan is unsure of, or the floor or ceiling of the stack.

// runLoop makes moves on the tokens up to about an offset.
func (m *Machine) runLoop(offset int) {
	if height := len(m.stack.Items); cap(m.stack.Items) < height+2*pushSize {
		m.stack.Items = slices.Grow(m.stack.Items, height+8*pushSize)
	}
	ceiling := min(cap(m.stack.Items)-pushSize, m.depthCeiling())
	limit := min(offset, m.Safe()) - m.Base
	switch {
	case len(m.stack.Items) > ceiling || m.IsRetracing():
	case m.builder == nil:
		m.recognize(limit, ceiling)
	default:
		m.build(limit, ceiling)
	}
}

// queued returns the lookahead if it does not have to be scanned, with its offsets in the buffer.
func (m *Machine) queued() (terminal int32, start, end int) {
	t := m.Peek(0)
	return t.Terminal, t.Start - m.Base, t.End - m.Base
}

// recognize is the loop for when no tree is wanted.
func (m *Machine) recognize(limit, ceiling int) {
	table := m.moveTable()
	stack, top := m.stack.Items[:cap(m.stack.Items)], len(m.stack.Items)-1
	item, offset := stack[top], m.Offset-m.Base
	isQueued := m.Head < len(m.Queue) || m.Supply != nil
run:
	for {
		var terminal int32
		var start, end int
		if isQueued {
			terminal, start, end = m.queued()
		} else {
			terminal, start, end = m.Scanner.Scan(m.Buffer, offset)
		}
		if terminal < 0 || end > limit {
			break
		}
		for {
			move := &table.moves[table.cells[table.rows[item]+terminal]]
			if move.Grow < 0 {
				if top == m.stack.Floor {
					break run
				}
				top--
				item, m.low = stack[top], min(m.low, top)
			} else {
				if !move.IsUseful || top >= ceiling {
					break run
				}
				*(*[pushSize]int32)(stack[top : top+pushSize : top+pushSize]) = move.Push // a fixed size needs no loop
				top, item = top+int(move.Grow), move.Push[move.Grow&(pushSize-1)]
			}
			if move.Matches {
				if move.Bracket {
					m.Pair(terminal, m.Base+start)
				}
				break
			}
		}
		if isQueued {
			m.Head++
			isQueued = m.Head < len(m.Queue) || m.Supply != nil
		} else {
			offset = end
		}
	}
	m.stop(stack[:top+1], offset)
}

func (m *Machine) stop(stack []int32, offset int) {
	m.stack.Items, m.Offset = stack, max(m.Offset, m.Base+offset)
}

// build is recognize, with the edits to the tree.
func (m *Machine) build(limit, ceiling int) {
	table := m.moveTable()
	stack, top := m.stack.Items[:cap(m.stack.Items)], len(m.stack.Items)-1
	item, offset := stack[top], m.Offset-m.Base
	isQueued := m.Head < len(m.Queue) || m.Supply != nil
run:
	for {
		var terminal int32
		var start, end int
		if isQueued {
			terminal, start, end = m.queued()
		} else {
			terminal, start, end = m.Scanner.Scan(m.Buffer, offset)
		}
		if terminal < 0 || end > limit {
			break
		}
		for {
			move := &table.moves[table.cells[table.rows[item]+terminal]]
			if move.Grow < 0 {
				if top == m.stack.Floor {
					break run
				}
				top--
				item, m.low = stack[top], min(m.low, top)
			} else {
				if !move.IsUseful || top >= ceiling {
					break run
				}
				*(*[pushSize]int32)(stack[top : top+pushSize : top+pushSize]) = move.Push
				top, item = top+int(move.Grow), move.Push[move.Grow&(pushSize-1)]
			}
			m.builder.Apply(&move.Edits, terminal, m.Base+start, m.Base+end)
			if move.Matches {
				if move.Bracket {
					m.Pair(terminal, m.Base+start)
				}
				break
			}
		}
		if isQueued {
			m.Head++
			isQueued = m.Head < len(m.Queue) || m.Supply != nil
		} else {
			offset = end
		}
	}
	m.stop(stack[:top+1], offset)
}
