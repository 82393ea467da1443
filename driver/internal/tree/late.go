package tree

import (
	"math/bits"
	"slices"
)

// A node can be closed late. With  S -> A X y | B X z  where A and B match the
// same text, only the token after X tells which of them it was. The node then
// belongs before the subtree of X, which has to move up by one.
//
// If X holds another S, and so on, that would be quadratic. So a long move is
// put off: the node is left at the end, and only the roots that later marks can
// look at are written where they belong. All the moves are made together at the end.
type lateCloses struct {
	late        []lateClose
	overwritten []overwrite
	fixed       int // the nodes before this index may not move yet
}

type lateClose struct{ slot, at int } // where the node was left, and where it belonged at the time

type overwrite struct {
	index int
	old   packed
}

// longMove is the most nodes that are moved at once.
const longMove = 256

// close ends the innermost open node, before the nodes from index at on.
func (b *Builder) close(production int32, at int) {
	slot := len(b.nodes)
	size := at - b.opens.Pop() + 1
	node := b.pack(^production, size, b.endBefore(at))
	b.nodes = append(b.nodes, node)

	canMoveNow := at == slot || at >= b.fixed && slot-at <= longMove
	if !canMoveNow {
		b.putOffMove(slot, at)
		return
	}
	copy(b.nodes[at+1:], b.nodes[at:slot])
	b.nodes[at] = node
}

// putOffMove notes that the last node, at index slot, belongs at index at. It writes only that node
// and the roots of the subtrees after it in their right places, and leaves the rest to settle.
func (b *Builder) putOffMove(slot, at int) {
	node := b.nodes[slot]
	b.late = append(b.late, lateClose{slot: slot, at: at})
	b.fixed = slot + 1
	for root := slot - 1; root >= at; root -= b.at(root).size() {
		b.overwrite(root+1, b.nodes[root])
	}
	b.overwrite(at, node)
}

func (b *Builder) overwrite(i int, node packed) {
	b.overwritten, b.nodes[i] = append(b.overwritten, overwrite{i, b.nodes[i]}), node
}

func (b *Builder) undoOverwrites(keep int) {
	for _, o := range slices.Backward(b.overwritten[keep:]) {
		b.nodes[o.index] = o.old
	}
	b.overwritten = b.overwritten[:keep]
}

// settle makes the moves that were put off, in groups that do not overlap.
func (b *Builder) settle() {
	b.undoOverwrites(0)
	for len(b.late) > 0 {
		first, from := len(b.late), b.late[len(b.late)-1].at
		for ; first > 0 && b.late[first-1].slot >= from; first-- {
			from = min(from, b.late[first-1].at)
		}
		place(b.nodes[from:b.late[len(b.late)-1].slot+1], b.late[first:], from)
		b.late = b.late[:first]
	}
}

// place orders a run of nodes that begins at index from. The last late node
// takes its own index, and each earlier one that index among the places still
// free, which a Fenwick tree counts. The other nodes fill the rest, in order.
func place(nodes []packed, late []lateClose, from int) {
	arrived, free := slices.Clone(nodes), make([]int, len(nodes)+1)
	moved, taken := make([]bool, len(nodes)), make([]bool, len(nodes))
	for i := range free {
		free[i] = i & -i
	}
	for _, l := range slices.Backward(late) {
		i, skip := 0, l.at-from
		for step := 1 << bits.Len(uint(len(nodes))); step > 0; step /= 2 {
			if i+step < len(free) && free[i+step] <= skip {
				i, skip = i+step, skip-free[i+step]
			}
		}
		nodes[i], taken[i], moved[l.slot-from] = arrived[l.slot-from], true, true
		for i++; i < len(free); i += i & -i {
			free[i]--
		}
	}
	to := 0
	for i, node := range arrived {
		if !moved[i] {
			to += slices.Index(taken[to:], false)
			nodes[to], taken[to] = node, true
		}
	}
}
