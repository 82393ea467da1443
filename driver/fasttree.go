package driver

import (
	"math"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// maxMoved is how often, on average, a node may be shifted before the machine's builder, which shifts none, takes over.
const maxMoved = 32

// parse is run, with a leaf for each token and the marks carried out.
// It is a loop of its own so that recognition pays for neither.
func (p *program) parse(tree *Tree, maxDepth int) bool {
	var memory [512]int32
	input, a := tree.input, tree.arena
	a.opens = slices.Grow(a.opens, 32)
	stack, top, limit := append(memory[:0], 0, p.start), 1, 0
	for lastEnd := 0; ; {
		terminal, start, end := p.scanner.scan(input, lastEnd)
		if terminal == unsure {
			return false
		}
		if cap(a.nodes)-len(a.nodes) < 16 {
			a.grow(end, len(input))
		}
		for {
			symbol := stack[top]
			if symbol < 0 {
				if top--; ^symbol < p.closes {
					first := a.opens[len(a.opens)-1]
					a.opens = a.opens[:len(a.opens)-1]
					a.add(symbol, uint32(len(a.nodes))-first+1, uint32(lastEnd))
				} else if a.mark(p.marks[^symbol-p.closes]); a.moved > maxMoved*len(a.nodes) {
					return false
				}
				continue
			}
			if top >= limit {
				if stack, limit = makeRoom(stack, top, maxDepth); top >= limit {
					return false
				}
			}
			m := &p.moves[symbol+terminal]
			if m.grow >= 0 {
				*(*[pushSize]int32)(stack[top : top+pushSize : top+pushSize]) = m.push
			}
			top += int(m.grow)
			for range m.opens {
				a.opens = append(a.opens, uint32(len(a.nodes)))
			}
			if m.then == consume {
				break
			} else if m.then == spill {
				stack = append(stack[:top], p.long[m.push[0]]...)
				top, limit = len(stack)-1, 0
			} else if m.then != again {
				tree.arena = a
				return m.then == finish
			}
		}
		a.add(terminal, uint32(end-start), uint32(end))
		lastEnd = end
	}
}

// grow makes room for the whole tree, judging by the part of the input that
// has been read. Growing as append does would copy a large tree many times.
func (a *arena) grow(read, total int) {
	n := len(a.nodes)
	size := max(min(total, 256), total/64) + 16
	if n > 0 {
		estimate := float64(n) * float64(total) / float64(max(read, 1))
		size = 64 + min(max(int(estimate*1.06), n+n/4), 128*n)
	}
	a.nodes = append(make([]packed, 0, size), a.nodes...)
}

// mark carries out any mark but a plain close.
func (a *arena) mark(mark tables.Mark) {
	at := len(a.nodes)
	for range mark.Back {
		at -= a.at(at - 1).size()
	}
	switch {
	case mark.Action == tables.Open:
		a.opens = append(a.opens, uint32(at))
	case mark.Action == tables.OpenAgain:
		a.opens = append(a.opens, a.opens[len(a.opens)-1])
	case mark.Waits:
		a.waiting = append(a.waiting, waiter{len(a.opens), mark.Action})
	default:
		for production, ok := mark.Action, true; ok && a.moved <= maxMoved*len(a.nodes); production, ok = a.waiting.due(len(a.opens)) {
			a.insert(at, ^production)
			at++
		}
	}
}

// insert closes the innermost open node before the node at an index.
func (a *arena) insert(at int, kind int32) {
	var end uint32
	if at > 0 {
		end = a.nodes[at-1].end
	}
	n := len(a.nodes)
	a.add(kind, uint32(at)-a.opens[len(a.opens)-1]+1, end)
	a.opens, a.moved = a.opens[:len(a.opens)-1], a.moved+n-at
	if at < n && a.wide != nil {
		a.moved = math.MaxInt // the indexes in wide would shift too
	}
	late := a.nodes[n]
	copy(a.nodes[at+1:], a.nodes[at:n])
	a.nodes[at] = late
}
