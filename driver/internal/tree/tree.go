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

// lazyIndexes are made on first use.
type lazyIndexes struct {
	cursorsOnce, parentsOnce sync.Once
	cursors                  []lexer.Cursor // one for every indexStride bytes
	parents                  []uint32       // of each node
}

func (t *Tree) set(from *language.Tables, input []byte, nodes storage) {
	t.tables, t.input, t.storage = from, input, nodes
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

const indexStride = 256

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
