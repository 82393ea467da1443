package render

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/picture"
	"github.com/ll1kit/ll1kit/table"
)

const (
	// nodeGap and levelHeight are the points between two labels of a tree, across and down.
	nodeGap     = 8
	levelHeight = 26
	// maxLevels is the most levels in one picture.
	maxLevels = 16
	// markWidth is the width of the boxed number that stands for a part which is drawn elsewhere.
	markWidth = 30
)

// A texNode is a node of a tree that is set in LaTeX. Each subtree has a vertical strip of the picture to itself.
type texNode struct {
	label      string
	labelWidth float64
	children   []*texNode
	// part is the subtree that this node stands for, if the node is a mark.
	part *texNode

	// width and levels are the size of the node's strip.
	width  float64
	levels int
}

// TreeLaTeX returns a tree as pictures that need no package. Where the tree would not fit the page,
// a boxed number stands for a subtree, which is drawn afterwards under that number.
func TreeLaTeX(tree View) string {
	var nodes, path []*texNode
	tree.outline(func(n picture.Node, _ int) {
		node := newTexNode(n)
		nodes = append(nodes, node)
		path = append(path[:n.Depth], node)
		if n.Depth > 0 {
			parent := path[n.Depth-1]
			parent.children = append(parent.children, node)
		}
	})
	if len(nodes) == 0 {
		return ""
	}
	for _, node := range slices.Backward(nodes) {
		node.fit()
	}

	d := treeDrawing{parts: nodes[:1:1]}
	for i := 0; i < len(d.parts); i++ { // Drawing a part adds those that it has marks for.
		title := "Parse tree"
		if i > 0 {
			title = fmt.Sprintf(`Subtree \fbox{%d}`, i)
		}
		d.picture(title, d.parts[i])
	}
	return d.out.String()
}

// newTexNode returns a node with no children yet. The end of a long label is left out.
func newTexNode(n picture.Node) *texNode {
	const maxCharacters = 28
	text := n.Label
	if characters := []rune(text); len(characters) > maxCharacters {
		text = string(characters[:maxCharacters-4]) + "…"
	}
	label, width := table.SymbolLaTeX(text, n.Class != picture.Rule)
	return &texNode{label: "$" + label + "$", labelWidth: width}
}

// measure finds the size of a node's strip from those of its children.
func (n *texNode) measure() {
	n.width = max(n.labelWidth+nodeGap, totalWidth(n.children))
	n.levels = 1
	for _, child := range n.children {
		n.levels = max(n.levels, child.levels+1)
	}
}

func totalWidth(nodes []*texNode) float64 {
	width := 0.0
	for _, n := range nodes {
		width += n.width
	}
	return width
}

// fit cuts off subtrees, the widest first, until the node fits the page. Each of its children must fit already.
func (n *texNode) fit() {
	widestFirst := slices.Clone(n.children)
	slices.SortStableFunc(widestFirst, func(a, b *texNode) int { return cmp.Compare(b.width, a.width) })
	width := totalWidth(n.children)
	for _, child := range widestFirst {
		saved := child.width - max(child.labelWidth, markWidth) - nodeGap
		isWorthCutting := width > texWidth && saved > markWidth
		if isWorthCutting || child.levels >= maxLevels {
			child.cutOff()
			width -= saved
		}
	}
	if width > texWidth {
		n.foldChildren()
	}
	n.measure()
}

// cutOff moves the subtree of a node to a part of its own, and leaves a mark under the node.
func (n *texNode) cutOff() {
	part := *n
	mark := &texNode{labelWidth: markWidth, part: &part}
	mark.measure()
	n.children = []*texNode{mark}
	n.measure()
}

// foldChildren keeps as many children as fit side by side. The rest go on under dots, in further parts.
func (n *texNode) foldChildren() {
	const room = texWidth - markWidth - nodeGap
	rows := [][]*texNode{nil}
	filled := 0.0
	for _, child := range n.children {
		if child.width > room {
			child.cutOff()
		}
		if filled+child.width > room {
			rows = append(rows, nil)
			filled = 0
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], child)
		filled += child.width
	}
	for i := len(rows) - 1; i > 0; i-- {
		rest := &texNode{label: `$\cdots$`, labelWidth: markWidth, children: rows[i]}
		rest.measure()
		rest.cutOff()
		rows[i-1] = append(rows[i-1], rest)
	}
	n.children = rows[0]
}

// A treeDrawing is the pictures of a tree so far, and its parts in the order of their numbers.
type treeDrawing struct {
	out   strings.Builder
	parts []*texNode
}

func (d *treeDrawing) picture(title string, root *texNode) {
	const margin = 8
	top := (root.levels-1)*levelHeight + margin
	fmt.Fprintf(&d.out, "\\begin{flushleft}\\setlength{\\unitlength}{1pt}\n\\textbf{%s}\\\\*[4pt]\n", title)
	fmt.Fprintf(&d.out, "\\begin{picture}(%.0f,%d)\n", root.width, top+margin)
	d.node(root, 0, top)
	d.out.WriteString("\\end{picture}\n\\end{flushleft}\n")
}

// node draws a subtree in the strip that begins at left, and returns where the middle of its root is.
// Its recursion is no deeper than maxLevels.
func (d *treeDrawing) node(n *texNode, left float64, y int) (x float64) {
	const clearance = 7 // An edge ends this far from the middle of a label.
	label := n.label
	if n.part != nil {
		label = fmt.Sprintf(`\fbox{\scriptsize %d}`, len(d.parts))
		d.parts = append(d.parts, n.part)
	}

	var middles []float64
	childLeft := left + (n.width-totalWidth(n.children))/2
	for _, child := range n.children {
		middles = append(middles, d.node(child, childLeft, y-levelHeight))
		childLeft += child.width
	}
	x = left + n.width/2
	if len(middles) > 0 {
		slack := (n.width - n.labelWidth - nodeGap) / 2
		midway := (middles[0] + middles[len(middles)-1]) / 2
		x = min(max(midway, x-slack), x+slack)
	}

	fmt.Fprintf(&d.out, "\\put(%.1f,%d){\\makebox(0,0){\\strut%s}}\n", x, y, label)
	from, to := y-clearance, y-levelHeight+clearance
	for _, middle := range middles {
		// LaTeX's own lines have only a few slopes, so an edge is a straight curve.
		fmt.Fprintf(&d.out, "\\qbezier(%.1f,%d)(%.1f,%d)(%.1f,%d)\n", x, from, (x+middle)/2, (from+to)/2, middle, to)
	}
	return x
}
