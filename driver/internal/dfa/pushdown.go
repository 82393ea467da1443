package dfa

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// maxInlineDepth is how many fragments, one inside the other, are written out in the DFA.
const maxInlineDepth = 4

// call returns a node that matches the named fragment and goes on to next.
func (n *nfa) call(name string, next int32) int32 {
	isPushdown := n.entries != nil
	if isPushdown {
		return n.add(node{choices: []int32{n.entry(name), next}, calls: true})
	}
	return n.inline(name, next)
}

// inline writes a fragment out in place, for the DFA.
// At a recursive call, or one that is too deep, the text has to leave the DFA instead.
func (n *nfa) inline(name string, next int32) int32 {
	if slices.Contains(n.inlining, name) || len(n.inlining) >= maxInlineDepth {
		return n.escape()
	}
	n.inlining = append(n.inlining, name)
	start := n.compile(n.fragments[name], next)
	n.inlining = n.inlining[:len(n.inlining)-1]
	return start
}

// escape returns a node at which the text leaves the DFA.
func (n *nfa) escape() int32 {
	n.escaping[n.pattern] = true
	return n.add(node{escapes: true})
}

// entry returns the node at which a fragment begins in the pushdown automaton. All its calls share that node.
func (n *nfa) entry(name string) int32 {
	if entry, ok := n.entries[name]; ok {
		return entry
	}
	// The entry is recorded before the body is compiled, because the body may call it.
	entry := n.add(node{})
	n.entries[name] = entry
	end := n.add(node{accepts: true})
	body := n.compile(n.fragments[name], end)
	n.nodes[entry].choices = []int32{body}
	return entry
}

// addPushdown compiles the patterns that can leave the DFA a second time, with real calls, and attaches the result.
func (b *builder) addPushdown() {
	pushdown := &nfa{fragments: b.fragments, entries: map[string]int32{}}
	for i, p := range b.patterns {
		if !b.escaping[int32(i)] {
			continue
		}
		nested := language.NestedPattern{
			Start:  pushdown.addPattern(p.Regexp),
			Accept: p.Accept,
			IsLazy: b.fragments.isLazy(p.Regexp, map[string]bool{}),
		}
		for _, earlier := range b.patterns[:i] {
			nested.LosesTo = append(nested.LosesTo, earlier.Accept)
		}
		b.dfa.Nested = append(b.dfa.Nested, nested)
	}

	for _, n := range pushdown.nodes {
		state := language.PushdownState{Choices: n.choices, Calls: n.calls, Returns: n.accepts}
		for _, e := range n.edges {
			state.Edges = append(state.Edges, language.PushdownEdge{Low: e.low, High: e.high, To: e.to})
		}
		b.dfa.Pushdown = append(b.dfa.Pushdown, state)
	}
}
