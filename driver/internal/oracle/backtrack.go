package oracle

import (
	"fmt"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// FirstTree returns the tree of the first derivation that backtracking finds,
// as driver.Tree.String writes it, or "". The grammar must not be left-recursive.
func FirstTree(g *ll1.Grammar, input []ll1.Symbol) string {
	b := backtracker{g: g, input: input}
	return b.derive([]ll1.Symbol{g.Start}, 0, "", func(end int, tree string) string {
		if end < len(input) {
			return ""
		}
		return strings.TrimSpace(tree)
	})
}

// A backtracker tries the productions of each nonterminal in order.
type backtracker struct {
	g     *ll1.Grammar
	input []ll1.Symbol
}

// A continuation parses the rest of the input, given the place that has been reached and the tree as written so far.
// It returns the whole tree, or "" if it fails.
type continuation func(at int, tree string) string

// derive matches the symbols from a place in the input, in one way after another, until then succeeds.
func (b backtracker) derive(symbols []ll1.Symbol, at int, tree string, then continuation) string {
	if len(symbols) == 0 {
		return then(at, tree)
	}
	x, rest := symbols[0], symbols[1:]
	if x.IsTerminal() {
		if at == len(b.input) || b.input[at] != x {
			return ""
		}
		return b.derive(rest, at+1, tree+fmt.Sprintf(" %q", b.g.Name(x)), then)
	}

	// Only a rule that the user wrote has a node.
	var opener, closer string
	if b.g.Rule(x).Kind == ll1.Written {
		opener, closer = " ("+b.g.Name(x), ")"
	}

	// Whether the rest fits depends only on where x ends, so each end is tried once.
	isTried := map[int]bool{}
	deriveRest := func(end int, tree string) string {
		if isTried[end] {
			return ""
		}
		isTried[end] = true
		return b.derive(rest, end, tree+closer, then)
	}
	for _, p := range b.g.Rule(x).Productions {
		if whole := b.derive(b.g.Productions[p].Body, at, tree+opener, deriveRest); whole != "" {
			return whole
		}
	}
	return ""
}
