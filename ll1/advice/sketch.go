package advice

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
)

// A sketch is a tree of rules and tokens, as a message speaks of it.
type sketch struct {
	name string
	// production is the index of the node's production, or -1 for a token.
	production int
	children   []*sketch
	// start and end are the indexes in the sentence between which the node's tokens lie.
	start, end int
}

func (s *sketch) isToken() bool { return s.production < 0 }

// walk visits the rules of s in preorder, each with its depth.
func (s *sketch) walk(depth int, visit func(node *sketch, depth int)) {
	if s.isToken() {
		return
	}
	visit(s, depth)
	for _, child := range s.children {
		child.walk(depth+1, visit)
	}
}

// sketchWithHelpers returns a derivation as it is, with a node for every nonterminal of g.
func sketchWithHelpers(g *ll1.Grammar, d *derivation) *sketch {
	s := &sketch{name: g.Label(d.symbol), production: d.production, start: d.start, end: d.end}
	for _, child := range d.children {
		s.children = append(s.children, sketchWithHelpers(g, child))
	}
	return s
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
	// tokens counts the tokens so far.
	tokens int
}

// visit goes through the children of d and the marks between them, from left to right.
func (b *sketchBuilder) visit(d *derivation) {
	if d.symbol.IsTerminal() {
		b.finished = append(b.finished, sketchWithHelpers(b.levelled.Grammar, d))
		b.tokens++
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
		node := &sketch{
			name:       b.written.Label(b.written.Productions[mark.Production].Head),
			production: mark.Production,
			children:   slices.Clone(b.finished[first:]),
			start:      b.tokens,
			end:        b.tokens,
		}
		if len(node.children) > 0 {
			node.start = node.children[0].start
		}
		b.finished = append(b.finished[:first], node)
	}
}
