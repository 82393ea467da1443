package driver

import (
	"math"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// recognize reports whether input is surely a sentence.
func (p *program) recognize(input []byte, maxDepth int) bool {
	var memory [512]int32 // enough that ordinary input allocates nothing
	_, _, result := p.run(input, math.MaxInt, append(memory[:0], 0, p.start), maxDepth)
	return result == finish
}

// run is the fast driver's loop. It takes the tokens that end no later than
// safe, and returns the stack and offset to go on from, and again, finish or refuse.
// The top symbol stays in a variable, which nearly doubles the speed on expressions.
func (p *program) run(input []byte, safe int, stack []int32, maxDepth int) ([]int32, int, outcome) {
	top := len(stack) - 1
	stack, limit := makeRoom(stack, top, maxDepth)
	for offset, symbol := 0, stack[top]; ; {
		terminal, _, end := p.scanner.scan(input, offset)
		if end > safe {
			return stack[:top+1], offset, again
		} else if terminal == unsure {
			return nil, 0, refuse
		}
		for offset = end; ; {
			m := &p.moves[symbol+terminal]
			if m.grow < 0 {
				top--
				symbol = stack[top]
			} else {
				*(*[pushSize]int32)(stack[top : top+pushSize : top+pushSize]) = m.push // a fixed size needs no loop
				if top, symbol = top+int(m.grow), m.push[m.grow]; m.then == spill {
					stack = append(stack[:top], p.long[symbol]...)
					top, limit, symbol = len(stack)-1, 0, stack[len(stack)-1]
				}
				if top >= limit {
					if stack, limit = makeRoom(stack, top, maxDepth); top >= limit {
						return nil, 0, refuse
					}
				}
			}
			if m.then == consume {
				break
			} else if m.then < again {
				return nil, 0, m.then
			}
		}
	}
}

// makeRoom returns the stack with room for a move, and the height below which there stays room.
// Input cannot nest deeper than the stack is high, so that is also where maxDepth is kept.
func makeRoom(stack []int32, top, maxDepth int) ([]int32, int) {
	if cap(stack) <= top+pushSize {
		stack = slices.Grow(stack[:top+1], top+pushSize)
	}
	return stack[:cap(stack)], min(cap(stack)-pushSize, maxDepth)
}

// unsure is the terminal at which the machine must take over.
const unsure = -2

// maxBackUp is how far the fast driver backs up. Further could be quadratic.
const maxBackUp = 64

// backUp finds the longest token in input[start:stop], where the DFA stopped in a state that accepts nothing.
func backUp(dfa *tables.DFA, input []byte, start, stop int) (terminal int32, end int) {
	state := int32(1)
	for i, c := range input[start:stop] {
		if state = follow(dfa, state, c); dfa.Accept[state] != 0 {
			terminal, end = dfa.Accept[state], start+i+1
		}
	}
	if terminal == 0 || stop-end > maxBackUp {
		return unsure, stop
	}
	return terminal, end
}
