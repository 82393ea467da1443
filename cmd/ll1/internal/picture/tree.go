package picture

import "slices"

// A Node is a node of a tree that is given in preorder.
type Node struct {
	Label string
	Depth int
	Class Class
}

const (
	// siblingGap is the least space between two boxes in a row of a tree.
	siblingGap = 10
	rowHeight  = 50
)

// A placement tells where a node of a tree goes. Each subtree has a vertical strip of the picture to itself.
type placement struct {
	// parent, firstChild and lastChild are indexes of nodes, or 0 if there is no such node.
	parent, firstChild, lastChild int
	// width is the width of the node's strip, and childrenWidth is that of its children's strips together.
	width, childrenWidth int
	// x is the middle of the node's box.
	x int
}

// Tree draws a tree with each parent over its children. The group of the node
// with index i has the attribute data-node="i". It takes linear time at any depth.
func Tree(nodes []Node) string {
	places := make([]placement, len(nodes))
	findParents(nodes, places)
	measureStrips(nodes, places)
	placeStrips(places)
	centreOverChildren(nodes, places)

	var c canvas
	deepest := 0
	for i, n := range nodes {
		deepest = max(deepest, n.Depth)
		x := places[i].x
		y := margin + boxHeight/2 + n.Depth*rowHeight
		c.printf(`<g data-node="%d">`, i)
		if i > 0 {
			parentX := places[places[i].parent].x
			parentBottom := y - rowHeight + boxHeight/2
			bend := y - rowHeight/2
			c.line("M%d %dC%d %d %d %d %d %d", parentX, parentBottom, parentX, bend, x, bend, x, y-boxHeight/2)
		}
		c.box(n.Class, n.Label, x-boxWidth(n.Label)/2, y)
		c.printf("</g>\n")
	}
	return c.svg("Parse tree", places[0].width+2*margin, deepest*rowHeight+boxHeight+2*margin)
}

func findParents(nodes []Node, places []placement) {
	var path []int // path leads from the root to the current node.
	for i, n := range nodes {
		path = append(path[:n.Depth], i)
		if n.Depth > 0 {
			places[i].parent = path[n.Depth-1]
		}
	}
}

// measureStrips finds the widths and the outer children. Going backwards, it meets children before their parents.
func measureStrips(nodes []Node, places []placement) {
	for i, n := range slices.Backward(nodes) {
		p := &places[i]
		p.width = max(boxWidth(n.Label)+siblingGap, p.childrenWidth)
		if i > 0 {
			parent := &places[p.parent]
			parent.childrenWidth += p.width
			parent.firstChild = i
			parent.lastChild = max(parent.lastChild, i)
		}
	}
}

// placeStrips lays the strips of children side by side within their parent's strip,
// and puts each node in the middle of its own strip.
func placeStrips(places []placement) {
	nextChildLeft := make([]int, len(places))
	for i := range places {
		p := &places[i]
		left := margin
		if i > 0 {
			left = nextChildLeft[p.parent]
			nextChildLeft[p.parent] += p.width
		}
		nextChildLeft[i] = left + (p.width-p.childrenWidth)/2
		p.x = left + p.width/2
	}
}

// centreOverChildren moves each parent to midway between its outer children, as far as its strip allows.
func centreOverChildren(nodes []Node, places []placement) {
	for i, n := range slices.Backward(nodes) {
		p := &places[i]
		if p.firstChild == 0 {
			continue
		}
		midway := (places[p.firstChild].x + places[p.lastChild].x) / 2
		slack := (p.width - boxWidth(n.Label) - siblingGap) / 2
		p.x = min(max(midway, p.x-slack), p.x+slack)
	}
}
