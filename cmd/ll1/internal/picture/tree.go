package picture

import "slices"

// A Node is a node of a tree that is given in preorder.
type Node struct {
	Label string
	Depth int
	Class Class
}

// Tree draws a tree with each parent over its children. The group of the node
// with index i has the attribute data-node="i". It takes linear time at any depth.
func Tree(nodes []Node) string {
	const gap, rowHeight = 10, 50
	type place struct {
		parent, first, last int // its parent and its outer children, or 0
		width, inner        int // of its subtree, and of its children's together
		next                int // where its next child's subtree begins
		x                   int
	}
	places := make([]place, len(nodes))
	var path []int
	deepest := 0
	for i, n := range nodes {
		if path, deepest = append(path[:n.Depth], i), max(deepest, n.Depth); n.Depth > 0 {
			places[i].parent = path[n.Depth-1]
		}
	}
	for i, n := range slices.Backward(nodes) {
		p, parent := &places[i], &places[places[i].parent]
		if p.width = max(boxWidth(n.Label)+gap, p.inner); i > 0 {
			parent.inner, parent.first, parent.last = parent.inner+p.width, i, max(parent.last, i)
		}
	}
	for i := range nodes {
		p, left := &places[i], margin
		if i > 0 {
			left = places[p.parent].next
			places[p.parent].next += p.width
		}
		p.next, p.x = left+(p.width-p.inner)/2, left+p.width/2
	}
	for i, n := range slices.Backward(nodes) {
		if p := &places[i]; p.first > 0 { // over its children, as far as its own space allows
			slack := (p.width - boxWidth(n.Label) - gap) / 2
			p.x = min(max((places[p.first].x+places[p.last].x)/2, p.x-slack), p.x+slack)
		}
	}
	var c canvas
	for i, n := range nodes {
		x, y := places[i].x, margin+boxHeight/2+n.Depth*rowHeight
		if c.printf(`<g data-node="%d">`, i); i > 0 {
			from, bend := y-rowHeight+boxHeight/2, y-rowHeight/2
			c.line("M%d %dC%d %d %d %d %d %d", places[places[i].parent].x, from, places[places[i].parent].x, bend, x, bend, x, y-boxHeight/2)
		}
		c.box(n.Class, n.Label, x-boxWidth(n.Label)/2, y)
		c.printf("</g>\n")
	}
	return c.svg("Parse tree", places[0].width+2*margin, deepest*rowHeight+boxHeight+2*margin)
}
