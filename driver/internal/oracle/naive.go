package oracle

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// FirstTree returns the tree of the first derivation that backtracking finds,
// as driver.Tree.String writes it, or "". The grammar must not be left-recursive.
func FirstTree(g *ll1.Grammar, input []ll1.Symbol) string {
	var derive func(symbols []ll1.Symbol, at int, text string, then func(int, string) string) string
	derive = func(symbols []ll1.Symbol, at int, text string, then func(int, string) string) string {
		if len(symbols) == 0 {
			return then(at, text)
		}
		x := symbols[0]
		if x.IsTerminal() {
			if at == len(input) || input[at] != x {
				return ""
			}
			return derive(symbols[1:], at+1, text+fmt.Sprintf(" %q", g.Name(x)), then)
		}
		opener, closer := "", ""
		if g.Rule(x).Kind == ll1.Written {
			opener, closer = " ("+g.Name(x), ")"
		}
		failed := map[int]bool{} // the ends after which the rest has been tried
		for _, p := range g.Rule(x).Productions {
			tree := derive(g.Productions[p].Body, at, text+opener, func(end int, text string) string {
				if failed[end] {
					return ""
				}
				failed[end] = true
				return derive(symbols[1:], end, text+closer, then)
			})
			if tree != "" {
				return tree
			}
		}
		return ""
	}
	return derive([]ll1.Symbol{g.Start}, 0, "", func(end int, text string) string {
		return map[bool]string{true: strings.TrimSpace(text)}[end == len(input)]
	})
}

// strs is a set of strings of terminals, each a letter.
type strs map[string]bool

func (a strs) then(b strs, k int) strs {
	both := strs{}
	for x := range a {
		for y := range b {
			both[(x + y)[:min(len(x+y), k)]] = true
		}
	}
	return both
}

// IsLLK is the test of Aho and Ullman: for each nonterminal, and each set of
// strings that can follow it in one place, no two productions share a lookahead.
func IsLLK(g *ll1.Grammar, k int) bool {
	firsts := map[ll1.Symbol]strs{}
	for t := range ll1.Symbol(len(g.Terminals)) {
		firsts[t] = strs{g.Name(t): true}
	}
	first := func(symbols []ll1.Symbol, follow strs) strs {
		for _, x := range slices.Backward(symbols) {
			follow = firsts[x].then(follow, k)
		}
		return follow
	}
	for changed := true; changed; {
		changed = false
		for _, p := range g.Productions {
			more := first(p.Body, strs{"": true})
			maps.Copy(more, firsts[p.Head])
			changed, firsts[p.Head] = changed || len(more) > len(firsts[p.Head]), more
		}
	}
	seen := map[string]bool{}
	var check func(a ll1.Symbol, follow strs) bool
	check = func(a ll1.Symbol, follow strs) bool {
		key, taken := fmt.Sprint(a, follow), strs{}
		if a.IsTerminal() || seen[key] {
			return true
		}
		seen[key] = true
		for _, p := range g.Rule(a).Productions {
			body, had := g.Productions[p].Body, len(taken)
			own := first(body, follow)
			if maps.Copy(taken, own); len(taken) < had+len(own) {
				return false
			}
			for i := 0; i < len(body) && len(own) > 0; i++ {
				if !check(body[i], first(body[i+1:], follow)) {
					return false
				}
			}
		}
		return true
	}
	return check(g.Start, strs{"$": true})
}
