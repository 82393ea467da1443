package render

import (
	"slices"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/driver"
)

// A View is a tree as it is to be shown.
type View struct {
	Tree     *driver.Tree
	Collapse bool // a chain of single children is shown as its end
}

// A shown node has the field that it stands in.
type shown struct {
	driver.Node
	field string
	depth int
}

// walk yields the nodes in preorder, without recursion.
func (v View) walk(yield func(shown) bool) {
	for stack := []shown{{Node: v.Tree.Root()}}; len(stack) > 0; {
		n := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; v.Collapse {
			n.Node = n.Collapse()
		}
		if !n.Exists() || !yield(n) {
			return
		}
		if first := len(stack); n.Alternative() >= 0 {
			for field, child := range n.Parts() {
				stack = append(stack, shown{child, field, n.depth + 1})
			}
			slices.Reverse(stack[first:])
		}
	}
}

// caption puts the labels of a node around its text.
func (n shown) caption(text string) string {
	if n.field != "" {
		text = phrase.Printable(n.field) + ": " + text
	}
	if n.Label() != "" {
		text += " (" + phrase.Printable(n.Label()) + ")"
	}
	return text
}
