package tree

import "slices"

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
	starts, ends, end, known := b.starts, b.ends, b.endBefore(from), 0
	for i, p := range b.nodes[from:] {
		e, isNew := entry{p.kindAndExtent >> (b.extentBits & 31), int(p.kindAndExtent) & b.full, base + int(p.end-uint32(base))}, true
		if e.extent == b.full {
			e, isNew = b.wide[p.end], int(p.end) >= b.stubs
		}
		start := end
		if e.kind >= 0 {
			for start, end = e.end-e.extent, e.end; known <= i && e.extent > 0; known++ {
				starts[known] = start
			}
		} else if first := i + 1 - e.extent; first < known {
			start = starts[first]
		}
		if ends[i] = end; isNew && !emit(e.kind, start, end) {
			return
		}
	}
	for ; known < n; known++ {
		starts[known] = end
	}
	b.leaveStubs(from, firstOpen)
}

// isUnmovedStub reports whether the node at index i is the stub that was left there.
func (b *Builder) isUnmovedStub(i int) bool {
	return i < b.stubs && int(b.nodes[i].kindAndExtent)&b.full == b.full && int(b.nodes[i].end) == i
}

// touched returns where the innermost open node that holds all the new nodes
// begins, and its index in opens.
func (b *Builder) touched() (from, open int) {
	from = len(b.nodes)
	for from > 0 && !b.isUnmovedStub(from-1) {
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
