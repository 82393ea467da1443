package routes

import (
	"slices"
	"strconv"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/picture"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
)

// A growingTree follows the steps of a trace, and makes the tree that a lecturer would draw beside them.
type growingTree struct {
	g     *ll1.Grammar
	input []byte
	// nodes holds the nodes in the order in which they were made. The root is the first.
	nodes []growingNode
	// stack holds the node of each symbol on the parser's stack, with the top last.
	stack []int
}

type growingNode struct {
	picture.Node
	children []int
	// born is the first step at which the node is there, and done is the first at which it is off the stack.
	born, done int
}

func newGrowingTree(g *ll1.Grammar, input []byte) *growingTree {
	t := &growingTree{g: g, input: input}
	root := t.add(g.Start, 0, 0)
	t.stack = []int{root}
	return t
}

// add makes a node for a symbol, or for ε if the symbol is End, and returns its index.
func (t *growingTree) add(s ll1.Symbol, depth, born int) int {
	const never = maxSteps + 1
	n := picture.Node{Label: t.g.Name(s), Depth: depth, Class: picture.Rule}
	if s == ll1.End {
		n.Label = "ε"
		n.Class = picture.Empty
	} else if s.IsTerminal() {
		n.Class = picture.Token
	}
	t.nodes = append(t.nodes, growingNode{Node: n, born: born, done: never})
	return len(t.nodes) - 1
}

// top returns the node on top of the stack, or -1 if only $ is left.
func (t *growingTree) top() int {
	if len(t.stack) == 0 {
		return -1
	}
	return t.stack[len(t.stack)-1]
}

// apply carries out a step. Its effects show from the step with the number next on.
func (t *growingTree) apply(step driver.Step, next int) {
	top := t.top()
	if top < 0 || leavesStackAlone(step) {
		return
	}
	t.stack = t.stack[:len(t.stack)-1]
	t.nodes[top].done = next

	switch step.Action {
	case driver.Expand:
		t.expand(top, t.g.Productions[step.Production].Body, next)
	case driver.Match:
		token := step.Input[0]
		if text := string(t.input[token.Start:token.End]); text != t.nodes[top].Label {
			t.nodes[top].Label += " " + strconv.Quote(text)
		}
	default: // Recovery has supplied the symbol, or has given it up.
		t.nodes[top].Class = picture.Broken
	}
}

func leavesStackAlone(step driver.Step) bool {
	switch step.Action {
	case driver.Look, driver.Fail, driver.Skip, driver.Reject:
		return true
	}
	return false
}

// expand gives a node a child for each symbol of a body, and pushes the children. An empty body gives it an ε.
func (t *growingTree) expand(parent int, body []ll1.Symbol, next int) {
	depth := t.nodes[parent].Depth + 1
	if len(body) == 0 {
		empty := t.add(ll1.End, depth, next)
		t.nodes[empty].done = next
		t.nodes[parent].children = []int{empty}
		return
	}

	var children []int
	for _, s := range body {
		children = append(children, t.add(s, depth, next))
	}
	for _, child := range slices.Backward(children) {
		t.stack = append(t.stack, child)
	}
	t.nodes[parent].children = children
}

// addTo draws the tree into a reply. A picture numbers its nodes in preorder, so the steps' nodes are renumbered.
func (t *growingTree) addTo(reply *parseReply) {
	var preorder []picture.Node
	number := make([]int, len(t.nodes))
	for todo := []int{0}; len(todo) > 0; {
		i := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		node := t.nodes[i]

		number[i] = len(preorder)
		preorder = append(preorder, node.Node)
		reply.Born = append(reply.Born, node.born)
		reply.Done = append(reply.Done, node.done)
		for _, child := range slices.Backward(node.children) {
			todo = append(todo, child)
		}
	}

	for i, step := range reply.Steps {
		if step.Node >= 0 {
			reply.Steps[i].Node = number[step.Node]
		}
	}
	reply.Growing = picture.Tree(preorder)
}
