package table

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// An entry is one production under one lookahead. A row can have very many, so an
// entry is packed into a number that sorts quickly: first by column, then by production.
type entry uint64

func newEntry(lookahead ll1.Symbol, production int) entry {
	column := uint32(lookahead - 1) // End is 0, so it wraps round to the last column.
	return entry(column)<<32 | entry(production)
}

func (e entry) lookahead() ll1.Symbol { return ll1.Symbol(uint32(e>>32) + 1) }

func (e entry) production() int { return int(uint32(e)) }

// groupIntoCells sorts the entries of a row, and makes one cell for each lookahead.
func groupIntoCells(entries []entry) []Cell {
	slices.Sort(entries)

	var row []Cell
	productions := make([]int, len(entries)) // The cells share this one allocation.
	start := 0
	for i, e := range entries {
		productions[i] = e.production()
		end := i + 1
		if end == len(entries) || entries[end].lookahead() != e.lookahead() {
			row = append(row, Cell{Lookahead: e.lookahead(), Productions: productions[start:end:end]})
			start = end
		}
	}
	return row
}
