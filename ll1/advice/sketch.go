package advice

import (
	"fmt"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
)

// A sketch is a tree as a message shows it.
type sketch struct {
	name string
	// children is nil for a token, and empty but not nil for a rule that matched nothing.
	children []*sketch
	// key spells out the subtree with the positions of its tokens. So two subtrees are the same
	// if their keys are equal, and one lies in another if its key is part of the other's.
	key string
}

func newSketch(name string, at int, children []*sketch) *sketch {
	key := fmt.Sprintf("%q@%d[", name, at)
	for _, child := range children {
		key += child.key
	}
	return &sketch{name: name, children: children, key: key + "]"}
}

// contrast writes two trees, as E[E[id + id] + id] and E[id + E[id + id]].
// It leaves out the brackets of all that they have in common.
func (r *Review) contrast(levelled *rewrite.Result, trees [2]*derivation) string {
	first := r.sketchAsWritten(levelled, trees[0])
	second := r.sketchAsWritten(levelled, trees[1])
	if first.key == second.key {
		// The difference may lie inside the EBNF of one rule, where only the helpers show it.
		first = sketchWithHelpers(levelled.Grammar, trees[0])
		second = sketchWithHelpers(levelled.Grammar, trees[1])
	}
	if first.key == second.key {
		return "which take different copies of one alternative"
	}
	first, second = whereTheyDiffer(first, second)
	return first.beside(second) + " and " + second.beside(first)
}

// sketchWithHelpers returns a derivation as it is, with a node for every nonterminal of g.
func sketchWithHelpers(g *ll1.Grammar, d *derivation) *sketch {
	if d.symbol.IsTerminal() {
		return newSketch(g.Label(d.symbol), d.start, nil)
	}
	children := []*sketch{}
	for _, child := range d.children {
		children = append(children, sketchWithHelpers(g, child))
	}
	return newSketch(g.Label(d.symbol), d.start, children)
}

// sketchAsWritten returns the tree of the user's own rules for a derivation in the levelled grammar.
func (r *Review) sketchAsWritten(levelled *rewrite.Result, root *derivation) *sketch {
	b := sketchBuilder{written: r.g, levelled: levelled}
	b.visit(root)
	return b.finished[0]
}

// A sketchBuilder carries out the marks of a rewritten grammar, as a parser's tree builder does.
// See [rewrite.Mark].
type sketchBuilder struct {
	written  *ll1.Grammar
	levelled *rewrite.Result
	// finished holds the subtrees that have no parent yet.
	finished []*sketch
	// opens holds, for each open node, the index in finished of its first child. The innermost is last.
	opens []int
}

// visit goes through the children of d and the marks between them, from left to right.
func (b *sketchBuilder) visit(d *derivation) {
	if d.symbol.IsTerminal() {
		b.finished = append(b.finished, newSketch(b.levelled.Grammar.Label(d.symbol), d.start, nil))
		return
	}
	visited := 0
	for _, mark := range b.levelled.Marks[d.production] {
		for ; visited < mark.At; visited++ {
			b.visit(d.children[visited])
		}
		b.carryOut(mark)
	}
	for _, child := range d.children[visited:] {
		b.visit(child)
	}
}

// carryOut opens or closes a node.
func (b *sketchBuilder) carryOut(mark rewrite.Mark) {
	innermost := len(b.opens) - 1
	switch mark.Action {
	case rewrite.Open:
		b.opens = append(b.opens, len(b.finished)-mark.Back)
	case rewrite.OpenAgain:
		b.opens = append(b.opens, b.opens[innermost])
	default:
		first := b.opens[innermost]
		b.opens = b.opens[:innermost]
		name := b.written.Label(b.written.Productions[mark.Production].Head)
		children := append([]*sketch{}, b.finished[first:]...)
		b.finished = append(b.finished[:first], newSketch(name, 0, children))
	}
}

// whereTheyDiffer returns the smallest subtrees that hold all the difference between a and b.
func whereTheyDiffer(a, b *sketch) (*sketch, *sketch) {
	if len(a.children) != len(b.children) {
		return a, b
	}
	var different []int
	for i := range a.children {
		if a.children[i].key != b.children[i].key {
			different = append(different, i)
		}
	}
	if len(different) != 1 {
		return a, b
	}
	childOfA, childOfB := a.children[different[0]], b.children[different[0]]
	if childOfA.name != childOfB.name {
		return a, b
	}
	return whereTheyDiffer(childOfA, childOfB)
}

// beside writes s for comparison with other. A subtree that other has too is written as its tokens alone.
func (s *sketch) beside(other *sketch) string {
	var write func(n *sketch) string
	write = func(n *sketch) string {
		if n.children == nil {
			return n.name
		}
		var words []string
		for _, child := range n.children {
			if word := write(child); word != "" {
				words = append(words, word)
			}
		}
		isShared := n != s && n.key != other.key && strings.Contains(other.key, n.key)
		if isShared && len(words) > 0 {
			return strings.Join(words, " ")
		}
		return n.name + "[" + strings.Join(words, " ") + "]"
	}
	return write(s)
}
