package yacc

import "github.com/ll1kit/ll1kit/ll1"

// A node stands for the lookaheads of a kernel item, or of all the productions that a state predicts for a nonterminal.
//
// Few lookaheads are ever asked for, so the automaton does not compute them.
// It records where each node's come from, by the rules of LALR(1):
//
//	if a state has A -> α • B β, the lookaheads of B's productions there include FIRST(β);
//	if β is nullable, they also include the lookaheads of that item;
//	the lookaheads of A -> α X • β include those of A -> α • X β in each state that leads to it.
type node struct {
	// firstOf has items such that the lookaheads include FIRST of what comes after the dot.
	firstOf []Item
	// includes has the other nodes whose lookaheads are included.
	includes []int32
}

// newNode adds a node with no lookaheads yet, and returns its number.
func (a *automaton) newNode() int32 {
	a.nodes = append(a.nodes, node{})
	return int32(len(a.nodes) - 1)
}

// lookaheads returns the tokens that can follow the item of a node, other than the end of input.
// It gathers them from all the nodes that this one includes, directly or not.
func (a *automaton) lookaheads(start int32) ll1.Set {
	var tokens ll1.Set
	isSeen := map[int32]bool{start: true}
	isAdded := map[Item]bool{}
	for todo := []int32{start}; len(todo) > 0 && a.work < maxTotalWork; todo = todo[1:] {
		n := a.nodes[todo[0]]
		a.work += len(n.firstOf) + len(n.includes)
		for _, item := range n.firstOf {
			if !isAdded[item] {
				isAdded[item] = true
				tokens = tokens.Union(a.First(a.afterDot(item)...))
			}
		}
		for _, other := range n.includes {
			if !isSeen[other] {
				isSeen[other] = true
				todo = append(todo, other)
			}
		}
	}
	return tokens
}
