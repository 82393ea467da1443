package tree

import (
	"bytes"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// Walk visits n and all below it in preorder, each with its depth under n.
// It does not recurse, so a tree of any depth is safe.
func (n Node) Walk() iter.Seq2[int, Node] {
	return func(yield func(int, Node) bool) {
		if n.tree == nil {
			return
		}
		type visit struct{ index, depth int }
		stack := []visit{{index: n.index}}
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			next := Node{n.tree, v.index}
			if !yield(v.depth, next) {
				return
			}
			for child := range next.backward() {
				stack = append(stack, visit{index: child.index, depth: v.depth + 1})
			}
		}
	}
}

// Fold computes a value for n from the bottom up. It calls f on each node with
// the values of its children, in a slice that f must not keep. It does not
// recurse, so a tree of any depth is safe.
func Fold[T any](n Node, f func(n Node, children []T) T) T {
	// The values of a node's children are on top of this stack. The first entry is the result for the zero Node.
	values := make([]T, 1, 64)
	for i := n.first(); n.tree != nil && i <= n.index; i++ {
		next := Node{n.tree, i}
		from := len(values) - next.Len()
		value := f(next, slices.Clip(values[from:]))
		values = append(values[:from], value)
	}
	return values[len(values)-1]
}

// String returns the subtree on one line, as in (sum (sum "1") "+" "2").
func (n Node) String() string {
	var b bytes.Buffer
	open := 0 // This many parentheses are open.
	for depth, next := range n.Walk() {
		b.WriteString(strings.Repeat(")", open-depth))
		open = depth
		if depth > 0 {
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
