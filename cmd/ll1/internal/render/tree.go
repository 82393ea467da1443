package render

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/picture"
)

// maxIndent is the most levels by which a line of a tree is indented. It keeps the output linear in the tree.
const maxIndent = 40

// TreePicture returns the nodes of a tree for drawing.
func TreePicture(tree View) []picture.Node {
	var nodes []picture.Node
	tree.outline(func(n picture.Node, _ int) { nodes = append(nodes, n) })
	return nodes
}

// WriteTree draws a tree with a line for each node. Indentation starts again
// every maxIndent levels, and the line then begins with the number of levels left out.
func WriteTree(w io.Writer, tree View) error {
	out := bufio.NewWriter(w)
	var toCome []int // It holds, for the node in hand and each above it, how many children are still to come.
	tree.outline(func(n picture.Node, children int) {
		toCome = append(toCome[:n.Depth], children)
		parent := n.Depth - 1
		if parent >= 0 {
			toCome[parent]--
		}

		leftOut := max(parent, 0) / maxIndent * maxIndent
		if leftOut > 0 {
			out.WriteString("[+" + strconv.Itoa(leftOut) + "] ")
		}
		for depth := leftOut; depth <= parent; depth++ {
			out.WriteString(branch(depth == parent, toCome[depth] > 0))
		}
		out.WriteString(n.Label)
		out.WriteByte('\n')
	})
	return out.Flush()
}

// branch returns the piece of a node's line that lies under one of its ancestors.
func branch(isParent, hasMoreChildren bool) string {
	switch {
	case isParent && hasMoreChildren:
		return "├── "
	case isParent:
		return "└── "
	case hasMoreChildren:
		return "│   "
	}
	return "    "
}

// dotStyles holds Graphviz's attributes for each class of node. A rule has none.
var dotStyles = map[picture.Class]string{
	picture.Token:  ", shape=box",
	picture.Empty:  ", shape=none",
	picture.Broken: ", shape=box, style=dashed, color=red",
}

// WriteDot writes a tree for Graphviz.
func WriteDot(w io.Writer, tree View) error {
	out := bufio.NewWriter(w)
	out.WriteString("digraph tree {\n  ordering=out;\n  edge [dir=none];\n")
	var path []int // It holds the ids of the nodes from the root down to the one in hand.
	id := 0
	tree.outline(func(n picture.Node, _ int) {
		fmt.Fprintf(out, "  n%d [label=%s%s];\n", id, dotString(n.Label), dotStyles[n.Class])
		path = append(path[:n.Depth], id)
		if n.Depth > 0 {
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
	const charactersPerLine = 200
	var lines []string
	for line := range slices.Chunk([]rune(label), charactersPerLine) {
		lines = append(lines, dotEscaper.Replace(string(line)))
	}
	return `"` + strings.Join(lines, `\n" + "`) + `"`
}
