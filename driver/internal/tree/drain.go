package tree

import "slices"

// drainState is what a builder needs for a stream, which is a tree that is drained as it grows.
//
// Later marks still count the subtrees that have gone, and later nodes need to know where those subtrees begin.
// So stubs are left behind. A stub is a leaf that covers the text of what it replaces. There is one for each
// subtree that a mark can reach back over, and one for all the earlier children of each open node.
type drainState struct {
	// stubs is how many stubs the last call of Drain left. Stub number i is stored in wide[i].
	stubs int
	// starts has, for each node that Drain is looking at, the start of the first text from that node on.
	starts []int
	// ends has, for each node that Drain is looking at, the end of the last leaf up to that node.
	ends []int
}

// stubKind is the kind of a stub. Any terminal would do, since a stub is never emitted.
const stubKind = 1

// Drain calls emit for each node that is new, in postorder, until emit returns false.
// A kind is a terminal, or ^p for the user's production p.
//
// A stream can be longer than the 32 bits of its end that a node holds. The rest of
// the offset is worked out from base, so no new leaf may lie before the offset base.
func (b *Builder) Drain(base int, emit func(kind int32, start, end int) bool) {
	if len(b.nodes) == b.stubs {
		return
	}
	b.settle()
	from, firstOpen := b.changedPart()
	if b.emitFrom(from, base, emit) {
		b.leaveStubs(from, firstOpen)
	}
}

// changedPart finds the innermost open node that holds all the new nodes.
// It returns the index at which that node begins, and its index in opens.
func (b *Builder) changedPart() (from, open int) {
	from = len(b.nodes)
	for from > 0 && !b.isUnmovedStub(from-1) {
		from -= b.at(from - 1).size()
	}
	open = len(b.opens.Items) - 1
	for b.opens.Items[open] < 0 || b.opens.Items[open] > from {
		open--
	}
	return b.opens.Items[open], open
}

// isUnmovedStub reports whether the node at index i is the stub that was left there.
func (b *Builder) isUnmovedStub(i int) bool {
	return i < b.stubs && int(b.nodes[i].kindAndExtent)&b.fullExtent == b.fullExtent && int(b.nodes[i].end) == i
}

// emitFrom emits all but the stubs among the nodes from an index on, and fills in starts and ends,
// which count from that index. It reports false if emit has asked to stop.
func (b *Builder) emitFrom(from, base int, emit func(kind int32, start, end int) bool) bool {
	n := len(b.nodes) - from
	b.starts = slices.Grow(b.starts[:0], n)[:n]
	b.ends = slices.Grow(b.ends[:0], n)[:n]
	starts, ends := b.starts, b.ends

	end := b.endBefore(from)
	known := 0 // The starts before this index are filled in. The others wait for a leaf with text.
	for i, p := range b.nodes[from:] {
		node := entry{
			kind:   p.kindAndExtent >> (b.extentBits & 31),
			extent: int(p.kindAndExtent) & b.fullExtent,
			end:    base + int(p.end-uint32(base)),
		}
		isStub := false
		if node.extent == b.fullExtent {
			node = b.wide[p.end]
			isStub = int(p.end) < b.stubs
		}

		start := end // A node with no text lies at the end of the leaf before it.
		if node.kind >= 0 {
			start, end = node.end-node.extent, node.end
			for ; known <= i && node.extent > 0; known++ {
				starts[known] = start
			}
		} else if first := i + 1 - node.extent; first < known {
			start = starts[first]
		}
		ends[i] = end

		if !isStub && !emit(node.kind, start, end) {
			return false
		}
	}
	for ; known < n; known++ {
		starts[known] = end
	}
	return true
}

// leaveStubs replaces the nodes from an index on with stubs. The open node opens[firstOpen]
// begins at that index, and the open nodes inside it are made to begin at their own stubs.
func (b *Builder) leaveStubs(from, firstOpen int) {
	var stubs []entry
	opens := b.opens.Items
	begins := from
	for k := firstOpen + 1; k < len(opens); k++ {
		if opens[k] < 0 { // This entry is no node, but a Close that waits.
			continue
		}
		stubs = b.appendStubs(stubs, from, begins, opens[k])
		begins = opens[k]
		opens[k] = from + len(stubs)
	}
	stubs = b.appendStubs(stubs, from, begins, len(b.nodes))

	b.nodes = b.nodes[:from]
	b.wide = append(b.wide[:from], stubs...)
	for i := range stubs {
		b.nodes = append(b.nodes, packed{kindAndExtent: int32(b.fullExtent), end: uint32(from + i)})
	}
	b.stubs = len(b.nodes)
	b.fixed = 0
}

// appendStubs appends the stubs for nodes[low:high], which are the finished children of one open node.
// from is the index that starts and ends count from.
func (b *Builder) appendStubs(stubs []entry, from, low, high int) []entry {
	had := len(stubs)
	for high > low {
		first := high - b.at(high-1).size()
		if isOutOfReach := len(stubs)-had == int(b.tables.MaxBack); isOutOfReach {
			first = low
		}
		end := b.ends[high-1-from]
		start := min(b.starts[first-from], end)
		stubs = append(stubs, entry{kind: stubKind, extent: end - start, end: end})
		high = first
	}
	slices.Reverse(stubs[had:])
	return stubs
}
