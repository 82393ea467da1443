package compile

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// addEnds fills in the column of $ for a grammar with %eof. At the end of input
// every symbol on the stack has to derive nothing but such terminals, whatever
// the others do. So each takes its first production that does, or if that is recursive, the shortest way.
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
	first := &firstEnding{ending, map[ll1.Symbol]endingWay{}}
	for i := range g.Nonterminals {
		a := ll1.NonterminalAt(i)
		symbol, cell := &c.Tables.Symbols[c.Number(a)], language.Cell{Production: language.Vanish}
		if shortest.Len(a) == ll1.Infinite {
			continue
		} else if way := first.of(a); way.size > 0 && (way.hasToken || !symbol.Nullable) {
			cell.Production = productions[way.production]
		} else if !symbol.Nullable {
			cell.Production = productions[shortest.Production(a)]
		}
		symbol.Row = append([]language.Cell{cell}, slices.DeleteFunc(symbol.Row, func(old language.Cell) bool { return old.Lookahead == 0 })...)
	}
}

type firstEnding struct {
	g     *ll1.Grammar
	known map[ll1.Symbol]endingWay
}

type endingWay struct {
	production int
	size       int // of its tree; 0 if there is no way, or it is being looked for
	hasToken   bool
}

func (f *firstEnding) of(a ll1.Symbol) endingWay {
	const largest = 1000
	if a.IsTerminal() {
		return endingWay{size: 1, hasToken: true}
	} else if way, ok := f.known[a]; ok {
		return way
	}
	f.known[a] = endingWay{}
	for _, p := range f.g.Rule(a).Productions {
		way := endingWay{production: p, size: 1}
		for _, x := range f.g.Productions[p].Body {
			part := f.of(x)
			way.size, way.hasToken = way.size+cmp.Or(part.size, largest), way.hasToken || part.hasToken
		}
		if way.size <= largest {
			f.known[a] = way
			break
		}
	}
	return f.known[a]
}
