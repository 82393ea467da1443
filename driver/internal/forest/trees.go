package forest

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// Each node of the forest is given a list of choices, up to the number of trees that is wanted. A choice is
// one of the node's ways, and a choice for each part of that way, so it stands for one tree. Nodes come
// after their parts. In a forest with cycles that cannot hold for all, so there the lists grow in rounds.
// A choice only refers to earlier ones, so each tree is finite, and the small ones come first.

// A choice has indexes into the ways of a node, and into the choices of that way's item and child.
type choice struct{ way, ofItem, ofChild int32 }

// choices is what is known of the trees of one node.
type choices struct {
	chosen []choice
	// isEntered and isLeft tell how far the walk over the forest has come with the node.
	isEntered, isLeft bool
}

// count returns how many trees a node has been given. A token, a rule's beginning and no node have one.
func (n *node) count() int32 {
	if n == nil || len(n.ways) == 0 {
		return 1
	}
	return int32(len(n.chosen))
}

// choose gives the root as many trees as it has, up to a limit.
func choose(root *node, limit int, b *budget) {
	nodes, hasCycle := partsFirst(root)
	for hasGrown := true; hasGrown && len(root.chosen) < limit && b.spend(len(nodes)); {
		hasGrown = false
		for _, n := range nodes {
			before := len(n.chosen)
			n.addChoices(limit, b)
			hasGrown = hasGrown || hasCycle && len(n.chosen) > before
		}
	}
}

// addChoices combines the choices of the parts of each way, as far as they have not been combined before.
func (n *node) addChoices(limit int, b *budget) {
	for i := range n.ways {
		w := &n.ways[i]
		ofItem, ofChild := w.item.count(), w.child.count()
		for x := int32(0); x < ofItem && ofChild > 0; x++ {
			y := int32(0)
			if x < w.usedOfItem {
				y = w.usedOfChild
			}
			for ; y < ofChild; y++ {
				if len(n.chosen) == limit || !b.spend(1) {
					return
				}
				n.chosen = append(n.chosen, choice{way: int32(i), ofItem: x, ofChild: y})
			}
		}
		w.usedOfItem, w.usedOfChild = ofItem, ofChild
	}
}

// partsFirst returns the nodes that a root leads to, each after its parts, and whether a cycle keeps some from that.
// It also puts the ways of each rule in the order of the rule's alternatives.
func partsFirst(root *node) (nodes []*node, hasCycle bool) {
	type visit struct {
		node *node
		// isLeaving is set for the visit that comes after those of the node's parts.
		isLeaving bool
	}
	todo := []visit{{node: root}}
	for len(todo) > 0 {
		v := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		n := v.node
		switch {
		case n == nil:
		case v.isLeaving:
			n.isLeft = true
			nodes = append(nodes, n)
		case n.isEntered:
			hasCycle = hasCycle || !n.isLeft
		default:
			n.isEntered = true
			if n.state == nil {
				slices.SortStableFunc(n.ways, byProduction)
			}
			todo = append(todo, visit{n, true})
			for _, w := range n.ways {
				todo = append(todo, visit{node: w.item}, visit{node: w.child})
			}
		}
	}
	return nodes, hasCycle
}

func byProduction(a, b way) int { return cmp.Compare(a.item.state.production, b.item.state.production) }

// build gives a builder the tree for one of the root's choices.
func build(builder *tree.Builder, root *node, index int32, b *budget) {
	// A task is a node and its choice, or with no node, the end of a rule with a production.
	type task struct {
		node              *node
		index, production int32
	}
	todo := []task{{node: root, index: index}}
	for len(todo) > 0 && b.spend(1) {
		t := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		n := t.node
		switch {
		case n == nil:
			builder.Do(language.Mark{Action: t.production})
		case n.token != nil:
			builder.Leaf(n.token.Terminal, n.token.Start, n.token.End)
		case len(n.ways) == 0:
			// A rule that has no children yet adds nothing.
		case n.state != nil:
			chosen := n.chosen[t.index]
			w := n.ways[chosen.way]
			todo = append(todo, task{node: w.child, index: chosen.ofChild}, task{node: w.item, index: chosen.ofItem})
		default:
			chosen := n.chosen[t.index]
			item := n.ways[chosen.way].item
			builder.Do(language.Mark{Action: language.Open})
			todo = append(todo, task{production: int32(item.state.production)}, task{node: item, index: chosen.ofItem})
		}
	}
}
