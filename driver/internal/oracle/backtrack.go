package oracle

import (
	"fmt"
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
