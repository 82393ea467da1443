package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// A Layout says how a table is to be shown.
type Layout struct {
	Width int  // the columns of text that it must fit in; 0 for any number
	Sync  bool // also show where panic-mode recovery gives a nonterminal up
}

// maxGrid is the most cells that are laid out as a grid.
const maxGrid = 200_000

// Sheet lays the table out in the first of three ways that fits: a grid of
// productions, a grid of their numbers, or a list with a line for each choice.
// A conflict is marked with "!", and one that %greedy settles with "*".
func (t *Table) Sheet(layout Layout) Sheet {
	if len(t.g.Terminals)*len(t.g.Nonterminals) <= maxGrid {
		for _, entry := range []func(int) string{t.g.ProductionString, number} {
			if grid := t.grid(layout, entry); layout.Width == 0 || sum(grid.columnWidths()) <= layout.Width-grid.frame() {
				return grid
			}
		}
	}
	return t.list(layout)
}

// ProductionSheet returns the numbered productions, each with its PREDICT set.
func (t *Table) ProductionSheet() Sheet {
	sheet := Sheet{Title: "Productions", Header: []string{"#", "Production", "PREDICT"}, Sets: []int{2}}
	for p := range t.g.Productions {
		sheet.Rows = append(sheet.Rows, []Words{{number(p)}, t.words(p), t.labels(slices.Collect(t.predict[p].All()))})
	}
	return sheet
}

// SetSheets returns nullable, FIRST and FOLLOW, and then the productions with PREDICT.
func (t *Table) SetSheets() []Sheet {
	sheet := Sheet{Title: "Sets", Header: []string{"Nonterminal", "Nullable", "FIRST", "FOLLOW"}, Sets: []int{2, 3}}
	for i := range t.g.Nonterminals {
		a := ll1.NonterminalAt(i)
		nullable, first := "no", t.labels(slices.Collect(t.sets.First(a).All()))
		if t.sets.Nullable(a) {
			nullable, first = "yes", append(first[:t.sets.First(a).Len()], "ε")
		}
		sheet.Rows = append(sheet.Rows, []Words{{t.g.Label(a)}, {nullable}, first, t.labels(slices.Collect(t.sets.Follow(a).All()))})
	}
	return []Sheet{sheet, t.ProductionSheet()}
}

func (t *Table) grid(layout Layout, entry func(p int) string) Sheet {
	sheet := Sheet{Title: "Predict table", Header: []string{""}}
	columns := len(t.g.Terminals)
	column := func(lookahead ll1.Symbol) int { return (int(lookahead)+columns-1)%columns + 1 } // $ comes last
	for i := range columns {
		sheet.Header = append(sheet.Header, t.g.Label(ll1.Symbol((i+1)%columns)))
	}
	marks := t.marks()
	for i := range t.g.Nonterminals {
		a := ll1.NonterminalAt(i)
		row := make([]Words, 1+columns)
		row[0] = Words{t.g.Label(a)}
		for _, lookahead := range t.sync(a, layout) {
			row[column(lookahead)] = Words{"sync"}
		}
		for _, cell := range t.Row(a) {
			var words Words
			for _, p := range cell.Productions {
				words = append(words, "\n", marks[[2]ll1.Symbol{a, cell.Lookahead}]+entry(p))
			}
			row[column(cell.Lookahead)] = words[1:]
		}
		sheet.Rows = append(sheet.Rows, row)
	}
	return sheet
}

func (t *Table) list(layout Layout) Sheet {
	sheet := Sheet{Title: "Predict table", Header: []string{"Nonterminal", "Lookahead", "Production"}, Sets: []int{1}}
	marks := t.marks()
	for i := range t.g.Nonterminals {
		a := ll1.NonterminalAt(i)
		first := len(sheet.Rows)
		rowOf := map[string]int{} // cells that hold the same share a row
		for _, cell := range t.Row(a) {
			mark := marks[[2]ll1.Symbol{a, cell.Lookahead}]
			key := fmt.Sprint(mark, cell.Productions)
			if _, ok := rowOf[key]; !ok {
				var words Words
				for _, p := range cell.Productions {
					words = append(append(words, "\n", mark+"("+number(p)+")"), t.words(p)[2:]...)
				}
				rowOf[key] = len(sheet.Rows)
				sheet.Rows = append(sheet.Rows, []Words{nil, nil, words[1:]})
			}
			lookaheads := &sheet.Rows[rowOf[key]][1]
			*lookaheads = append(*lookaheads, t.g.Label(cell.Lookahead))
		}
		if sync := t.sync(a, layout); len(sync) > 0 {
			sheet.Rows = append(sheet.Rows, []Words{nil, t.labels(sync), {"sync"}})
		}
		if first == len(sheet.Rows) {
			sheet.Rows = append(sheet.Rows, []Words{nil, t.labels(nil), nil})
		}
		sheet.Rows[first][0] = Words{t.g.Label(a)}
	}
	return sheet
}

// Sync returns the lookaheads on which panic-mode recovery gives up the
// nonterminal a: those that can follow it and have no production.
func (t *Table) Sync(a ll1.Symbol) []ll1.Symbol {
	if t.sets.Nullable(a) {
		return nil
	}
	return slices.DeleteFunc(slices.Collect(t.sets.Follow(a).All()), t.sets.First(a).Has)
}

func (t *Table) sync(a ll1.Symbol, layout Layout) []ll1.Symbol {
	if !layout.Sync {
		return nil
	}
	return t.Sync(a)
}

func (t *Table) marks() map[[2]ll1.Symbol]string {
	marks := map[[2]ll1.Symbol]string{}
	for _, c := range t.conflicts {
		mark := "! "
		if c.Settled {
			mark = "* "
		}
		marks[[2]ll1.Symbol{c.Nonterminal, c.Lookahead}] = mark
	}
	return marks
}

// words returns the production with index p as head, arrow and body.
func (t *Table) words(p int) Words {
	production := t.g.Productions[p]
	if len(production.Body) == 0 {
		return Words{t.g.Label(production.Head), "->", "ε"}
	}
	return append(Words{t.g.Label(production.Head), "->"}, t.labels(production.Body)...)
}

func (t *Table) labels(symbols []ll1.Symbol) Words {
	if len(symbols) == 0 {
		return Words{"∅"}
	}
	words := make(Words, len(symbols))
	for i, s := range symbols {
		words[i] = strings.ReplaceAll(t.g.Label(s), "\t", `\t`)
	}
	return words
}

func number(p int) string { return strconv.Itoa(p + 1) }
