package advice

import (
	"slices"
	"strings"
)

// A bracket stands for a node in a bracketed sentence. Nodes with equal brackets count as the same.
type bracket struct {
	start, end int
	name       string
	depth      int
}

// A bracketing gives the bracket of a node at some depth, or false if the node gets none.
type bracketing func(node *sketch, depth int) (bracket, bool)

// byExtent tells nodes apart only by the tokens that they group.
func byExtent(node *sketch, _ int) (bracket, bool) {
	return bracket{start: node.start, end: node.end}, node.end-node.start > 1
}

// byRule tells nodes apart by their rules too.
func byRule(node *sketch, _ int) (bracket, bool) {
	return bracket{start: node.start, end: node.end, name: node.name}, true
}

// byDepth tells apart even the nodes of two trees that have the same rules in another order.
func byDepth(node *sketch, depth int) (bracket, bool) {
	return bracket{start: node.start, end: node.end, name: node.name, depth: depth}, true
}

// contrast writes a sentence twice, each time with the brackets that only one of its trees has,
// as in  `[id + id] + id` and `id + [id + id]`. The brackets name their rules if grouping alone
// does not show the difference. The result is empty if the trees are alike.
func contrast(first, second *sketch) string {
	left, right := bracketed(first, second, byExtent), bracketed(second, first, byExtent)
	eachHasABracket := left.hasBracket() && right.hasBracket()
	if !eachHasABracket {
		left, right = bracketed(first, second, byRule), bracketed(second, first, byRule)
	}
	if slices.Equal(left.words, right.words) {
		left, right = bracketed(first, second, byDepth), bracketed(second, first, byDepth)
	}
	if slices.Equal(left.words, right.words) {
		return ""
	}
	return quote(left.beside(right)) + " and " + quote(right.beside(left))
}

// A reading is a sentence with the brackets of one tree.
type reading struct {
	// words holds the tokens, with the brackets attached.
	words []string
	// marked holds the indexes of the words that have a bracket.
	marked []int

	how bracketing
	// own and other count the nodes with each bracket, in this tree and in the other.
	own, other map[bracket]int
	// opener and closer are the signs of a bracket.
	opener, closer string
}

func (r *reading) hasBracket() bool { return len(r.marked) > 0 }

// margins counts the words before the first bracket and after the last.
func (r *reading) margins() (before, after int) {
	if !r.hasBracket() {
		return len(r.words), len(r.words)
	}
	return slices.Min(r.marked), len(r.words) - 1 - slices.Max(r.marked)
}

// bracketed writes the tokens of a tree, with the brackets that the other tree lacks.
func bracketed(tree, other *sketch, how bracketing) *reading {
	r := &reading{how: how, own: countBrackets(tree, how), other: countBrackets(other, how)}
	r.opener, r.closer = bracketSigns(tree)
	r.write(tree, 0, nil)
	return r
}

// countBrackets counts the nodes of a tree that have each bracket. A chain of rules has a nameless bracket only once.
func countBrackets(tree *sketch, how bracketing) map[bracket]int {
	counts := map[bracket]int{}
	tree.walk(0, func(node *sketch, depth int) {
		b, ok := how(node, depth)
		if ok && (b.name != "" || counts[b] == 0) {
			counts[b]++
		}
	})
	return counts
}

// bracketSigns returns a pair of brackets that are no tokens of a tree.
func bracketSigns(tree *sketch) (opener, closer string) {
	isToken := map[string]bool{}
	tree.walk(0, func(node *sketch, _ int) {
		for _, child := range node.children {
			if child.isToken() {
				isToken[strings.Trim(child.name, `'"`)] = true
			}
		}
	})
	for _, signs := range [][2]string{{"[", "]"}, {"{", "}"}, {"(", ")"}} {
		if !isToken[signs[0]] && !isToken[signs[1]] {
			return signs[0], signs[1]
		}
	}
	return "<<", ">>"
}

// write adds the words of a node. The enclosing node is the nearest one above that got a bracket, or nil.
func (r *reading) write(node *sketch, depth int, enclosing *sketch) {
	if node.isToken() {
		r.words = append(r.words, node.name)
		return
	}
	b, isShown := r.how(node, depth)
	isShown = isShown && r.own[b] != r.other[b]
	// Of a chain of rules over the same tokens only the first is shown, and again wherever a cycle comes back to it.
	// No empty part of a shown rule is shown.
	if enclosing != nil {
		isChained := node.start == enclosing.start && node.end == enclosing.end
		closesCycle := isChained && b.name == enclosing.name
		isShown = isShown && (closesCycle || !isChained && node.start < node.end)
	}
	if isShown {
		enclosing = node
	}

	first := len(r.words)
	for _, child := range node.children {
		r.write(child, depth+1, enclosing)
	}
	if !isShown {
		return
	}
	if first == len(r.words) {
		r.words = append(r.words, "")
	}
	last := len(r.words) - 1
	r.words[first] = b.name + r.opener + r.words[first]
	r.words[last] += r.closer
	r.marked = append(r.marked, first, last)
}

// beside joins the words of r, less those that are far from the brackets of both readings.
func (r *reading) beside(other *reading) string {
	const context = 4
	before, after := r.margins()
	otherBefore, otherAfter := other.margins()
	before = min(before, otherBefore)
	after = min(after, otherAfter)

	words := r.words
	if after > context+1 {
		words = slices.Concat(words[:len(words)-after+context], []string{"…"})
	}
	if before > context+1 {
		words = slices.Concat([]string{"…"}, words[before-context:])
	}
	if len(words) > maxShown {
		words = slices.Concat(words[:maxShown/2], []string{"…"}, words[len(words)-maxShown/2:])
	}
	return strings.Join(words, " ")
}

// partingProduction returns the production at which two trees of a sentence part: that of the
// first token whose node differs between them. It is -1 if each token has the same node in both.
func partingProduction(first, second *sketch) int {
	others := tokenParents(second)
	for i, parent := range tokenParents(first) {
		other := others[i]
		if parent.production != other.production || parent.start != other.start || parent.end != other.end {
			return parent.production
		}
	}
	return -1
}

// tokenParents returns the node that holds each token of a tree.
func tokenParents(tree *sketch) []*sketch {
	parents := make([]*sketch, tree.end)
	tree.walk(0, func(node *sketch, _ int) {
		for _, child := range node.children {
			if child.isToken() {
				parents[child.start] = node
			}
		}
	})
	return parents
}
