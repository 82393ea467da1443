package render

import (
	"slices"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/picture"
	"github.com/ll1kit/ll1kit/driver"
)

// A View is a tree as it is to be shown.
type View struct {
	Tree *driver.Tree
	// Collapse is set if a chain of single children is to be shown as its last node.
	Collapse bool
}

// A viewNode is a node, and where it stands in a view.
type viewNode struct {
	driver.Node
	// field is the label that the node has in its parent, as in name=symbol.
	field string
	depth int
}

// isLeaf reports whether no production was chosen for a node: it is a token, an error or a missing rule.
func isLeaf(n driver.Node) bool { return n.Alternative() < 0 }

// walk yields the nodes in preorder, without recursion.
func (v View) walk(yield func(viewNode) bool) {
	stack := []viewNode{{Node: v.Tree.Root()}}
	for len(stack) > 0 {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if v.Collapse {
			n.Node = n.Collapse()
		}
		if !n.Exists() || !yield(n) {
			return
		}
		if isLeaf(n.Node) {
			continue
		}

		firstChild := len(stack)
		for field, child := range n.Parts() {
			stack = append(stack, viewNode{Node: child, field: field, depth: n.depth + 1})
		}
		slices.Reverse(stack[firstChild:])
	}
}

// outline calls visit for each node in preorder, and for an ε under each empty rule.
// It passes the node as it is drawn, and how many children are drawn under it.
func (v View) outline(visit func(n picture.Node, children int)) {
	for n := range v.walk {
		switch {
		case n.IsError() || n.IsMissing():
			visit(n.drawn(leafText(n.Node), picture.Broken), 0)
		case n.IsToken():
			visit(n.drawn(leafText(n.Node), picture.Token), 0)
		default:
			children := n.Len()
			visit(n.drawn(phrase.Printable(n.Name()), picture.Rule), max(children, 1))
			if children == 0 {
				visit(picture.Node{Label: "ε", Depth: n.depth + 1, Class: picture.Empty}, 0)
			}
		}
	}
}

// drawn returns a node as it is drawn, with its field before its text and its alternative's label after.
func (n viewNode) drawn(text string, class picture.Class) picture.Node {
	if n.field != "" {
		text = phrase.Printable(n.field) + ": " + text
	}
	if n.Label() != "" {
		text += " (" + phrase.Printable(n.Label()) + ")"
	}
	return picture.Node{Label: text, Depth: n.depth, Class: class}
}

// leafText returns a token's name, and its text if that says more.
func leafText(n driver.Node) string {
	text := n.Text()
	switch {
	case n.IsMissing():
		return "missing " + phrase.Printable(n.Name())
	case n.IsError():
		return "error " + phrase.Quote(text)
	case text == n.Name():
		return phrase.Printable(text)
	}
	return phrase.Printable(n.Name()) + " " + phrase.Quote(text)
}
