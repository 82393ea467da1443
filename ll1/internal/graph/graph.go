// Package graph has the graph algorithms that grammar analysis needs.
// A graph is a list of successors for each vertex. Nothing here recurses.
package graph

import "slices"

// Components returns the strongly connected components, each sorted, and each
// after all those that it can reach. This is Tarjan's algorithm.
func Components(successors [][]int) [][]int {
	type frame struct{ vertex, edge, height int }
	finished := len(successors) + 1
	low := make([]int, len(successors)) // the least stack height reachable; 0 if unvisited
	var components [][]int
	var stack []int
	var calls []frame
	visit := func(v int) {
		stack = append(stack, v)
		low[v] = len(stack)
		calls = append(calls, frame{vertex: v, height: len(stack)})
	}
	for root := range successors {
		if low[root] == 0 {
			visit(root)
		}
		for len(calls) > 0 {
			f := &calls[len(calls)-1]
			if f.edge < len(successors[f.vertex]) {
				if w := successors[f.vertex][f.edge]; low[w] == 0 {
					visit(w) // this edge is looked at again when w is done
				} else {
					low[f.vertex] = min(low[f.vertex], low[w])
					f.edge++
				}
				continue
			}
			if low[f.vertex] == f.height {
				component := slices.Clone(stack[f.height-1:])
				stack = stack[:f.height-1]
				for _, v := range component {
					low[v] = finished
				}
				slices.Sort(component)
				components = append(components, component)
			}
			calls = calls[:len(calls)-1]
		}
	}
	return components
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
