// Package graph has the graph algorithms that grammar analysis needs.
// A graph is a list of successors for each vertex. Nothing here recurses.
package graph

import "slices"

// Components returns the strongly connected components, each sorted, and each
// after all those that it can reach. This is Tarjan's algorithm.
func Components(successors [][]int) [][]int {
	t := tarjan{successors: successors, low: make([]int, len(successors))}
	for root := range successors {
		if t.low[root] == unvisited {
			t.search(root)
		}
	}
	return t.components
}

// unvisited is the low link of a vertex that the search has not come to.
const unvisited = 0

// tarjan is the state of a depth-first search for components.
type tarjan struct {
	successors [][]int
	// stack holds the visited vertices that are in no component yet. Heights in it count from 1.
	stack []int
	// low is each vertex's low link: the least height in stack that the vertex is known to reach.
	low []int
	// calls stands in for the call stack of the recursive algorithm.
	calls      []call
	components [][]int
}

// A call is a visit to a vertex that is still going on.
type call struct {
	vertex int
	// nextEdge is the index of the successor to look at next.
	nextEdge int
	// height is where the vertex stands in the stack.
	height int
}

// search finds the components that can be reached from root.
func (t *tarjan) search(root int) {
	t.enter(root)
	for len(t.calls) > 0 {
		c := &t.calls[len(t.calls)-1]
		if c.nextEdge == len(t.successors[c.vertex]) {
			t.leave()
			continue
		}
		w := t.successors[c.vertex][c.nextEdge]
		if t.low[w] == unvisited {
			t.enter(w) // This edge is looked at again when w is done.
			continue
		}
		t.low[c.vertex] = min(t.low[c.vertex], t.low[w])
		c.nextEdge++
	}
}

// enter begins the visit to v.
func (t *tarjan) enter(v int) {
	t.stack = append(t.stack, v)
	t.low[v] = len(t.stack)
	t.calls = append(t.calls, call{vertex: v, height: len(t.stack)})
}

// leave ends the latest visit. If its vertex reaches nothing lower in the stack,
// then the vertex and all above it are a component.
func (t *tarjan) leave() {
	c := t.calls[len(t.calls)-1]
	t.calls = t.calls[:len(t.calls)-1]
	if t.low[c.vertex] != c.height {
		return
	}

	component := slices.Clone(t.stack[c.height-1:])
	t.stack = t.stack[:c.height-1]
	aboveAnyHeight := len(t.successors) + 1 // An edge into a finished component must lower no link.
	for _, v := range component {
		t.low[v] = aboveAnyHeight
	}
	slices.Sort(component)
	t.components = append(t.components, component)
}

// Cycles returns the components that hold a cycle, in the order of [Components].
func Cycles(successors [][]int) [][]int {
	return slices.DeleteFunc(Components(successors), func(c []int) bool {
		return len(c) == 1 && !slices.Contains(successors[c[0]], c[0])
	})
}

// Reachable marks the vertices that can be reached from the roots.
func Reachable(successors [][]int, roots ...int) []bool {
	seen := make([]bool, len(successors))
	for queue := slices.Clone(roots); len(queue) > 0; queue = queue[1:] {
		if v := queue[0]; !seen[v] {
			seen[v] = true
			queue = append(queue, successors[v]...)
		}
	}
	return seen
}
