package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

var epsilons = []string{"ε", "ϵ", "λ", "eps", "epsilon"}

// symbols reads a string of symbols. A word that is none is split, as in aSb, at the longest names.
func (a *Analysis) symbols(text string) ([]ll1.Symbol, error) {
	const longestName = 100 // bytes
	g := a.Grammar
	var symbols []ll1.Symbol
	for rest := strings.TrimSpace(text); rest != ""; rest = strings.TrimSpace(rest) {
		n := min(len(rest), longestName)
		for ; n > 0; n-- {
			s, ok := g.Lookup(rest[:n])
			if !ok {
				s, ok = Terminal(g, rest[:n])
			}
			if ok {
				symbols = append(symbols, s)
			}
			if ok || slices.Contains(epsilons, rest[:n]) {
				break
			}
		}
		if n == 0 {
			return nil, fmt.Errorf("%s has no symbol %s, which is in %q", g.File, strings.Fields(rest)[0], text)
		}
		rest = rest[n:]
	}
	return symbols, nil
}

// FirstOf returns FIRST of each string of symbols, for JSON and as a sheet.
func (a *Analysis) FirstOf(texts []string) (map[string][]string, table.Sheet, error) {
	g, sets := a.Grammar, a.Table.Sets()
	all, sheet := map[string][]string{}, table.Sheet{Title: "FIRST of strings", Header: []string{"String", "FIRST"}, Sets: []int{1}}
	for _, text := range texts {
		symbols, err := a.symbols(text)
		if err != nil {
			return nil, sheet, err
		}
		first := slices.Collect(sets.First(symbols...).All())
		names, labels := spell(first, g.Name), spell(first, g.Label)
		if sets.Nullable(symbols...) {
			names, labels = append(names, "ε"), append(labels, "ε")
		} else if len(first) == 0 {
			labels = []string{"∅"}
		}
		all[text], sheet.Rows = names, append(sheet.Rows, []table.Words{strings.Fields(g.Sequence(symbols)), labels})
	}
	return all, sheet, nil
}
