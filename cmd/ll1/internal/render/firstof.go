package render

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/table"
)

// FirstOf returns FIRST of each string of symbols that the user typed, both for JSON and as a sheet.
func FirstOf(a *analyze.Analysis, texts []string) (map[string][]string, table.Sheet, error) {
	g := a.Grammar
	sets := a.Table.Sets()
	byText := map[string][]string{}
	sheet := table.Sheet{
		Title:   "FIRST of strings",
		Header:  []string{"String", "FIRST"},
		Sets:    []int{1},
		Grammar: g,
	}
	for _, text := range texts {
		symbols, err := a.Symbols(text)
		if err != nil {
			return nil, sheet, err
		}

		first := slices.Collect(sets.First(symbols...).All())
		names := phrase.Spell(first, g.Name)
		labels := phrase.Spell(first, g.Label)
		if sets.Nullable(symbols...) {
			names = append(names, "ε")
			labels = append(labels, "ε")
		} else if len(first) == 0 {
			labels = []string{"∅"}
		}
		byText[text] = names
		sheet.Rows = append(sheet.Rows, []table.Words{strings.Fields(g.Sequence(symbols)), labels})
	}
	return byText, sheet, nil
}
