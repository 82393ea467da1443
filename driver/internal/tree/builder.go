package tree

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/trail"
)

// MaxTreeInput is the size in bytes of the largest input that gets a tree.
const MaxTreeInput = 1<<31 - 1

// A Builder makes a tree. Between Start and Finish, the parser gives it leaves and marks in the order of the input.
type Builder struct {
	storage
	tables *language.Tables
	// inputLength is the size of the whole input, or 0 if that is not known.
	inputLength int
	// end is the offset at which the last leaf ends.
	end int

	// opens has the index at which each open node begins, innermost last. Above the entry of a node that waits
	// lies ^p, where p is the production that the node will be closed as. The first entry is never popped.
	opens trail.Trail[int]

	lateCloses
	drainState

	// saved has the lengths of the slices of these names, and the value of end, at the checkpoint.
	saved struct{ nodes, wide, late, overwritten, end int }
}

// Start begins a tree, in the memory of an old one.
func (b *Builder) Start(t *language.Tables, old *Tree, inputLength int) {
	b.tables = t
	b.inputLength = inputLength
	b.end = 0

	b.storage = old.storage
	old.storage = storage{}
	b.reset(t)
	b.opens.Reset(0)
	b.makeRoom()

	b.lateCloses = lateCloses{late: b.late[:0], overwritten: b.overwritten[:0]}
	b.stubs = 0
}

// Finish puts the tree in t, with the root stretched over any error leaves around it.
func (b *Builder) Finish(t *Tree, input []byte) {
	b.settle()

	size := len(b.nodes)
	root := b.before(size, 0) - 1
	kind := b.at(root).kind
	b.nodes = slices.Delete(b.nodes, root, root+1)
	b.nodes = append(b.nodes, b.pack(kind, size, b.end))

	t.set(b.tables, input, b.storage)
	b.storage = storage{}
}

// Abandon gives the memory back to t, which then has no nodes.
func (b *Builder) Abandon(t *Tree) {
	b.reset(b.tables)
	t.set(b.tables, nil, b.storage)
	b.storage = storage{}
}

// makeRoom leaves enough spare capacity for the tuned loop, which never appends, to make another move.
func (b *Builder) makeRoom() {
	b.opens.Items = slices.Grow(b.opens.Items, 2*mostOpens)
	if cap(b.nodes)-len(b.nodes) < 2*headroom {
		b.grow()
	}
}

// grow makes room for the whole tree, judging by the part of the input that
// has been read. Growing as append does would copy a large tree many times.
func (b *Builder) grow() {
	n := len(b.nodes)
	// The first piece is small. It only has to show how many nodes there are to a byte.
	size := max(min(b.inputLength, 256), b.inputLength/64) + 4*headroom
	if n > 0 {
		// The start of the input may not be like the rest, so the growth is kept between 1.25 and 128 times.
		estimate := float64(n) * float64(b.inputLength) / float64(max(b.end, 1))
		size = 64 + min(max(int(estimate*1.06), n+n/4), 128*n)
	}
	b.nodes = append(make([]packed, 0, size), b.nodes...)
}

// Leaf adds a token.
func (b *Builder) Leaf(terminal int32, start, end int) {
	b.makeRoom()
	b.nodes = append(b.nodes, b.pack(terminal, end-start, end))
	b.end = end
}

// Missing adds a leaf for a symbol that the input lacks. The leaf for a missing rule
// takes the place of that rule's node, so it ends the nodes that were waiting for one.
func (b *Builder) Missing(symbol int32) {
	b.Leaf(b.tables.Terminals+symbol, b.end, b.end)
	b.closeWaiting(len(b.nodes))
}

// Skipped adds an error leaf. The open nodes that have nothing in them yet are made to begin after the leaf.
func (b *Builder) Skipped(start, end int) {
	for i := len(b.opens.Items) - 1; i > 0; i-- {
		begins := b.opens.Items[i]
		if begins == len(b.nodes) {
			b.opens.Items[i]++
		} else if begins >= 0 { // This node has children. A negative entry is no node, but a Close that waits.
			break
		}
	}
	b.Leaf(errorKind, start, end)
}

// Mark carries out a mark, given as in a production's body.
func (b *Builder) Mark(mark int32) { b.Do(b.tables.Marks[^mark]) }

// Do carries out a mark.
func (b *Builder) Do(mark language.Mark) {
	at := len(b.nodes)
	if mark.Back > 0 {
		at = b.before(at, mark.Back)
	}
	switch {
	case mark.Action == language.Open:
		b.opens.Push(at)
	case mark.Action == language.OpenAgain:
		b.opens.Push(*b.opens.Top())
	case mark.Waits:
		b.opens.Push(^int(mark.Action))
	default:
		b.close(mark.Action, at)
		b.closeWaiting(at + 1)
	}
}

// before steps back from index i over a number of subtrees, and returns the index at which the earliest begins.
// Error leaves do not count as subtrees. If the number is 0, it steps back over error leaves only.
func (b *Builder) before(i int, subtrees int32) int {
	for i > 0 {
		last := b.at(i - 1)
		if last.kind == errorKind {
			i--
			continue
		}
		if subtrees == 0 {
			break
		}
		i -= last.size()
		subtrees--
		if subtrees == 0 {
			break
		}
	}
	return i
}

// closeWaiting ends the nodes that were waiting for the node just before index at.
func (b *Builder) closeWaiting(at int) {
	for ; *b.opens.Top() < 0; at++ {
		production := int32(^b.opens.Pop())
		b.close(production, at)
	}
}

// OpenNodes yields the open nodes, outermost first: the index at which each begins, and its rule if it waits.
func (b *Builder) OpenNodes(yield func(begins int, waitsAs string) bool) {
	entries := b.opens.Items[1:]
	for i, begins := range entries {
		waitsAs := ""
		if i+1 < len(entries) && entries[i+1] < 0 {
			waitsAs = b.tables.Nodes[^entries[i+1]].Rule
		}
		if begins >= 0 && !yield(begins, waitsAs) {
			return
		}
	}
}

// Checkpoint notes the tree as it is now.
func (b *Builder) Checkpoint() {
	b.opens.Checkpoint()
	b.fixed = len(b.nodes)
	b.saved.nodes = len(b.nodes)
	b.saved.wide = len(b.wide)
	b.saved.late = len(b.late)
	b.saved.overwritten = len(b.overwritten)
	b.saved.end = b.end
}

// Restore goes back to the checkpoint.
func (b *Builder) Restore() {
	b.opens.Restore()
	b.undoOverwrites(b.saved.overwritten)
	b.nodes = b.nodes[:b.saved.nodes]
	b.wide = b.wide[:b.saved.wide]
	b.late = b.late[:b.saved.late]
	b.end = b.saved.end
}
