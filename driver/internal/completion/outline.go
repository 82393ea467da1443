package completion

import "github.com/ll1kit/ll1kit/driver/internal/language"

// An outline is a tree builder that follows just one token. It is told marks, as package tree describes them,
// and says which of the nodes that they close hold the token.
//
// It numbers the finished subtrees. The one that holds the token is 0, and those after it count from 1.
type outline struct {
	// opens has the open nodes. Past its end lie more, which began before the token and do not wait.
	opens *openNode
	// last is the number of the last subtree.
	last int32
	// ending is one more than the Back of the Close that has just been made, which ends the nodes that wait too.
	ending int32
	// sameStart has the rules of the nodes that hold the token, and begin where its subtree does.
	sameStart *nameList
}

// An openNode is an entry in a list of open nodes, innermost first. Equal lists are one pointer.
type openNode struct {
	// start is the number of the node's first subtree, or earlier.
	start int32
	// startsWithOuter is set if the node begins where the next in the list does.
	startsWithOuter bool
	// waitsAs is the node's rule if it waits for the next node to end, and otherwise "".
	waitsAs string
	outer   *openNode
}

// earlier stands for any subtree before that of the token.
const earlier = -1

// A nameList is some names of rules. Equal lists are one pointer.
type nameList struct {
	rule string
	rest *nameList
}

func (list *nameList) has(rule string) bool {
	for ; list != nil; list = list.rest {
		if list.rule == rule {
			return true
		}
	}
	return false
}

// An outliner changes outlines. They are values, so that a search can tell when it has seen one before.
type outliner struct {
	tables *language.Tables
	// far is a number of subtrees that no marks reach back over. Counting stops there, so that a list ends.
	far       int32
	openNodes map[openNode]*openNode
	nameLists map[nameList]*nameList
}

func newOutliner(t *language.Tables) outliner {
	return outliner{t, 4*t.MaxBack + 4, map[openNode]*openNode{}, map[nameList]*nameList{}}
}

// canonical returns the one pointer that stands for a value.
func canonical[T comparable](known map[T]*T, value T) *T {
	if known[value] == nil {
		known[value] = &value
	}
	return known[value]
}

// innermost returns the innermost open node.
func (o outline) innermost() openNode {
	if o.opens == nil {
		return openNode{start: earlier}
	}
	return *o.opens
}

// beforeToken carries out a mark that comes before the token, and so affects only which nodes are open.
func (r *outliner) beforeToken(o outline, mark language.Mark) outline {
	if mark.Action < 0 || mark.Waits {
		o.last = earlier - 1
		return outline{opens: r.open(o, mark).opens}
	}
	o.opens = o.innermost().outer
	for o.innermost().waitsAs != "" {
		o.opens = o.opens.outer
	}
	return o
}

// addSubtree adds a token or a whole rule.
func (r *outliner) addSubtree(o outline) outline {
	o.last = min(o.last+1, r.far)
	return o
}

// open carries out a mark that opens a node, or makes one wait.
func (r *outliner) open(o outline, mark language.Mark) outline {
	inner := o.innermost()
	node := openNode{start: min(max(o.last+1-mark.Back, earlier), r.far), outer: o.opens}
	switch {
	case mark.Waits && inner.start > 0 && inner.outer != nil && inner.outer.waitsAs != "":
		// The node lies after the token and ends with the one around it, so it can be forgotten.
		node = *inner.outer
	case mark.Waits:
		node = inner
		node.waitsAs = r.tables.Nodes[mark.Action].Rule
	case mark.Action == language.OpenAgain:
		node.start = inner.start
		node.startsWithOuter = true
	case o.last == r.far:
		node.start = r.far
	}
	o.opens = canonical(r.openNodes, node)
	return o
}

// A closing is what the end of a node means for the token.
type closing uint8

const (
	// addsNoRule is a node beside the token, or one that directly wraps a node of its own rule.
	addsNoRule closing = iota
	addsRule
	// goesInCircle is a node of a rule that holds the token already, from the same start and through other rules.
	// Left recursion makes any number of those. The grammar has a tree without that node, so it is not followed.
	goesInCircle
)

// close ends the innermost open node, as one of a rule, before some of the last subtrees.
func (r *outliner) close(o outline, rule string, back int32) (outline, closing) {
	node := o.innermost()
	o.opens = node.outer
	o.ending = back + 1
	what := addsRule
	switch {
	case node.start > 0:
		o.last = min(node.start+back, r.far)
		return o, addsNoRule
	case o.last < back:
		return o, addsNoRule
	case node.start == earlier:
		o.sameStart = nil
	case o.sameStart != nil && o.sameStart.rule == rule:
		what = addsNoRule
	case o.sameStart.has(rule):
		return o, goesInCircle
	}

	o.last = back
	if what == addsRule {
		o.sameStart = canonical(r.nameLists, nameList{rule, o.sameStart})
	}
	if node.startsWithOuter {
		outer := o.innermost()
		outer.start = 0
		o.opens = canonical(r.openNodes, outer)
	}
	return o, what
}
