package render

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/picture"
	"github.com/ll1kit/ll1kit/driver"
)

// leafText returns a token's name, and its text if that says more.
func leafText(n driver.Node) string {
	switch text := n.Text(); {
	case n.IsMissing():
		return "missing " + phrase.Printable(n.Name())
	case n.IsError():
		return "error " + phrase.Quote(text)
	case text == n.Name():
		return phrase.Printable(text)
	default:
		return phrase.Printable(n.Name()) + " " + phrase.Quote(text)
	}
}

// outline calls visit for each node in preorder, and for an ε under each empty rule.
func outline(tree View, visit func(n picture.Node, children int)) {
	for n := range tree.walk {
		switch depth := n.depth; {
		case n.IsError() || n.IsMissing():
			visit(picture.Node{Label: n.caption(leafText(n.Node)), Depth: depth, Class: picture.Broken}, 0)
		case n.IsToken():
			visit(picture.Node{Label: n.caption(leafText(n.Node)), Depth: depth, Class: picture.Token}, 0)
		default:
			children := n.Len()
			visit(picture.Node{Label: n.caption(phrase.Printable(n.Name())), Depth: depth, Class: picture.Rule}, max(children, 1))
			if children == 0 {
				visit(picture.Node{Label: "ε", Depth: depth + 1, Class: picture.Empty}, 0)
			}
		}
	}
}

// TreePicture returns the nodes of a tree for drawing.
func TreePicture(tree View) []picture.Node {
	var nodes []picture.Node
	outline(tree, func(n picture.Node, _ int) { nodes = append(nodes, n) })
	return nodes
}

// WriteTree draws a tree with a line for each node. Indentation starts again
// every maxIndent levels, behind the depth, so the output is linear in the tree.
func WriteTree(w io.Writer, tree View) error {
	const maxIndent = 40
	out := bufio.NewWriter(w)
	var left []int // at each depth, how many children are still to come
	outline(tree, func(n picture.Node, children int) {
		if left = append(left[:n.Depth], children); n.Depth > 0 {
			left[n.Depth-1]--
		}
		from := max(n.Depth-1, 0) / maxIndent * maxIndent
		if from > 0 {
			out.WriteString("[+" + strconv.Itoa(from) + "] ")
		}
		for depth := from; depth < n.Depth; depth++ {
			branches := [2]string{"    ", "│   "}
			if depth == n.Depth-1 {
				branches = [2]string{"└── ", "├── "}
			}
			out.WriteString(branches[min(left[depth], 1)])
		}
		out.WriteString(n.Label)
		out.WriteByte('\n')
	})
	return out.Flush()
}

// WriteDot writes a tree for Graphviz.
func WriteDot(w io.Writer, tree View) error {
	out := bufio.NewWriter(w)
	styles := map[picture.Class]string{picture.Token: ", shape=box", picture.Empty: ", shape=none", picture.Broken: ", shape=box, style=dashed, color=red"}
	out.WriteString("digraph tree {\n  ordering=out;\n  edge [dir=none];\n")
	var path []int
	id := 0
	outline(tree, func(n picture.Node, _ int) {
		fmt.Fprintf(out, "  n%d [label=%s%s];\n", id, dotString(n.Label), styles[n.Class])
		if path = append(path[:n.Depth], id); n.Depth > 0 {
			fmt.Fprintf(out, "  n%d -> n%d;\n", path[n.Depth-1], id)
		}
		id++
	})
	out.WriteString("}\n")
	return out.Flush()
}

var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// dotString quotes a label. Graphviz refuses a string of over 16,384 bytes and
// a very wide node, so a long label becomes lines, each a string of its own.
func dotString(label string) string {
	const longestLine = 200 // characters
	var lines []string
	for line := range slices.Chunk([]rune(label), longestLine) {
		lines = append(lines, dotEscaper.Replace(string(line)))
	}
	return `"` + strings.Join(lines, `\n" + "`) + `"`
}

// Derivation returns the sentential forms of a tree's leftmost derivation.
func Derivation(tree *driver.Tree) []string {
	return sententialForms(tree, func(n driver.Node) string { return phrase.Printable(n.Name()) }, "…", func(words []string) string { return cmp.Or(strings.Join(words, " "), "ε") })
}

// sententialForms shows a long form only near the nonterminal in hand, so the whole is linear in the tree.
func sententialForms(tree *driver.Tree, name func(driver.Node) string, dots string, join func([]string) string) []string {
	const reach = 40
	var done, lines []string
	for todo := []driver.Node{tree.Root()}; ; {
		for ; len(todo) > 0 && todo[len(todo)-1].Alternative() < 0; todo = todo[:len(todo)-1] {
			if leaf := todo[len(todo)-1]; !leaf.IsError() {
				done = append(done, name(leaf))
			}
		}
		form := slices.Clone(done[max(len(done)-reach, 0):])
		if len(done) > reach {
			form[0] = dots
		}
		for _, n := range slices.Backward(todo[max(len(todo)-reach, 0):]) {
			if !n.IsError() {
				form = append(form, name(n))
			}
		}
		if len(todo) > reach {
			form = append(form, dots)
		}
		if lines = append(lines, join(form)); len(todo) == 0 {
			return lines
		}
		children := slices.Collect(todo[len(todo)-1].Children())
		slices.Reverse(children)
		todo = append(todo[:len(todo)-1], children...)
	}
}
