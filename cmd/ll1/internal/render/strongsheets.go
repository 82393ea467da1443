package render

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/strongll"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// maxLookaheadColumns is the most lookaheads that are laid out as a grid.
const maxLookaheadColumns = 100

// A StringFirst is FIRST, for k tokens, of a string of symbols that the user typed.
type StringFirst struct {
	Text    string
	Symbols []ll1.Symbol
	First   []strongll.Lookahead
}

// WriteStrongSets writes FIRST and FOLLOW for k tokens, and then the productions with PREDICT.
// If the user asked for FIRST of some strings, it writes only those.
func WriteStrongSets(w io.Writer, s *strongll.Sets, of []StringFirst, format table.Format, width int) error {
	if len(of) > 0 {
		return writeStrongSheets(w, format, width, stringFirstSheet(s, of))
	}
	return writeStrongSheets(w, format, width, strongSetSheet(s), strongProductionSheet(s))
}

// WriteStrongTable is like [WriteTable], for the strong LL(k) table.
func WriteStrongTable(w io.Writer, t *strongll.Table, format table.Format, width int) error {
	if format != table.Text {
		width = 0
	}
	if format == table.CSV {
		return writeStrongSheets(w, format, width, strongTableSheet(t, width))
	}
	return writeStrongSheets(w, format, width, strongProductionSheet(t.Sets), strongTableSheet(t, width))
}

// writeStrongSheets writes sets with braces and commas in every format. Some formats
// would put only spaces between the members, and here the members have spaces of their own.
func writeStrongSheets(w io.Writer, format table.Format, width int, sheets ...table.Sheet) error {
	if format == table.Text || format == table.LaTeX {
		return table.Write(w, format, width, sheets...)
	}
	for _, sheet := range sheets {
		for _, row := range sheet.Rows {
			for _, column := range sheet.Sets {
				row[column] = row[column].Braced()
			}
		}
	}
	return table.Write(w, format, width, sheets...)
}

// subscripted returns the name of a set for k tokens, such as FIRST_2.
func subscripted(name string, s *strongll.Sets) string { return name + "_" + strconv.Itoa(s.K()) }

func strongSetSheet(s *strongll.Sets) table.Sheet {
	g := s.Grammar()
	sheet := table.Sheet{
		Title:   fmt.Sprintf("Sets for %d tokens", s.K()),
		Header:  []string{"Nonterminal", subscripted("FIRST", s), subscripted("FOLLOW", s)},
		Sets:    []int{1, 2},
		Grammar: g,
	}
	for i := range g.Nonterminals {
		a := ll1.NonterminalAt(i)
		row := []table.Words{{g.Label(a)}, lookaheadSet(g, s.First(a)), lookaheadSet(g, s.Follow(a))}
		sheet.Rows = append(sheet.Rows, row)
	}
	return sheet
}

func stringFirstSheet(s *strongll.Sets, of []StringFirst) table.Sheet {
	g := s.Grammar()
	name := subscripted("FIRST", s)
	sheet := table.Sheet{Title: name + " of strings", Header: []string{"String", name}, Sets: []int{1}, Grammar: g}
	for _, f := range of {
		row := []table.Words{strings.Fields(g.Sequence(f.Symbols)), lookaheadSet(g, f.First)}
		sheet.Rows = append(sheet.Rows, row)
	}
	return sheet
}

func strongProductionSheet(s *strongll.Sets) table.Sheet {
	g := s.Grammar()
	sheet := table.Sheet{
		Title:   "Productions",
		Header:  []string{"#", "Production", subscripted("PREDICT", s)},
		Sets:    []int{2},
		Grammar: g,
	}
	for p := range g.Productions {
		row := []table.Words{{productionNumber(p)}, phrase.Production(g, p), lookaheadSet(g, s.Predict(p))}
		sheet.Rows = append(sheet.Rows, row)
	}
	return sheet
}

// strongTableSheet lays the table out as [table.Table.Sheet] does, in the first of three ways that fits:
// a grid of productions, a grid of their numbers, or a list. A grid has only the columns that hold something.
func strongTableSheet(t *strongll.Table, width int) table.Sheet {
	isUsed := map[strongll.Lookahead]bool{}
	for _, row := range t.Rows {
		for _, cell := range row {
			isUsed[cell.Lookahead] = true
		}
	}
	if len(isUsed) == 0 || len(isUsed) > maxLookaheadColumns {
		return strongList(t)
	}

	columns := slices.Sorted(maps.Keys(isUsed))
	for _, spell := range []func(int) string{t.Grammar().ProductionString, productionNumber} {
		grid := strongGrid(t, columns, spell)
		grid.Narrower = func() table.Sheet { return strongGrid(t, columns, productionNumber) }
		if width == 0 || naturalWidth(grid) <= width {
			return grid
		}
	}
	return strongList(t)
}

func strongTitle(t *strongll.Table) string { return fmt.Sprintf("Strong LL(%d) table", t.K()) }

// strongGrid lays the table out as on a blackboard, with each production written by spell.
func strongGrid(t *strongll.Table, columns []strongll.Lookahead, spell func(p int) string) table.Sheet {
	g := t.Grammar()
	sheet := table.Sheet{Title: strongTitle(t), Header: []string{""}, Grammar: g}
	for _, w := range columns {
		sheet.Header = append(sheet.Header, lookaheadText(g, w))
	}
	for i, cells := range t.Rows {
		row := make([]table.Words, len(sheet.Header))
		row[0] = table.Words{g.Label(ll1.NonterminalAt(i))}
		for _, cell := range cells {
			column, _ := slices.BinarySearch(columns, cell.Lookahead)
			row[1+column] = cellLines(cell, func(p int) table.Words { return table.Words{spell(p)} })
		}
		sheet.Rows = append(sheet.Rows, row)
	}
	return sheet
}

// strongList lays the table out in three columns. Cells that hold the same productions share a row.
func strongList(t *strongll.Table) table.Sheet {
	g := t.Grammar()
	sheet := table.Sheet{
		Title:   strongTitle(t),
		Header:  []string{"Nonterminal", "Lookahead", "Production"},
		Sets:    []int{1},
		Grammar: g,
	}
	numberedBody := func(p int) table.Words {
		return slices.Delete(phrase.Numbered(g, p), 1, 3) // The head and the arrow go.
	}
	for i, cells := range t.Rows {
		var rows [][]table.Words
		rowOf := map[string][]table.Words{}
		for _, cell := range cells {
			key := fmt.Sprint(cell.Settled, cell.Productions)
			if rowOf[key] == nil {
				rowOf[key] = []table.Words{nil, nil, cellLines(cell, numberedBody)}
				rows = append(rows, rowOf[key])
			}
			rowOf[key][1] = append(rowOf[key][1], lookaheadText(g, cell.Lookahead))
		}
		if len(rows) == 0 {
			rows = append(rows, []table.Words{nil, lookaheadSet(g, nil), nil})
		}
		rows[0][0] = table.Words{g.Label(ll1.NonterminalAt(i))}
		sheet.Rows = append(sheet.Rows, rows...)
	}
	return sheet
}

// cellLines returns a line for each production of a cell.
// A conflict is marked with "!", and one that %greedy settles with "*".
func cellLines(cell strongll.Cell, spell func(p int) table.Words) table.Words {
	mark := ""
	if cell.Settled {
		mark = "* "
	} else if cell.IsConflict() {
		mark = "! "
	}

	var lines table.Words
	for i, p := range cell.Productions {
		if i > 0 {
			lines = append(lines, "\n")
		}
		words := spell(p)
		words[0] = mark + words[0]
		lines = append(lines, words...)
	}
	return lines
}

// naturalWidth returns the width of a grid as text. Each line of its cells is one word.
func naturalWidth(grid table.Sheet) int {
	const leftRule, paddingAndRule = 1, 3
	total := leftRule
	for column, title := range grid.Header {
		widest := twwidth.Width(title)
		for _, row := range grid.Rows {
			for _, word := range row[column] {
				widest = max(widest, twwidth.Width(word))
			}
		}
		total += widest + paddingAndRule
	}
	return total
}

func productionNumber(p int) string { return strconv.Itoa(p + 1) }

// lookaheadSet returns a word for each string, or ∅ if there are none.
func lookaheadSet(g *ll1.Grammar, set []strongll.Lookahead) table.Words {
	if len(set) == 0 {
		return table.Words{"∅"}
	}
	words := make(table.Words, len(set))
	for i, w := range set {
		words[i] = lookaheadText(g, w)
	}
	return words
}

// lookaheadText returns the labels of a string's tokens, or ε. A brace or a comma
// is put in quotes, so that it is not taken for the punctuation of a set.
func lookaheadText(g *ll1.Grammar, w strongll.Lookahead) string {
	labels := phrase.Spell(w.Symbols(), g.Label)
	if len(labels) == 0 {
		return "ε"
	}
	for i, label := range labels {
		if label == "," || label == "{" || label == "}" {
			labels[i] = "'" + label + "'"
		}
	}
	return strings.ReplaceAll(strings.Join(labels, " "), "\t", `\t`)
}
