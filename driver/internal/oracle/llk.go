package oracle

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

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
