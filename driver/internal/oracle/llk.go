package oracle

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// A stringSet is a set of strings of terminals. The name of each terminal must be one byte.
type stringSet map[string]bool

// concat returns each string of a followed by each string of b, cut to k terminals.
func (a stringSet) concat(b stringSet, k int) stringSet {
	both := stringSet{}
	for x := range a {
		for y := range b {
			joined := x + y
			both[joined[:min(len(joined), k)]] = true
		}
	}
	return both
}

// An llkTest holds the state of IsLLK.
type llkTest struct {
	g *ll1.Grammar
	k int
	// firsts has the FIRST set of each symbol, for k terminals.
	firsts map[ll1.Symbol]stringSet
	// seen has the pairs of a nonterminal and what follows it that have been checked.
	seen map[string]bool
}

// IsLLK is the test of Aho and Ullman: for each nonterminal, and each set of
// strings that can follow it in one place, no two productions share a lookahead.
func IsLLK(g *ll1.Grammar, k int) bool {
	test := llkTest{
		g:      g,
		k:      k,
		firsts: map[ll1.Symbol]stringSet{},
		seen:   map[string]bool{},
	}
	test.findFirsts()
	return test.check(g.Start, stringSet{"$": true})
}

// findFirsts adds the FIRST set of each body to that of its head, until nothing changes.
func (t llkTest) findFirsts() {
	for terminal := range ll1.Symbol(len(t.g.Terminals)) {
		t.firsts[terminal] = stringSet{t.g.Name(terminal): true}
	}
	for changed := true; changed; {
		changed = false
		for _, p := range t.g.Productions {
			first := t.first(p.Body, stringSet{"": true})
			maps.Copy(first, t.firsts[p.Head])
			if len(first) > len(t.firsts[p.Head]) {
				changed = true
			}
			t.firsts[p.Head] = first
		}
	}
}

// first returns the lookaheads of some symbols, when one of the strings in follow comes after them.
func (t llkTest) first(symbols []ll1.Symbol, follow stringSet) stringSet {
	for _, x := range slices.Backward(symbols) {
		follow = t.firsts[x].concat(follow, t.k)
	}
	return follow
}

// check reports whether there is no conflict in a, or in anything that a derives, where follow comes after a.
func (t llkTest) check(a ll1.Symbol, follow stringSet) bool {
	key := fmt.Sprint(a, follow)
	if a.IsTerminal() || t.seen[key] {
		return true
	}
	t.seen[key] = true

	taken := stringSet{}
	for _, p := range t.g.Rule(a).Productions {
		body := t.g.Productions[p].Body
		lookaheads := t.first(body, follow)
		if len(lookaheads) == 0 { // The production is in no sentence.
			continue
		}
		for lookahead := range lookaheads {
			if taken[lookahead] {
				return false
			}
			taken[lookahead] = true
		}
		for i, x := range body {
			if !t.check(x, t.first(body[i+1:], follow)) {
				return false
			}
		}
	}
	return true
}
