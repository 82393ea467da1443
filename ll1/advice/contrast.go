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
	eachHasABracket := left.brackets > 0 && right.brackets > 0
	if !eachHasABracket {
		left, right = bracketed(first, second, byRule), bracketed(second, first, byRule)
	}
	if slices.Equal(left.words, right.words) {
		left, right = bracketed(first, second, byDepth), bracketed(second, first, byDepth)
	}
	if slices.Equal(left.words, right.words) {
		return ""
	}
	return quote(aroundDifference(left.words, right.words)) + " and " + quote(aroundDifference(right.words, left.words))
}

// A reading is a sentence with the brackets of one tree.
type reading struct {
	// words holds the tokens, with the brackets attached.
	words    []string
	brackets int

	how bracketing
	// shared counts the brackets of the other tree that no node of this one has matched yet.
	shared      map[bracket]int
	left, right string
}

// bracketed writes the tokens of a tree, with the brackets that the other tree lacks.
func bracketed(tree, other *sketch, how bracketing) *reading {
	r := &reading{how: how, shared: map[bracket]int{}, left: "[", right: "]"}
	other.walk(0, func(node *sketch, depth int) {
		if b, ok := how(node, depth); ok {
			r.shared[b]++
		}
		if slices.ContainsFunc(node.children, looksLikeBracket) {
			r.left, r.right = "⟦", "⟧"
		}
	})
	r.write(tree, 0, nil)
	return r
}

func looksLikeBracket(s *sketch) bool { return s.isToken() && (s.name == "[" || s.name == "]") }

// write adds the words of a node. The enclosing node is the nearest one above that got a bracket, or nil.
func (r *reading) write(node *sketch, depth int, enclosing *sketch) {
	if node.isToken() {
		r.words = append(r.words, node.name)
		return
	}
	b, isShown := r.how(node, depth)
	if r.shared[b] > 0 {
		isShown = false
		if b.name != "" { // A bracket without a name stands for a whole chain of rules.
			r.shared[b]--
		}
	}
	// Of a chain of rules over the same tokens only the first is shown, and so is no empty part of a shown rule.
	if enclosing != nil {
		isChained := node.start == enclosing.start && node.end == enclosing.end
		isShown = isShown && !isChained && node.start < node.end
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
	r.words[first] = b.name + r.left + r.words[first]
	r.words[len(r.words)-1] += r.right
	r.brackets++
}

// aroundDifference joins words, less those far from where they differ from the other words.
func aroundDifference(words, other []string) string {
	const context = 4
	shorter := min(len(words), len(other))
	before := 0
	for before < shorter && words[before] == other[before] {
		before++
	}
	after := 0
	for before+after < shorter && words[len(words)-1-after] == other[len(other)-1-after] {
		after++
	}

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
