package machine

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/syntaxerr"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// runLoop makes moves on the tokens up to about an offset, until it meets something unusual.
func (m *Machine) runLoop(offset int) {
	const batch = 128 // tokens
	for {
		if height := len(m.stack.Items); cap(m.stack.Items) < height+2*pushSize {
			m.stack.Items = slices.Grow(m.stack.Items, height+8*pushSize)
		}
		ceiling := min(cap(m.stack.Items)-pushSize, m.depthCeiling())
		if len(m.stack.Items) > ceiling || m.Reached() >= offset {
			return
		}
		if m.Head == len(m.Queue) {
			if m.Recycle(); m.builder == nil && m.Supply == nil && m.CanScan() {
				m.recognize(offset, ceiling)
			}
			m.Extend(max(min(batch, (offset-m.Reached())/8), 1))
		}
		m.Brackets.Items = slices.Grow(m.Brackets.Items, 1)
		logged := m.loop(m.moveTable(), ceiling)
		if m.builder != nil {
			m.builder.Replay(m.log[:logged])
		}
		if m.Head < len(m.Queue) && logged < logSize {
			return
		}
	}
}

// recognize does nothing here. A generated parser has a loop under this name
// that is written for its grammar, and goes straight from text to moves.
func (m *Machine) recognize(_, _ int) {}

// logSize is the most moves that loop makes at a time.
const logSize = 255

// loop makes moves on the tokens in the queue, and returns how many it has logged.
// It stops at a move that is not known yet or does not exist, and at the floor or
// ceiling of a stack. It calls nothing, so its state stays in registers.
func (m *Machine) loop(table *moveTable, ceiling int) int {
	stack, top := m.stack.Items[:cap(m.stack.Items)], len(m.stack.Items)-1
	queue, head, row, logged := m.Queue, m.Head, table.rows[stack[top]], uint8(0)
tokens:
	for ; uint(head) < uint(len(queue)) && queue[head].Terminal >= 0; head++ {
		for t := &queue[head]; ; {
			cell := table.cells[row+t.Terminal]
			move := &table.moves[cell.move]
			if move.isDrop && top > m.stack.Floor {
				if top--; top < m.low {
					m.low = top
				}
				row = table.rows[stack[top]]
				continue
			}
			if table.withMarks {
				if logged == logSize {
					break tokens
				}
				m.log[logged] = tree.Logged{Edits: &move.Edits, Token: t}
			}
			if move.isPlain {
				stack[top], row = move.Push[0], cell.row
				logged++
				break
			}
			if !move.IsUseful || move.Grow < 0 && top == m.stack.Floor || top >= ceiling {
				break tokens
			}
			if open := &m.Brackets; move.Bracket > 0 {
				n := len(open.Items)
				if n == cap(open.Items) {
					break tokens
				}
				open.Items = open.Items[:n+1]
				open.Items[n] = syntaxerr.Bracket{Terminal: t.Terminal, Offset: t.Start}
			} else if move.Bracket < 0 {
				if len(open.Items)-1 == open.Floor {
					break tokens
				}
				open.Items = open.Items[:len(open.Items)-1]
			}
			if move.Grow < 0 {
				if top--; top < m.low {
					m.low = top
				}
				row = table.rows[stack[top]]
			} else {
				*(*[pushSize]int32)(stack[top : top+pushSize : top+pushSize]) = move.Push // a fixed size needs no loop
				top, row = top+int(move.Grow), cell.row
			}
			if logged++; move.Matches {
				break
			}
		}
	}
	m.stack.Items, m.Head = stack[:top+1], head
	return int(logged)
}
