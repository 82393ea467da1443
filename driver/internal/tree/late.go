package tree

import (
	"math/bits"
	"slices"
)

// lateCloses is what a builder needs to close a node before subtrees that are already there.
//
// With  S -> A X y | B X z  where A and B match the same text, only the token after X tells which of them it was.
// The node for A or B then belongs before the subtree of X, which has to move up by one.
//
// If X holds another S, and so on, the moves would take quadratic time. So a long move is
// put off: the node is left at the end, and only the roots that later marks can look at
// are written where they belong. All the moves are made together at the end, by settle.
type lateCloses struct {
	// late has the moves that have been put off, oldest first.
	late []lateClose
	// overwritten has the nodes that those roots were written over, oldest first.
	overwritten []overwrite
	// fixed is the index before which no node may move yet, since a checkpoint or an entry of late refers to it.
	fixed int
}

// A lateClose is a node that was left at the index slot, and belonged at the index at when it was closed.
type lateClose struct{ slot, at int }

// An overwrite is a node that has been written over, and the index to put it back at.
type overwrite struct {
	index int
	old   packed
}

// longMove is the most nodes that are moved at once.
const longMove = 256

// close ends the innermost open node, as one of a production. The nodes from index at on stay outside it.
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

// overwrite puts a node at index i, in a way that can be undone.
func (b *Builder) overwrite(i int, node packed) {
	b.overwritten = append(b.overwritten, overwrite{index: i, old: b.nodes[i]})
	b.nodes[i] = node
}

// undoOverwrites undoes all but the first few overwrites.
func (b *Builder) undoOverwrites(keep int) {
	for _, o := range slices.Backward(b.overwritten[keep:]) {
		b.nodes[o.index] = o.old
	}
	b.overwritten = b.overwritten[:keep]
}

// settle makes the moves that were put off. Moves that overlap are made together, the last such group first.
func (b *Builder) settle() {
	b.undoOverwrites(0)
	for len(b.late) > 0 {
		last := b.late[len(b.late)-1]
		first := len(b.late) - 1
		from := last.at
		for first > 0 && b.late[first-1].slot >= from {
			first--
			from = min(from, b.late[first].at)
		}
		placeLateNodes(b.nodes[from:last.slot+1], b.late[first:], from)
		b.late = b.late[:first]
	}
}

// placeLateNodes puts in postorder a run of nodes that begins at index from of the tree.
//
// The last late node takes the index that it asked for. Each earlier one asked for its index before the later ones
// were there, so it counts only the places that are still free. The other nodes fill the rest, in order.
func placeLateNodes(nodes []packed, late []lateClose, from int) {
	arrived := slices.Clone(nodes)
	isLate := make([]bool, len(nodes))  // This is indexed as arrived is.
	isTaken := make([]bool, len(nodes)) // This is indexed as nodes is.

	// free is a Fenwick tree: free[i] counts the free places among the i&-i places before index i.
	free := make([]int, len(nodes)+1)
	for i := range free {
		free[i] = i & -i
	}
	for _, l := range slices.Backward(late) {
		to := takeFreePlace(free, l.at-from)
		nodes[to] = arrived[l.slot-from]
		isTaken[to] = true
		isLate[l.slot-from] = true
	}

	to := 0
	for i, node := range arrived {
		if !isLate[i] {
			to += slices.Index(isTaken[to:], false)
			nodes[to] = node
			isTaken[to] = true
		}
	}
}

// takeFreePlace returns the index of the free place that has skip free places before it.
// It removes that place from the Fenwick tree.
func takeFreePlace(free []int, skip int) int {
	index := 0
	for step := 1 << bits.Len(uint(len(free)-1)); step > 0; step /= 2 {
		if index+step < len(free) && free[index+step] <= skip {
			index += step
			skip -= free[index]
		}
	}
	for i := index + 1; i < len(free); i += i & -i {
		free[i]--
	}
	return index
}
