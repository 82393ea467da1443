package tree

import (
	"iter"
	"slices"
	"sync"
)

// Label returns the label that %as gives the alternative which n is, or "".
func (n Node) Label() string {
	if kind := n.data().kind; kind < 0 && n.tree.tables.Labels != nil {
		return n.tree.tables.Labels[^kind].Name
	}
	return ""
}

// Field returns the first child that the grammar labels with the name, as in name=symbol, or the zero Node.
func (n Node) Field(name string) Node {
	for child := range n.Fields(name) {
		return child
	}
	return Node{}
}

// Fields yields the children that the grammar labels with the name.
func (n Node) Fields(name string) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		n.eachPart(func(field string, child Node) bool {
			if field == name && name != "" {
				return yield(child)
			}
			return true
		})
	}
}

// Parts yields all the children, each with its field's name or "".
func (n Node) Parts() iter.Seq2[string, Node] { return n.eachPart }

// A partList is the memory that eachPart works in.
type partList struct {
	// indexes has the index of each child, in order.
	indexes []int
	// fields has the field of each child that is not an error leaf. It is empty if the alternative has no fields.
	fields []string
}

var partLists = sync.Pool{New: func() any { return new(partList) }}

// eachPart yields each child of n with its field. The tree does not store fields: see package fields.
func (n Node) eachPart(yield func(string, Node) bool) {
	list := partLists.Get().(*partList)
	defer partLists.Put(list)

	list.indexes = list.indexes[:0]
	for child := range n.backward() {
		list.indexes = append(list.indexes, child.index)
	}
	slices.Reverse(list.indexes)

	list.fields = list.fields[:0]
	kind := n.data().kind
	if kind < 0 && n.tree.tables.Labels != nil && n.tree.tables.Labels[^kind].Steps != nil {
		for _, i := range list.indexes {
			if child := (Node{n.tree, i}); !child.IsError() {
				list.fields = append(list.fields, child.Name())
			}
		}
		// Assign replaces each name with a field.
		n.tree.tables.Assign(n.tree.tables.Labels[^kind].Steps, list.fields)
	}

	fields := list.fields
	for _, i := range list.indexes {
		child := Node{n.tree, i}
		field := ""
		if len(fields) > 0 && !child.IsError() {
			field, fields = fields[0], fields[1:]
		}
		if !yield(field, child) {
			return
		}
	}
}

// EachNamed yields the children of n whose field has the name, and those with no field that have the name themselves.
// Generated types call it.
func EachNamed(n Node, name string, yield func(Node) bool) {
	n.eachPart(func(field string, child Node) bool {
		if field == name || field == "" && child.Name() == name {
			return yield(child)
		}
		return true
	})
}

// FirstNamed returns the first child that EachNamed would yield, or the zero Node.
func FirstNamed(n Node, name string) (first Node) {
	EachNamed(n, name, func(child Node) bool {
		first = child
		return false
	})
	return first
}
