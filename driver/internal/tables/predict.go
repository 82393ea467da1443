package driver

import (
	"iter"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// noCell is an empty cell of the table.
const noCell = -3

// predict returns a production, tables.Vanish, tables.Sync or noCell.
func predict(t *tables.Tables, nonterminal, lookahead int32) int32 {
	row := t.Symbols[nonterminal].Row
	for len(row) > 4 {
		if half := len(row) / 2; row[half].Lookahead <= lookahead {
			row = row[half:]
		} else {
			row = row[:half]
		}
	}
	for _, cell := range row {
		if cell.Lookahead == lookahead {
			return cell.Production
		}
	}
	return noCell
}

// begins reports whether the terminal is in the FIRST set of the symbol.
func begins(t *tables.Tables, symbol, terminal int32) bool {
	return symbol == terminal || symbol >= t.Terminals && predict(t, symbol, terminal) >= 0
}

func appendFirst(terminals []int32, t *tables.Tables, symbol int32) []int32 {
	if symbol < t.Terminals {
		return append(terminals, symbol)
	}
	for _, cell := range t.Symbols[symbol].Row {
		if cell.Production >= 0 {
			terminals = append(terminals, cell.Lookahead)
		}
	}
	return terminals
}

// A pending is a symbol that is still to be matched, and the nonterminal whose production it is from.
type pending struct{ symbol, parent int32 }

// firstOf returns the terminals that the symbols can begin with, with the end of input last.
func firstOf(t *tables.Tables, symbols iter.Seq[pending]) []int32 {
	var terminals, refused []int32
	seen := map[int32]bool{}
	for s := range symbols {
		if !seen[s.symbol] {
			seen[s.symbol], refused = true, append(refused, t.Symbols[s.symbol].Refuses...)
			first := slices.DeleteFunc(appendFirst(nil, t, s.symbol), func(terminal int32) bool { return slices.Contains(refused, terminal) })
			terminals = append(terminals, first...)
		}
	}
	slices.Sort(terminals)
	if terminals = slices.Compact(terminals); len(terminals) > 0 && terminals[0] == 0 {
		return append(terminals[1:], 0)
	}
	return terminals
}
