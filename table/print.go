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
	// Width is the number of columns of text that the table must fit in, or 0 for any number.
	Width int
	// Sync also shows where panic-mode recovery gives a nonterminal up.
	Sync bool
}

// maxGrid is the most cells that are laid out as a grid.
const maxGrid = 200_000

// Sheet lays the table out in the first of three ways that fits: a grid of
// productions, a grid of their numbers, or a list with a line for each choice.
// For LaTeX, leave the width 0: [Write] takes the numbers if the page needs them, and splits the grid by columns.
// A table of more than 200,000 cells is always a list.
// A conflict is marked with "!", and one that %greedy settles with "*".
func (t *Table) Sheet(layout Layout) Sheet {
	if len(t.g.Terminals)*len(t.g.Nonterminals) > maxGrid {
		return t.list(layout)
	}
	for _, spell := range []func(int) string{t.g.ProductionString, number} {
		grid := t.grid(layout, spell)
		grid.Narrower = func() Sheet { return t.grid(layout, number) }
		if layout.Width == 0 || sum(grid.columnWidths())+grid.frameWidth() <= layout.Width {
			return grid
		}
	}
	return t.list(layout)
}

// ProductionSheet returns the numbered productions, each with its PREDICT set.
func (t *Table) ProductionSheet() Sheet {
	sheet := Sheet{
		Title:   "Productions",
		Header:  []string{"#", "Production", "PREDICT"},
		Sets:    []int{2},
		Grammar: t.g,
	}
	for p := range t.g.Productions {
		sheet.Rows = append(sheet.Rows, []Words{{number(p)}, t.words(p), t.members(t.predict[p])})
	}
	return sheet
}

// SetSheets returns nullable, FIRST and FOLLOW, and then the productions with PREDICT.
func (t *Table) SetSheets() []Sheet {
	sheet := Sheet{
		Title:   "Sets",
		Header:  []string{"Nonterminal", "Nullable", "FIRST", "FOLLOW"},
		Sets:    []int{2, 3},
		Grammar: t.g,
	}
	for i := range t.g.Nonterminals {
		a := ll1.NonterminalAt(i)
		nullable := "no"
		first := t.members(t.sets.First(a))
		if t.sets.Nullable(a) {
			nullable = "yes"
			first = append(first[:t.sets.First(a).Len()], "ε") // The slicing drops the ∅ of an empty set.
		}
		follow := t.members(t.sets.Follow(a))
		sheet.Rows = append(sheet.Rows, []Words{{t.g.Label(a)}, {nullable}, first, follow})
	}
	return []Sheet{sheet, t.ProductionSheet()}
}

// grid lays the table out as on a blackboard, with each production written by spell.
func (t *Table) grid(layout Layout, spell func(p int) string) Sheet {
	// Column 0 holds the nonterminals, and $ comes last.
	terminals := len(t.g.Terminals)
	column := func(lookahead ll1.Symbol) int {
		if lookahead == ll1.End {
			return terminals
		}
		return int(lookahead)
	}

	sheet := Sheet{Title: "Predict table", Header: make([]string, 1+terminals), Grammar: t.g}
	for lookahead := range ll1.Symbol(terminals) {
		sheet.Header[column(lookahead)] = t.g.Label(lookahead)
	}

	marks := t.conflictMarks()
	for i := range t.g.Nonterminals {
		a := ll1.NonterminalAt(i)
		row := make([]Words, 1+terminals)
		row[0] = Words{t.g.Label(a)}
		for _, lookahead := range t.shownSync(a, layout) {
			row[column(lookahead)] = Words{"sync"}
		}
		for _, cell := range t.Row(a) {
			mark := marks[position{a, cell.Lookahead}]
			var words Words
			for _, p := range cell.Productions {
				words = words.addLine(mark + spell(p))
			}
			row[column(cell.Lookahead)] = words
		}
		sheet.Rows = append(sheet.Rows, row)
	}
	return sheet
}

// list lays the table out in three columns, whatever the number of terminals.
func (t *Table) list(layout Layout) Sheet {
	sheet := Sheet{
		Title:   "Predict table",
		Header:  []string{"Nonterminal", "Lookahead", "Production"},
		Sets:    []int{1},
		Grammar: t.g,
	}
	marks := t.conflictMarks()
	for i := range t.g.Nonterminals {
		a := ll1.NonterminalAt(i)
		rows := t.choiceRows(a, marks)
		if sync := t.shownSync(a, layout); len(sync) > 0 {
			rows = append(rows, []Words{nil, t.labels(sync), {"sync"}})
		}
		if len(rows) == 0 {
			rows = append(rows, []Words{nil, t.labels(nil), nil})
		}
		rows[0][0] = Words{t.g.Label(a)}
		sheet.Rows = append(sheet.Rows, rows...)
	}
	return sheet
}

// choiceRows returns the rows of the list for the cells of a, with the first column left empty.
// Cells that hold the same productions share a row.
func (t *Table) choiceRows(a ll1.Symbol, marks map[position]string) [][]Words {
	var rows [][]Words
	rowOf := map[string][]Words{}
	for _, cell := range t.Row(a) {
		mark := marks[position{a, cell.Lookahead}]
		key := fmt.Sprint(mark, cell.Productions)
		row, ok := rowOf[key]
		if !ok {
			var productions Words
			for _, p := range cell.Productions {
				productions = productions.addLine(mark + "(" + number(p) + ")")
				productions = append(productions, t.body(p)...)
			}
			row = []Words{nil, nil, productions}
			rowOf[key] = row
			rows = append(rows, row)
		}
		row[1] = append(row[1], t.g.Label(cell.Lookahead))
	}
	return rows
}

// Sync returns the lookaheads on which panic-mode recovery gives up the
// nonterminal a: those that can follow it and have no production.
func (t *Table) Sync(a ll1.Symbol) []ll1.Symbol {
	if t.sets.Nullable(a) {
		return nil
	}
	return slices.DeleteFunc(slices.Collect(t.sets.Follow(a).All()), t.sets.First(a).Has)
}

// shownSync is like Sync, but returns nothing unless the layout asks for it.
func (t *Table) shownSync(a ll1.Symbol, layout Layout) []ll1.Symbol {
	if !layout.Sync {
		return nil
	}
	return t.Sync(a)
}

// A position names a cell by its row and its column.
type position struct{ nonterminal, lookahead ll1.Symbol }

// conflictMarks returns the mark that goes before each production in a cell with a conflict.
func (t *Table) conflictMarks() map[position]string {
	marks := map[position]string{}
	for _, c := range t.conflicts() {
		mark := "! "
		if c.Settled {
			mark = "* "
		}
		marks[position{c.Nonterminal, c.Lookahead}] = mark
	}
	return marks
}

// words returns the production with index p as head, arrow and body.
func (t *Table) words(p int) Words {
	return append(Words{t.g.Label(t.g.Productions[p].Head), "->"}, t.body(p)...)
}

// body returns the body of the production with index p, or ε.
func (t *Table) body(p int) Words {
	if body := t.g.Productions[p].Body; len(body) > 0 {
		return t.labels(body)
	}
	return Words{"ε"}
}

// members returns the labels of the terminals in a set, or ∅.
func (t *Table) members(set ll1.Set) Words { return t.labels(slices.Collect(set.All())) }

// labels returns a word for each symbol, or ∅ if there are none.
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

// number returns the number by which users know the production with index p.
func number(p int) string { return strconv.Itoa(p + 1) }
