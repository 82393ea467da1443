package language

import (
	"iter"
	"slices"
)

// NoCell is what Predict returns for an empty cell of the table.
const NoCell = -3

// Predict returns the Production of a [Cell] of the table, or NoCell.
func (t *Tables) Predict(nonterminal, lookahead int32) int32 {
	row := t.Symbols[nonterminal].Row
	// A binary search narrows the row down to a few cells, which are then read in turn.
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

// Choices returns the productions that a result of Predict stands for: several for a conflict, and else one or none.
func (t *Tables) Choices(cell int32) []int32 {
	if conflict := int(cell) - len(t.Productions); conflict >= 0 {
		return t.Conflicts[conflict]
	}
	if cell >= 0 {
		return []int32{cell}
	}
	return nil
}

// ProductionsOf returns, in order, the productions of a nonterminal that its row of the table has.
func (t *Tables) ProductionsOf(nonterminal int32) []int32 {
	var cells, productions []int32
	for _, cell := range t.Symbols[nonterminal].Row {
		cells = append(cells, cell.Production)
	}
	slices.Sort(cells)
	for _, cell := range slices.Compact(cells) {
		productions = append(productions, t.Choices(cell)...)
	}
	slices.Sort(productions)
	return slices.Compact(productions)
}

// Begins reports whether the terminal is in the FIRST set of the symbol.
// The end of input counts as being in that of a terminal which also matches there.
func (t *Tables) Begins(symbol, terminal int32) bool {
	if symbol == terminal || terminal == 0 && t.Symbols[symbol].AtEnd {
		return true
	}
	return symbol >= t.Terminals && t.Predict(symbol, terminal) >= 0
}

// AppendFirst appends the FIRST set of a symbol. For a nonterminal, it leaves out the end of input.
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

// FirstOf returns the terminals that any of the symbols can begin with, in order, but with the end of input last.
// A terminal that one symbol Refuses is not taken from that symbol or from those after it.
func (t *Tables) FirstOf(symbols iter.Seq[Pending]) []int32 {
	var terminals, refused []int32
	seen := map[int32]bool{}
	for s := range symbols {
		if seen[s.Symbol] {
			continue
		}
		seen[s.Symbol] = true
		refused = append(refused, t.Symbols[s.Symbol].Refuses...)
		isRefused := func(terminal int32) bool { return slices.Contains(refused, terminal) }
		first := t.AppendFirst(nil, s.Symbol)
		terminals = append(terminals, slices.DeleteFunc(first, isRefused)...)
	}

	slices.Sort(terminals)
	terminals = slices.Compact(terminals)
	if len(terminals) > 0 && terminals[0] == 0 {
		return append(terminals[1:], 0)
	}
	return terminals
}

// StandIn yields what takes the place of a symbol that the input lacks: marks, and symbols to show as missing.
// A helper or a nullable rule is not shown, but replaced by its shortest production.
// So is the root, since a tree must have one.
func (t *Tables) StandIn(symbol int32, isRoot bool) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		todo := []int32{symbol}
		for len(todo) > 0 {
			x := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			isReplaced := x >= t.Terminals && (!t.Symbols[x].Written || t.Symbols[x].Nullable || isRoot)
			if isReplaced {
				for _, y := range slices.Backward(t.Productions[t.Symbols[x].Shortest]) {
					todo = append(todo, y)
				}
			} else if !yield(x) {
				return
			}
			isRoot = false
		}
	}
}
