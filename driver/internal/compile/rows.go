package compile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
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

// A rowBuilder turns the rows of the textbook's predict table into those of the driver.
type rowBuilder struct {
	table  *table.Table
	tables *language.Tables
	// firstOfBody caches FIRST of the bodies of greedy rules, by production.
	firstOfBody map[int]ll1.Set
	// conflicts has the entry for each list of productions that is already in tables.Conflicts.
	conflicts map[string]int32
}

func (c *Compiled) newRowBuilder() *rowBuilder {
	return &rowBuilder{
		table:       c.Table,
		tables:      c.Tables,
		firstOfBody: map[int]ll1.Set{},
		conflicts:   map[string]int32{},
	}
}

// row returns the row of the nonterminal a, in order of lookahead. It has these cells:
//
//	for a terminal in FIRST(a), the production that the table predicts;
//	for any other in FOLLOW(a) that is not refused, Vanish if a is nullable, and otherwise Sync.
func (b *rowBuilder) row(a ll1.Symbol, refused []int32) []language.Cell {
	sets := b.table.Sets()
	first := sets.First(a)

	var row []language.Cell
	for _, cell := range b.table.Row(a) {
		if first.Has(cell.Lookahead) {
			entry := b.entryFor(b.choices(a, cell))
			row = append(row, language.Cell{Lookahead: int32(cell.Lookahead), Production: entry})
		}
	}

	onFollow := int32(language.Sync)
	if sets.Nullable(a) {
		onFollow = language.Vanish
	}
	for t := range sets.Follow(a).All() {
		if !first.Has(t) && !slices.Contains(refused, int32(t)) {
			row = append(row, language.Cell{Lookahead: int32(t), Production: onFollow})
		}
	}

	slices.SortFunc(row, func(x, y language.Cell) int { return cmp.Compare(x.Lookahead, y.Lookahead) })
	return slices.Clip(row)
}

// choices returns the productions that the parser may take in a cell of a, whose lookahead is in FIRST(a).
// A greedy rule takes the lookahead if it can, so it loses the productions that would be empty there.
func (b *rowBuilder) choices(a ll1.Symbol, cell table.Cell) []int32 {
	isGreedy := b.table.Sets().Grammar().Rule(a).Greedy
	var choices []int32
	for _, p := range cell.Productions {
		if !isGreedy || b.canBeginWith(p, cell.Lookahead) {
			choices = append(choices, int32(p))
		}
	}
	return choices
}

// canBeginWith reports whether a terminal is in FIRST of the body of a production.
func (b *rowBuilder) canBeginWith(production int, terminal ll1.Symbol) bool {
	first, ok := b.firstOfBody[production]
	if !ok {
		sets := b.table.Sets()
		first = sets.First(sets.Grammar().Productions[production].Body...)
		b.firstOfBody[production] = first
	}
	return first.Has(terminal)
}

// entryFor returns what stands in a cell for some productions: the production itself
// if there is only one, and otherwise a conflict. Conflicts are numbered after the productions.
func (b *rowBuilder) entryFor(choices []int32) int32 {
	if len(choices) == 1 {
		return choices[0]
	}
	key := fmt.Sprint(choices)
	if _, ok := b.conflicts[key]; !ok {
		t := b.tables
		b.conflicts[key] = int32(len(t.Productions) + len(t.Conflicts))
		t.Conflicts = append(t.Conflicts, choices)
	}
	return b.conflicts[key]
}
