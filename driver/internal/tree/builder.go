package tree

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/trail"
)

// MaxTreeInput is the size in bytes of the largest input that gets a tree.
const MaxTreeInput = 1<<31 - 1

// A Builder makes a tree.
type Builder struct {
	storage
	tables *language.Tables
	total  int // the length of the input, or 0 if that is not known
	end    int // of the last leaf

	// opens has the index at which each open node begins. Above one that waits
	// lies ^p, for the production that it will close as. The first entry is never popped.
	opens trail.Trail[int]

	lateCloses
	drain
	saved struct{ nodes, wide, late, overwritten, end int }
}

// Start begins a tree, in the memory of an old one.
func (b *Builder) Start(t *language.Tables, old *Tree, inputLength int) {
	b.storage, b.tables, b.total, b.end = old.storage, t, inputLength, 0
	old.storage = storage{}
	b.reset(t)
	b.opens.Reset(0)
	b.makeRoom()
	b.late, b.overwritten, b.fixed, b.stubs = b.late[:0], b.overwritten[:0], 0, 0
}

// Finish puts the tree in t, with the root stretched over any error leaves around it.
func (b *Builder) Finish(t *Tree, input []byte) {
	b.settle()
	n := len(b.nodes)
	root := b.before(n, 0) - 1
	kind := b.at(root).kind
	b.nodes = append(slices.Delete(b.nodes, root, root+1), b.pack(kind, n, b.end))
	t.set(b.tables, input, b.storage)
	b.storage = storage{}
}

// Abandon gives the memory back to t, which then has no nodes.
func (b *Builder) Abandon(t *Tree) {
	b.reset(b.tables)
	t.set(b.tables, nil, b.storage)
	b.storage = storage{}
}

func (b *Builder) makeRoom() {
	if b.opens.Items = slices.Grow(b.opens.Items, 2*mostOpens); cap(b.nodes)-len(b.nodes) < 2*headroom {
		b.grow()
	}
}

// grow makes room for the whole tree, judging by the part of the input that
// has been read. Growing as append does would copy a large tree many times.
func (b *Builder) grow() {
	n := len(b.nodes)
	size := max(min(b.total, 256), b.total/64) + 4*headroom
	if n > 0 {
		estimate := float64(n) * float64(b.total) / float64(max(b.end, 1))
		size = 64 + min(max(int(estimate*1.06), n+n/4), 128*n)
	}
	b.nodes = append(make([]packed, 0, size), b.nodes...)
}

// Leaf adds a token.
func (b *Builder) Leaf(terminal int32, start, end int) {
	b.makeRoom()
	b.nodes, b.end = append(b.nodes, b.pack(terminal, end-start, end)), end
}

// Missing adds a leaf for a symbol that is not there. That of a rule stands for the node which it would have opened.
func (b *Builder) Missing(symbol int32) {
	b.Leaf(b.tables.Terminals+symbol, b.end, b.end)
	b.closeWaiting(len(b.nodes))
}

// Skipped adds an error leaf. It stays outside the nodes that have nothing in them yet.
func (b *Builder) Skipped(start, end int) {
	for i := len(b.opens.Items) - 1; i > 0 && (b.opens.Items[i] < 0 || b.opens.Items[i] == len(b.nodes)); i-- {
		if b.opens.Items[i] >= 0 {
			b.opens.Items[i]++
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

// before returns the index at which the last few subtrees before index i begin.
// Error leaves do not count. With no subtrees, it only steps back over those.
func (b *Builder) before(i int, subtrees int32) int {
	for ; i > 0 && (subtrees > 0 || b.at(i-1).kind == errorKind); i-- {
		if last := b.at(i - 1); last.kind != errorKind {
			if i, subtrees = i-last.size()+1, subtrees-1; subtrees == 0 {
				return i - 1
			}
		}
	}
	return i
}

// closeWaiting ends the nodes that waited for the one before index at.
func (b *Builder) closeWaiting(at int) {
	for ; *b.opens.Top() < 0; at++ {
		b.close(int32(^b.opens.Pop()), at)
	}
}

// Checkpoint notes the tree as it is now.
func (b *Builder) Checkpoint() {
	b.opens.Checkpoint()
	b.fixed = len(b.nodes)
	b.saved.nodes, b.saved.wide, b.saved.late, b.saved.overwritten, b.saved.end = len(b.nodes), len(b.wide), len(b.late), len(b.overwritten), b.end
}

// Restore goes back to the checkpoint.
func (b *Builder) Restore() {
	b.opens.Restore()
	b.undoOverwrites(b.saved.overwritten)
	b.nodes, b.wide, b.late, b.end = b.nodes[:b.saved.nodes], b.wide[:b.saved.wide], b.late[:b.saved.late], b.saved.end
}
