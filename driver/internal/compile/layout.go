package compile

import (
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
	"github.com/ll1kit/ll1kit/ll1"
)

// addLayout gives the automaton what %indent needs, and returns any warnings about that.
func addLayout(g *ll1.Grammar, automaton *tables.DFA) ll1.Diagnostics {
	if g.Layout != (ll1.Layout{}) {
		automaton.Newline, automaton.Indent, automaton.Dedent = int32(g.Layout.Newline), int32(g.Layout.Indent), int32(g.Layout.Dedent)
		for _, t := range g.Terminals {
			automaton.Nests = append(automaton.Nests, nests(t.Text))
		}
	}
	return nil
}

func nests(literal string) (n int8) {
	for _, c := range literal {
		if strings.ContainsRune("([{", c) {
			n++
		} else if strings.ContainsRune(")]}", c) {
			n--
		}
	}
	return n
}
