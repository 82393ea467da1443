package dfa

import (
	"regexp/syntax"
	"slices"
	"unicode"
)

// A node is a state of a Thompson automaton over bytes.
type node struct {
	// edges has the moves that read a byte.
	edges []edge
	// choices has the moves on no input, in order of preference.
	choices []int32
	// pattern is the index of the pattern that the node belongs to.
	pattern int32
	// accepts is set at the end of a pattern. In the pushdown automaton it is also set at the end of a fragment.
	accepts bool
	// escapes is set where the text has to leave the DFA for the pushdown automaton.
	escapes bool
	// calls is set for a call in the pushdown automaton. The choices are then the fragment, and where to return to.
	calls bool
	// isLazyFork is set at the fork of a non-greedy repetition.
	isLazyFork bool
	// outlivesMatch is set if the node stays alive after its lazy pattern has matched; see splitAtLazyForks.
	outlivesMatch bool
}

// An edge is a move on any byte from low to high, inclusive.
type edge struct {
	low, high byte
	to        int32
}

// An nfa holds the automata of all patterns. It is built back to front: each
// piece is given the node that comes after it, and returns the node at which it begins.
type nfa struct {
	nodes []node
	// size counts the nodes and edges.
	size int
	// pattern is the index of the pattern that is being added.
	pattern int32
	// isLazy tells, for each pattern, whether it has a non-greedy repetition.
	isLazy []bool
	// hasEnds is set if some pattern has \z.
	hasEnds bool

	fragments Fragments
	// inlining has the names of the fragments that are being written out in place, outermost first.
	inlining []string
	// escaping has the patterns whose text can leave the DFA.
	escaping map[int32]bool
	// escapesAtLoops has the text leave the DFA after one round of any loop in a fragment.
	escapesAtLoops bool
	// entries has the node at which each fragment begins. It is nil unless this is the pushdown automaton.
	entries map[string]int32
}

// add makes a node part of the current pattern, and returns its number.
func (n *nfa) add(state node) int32 {
	state.pattern = n.pattern
	n.nodes = append(n.nodes, state)
	n.size += 1 + len(state.edges)
	return int32(len(n.nodes) - 1)
}

// addPattern adds the next pattern, and returns its start node.
func (n *nfa) addPattern(re *syntax.Regexp) int32 {
	n.pattern = int32(len(n.isLazy))
	n.isLazy = append(n.isLazy, false)
	end := n.add(node{accepts: true})
	return n.compile(re.Simplify(), end)
}

// compile returns a node that matches re and goes on to next.
// It recurses no deeper than regexp/syntax allows a pattern to be.
func (n *nfa) compile(re *syntax.Regexp, next int32) int32 {
	if n.size > maxNFA {
		return next // The builder sees the size too, and reports it.
	}
	if n.fragments.isCall(re) {
		return n.call(re.Name, next)
	}
	switch re.Op {
	case syntax.OpEmptyMatch:
		return next
	case syntax.OpEndText:
		n.hasEnds = true
		return n.add(node{edges: []edge{{low: endByte, high: endByte, to: next}}})
	case syntax.OpLiteral:
		ignoresCase := re.Flags&syntax.FoldCase != 0
		for _, c := range slices.Backward(re.Rune) {
			next = n.class(classOf(c, ignoresCase), next)
		}
		return next
	case syntax.OpCharClass:
		return n.class(re.Rune, next)
	case syntax.OpAnyCharNotNL:
		return n.class([]rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}, next)
	case syntax.OpAnyChar:
		return n.class([]rune{0, unicode.MaxRune}, next)
	case syntax.OpCapture, syntax.OpConcat:
		for _, sub := range slices.Backward(re.Sub) {
			next = n.compile(sub, next)
		}
		return next
	case syntax.OpAlternate:
		var choices []int32
		for _, sub := range re.Sub {
			choices = append(choices, n.compile(sub, next))
		}
		return n.add(node{choices: choices})
	case syntax.OpQuest, syntax.OpStar, syntax.OpPlus:
		return n.repeat(re, next)
	}
	return n.add(node{}) // A node with no moves matches nothing.
}

// repeat compiles x?, x* or x+. Each has a fork that chooses between matching x and going on to next.
func (n *nfa) repeat(re *syntax.Regexp, next int32) int32 {
	fork := n.add(node{})
	afterBody := fork
	if re.Op == syntax.OpQuest {
		afterBody = next
	} else if n.escapesAtLoops && len(n.inlining) > 0 && !n.fragments.isNullable(re.Sub[0]) {
		afterBody = n.escape()
	}
	body := n.compile(re.Sub[0], afterBody)

	if re.Flags&syntax.NonGreedy == 0 {
		n.nodes[fork].choices = []int32{body, next}
	} else {
		n.nodes[fork].choices = []int32{next, body}
		n.nodes[fork].isLazyFork = true
		n.isLazy[n.pattern] = true
	}

	if re.Op == syntax.OpPlus {
		return body
	}
	return fork
}

// splitAtLazyForks gives non-greedy repetition its meaning in ANTLR, where a match ends only
// the attempts that have been through such a repetition. It applies to the latest pattern, which begins at firstNode.
//
// The pattern's nodes are doubled. An attempt starts among the originals, which outlive a match,
// and crosses over to the copies, which do not, at the first fork of a non-greedy repetition.
func (n *nfa) splitAtLazyForks(firstNode int) {
	count := len(n.nodes) - firstNode
	for i := firstNode; i < firstNode+count; i++ {
		twin := n.nodes[i].shifted(int32(count))
		n.add(twin)

		original := &n.nodes[i]
		original.outlivesMatch = true
		if original.isLazyFork {
			original.choices = twin.choices
		}
	}
}

// shifted returns a copy of the node whose moves all lead to nodes that are further on by offset.
func (n node) shifted(offset int32) node {
	n.edges = slices.Clone(n.edges)
	for i := range n.edges {
		n.edges[i].to += offset
	}
	n.choices = slices.Clone(n.choices)
	for i := range n.choices {
		n.choices[i] += offset
	}
	return n
}

// classOf returns the bounds of the class that holds c, with its other cases if ignoresCase is set.
// An ASCII letter folds only to ASCII, so that no keyword matches the Kelvin sign.
func classOf(c rune, ignoresCase bool) []rune {
	bounds := []rune{c, c}
	if !ignoresCase {
		return bounds
	}
	for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
		if c > unicode.MaxASCII || other <= unicode.MaxASCII {
			bounds = append(bounds, other, other)
		}
	}
	slices.Sort(bounds)
	return bounds
}
