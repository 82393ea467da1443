package compile

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
	"github.com/ll1kit/ll1kit/ll1"
)

// addEnds fills in the column of $ for a grammar with %eof. At the end of input
// every symbol on the stack has to derive nothing but such terminals, whatever
// the others do. So each can simply take the shortest way to that.
func (c *Compiled) addEnds() {
	g := c.Fixed.Grammar
	if !slices.ContainsFunc(g.Terminals, func(t ll1.Terminal) bool { return t.AtEnd }) {
		return
	}
	ending := &ll1.Grammar{Terminals: g.Terminals}
	for range g.Nonterminals {
		ending.AddNonterminal("")
	}
	var productions []int32
	for i, p := range g.Productions {
		if !slices.ContainsFunc(p.Body, func(x ll1.Symbol) bool { return x.IsTerminal() && !g.Terminals[x].AtEnd }) {
			ending.AddProduction(p.Head, p.Body...)
			productions = append(productions, int32(i))
		}
	}
	shortest := ll1.NewShortest(ending)
	for i := range g.Nonterminals {
		a := ll1.NonterminalAt(i)
		symbol, cell := &c.Tables.Symbols[c.Number(a)], tables.Cell{Production: tables.Vanish}
		if shortest.Len(a) == ll1.Infinite {
			continue
		} else if !symbol.Nullable {
			cell.Production = productions[shortest.Production(a)]
		}
		symbol.Row = append([]tables.Cell{cell}, slices.DeleteFunc(symbol.Row, func(old tables.Cell) bool { return old.Lookahead == 0 })...)
	}
}
