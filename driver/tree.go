package driver

import (
	"iter"

	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// MaxTreeInput is the size in bytes of the largest input that gets a tree.
const MaxTreeInput = 1<<31 - 1

// A Tree is a parse tree of the grammar as it was written: each node is a token
// or one of the user's productions. Nothing is lost: the Skipped text and Text
// of each leaf, and then Trailing, are the input byte for byte.
//
// A Tree refers to its input, which must not change while the tree is in use.
// Any number of goroutines may read one.
type Tree struct{ inner tree.Tree }

// Root returns the node of the start rule.
func (t *Tree) Root() Node { return Node{t.inner.Root()} }

// Trailing returns the skipped text after the last leaf.
func (t *Tree) Trailing() string { return t.inner.Trailing() }

// String returns the tree on one line, as [Node.String] does.
func (t *Tree) String() string { return t.inner.String() }

// A Node is a small handle on a rule or a token in a Tree. The zero Node
// stands for none: it has no name, no text and no children.
type Node struct{ inner tree.Node }

// Exists reports whether n is a node at all. It is false for the zero Node,
// which [Node.Child] returns when there is no such child.
func (n Node) Exists() bool { return n.inner.Exists() }

// Name returns the name of the rule or token. An error node has none.
func (n Node) Name() string { return n.inner.Name() }

// IsToken reports whether n is a token, even a missing one.
func (n Node) IsToken() bool { return n.inner.IsToken() }

// IsError reports whether n is a leaf for input that error recovery passed over.
func (n Node) IsError() bool { return n.inner.IsError() }

// IsMissing reports whether n is a token or rule that the input lacked.
// Such a node has a name, but no text and no children.
func (n Node) IsMissing() bool { return n.inner.IsMissing() }

// Alternative returns which of its rule's alternatives n is, counting from 0
// in the order of the grammar. It returns -1 for a leaf.
func (n Node) Alternative() int { return n.inner.Alternative() }

// Start returns the offset of the first byte of n. A node with no text lies at
// the end of the token before it.
func (n Node) Start() int { return n.inner.Start() }

// End returns the offset just after the last byte of n.
func (n Node) End() int { return n.inner.End() }

// Position returns the line and column of Start.
func (n Node) Position() Position { return Position(n.inner.Position()) }

// Bytes returns the input from Start to End, without copying it.
func (n Node) Bytes() []byte { return n.inner.Bytes() }

// Text returns the input from Start to End.
func (n Node) Text() string { return n.inner.Text() }

// Skipped returns the white space and comments just before n.
func (n Node) Skipped() string { return n.inner.Skipped() }

// Len returns the number of children.
func (n Node) Len() int { return n.inner.Len() }

// Children yields the children in order. What a piece of EBNF matched is among
// the children of its rule. With names, it yields only the children that have one of them.
func (n Node) Children(names ...string) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		n.inner.Children(names...)(func(child tree.Node) bool { return yield(Node{child}) })
	}
}

// Child returns the first child that has the name, or the zero Node.
func (n Node) Child(name string) Node { return Node{n.inner.Child(name)} }

// Has reports whether n has a child of that name.
func (n Node) Has(name string) bool { return n.inner.Has(name) }

// At returns the child with an index, counting from 0, or the zero Node. To visit them all, Children is faster.
func (n Node) At(index int) Node { return Node{n.inner.At(index)} }

// Parent returns the node that n is a child of, or the zero Node for the root.
// The first call on a tree takes a pass over it, and 4 bytes for each node.
func (n Node) Parent() Node { return Node{n.inner.Parent()} }

// Collapse goes down from n for as long as a node has one child and no label, and returns where that ends.
func (n Node) Collapse() Node { return Node{n.inner.Collapse()} }

// Label returns the label that %as gives to the alternative of n, or "" if it has none.
func (n Node) Label() string { return n.inner.Label() }

// Field returns the first child that the grammar labels with the name, as in name=symbol, or the zero Node.
func (n Node) Field(name string) Node { return Node{n.inner.Field(name)} }

// Fields yields the children that the grammar labels with the name.
func (n Node) Fields(name string) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		n.inner.Fields(name)(func(child tree.Node) bool { return yield(Node{child}) })
	}
}

// Parts yields all the children, each with its field's name or "".
func (n Node) Parts() iter.Seq2[string, Node] {
	return func(yield func(string, Node) bool) {
		n.inner.Parts()(func(field string, child tree.Node) bool { return yield(field, Node{child}) })
	}
}

// Walk visits n and all below it in preorder, each with its depth under n.
// It does not recurse, so a tree of any depth is safe.
func (n Node) Walk() iter.Seq2[int, Node] {
	return func(yield func(int, Node) bool) {
		n.inner.Walk()(func(depth int, next tree.Node) bool { return yield(depth, Node{next}) })
	}
}

// String returns the subtree on one line, as in (sum (sum "1") "+" "2").
func (n Node) String() string { return n.inner.String() }

// Fold computes a value for n from the bottom up. It calls f on each node with
// the values of its children, in a slice that f must not keep. It does not
// recurse, so a tree of any depth is safe.
func Fold[T any](n Node, f func(n Node, children []T) T) T {
	return tree.Fold(n.inner, func(next tree.Node, children []T) T { return f(Node{next}, children) })
}
