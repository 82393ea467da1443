package dfa

import (
	"regexp/syntax"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// call compiles a use of a fragment. For the DFA the fragment is written out,
// unless that is being done already: then the text has to leave the DFA.
func (n *nfa) call(name string, next int32) int32 {
	if n.entries != nil {
		entry, ok := n.entries[name]
		if !ok {
			entry = n.add(node{})
			n.entries[name] = entry
			body := n.compile(n.fragments[name], n.add(node{accepts: true}))
			n.nodes[entry].choices = []int32{body}
		}
		return n.add(node{choices: []int32{entry, next}, calls: true})
	}
	if slices.Contains(n.inside, name) || len(n.inside) > mostInlined {
		return n.escape()
	}
	n.inside = append(n.inside, name)
	defer func() { n.inside = n.inside[:len(n.inside)-1] }()
	return n.compile(n.fragments[name], next)
}

const mostInlined = 3

// escape returns a node at which the text leaves the DFA.
func (n *nfa) escape() int32 {
	n.escaping[n.pattern] = true
	return n.add(node{escapes: true})
}

// readsSomething reports whether re cannot match the empty string.
func readsSomething(re *syntax.Regexp, fragments map[string]*syntax.Regexp) bool {
	_, isNullable := BeginsWith(re, "", fragments, map[string]bool{})
	return !isNullable
}

// canEscapeAtLoops reports whether there are fragments, and none needs the end of input, which only the DFA can read.
func canEscapeAtLoops(fragments map[string]*syntax.Regexp) bool {
	for _, re := range fragments {
		if canEndInEOF(re, fragments) {
			return false
		}
	}
	return len(fragments) > 0
}

func canEndInEOF(re *syntax.Regexp, fragments map[string]*syntax.Regexp) bool {
	for _, sub := range slices.Backward(re.Sub) {
		if canEndInEOF(sub, fragments) {
			return true
		}
		if re.Op == syntax.OpConcat && readsSomething(sub, fragments) {
			return false
		}
	}
	return re.Op == syntax.OpEndText
}

// addPushdown gives the DFA the whole automata of the patterns that can leave it.
func (b *builder) addPushdown(patterns []Pattern) {
	whole := &nfa{fragments: b.fragments, entries: map[string]int32{}}
	for i, p := range patterns {
		if !b.escaping[int32(i)] {
			continue
		}
		nested := language.NestedPattern{Start: whole.addPattern(p.Regexp), Accept: p.Accept, IsLazy: isLazy(p.Regexp, b.fragments, map[string]bool{})}
		for _, earlier := range patterns[:i] {
			nested.LosesTo = append(nested.LosesTo, earlier.Accept)
		}
		b.dfa.Nested = append(b.dfa.Nested, nested)
	}
	for _, n := range whole.nodes {
		node := language.PushdownState{Choices: n.choices, Calls: n.calls, Returns: n.accepts}
		for _, e := range n.edges {
			node.Edges = append(node.Edges, language.PushdownEdge{Low: e.low, High: e.high, To: e.to})
		}
		b.dfa.Pushdown = append(b.dfa.Pushdown, node)
	}
}

func isLazy(re *syntax.Regexp, fragments map[string]*syntax.Regexp, seen map[string]bool) bool {
	if called, ok := Called(re, fragments); ok && !seen[re.Name] {
		seen[re.Name] = true
		return isLazy(called, fragments, seen)
	}
	isLoop := re.Op == syntax.OpStar || re.Op == syntax.OpPlus || re.Op == syntax.OpQuest || re.Op == syntax.OpRepeat
	return isLoop && re.Flags&syntax.NonGreedy != 0 || slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return isLazy(sub, fragments, seen) })
}

// Called returns the fragment that re stands for, if it is an empty group with the name of one.
func Called(re *syntax.Regexp, fragments map[string]*syntax.Regexp) (*syntax.Regexp, bool) {
	called, ok := fragments[re.Name]
	return called, ok && re.Op == syntax.OpCapture && re.Sub[0].Op == syntax.OpEmptyMatch
}

// BeginsWith reports whether re can call a fragment before it reads anything, and whether it can match nothing.
// It recurses no deeper than the fragments are many.
func BeginsWith(re *syntax.Regexp, name string, fragments map[string]*syntax.Regexp, nullable map[string]bool) (begins, isNullable bool) {
	if called, ok := Called(re, fragments); ok {
		if _, seen := nullable[re.Name]; re.Name != name && !seen {
			nullable[re.Name] = false
			begins, nullable[re.Name] = BeginsWith(called, name, fragments, nullable)
		}
		return begins || re.Name == name, nullable[re.Name]
	}
	isNullable = re.Op == syntax.OpEmptyMatch || re.Op == syntax.OpStar || re.Op == syntax.OpQuest
	for i, sub := range re.Sub {
		first, empty := BeginsWith(sub, name, fragments, nullable)
		if begins = begins || first; re.Op == syntax.OpConcat && !empty {
			break
		}
		isNullable = isNullable || empty && (re.Op != syntax.OpConcat || i == len(re.Sub)-1)
	}
	return begins, isNullable
}
