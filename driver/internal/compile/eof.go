package compile

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// A terminal that is named in %eof also matches the end of input, any number of times.
// At the end of input, then, each symbol on the stack has to derive a string of only such terminals,
// whatever the other symbols do. Such a derivation is called an ending here.

// maxEndingSize bounds the tree of an ending that is made of first productions.
const maxEndingSize = 1000

// addEndColumn fills in the column of $ for a grammar with %eof. Each nonterminal takes
// its first production that has an ending, or if that one is recursive or too large, the shortest ending.
func (c *Compiled) addEndColumn() {
	g := c.Fixed.Grammar
	if !slices.ContainsFunc(g.Terminals, func(t ll1.Terminal) bool { return t.AtEnd }) {
		return
	}
	endings, productionInG := grammarOfEndings(g)
	shortest := ll1.NewShortest(endings)
	finder := &endingFinder{g: endings, known: map[ll1.Symbol]ending{}}

	for i := range g.Nonterminals {
		a := ll1.NonterminalAt(i)
		if shortest.Len(a) == ll1.Infinite {
			continue
		}
		symbol := &c.Tables.Symbols[c.Number(a)]
		first := finder.firstEnding(a)

		cell := language.Cell{Lookahead: int32(ll1.End)}
		switch {
		case symbol.Nullable && !first.hasToken:
			cell.Production = language.Vanish
		case first.size > 0:
			cell.Production = productionInG[first.production]
		default:
			cell.Production = productionInG[shortest.Production(a)]
		}
		others := slices.DeleteFunc(symbol.Row, func(old language.Cell) bool { return old.Lookahead == cell.Lookahead })
		symbol.Row = append([]language.Cell{cell}, others...)
	}
}

// grammarOfEndings returns g without the productions that need a real token.
// It also returns, for each production that is left, its index in g.
func grammarOfEndings(g *ll1.Grammar) (*ll1.Grammar, []int32) {
	endings := &ll1.Grammar{Terminals: g.Terminals}
	for range g.Nonterminals {
		endings.AddNonterminal("")
	}
	needsInput := func(x ll1.Symbol) bool { return x.IsTerminal() && !g.Terminals[x].AtEnd }
	var productionInG []int32
	for i, p := range g.Productions {
		if !slices.ContainsFunc(p.Body, needsInput) {
			endings.AddProduction(p.Head, p.Body...)
			productionInG = append(productionInG, int32(i))
		}
	}
	return endings, productionInG
}

// An ending describes a derivation at the end of input. The zero value stands for none.
type ending struct {
	// production is the one that the derivation begins with.
	production int
	// size counts the nodes of the derivation's tree.
	size int
	// hasToken is set unless the derivation is of ε.
	hasToken bool
}

// An endingFinder searches a grammar that grammarOfEndings has made.
type endingFinder struct {
	g *ll1.Grammar
	// known has the result for each nonterminal. While that is being looked for
	// it is the zero ending, so that a recursive production is passed over.
	known map[ll1.Symbol]ending
}

// firstEnding returns the ending of a symbol by its first production that is neither recursive nor too large.
func (f *endingFinder) firstEnding(x ll1.Symbol) ending {
	if x.IsTerminal() {
		return ending{size: 1, hasToken: true}
	}
	if known, ok := f.known[x]; ok {
		return known
	}

	f.known[x] = ending{}
	for _, p := range f.g.Rule(x).Productions {
		whole := ending{production: p, size: 1}
		for _, y := range f.g.Productions[p].Body {
			part := f.firstEnding(y)
			whole.size += cmp.Or(part.size, maxEndingSize) // A part with no ending makes the whole too large.
			whole.hasToken = whole.hasToken || part.hasToken
		}
		if whole.size <= maxEndingSize {
			f.known[x] = whole
			break
		}
	}
	return f.known[x]
}
