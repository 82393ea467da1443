package tree

import (
	"math"
	"slices"
)

// A stream is a tree that is drained as it grows. Later marks still count the
// subtrees that have gone, and later nodes need to know where those begin, so
// stubs are left behind: a leaf for each subtree that a mark can reach, and one
// for the rest of each open node. Stub number i is wide[i].
type drain struct {
	stubs        int
	starts, ends []int // for each node in hand: of the first leaf from it on, and of the last up to it
}

// Drain calls emit for each node that is new, in postorder, until it returns
// false. A kind is a terminal, or ^p for the user's production p. No new leaf
// lies before the offset base, which matters since a node holds only 32 bits of its end.
func (b *Builder) Drain(base int, emit func(kind int32, start, end int) bool) {
	if len(b.nodes) == b.stubs {
		return
	}
	b.settle()
	from, firstOpen := b.touched()
	n := len(b.nodes) - from
	b.starts, b.ends = slices.Grow(b.starts[:0], n)[:n], slices.Grow(b.ends[:0], n)[:n]
	starts, ends, next := b.starts, b.ends, math.MaxInt
	for i := n - 1; i >= 0; i-- {
		if e := b.at(from + i); e.kind >= 0 {
			if ends[i] = e.end; !b.isWide(from + i) {
				ends[i] = base + int(uint32(e.end-base))
			}
			if e.extent > 0 {
				next = ends[i] - e.extent
			}
		}
		starts[i] = next
	}
	end := b.endBefore(from)
	for i := range n {
		e := b.at(from + i)
		if e.kind >= 0 {
			end = ends[i]
		}
		if ends[i] = end; !b.isStub(from+i) && !emit(e.kind, min(starts[i+1-e.size()], end), end) {
			break
		}
	}
	b.leaveStubs(from, firstOpen)
}

func (b *Builder) isWide(i int) bool { return int(b.nodes[i].kindAndExtent)&b.full == b.full }

func (b *Builder) isStub(i int) bool { return b.isWide(i) && int(b.nodes[i].end) < b.stubs }

// touched returns where the innermost open node that holds all the new nodes
// begins, and its index in opens.
func (b *Builder) touched() (from, open int) {
	from = len(b.nodes)
	for from > b.stubs || from > 0 && !b.isStub(from-1) || from > 0 && int(b.nodes[from-1].end) != from-1 {
		from -= b.at(from - 1).size()
	}
	for open = len(b.opens.Items) - 1; b.opens.Items[open] < 0 || b.opens.Items[open] > from; {
		open--
	}
	return b.opens.Items[open], open
}

func (b *Builder) leaveStubs(from, firstOpen int) {
	var stubs []entry
	opens := b.opens.Items
	for k, begins := firstOpen+1, from; k <= len(opens); k++ {
		to := len(b.nodes)
		if k < len(opens) && opens[k] < 0 {
			continue
		} else if k < len(opens) {
			to = opens[k]
		}
		n := len(stubs)
		for i := to; i > begins; {
			first := i - b.at(i-1).size()
			if len(stubs)-n == int(b.tables.MaxBack) {
				first = begins
			}
			end := b.ends[i-1-from]
			stubs, i = append(stubs, entry{1, end - min(b.starts[first-from], end), end}), first
		}
		if slices.Reverse(stubs[n:]); k < len(opens) {
			begins, opens[k] = to, from+len(stubs)
		}
	}
	b.nodes, b.wide = b.nodes[:from], append(b.wide[:from], stubs...)
	for i := range stubs {
		b.nodes = append(b.nodes, packed{int32(b.full), uint32(from + i)})
	}
	b.stubs, b.fixed = len(b.nodes), 0
}
