package tree

import (
	"slices"
	"sync"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// A Tree is a parse tree of the grammar as it was written: each node is a token
// or one of the user's productions. Nothing is lost: the Skipped text and Text
// of each leaf, and then Trailing, are the input byte for byte.
//
// A Tree refers to its input, which must not change while the tree is in use.
// Any number of goroutines may read one.
type Tree struct {
	tables  *language.Tables
	input   []byte
	storage storage

	lazy *lazyIndexes
}

// lazyIndexes holds what few users of a tree need, and is therefore made on first use.
type lazyIndexes struct {
	cursorsOnce, parentsOnce sync.Once
	// cursors has the position at every multiple of indexStride in the input.
	cursors []lexer.Cursor
	// parents has the index of the parent of each node.
	parents []uint32
}

// set makes t a new tree.
func (t *Tree) set(tables *language.Tables, input []byte, nodes storage) {
	t.tables = tables
	t.input = input
	t.storage = nodes
	// Indexes that were never made are kept, so that a tree can be used again with no allocation.
	if t.lazy == nil || t.lazy.cursors != nil || t.lazy.parents != nil {
		t.lazy = new(lazyIndexes)
	}
}

// Root returns the node of the start rule.
func (t *Tree) Root() Node {
	if len(t.storage.nodes) == 0 {
		return Node{}
	}
	return Node{t, len(t.storage.nodes) - 1}
}

// Trailing returns the skipped text after the last leaf.
func (t *Tree) Trailing() string { return string(t.input[t.Root().End():]) }

// String returns the tree on one line, as Node.String does.
func (t *Tree) String() string { return t.Root().String() }

// indexStride is the most bytes that have to be read to find a position.
const indexStride = 256

// position returns the line and column of an offset.
func (t *Tree) position(offset int) lexer.Position {
	t.lazy.cursorsOnce.Do(func() {
		c := lexer.StartOfInput
		t.lazy.cursors = append(t.lazy.cursors, c)
		for piece := range slices.Chunk(t.input, indexStride) {
			c.Advance(piece)
			t.lazy.cursors = append(t.lazy.cursors, c)
		}
	})
	c := t.lazy.cursors[offset/indexStride]
	c.Advance(t.input[c.Offset:offset])
	return c.Position
}

// parent returns the index of the parent of a node other than the root.
func (t *Tree) parent(index int) int {
	t.lazy.parentsOnce.Do(func() {
		t.lazy.parents = make([]uint32, len(t.storage.nodes))
		for i := range t.storage.nodes {
			for child := range (Node{t, i}).backward() {
				t.lazy.parents[child.index] = uint32(i)
			}
		}
	})
	return int(t.lazy.parents[index])
}
