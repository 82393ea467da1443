package driver

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// An arena is a tree while the fast driver builds it.
type arena struct {
	nodes []node
	opens []uint32 // where in nodes each open node begins
	moved int      // how many nodes have been shifted to make room for another
}

// parse is recognize, with a leaf for each token and the marks carried out.
func (p *program) parse(tree *Tree, maxDepth int) bool {
	input := tree.input
	a := arena{nodes: tree.nodes, opens: make([]uint32, 0, 64)}
	var initial [512]int32
	stack, top := initial[:], 1
	stack[top] = p.start
	limit := min(len(stack)-pushSize, maxDepth)
	for lastEnd := 0; ; {
		terminal, start, end := p.scanner.scan(input, lastEnd)
		if terminal < 0 {
			return false
		}
		if cap(a.nodes)-len(a.nodes) < 32 {
			a.grow(end, len(input))
		}
		for {
			symbol := stack[top]
			if symbol < 0 {
				top--
				if ^symbol >= p.closes {
					if !a.mark(p.marks[^symbol-p.closes]) {
						return false
					}
					continue
				}
				first := a.opens[len(a.opens)-1]
				a.opens = a.opens[:len(a.opens)-1]
				a.nodes = append(a.nodes, node{symbol, uint32(len(a.nodes)) - first + 1, uint32(lastEnd)})
				continue
			}
			if top >= limit {
				if top >= maxDepth {
					return false
				}
				stack = append(make([]int32, 0, 2*top+2*pushSize), stack[:top+1]...)
				stack = stack[:cap(stack)]
				limit = min(len(stack)-pushSize, maxDepth)
			}
			m := &p.moves[symbol+terminal]
			*(*[pushSize]int32)(stack[top:]) = m.push
			top += int(m.grow)
			for range m.opens {
				a.opens = append(a.opens, uint32(len(a.nodes)))
			}
			if m.then == consume {
				break
			} else if m.then == spill {
				stack = append(stack[:top], p.long[m.push[0]]...)
				top = len(stack) - 1
				stack = stack[:cap(stack)]
				limit = min(len(stack)-pushSize, maxDepth)
			} else if m.then != again {
				tree.nodes = a.nodes
				return m.then == finish
			}
		}
		a.nodes = append(a.nodes, node{terminal, uint32(start), uint32(end)})
		lastEnd = end
	}
}

// grow makes room for the whole tree, judging by the part of the input that has been read.
func (a *arena) grow(read, total int) {
	n := len(a.nodes)
	size := 64 + total/128
	if n > 0 {
		estimate := float64(n) * float64(total) / float64(max(read, 1))
		size = 64 + min(max(int(estimate*1.1), n+n/4), 128*n)
	}
	a.nodes = append(make([]node, 0, size), a.nodes...)
}

// mark carries out any mark but a plain close. It reports false if nodes have
// been shifted so often that the machine's builder would be faster.
func (a *arena) mark(mark tables.Mark) bool {
	at := len(a.nodes)
	for range mark.Back {
		at -= a.nodes[at-1].size()
	}
	switch mark.Action {
	case tables.Open:
		a.opens = append(a.opens, uint32(at))
	case tables.OpenAgain:
		a.opens = append(a.opens, a.opens[len(a.opens)-1])
	default:
		late := node{kind: ^mark.Action, start: uint32(at) - a.opens[len(a.opens)-1] + 1}
		if at > 0 {
			late.end = a.nodes[at-1].end
		}
		a.moved += len(a.nodes) - at
		a.opens, a.nodes = a.opens[:len(a.opens)-1], slices.Insert(a.nodes, at, late)
	}
	return a.moved <= 32*len(a.nodes)
}
