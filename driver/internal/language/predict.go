package language

import (
	"iter"
	"slices"
)

// NoCell is an empty cell of the table.
const NoCell = -3

// Predict returns a production, Vanish, Sync or NoCell.
func (t *Tables) Predict(nonterminal, lookahead int32) int32 {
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
	return NoCell
}

// Choices returns the productions in a cell.
func (t *Tables) Choices(cell int32) []int32 {
	if conflict := int(cell) - len(t.Productions); conflict >= 0 {
		return t.Conflicts[conflict]
	} else if cell >= 0 {
		return []int32{cell}
	}
	return nil
}

// Begins reports whether the terminal is in the FIRST set of the symbol.
func (t *Tables) Begins(symbol, terminal int32) bool {
	return symbol == terminal || terminal == 0 && t.Symbols[symbol].AtEnd || symbol >= t.Terminals && t.Predict(symbol, terminal) >= 0
}

// AppendFirst appends the FIRST set of a symbol.
func (t *Tables) AppendFirst(terminals []int32, symbol int32) []int32 {
	if symbol < t.Terminals {
		return append(terminals, symbol)
	}
	for _, cell := range t.Symbols[symbol].Row {
		if cell.Production >= 0 && cell.Lookahead != 0 {
			terminals = append(terminals, cell.Lookahead)
		}
	}
	return terminals
}

// A Pending is a symbol that is still to be matched, and the nonterminal whose production it is from.
type Pending struct{ Symbol, Parent int32 }

// FirstOf returns the terminals that the symbols can begin with, with the end of input last.
func (t *Tables) FirstOf(symbols iter.Seq[Pending]) []int32 {
	var terminals, refused []int32
	seen := map[int32]bool{}
	for s := range symbols {
		if !seen[s.Symbol] {
			seen[s.Symbol], refused = true, append(refused, t.Symbols[s.Symbol].Refuses...)
			first := slices.DeleteFunc(t.AppendFirst(nil, s.Symbol), func(terminal int32) bool { return slices.Contains(refused, terminal) })
			terminals = append(terminals, first...)
		}
	}
	slices.Sort(terminals)
	if terminals = slices.Compact(terminals); len(terminals) > 0 && terminals[0] == 0 {
		return append(terminals[1:], 0)
	}
	return terminals
}

// StandIn yields what takes the place of a symbol that the input lacks: marks,
// and symbols to show as missing. A helper or a nullable rule is not shown, and
// takes its shortest production. So does the root, since a tree must have one.
func (t *Tables) StandIn(symbol int32, isRoot bool) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for todo := []int32{symbol}; len(todo) > 0; isRoot = false {
			x := todo[len(todo)-1]
			if todo = todo[:len(todo)-1]; x >= t.Terminals && (!t.Symbols[x].Written || t.Symbols[x].Nullable || isRoot) {
				for _, y := range slices.Backward(t.Productions[t.Symbols[x].Shortest]) {
					todo = append(todo, y)
				}
			} else if !yield(x) {
				return
			}
		}
	}
}
