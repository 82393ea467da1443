package compile

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// maxCells bounds the predict table, which can be quadratic in the grammar.
const maxCells = 50_000_000

// checkTableSize returns an error if the rows would have more than maxCells cells in all.
func (c *Compiled) checkTableSize() error {
	sets := c.Table.Sets()
	cells := 0
	for i := range c.Fixed.Grammar.Nonterminals {
		a := ll1.NonterminalAt(i)
		cells += sets.First(a).Union(sets.Follow(a)).Len()
		if cells > maxCells {
			return c.limitError(a, fmt.Sprintf("the predict table is larger than the limit of %d cells", maxCells))
		}
	}
	return nil
}

// A rowBuilder makes the rows of the driver's predict table from the textbook's sets.
//
// A grammar of SQL has millions of cells, and this is most of the time that it takes to compile one.
// So a row is filled in column by column, with no sorting, and a cell's productions are one number.
type rowBuilder struct {
	sets   *ll1.Sets
	tables *language.Tables
	// columns has, for each terminal, the productions so far of the row in hand. It is an index into lists.
	columns []int32
	// lists has lists of productions of that row. The first is empty.
	lists []productionList
	cells []language.Cell
}

// A productionList is an earlier list with one more production.
type productionList struct {
	front, last int32
	// next is the latest list that was made from this one.
	next int32
	// entry is what stands in a cell for the list, or NoCell until that is needed.
	entry int32
}

func (c *Compiled) newRowBuilder() *rowBuilder {
	return &rowBuilder{sets: c.Table.Sets(), tables: c.Tables, columns: make([]int32, c.Tables.Terminals)}
}

// row returns the row of the nonterminal a, in order of lookahead. It has these cells:
//
//	for a terminal in FIRST(a), the productions that the table predicts;
//	for any other in FOLLOW(a) that is not refused, Vanish if a is nullable, and otherwise Sync.
func (b *rowBuilder) row(a ll1.Symbol, refused []int32) []language.Cell {
	g, first := b.sets.Grammar(), b.sets.First(a)
	b.lists = append(b.lists[:0], productionList{last: -1})
	for _, p := range g.Rule(a).Productions {
		// A greedy rule takes the lookahead if it can, so it loses the productions that would be empty there.
		lookaheads := b.sets.First(g.Productions[p].Body...)
		if !g.Rule(a).Greedy && b.sets.Nullable(g.Productions[p].Body...) {
			lookaheads = b.sets.Predict(p).Intersect(first)
		}
		for t := range lookaheads.All() {
			b.columns[t] = b.extended(b.columns[t], int32(p))
		}
	}

	onFollow := int32(language.Sync)
	if b.sets.Nullable(a) {
		onFollow = language.Vanish
	}
	b.cells = b.cells[:0]
	for t := range first.Union(b.sets.Follow(a)).All() {
		cell := language.Cell{Lookahead: int32(t), Production: onFollow}
		if b.columns[t] != 0 {
			cell.Production = b.entryFor(b.columns[t])
			b.columns[t] = 0
		} else if slices.Contains(refused, int32(t)) {
			continue
		}
		b.cells = append(b.cells, cell)
	}

	// A set gives the end of input last, and a row has it first.
	if last := len(b.cells) - 1; last > 0 && b.cells[last].Lookahead == int32(ll1.End) {
		return slices.Concat(b.cells[last:], b.cells[:last])
	}
	return slices.Concat(b.cells)
}

// extended returns a list with one more production. The productions of a row come one at a time.
func (b *rowBuilder) extended(list, production int32) int32 {
	if b.lists[b.lists[list].next].last != production {
		b.lists[list].next = int32(len(b.lists))
		b.lists = append(b.lists, productionList{front: list, last: production, entry: language.NoCell})
	}
	return b.lists[list].next
}

// entryFor returns what stands in a cell for a list: its production if there
// is only one, and otherwise a conflict. Conflicts are numbered after the productions.
func (b *rowBuilder) entryFor(list int32) int32 {
	l, t := &b.lists[list], b.tables
	if l.front == 0 {
		return l.last
	}
	if l.entry == language.NoCell {
		var productions []int32
		for i := list; i != 0; i = b.lists[i].front {
			productions = append(productions, b.lists[i].last)
		}
		slices.Reverse(productions)
		l.entry = int32(len(t.Productions) + len(t.Conflicts))
		t.Conflicts = append(t.Conflicts, productions)
	}
	return l.entry
}
