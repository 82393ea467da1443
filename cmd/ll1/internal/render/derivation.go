package render

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/driver"
)

// An Order says which nonterminal each step of a derivation replaces.
type Order uint8

// The orders.
const (
	Leftmost Order = iota
	Rightmost
)

// Derivation returns the sentential forms of a tree's derivation.
func Derivation(tree *driver.Tree, order Order) []string {
	return sententialForms(tree, order, formStyle{
		name: func(n driver.Node) string { return phrase.Printable(n.Name()) },
		dots: "…",
		join: func(words []string) string { return cmp.Or(strings.Join(words, " "), "ε") },
	})
}

// A formStyle is a way to write a sentential form.
type formStyle struct {
	// name writes one symbol.
	name func(driver.Node) string
	// dots stands for the symbols that are left out.
	dots string
	// join makes a line of the symbols, of which there may be none.
	join func([]string) string
}

// sententialForms returns a line for each form of a tree's derivation. It leaves out skipped input.
// A rightmost derivation is the leftmost one of the mirrored tree, with each form mirrored back.
func sententialForms(tree *driver.Tree, order Order, style formStyle) []string {
	var lines []string
	// A form is the names of the leaves that are done, and then the nodes to do, of which the leftmost is last.
	var done []string
	todo := []driver.Node{tree.Root()}
	for {
		for len(todo) > 0 && isLeaf(todo[len(todo)-1]) {
			if leaf := todo[len(todo)-1]; !leaf.IsError() {
				done = append(done, style.name(leaf))
			}
			todo = todo[:len(todo)-1]
		}
		words := style.form(done, todo)
		if order == Rightmost {
			slices.Reverse(words)
		}
		lines = append(lines, style.join(words))
		if len(todo) == 0 {
			return lines
		}

		children := slices.Collect(todo[len(todo)-1].Children())
		if order == Leftmost {
			slices.Reverse(children)
		}
		todo = append(todo[:len(todo)-1], children...)
	}
}

// form returns the words of a form only near the nonterminal that is next, so that a derivation is linear in its tree.
func (style formStyle) form(done []string, todo []driver.Node) []string {
	const reach = 40
	words := slices.Clone(done[max(len(done)-reach, 0):])
	if len(done) > reach {
		words[0] = style.dots
	}
	for _, n := range slices.Backward(todo[max(len(todo)-reach, 0):]) {
		if !n.IsError() {
			words = append(words, style.name(n))
		}
	}
	if len(todo) > reach {
		words = append(words, style.dots)
	}
	return words
}
