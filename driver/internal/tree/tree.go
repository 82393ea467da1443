package tree

import (
	"bytes"
	"iter"
	"slices"
	"strconv"
	"strings"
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

// Walk visits n and all below it in preorder, each with its depth under n.
// It does not recurse, so a tree of any depth is safe.
func (n Node) Walk() iter.Seq2[int, Node] {
	return func(yield func(int, Node) bool) {
		if n.tree == nil {
			return
		}
		type visit struct{ index, depth int }
		for stack := []visit{{n.index, 0}}; len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			next := Node{n.tree, v.index}
			if !yield(v.depth, next) {
				return
			}
			for child := range next.backward() {
				stack = append(stack, visit{child.index, v.depth + 1})
			}
		}
	}
}

// Fold computes a value for n from the bottom up. It calls f on each node with
// the values of its children, in a slice that f must not keep. It does not
// recurse, so a tree of any depth is safe.
func Fold[T any](n Node, f func(n Node, children []T) T) T {
	values := make([]T, 1, 64)
	for i := n.first(); n.tree != nil && i <= n.index; i++ {
		next := Node{n.tree, i}
		from := len(values) - next.Len()
		values = append(values[:from], f(next, values[from:len(values):len(values)]))
	}
	return values[len(values)-1]
}

// String returns the subtree on one line, as in (sum (sum "1") "+" "2").
func (n Node) String() string {
	var b bytes.Buffer
	open := 0
	for depth, next := range n.Walk() {
		b.WriteString(strings.Repeat(")", open-depth))
		if open = depth; depth > 0 {
			b.WriteByte(' ')
		}
		switch {
		case next.IsMissing():
			b.WriteString("<missing " + next.Name() + ">")
		case next.IsError():
			b.WriteString("<error " + strconv.Quote(next.Text()) + ">")
		case next.IsToken():
			b.WriteString(strconv.Quote(next.Text()))
		default:
			b.WriteString("(" + next.Name())
			open++
		}
	}
	return b.String() + strings.Repeat(")", open)
}
