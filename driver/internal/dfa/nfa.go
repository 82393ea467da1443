package dfa

import (
	"regexp/syntax"
	"slices"
	"unicode"
)

// A node is a state of a Thompson automaton over bytes.
type node struct {
	edges     []edge
	choices   []int32 // moves on no input, in order of preference
	pattern   int32
	accepts   bool
	escapes   bool // see call
	calls     bool // likewise
	isLazy    bool // it is the fork of a non-greedy repetition
	isPatient bool // see makePatient
}

type edge struct {
	low, high byte
	to        int32
}

// An nfa holds the automata of all patterns. It is built back to front: each
// piece is given the node that comes after it.
type nfa struct {
	nodes   []node
	lazy    []bool // for each pattern: it has a non-greedy repetition
	size    int    // nodes and edges
	pattern int32
	hasEnds bool // some pattern has \z

	fragments map[string]*syntax.Regexp
	inside    []string         // those that are being written out
	escaping  map[int32]bool   // the patterns that can leave the DFA
	entries   map[string]int32 // where each begins, in an automaton that has a stack; otherwise nil

	// escapesAtLoops has the text leave the DFA after one round of any loop in a fragment.
	escapesAtLoops bool
}

func (n *nfa) add(state node) int32 {
	state.pattern = n.pattern
	n.nodes = append(n.nodes, state)
	n.size += 1 + len(state.edges)
	return int32(len(n.nodes) - 1)
}

// addPattern returns the start node of the next pattern.
func (n *nfa) addPattern(re *syntax.Regexp) int32 {
	n.pattern, n.lazy = int32(len(n.lazy)), append(n.lazy, false)
	return n.compile(re.Simplify(), n.add(node{accepts: true}))
}

// endByte stands for the end of input. No UTF-8 has it.
const endByte = 0xFF

// makePatient doubles the nodes of the latest pattern, which begin at first. The originals are those before any
// non-greedy repetition. They are patient: they go on after the pattern has matched, while the copies do not.
func (n *nfa) makePatient(first int) {
	count := len(n.nodes) - first
	for i := first; i < first+count; i++ {
		c := n.nodes[i]
		c.edges, c.choices = slices.Clone(c.edges), slices.Clone(c.choices)
		for j := range c.edges {
			c.edges[j].to += int32(count)
		}
		for j := range c.choices {
			c.choices[j] += int32(count)
		}
		if n.add(c); c.isLazy {
			n.nodes[i].choices = c.choices
		}
		n.nodes[i].isPatient = true
	}
}

// compile recurses no deeper than regexp/syntax allows a pattern to be.
func (n *nfa) compile(re *syntax.Regexp, next int32) int32 {
	if n.size > maxNFA {
		return next
	}
	if _, ok := Called(re, n.fragments); ok {
		return n.call(re.Name, next)
	}
	switch re.Op {
	case syntax.OpEmptyMatch:
		return next
	case syntax.OpEndText:
		n.hasEnds = true
		return n.add(node{edges: []edge{{endByte, endByte, next}}})
	case syntax.OpLiteral:
		for _, c := range slices.Backward(re.Rune) {
			next = n.class(variants(c, re.Flags&syntax.FoldCase != 0), next)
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
	return n.add(node{}) // matches nothing
}

func (n *nfa) repeat(re *syntax.Regexp, next int32) int32 {
	fork := n.add(node{})
	after := fork
	if re.Op == syntax.OpQuest {
		after = next
	} else if n.escapesAtLoops && len(n.inside) > 0 && readsSomething(re.Sub[0], n.fragments) {
		after = n.escape()
	}
	body := n.compile(re.Sub[0], after)
	n.nodes[fork].choices = []int32{body, next}
	if re.Flags&syntax.NonGreedy != 0 {
		n.nodes[fork].choices, n.nodes[fork].isLazy, n.lazy[n.pattern] = []int32{next, body}, true, true
	}
	if re.Op == syntax.OpPlus {
		return body
	}
	return fork
}

// variants returns c as a class, with its other cases if fold is set. An ASCII
// letter folds only to ASCII, so that no keyword matches the Kelvin sign.
func variants(c rune, fold bool) []rune {
	all := []rune{c, c}
	for other := unicode.SimpleFold(c); fold && other != c; other = unicode.SimpleFold(other) {
		if c > unicode.MaxASCII || other <= unicode.MaxASCII {
			all = append(all, other, other)
		}
	}
	slices.Sort(all)
	return all
}
