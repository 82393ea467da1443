package machine

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/syntaxerr"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

const (
	// batchTokens is how many tokens are lexed at a time, so that the lexer's loop and the parser's each run long.
	batchTokens = 128
	// logSize is the most moves that loop makes at a time for a tree. It is counted in a byte, to save a bounds check.
	logSize = 255
)

// runLoop makes moves on the tokens up to about an offset, until it meets something unusual.
// It does for loop all that would take a call: growing the stacks, lexing, and building the tree.
func (m *Machine) runLoop(offset int) {
	l, stack := &m.Lexer, &m.Stack
	for {
		if height := len(stack.Items); cap(stack.Items) < height+2*pushSize {
			stack.Items = slices.Grow(stack.Items, height+8*pushSize)
		}
		ceiling := min(cap(stack.Items)-pushSize, m.depthCeiling())
		if len(stack.Items) > ceiling || l.Reached() >= offset {
			return
		}
		if l.Head == len(l.Queue) {
			l.Recycle()
			if m.builder == nil && !l.IsSupplied() && l.CanScan() {
				m.recognizeText(offset, ceiling)
			}
			const bytesPerToken = 8 // This is a guess, to keep the batch from running far past the offset.
			l.Extend(max(min(batchTokens, (offset-l.Reached())/bytesPerToken), 1))
		}
		m.Reporter.Brackets.Items = slices.Grow(m.Reporter.Brackets.Items, 1)
		logged := m.loop(m.moveTable(), ceiling)
		if m.builder != nil {
			m.builder.Replay(m.kept.log[:logged])
		}
		isStuck := l.Head < len(l.Queue) && logged < logSize
		if isStuck {
			return
		}
	}
}

// recognizeText does nothing here. A generated parser overrides it with a loop that
// is written for its grammar, and goes straight from text to moves up to an offset.
func (m *Machine) recognizeText(_, _ int) {}

// loop makes moves on the tokens in the queue. For a tree it logs them, and returns how many.
// It stops at a move that is not known yet or does not exist, at the ceiling of the stack,
// and at the floor of a stack, below which entries must be saved for the checkpoint before they change.
//
// This is the tuned part of the parser. It calls nothing, so its state stays in registers,
// and the two most common kinds of move each have a short path.
func (m *Machine) loop(table *moveTable, ceiling int) int {
	stack, top := m.Stack.Items[:cap(m.Stack.Items)], len(m.Stack.Items)-1
	queue, head := m.Lexer.Queue, m.Lexer.Head
	row := table.rows[stack[top]]
	logged := uint8(0)
tokens:
	for ; uint(head) < uint(len(queue)) && queue[head].Terminal >= 0; head++ {
		for t := &queue[head]; ; {
			cell := table.cells[row+t.Terminal]
			move := &table.moves[cell.move]
			if move.onlyPops && top > m.Stack.Floor {
				top--
				if top < m.Stack.unchangedBelow {
					m.Stack.unchangedBelow = top
				}
				row = table.rows[stack[top]]
				continue
			}
			if table.withMarks {
				if logged == logSize {
					break tokens
				}
				m.kept.log[logged] = tree.Logged{Edits: &move.edits, Token: t}
			}
			if move.onlyMatches {
				stack[top], row = move.push[0], cell.row
				logged++
				break
			}

			if !move.isPossible || move.growth < 0 && top == m.Stack.Floor || top >= ceiling {
				break tokens
			}
			if open := &m.Reporter.Brackets; move.bracket > 0 {
				n := len(open.Items)
				if n == cap(open.Items) {
					break tokens
				}
				open.Items = open.Items[:n+1]
				open.Items[n] = syntaxerr.Bracket{Terminal: t.Terminal, Offset: t.Start}
			} else if move.bracket < 0 {
				if len(open.Items)-1 == open.Floor {
					break tokens
				}
				open.Items = open.Items[:len(open.Items)-1]
			}
			if move.growth < 0 {
				top--
				if top < m.Stack.unchangedBelow {
					m.Stack.unchangedBelow = top
				}
				row = table.rows[stack[top]]
			} else {
				// Copying a fixed size needs no loop. What lies above the new top does not matter.
				*(*[pushSize]int32)(stack[top : top+pushSize : top+pushSize]) = move.push
				top += int(move.growth)
				row = cell.row
			}
			logged++
			if move.matches {
				break
			}
		}
	}
	m.Stack.Items = stack[:top+1]
	m.Lexer.Head = head
	return int(logged)
}
