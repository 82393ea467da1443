package tree

import (
	"iter"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// A Node is a small handle on a rule or a token in a Tree. The zero Node
// stands for none: it has no name, no text and no children.
type Node struct {
	tree  *Tree
	index int
}

// data returns what is stored for n. The zero Node has the zero entry.
func (n Node) data() entry {
	if n.tree == nil {
		return entry{}
	}
	return n.tree.storage.at(n.index)
}

// first returns the index of the first node of the subtree.
func (n Node) first() int { return n.index + 1 - n.data().size() }

// Exists reports whether n is a node at all, and not the zero Node that Child returns when it finds none.
func (n Node) Exists() bool { return n.tree != nil }

// Name returns the name of the rule or token. An error node has none.
func (n Node) Name() string {
	switch kind := n.data().kind; {
	case kind == errorKind:
		return ""
	case kind < 0:
		return n.tree.tables.Nodes[^kind].Rule
	case n.IsMissing():
		return n.tree.tables.Symbols[kind-n.tree.tables.Terminals].Name
	default:
		return n.tree.tables.Symbols[kind].Name
	}
}

// IsToken reports whether n is a token, even a missing one.
func (n Node) IsToken() bool {
	kind := n.data().kind
	return kind > 0 && kind < 2*n.tree.tables.Terminals
}

// IsError reports whether n is a leaf for input that error recovery passed over.
func (n Node) IsError() bool { return n.tree != nil && n.data().kind == errorKind }

// IsMissing reports whether n is a token or rule that the input lacked.
// Such a node has a name, but no text and no children.
func (n Node) IsMissing() bool { return n.tree != nil && n.data().kind >= n.tree.tables.Terminals }

// Alternative returns which of its rule's alternatives n is, counting from 0
// in the order of the grammar. It returns -1 for a leaf.
func (n Node) Alternative() int {
	if kind := n.data().kind; kind < 0 {
		return n.tree.tables.Nodes[^kind].Alternative
	}
	return -1
}

// Start returns the offset of the first byte of n. A node with no text lies at
// the end of the token before it.
func (n Node) Start() int {
	for i := n.first(); n.tree != nil && i <= n.index; i++ {
		if leaf := n.tree.storage.at(i); leaf.kind >= 0 && leaf.extent > 0 {
			return leaf.end - leaf.extent
		}
	}
	return n.End()
}

// End returns the offset just after the last byte of n.
func (n Node) End() int { return n.data().end }

// Position returns the line and column of Start.
func (n Node) Position() lexer.Position {
	if n.tree == nil {
		return lexer.Position{}
	}
	return n.tree.position(n.Start())
}

// Bytes returns the input from Start to End, without copying it.
func (n Node) Bytes() []byte {
	if n.tree == nil {
		return nil
	}
	return n.tree.input[n.Start():n.End():n.End()]
}

// Text returns the input from Start to End.
func (n Node) Text() string { return string(n.Bytes()) }

// Skipped returns the white space and comments just before n.
func (n Node) Skipped() string {
	if n.tree == nil {
		return ""
	}
	return string(n.tree.input[n.tree.storage.endBefore(n.first()):n.Start()])
}

// backward yields the children from last to first, which is how postorder finds them.
func (n Node) backward() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		first := n.first()
		for i := n.index - 1; i >= first; i -= n.tree.storage.at(i).size() {
			if !yield(Node{n.tree, i}) {
				return
			}
		}
	}
}

// Len returns the number of children.
func (n Node) Len() int {
	count := 0
	for range n.backward() {
		count++
	}
	return count
}

// Children yields the children in order. What a piece of EBNF matched is among
// the children of its rule. With names, it yields only the children that have one of them.
func (n Node) Children(names ...string) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		indexes := make([]int, 0, 16)
		for child := range n.backward() {
			if len(names) == 0 || slices.Contains(names, child.Name()) {
				indexes = append(indexes, child.index)
			}
		}
		for _, i := range slices.Backward(indexes) {
			if !yield(Node{n.tree, i}) {
				return
			}
		}
	}
}

// Child returns the first child that has the name, or the zero Node.
func (n Node) Child(name string) Node {
	var found Node
	for child := range n.backward() {
		if child.Name() == name {
			found = child
		}
	}
	return found
}

// Has reports whether n has a child of that name.
func (n Node) Has(name string) bool { return n.Child(name).Exists() }

// At returns the child with an index, counting from 0, or the zero Node. To visit them all, Children is faster.
func (n Node) At(index int) Node {
	i := n.Len()
	for child := range n.backward() {
		i--
		if i == index {
			return child
		}
	}
	return Node{}
}

// Parent returns the node that n is a child of, or the zero Node for the root.
// The first call on a tree takes a pass over it, and 4 bytes for each node.
func (n Node) Parent() Node {
	if n.tree == nil || n == n.tree.Root() {
		return Node{}
	}
	return Node{n.tree, n.tree.parent(n.index)}
}

// Collapse goes down from n for as long as a node has one child and no label, and returns where that ends.
func (n Node) Collapse() Node {
	for n.data().size() > 1 && n.Label() == "" {
		lastChild := Node{n.tree, n.index - 1}
		if hasSiblings := lastChild.first() != n.first(); hasSiblings {
			break
		}
		n = lastChild
	}
	return n
}

// EndsWithToken reports whether n is of an alternative that ends with a token.
func EndsWithToken(n Node) bool {
	kind := n.data().kind
	return kind < 0 && n.tree.tables.Nodes[^kind].EndsWithToken
}
