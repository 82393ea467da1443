package strongll

import (
	"maps"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// A Table is the strong LL(k) table. It says which production to take for a nonterminal and k tokens:
//
//	A -> α is entered at row A, in the column of each string in PREDICT_k(A -> α).
type Table struct {
	*Sets
	// Rows holds the filled cells of each nonterminal, in the order of their lookaheads.
	Rows [][]Cell
	// hasFaults is set if the grammar has left recursion or a cycle.
	hasFaults bool
}

// A Cell is a place in the table that holds something.
type Cell struct {
	Lookahead Lookahead
	// Productions holds indexes into Grammar.Productions. Two or more are a conflict.
	Productions []int
	// Settled reports that %greedy decides the conflict, in favour of the production that consumes the first token.
	Settled bool
}

// IsConflict reports whether the cell holds more than one production.
func (c Cell) IsConflict() bool { return len(c.Productions) > 1 }

// Build returns the table for k tokens, conflicts and all, of the grammar whose LL(1) table is given.
// An error names the limit that the sets passed.
func Build(oneToken *table.Table, k int) (*Table, error) {
	sets, err := Analyze(oneToken.Sets().Grammar(), k)
	if err != nil {
		return nil, err
	}
	t := &Table{Sets: sets, hasFaults: oneToken.Diagnostics().Err() != nil}
	for _, rule := range sets.g.Nonterminals {
		t.Rows = append(t.Rows, sets.row(rule))
	}
	t.settleGreedily(oneToken)
	return t, nil
}

// row enters each production of a rule under each of its lookaheads, and returns the cells that this fills.
func (s *Sets) row(rule ll1.Nonterminal) []Cell {
	entries := map[Lookahead][]int{}
	for _, p := range rule.Productions {
		for w := range s.predict[p] {
			entries[w] = append(entries[w], p)
		}
	}

	var row []Cell
	for _, w := range slices.Sorted(maps.Keys(entries)) {
		row = append(row, Cell{Lookahead: w, Productions: entries[w]})
	}
	return row
}

// settleGreedily carries the choices of %greedy over from the LL(1) table. A conflict is
// settled if the one on its first token is, and the production that wins there is in the cell.
func (t *Table) settleGreedily(oneToken *table.Table) {
	type choice struct {
		production int
		token      Lookahead
	}
	wins := map[choice]bool{}
	for _, c := range oneToken.Conflicts() {
		for _, p := range c.Productions {
			if c.Settled && oneToken.Sets().First(t.g.Productions[p].Body...).Has(c.Lookahead) {
				wins[choice{p, lookaheadOf(c.Lookahead)}] = true
			}
		}
	}

	for _, row := range t.Rows {
		for i, cell := range row {
			isWinner := func(p int) bool { return wins[choice{p, cell.Lookahead.prefix(1)}] }
			row[i].Settled = cell.IsConflict() && slices.ContainsFunc(cell.Productions, isWinner)
		}
	}
}

// Conflicts counts the conflicts that are open, and those that %greedy settles.
func (t *Table) Conflicts() (open, settled int) {
	for _, row := range t.Rows {
		for _, cell := range row {
			if cell.Settled {
				settled++
			} else if cell.IsConflict() {
				open++
			}
		}
	}
	return open, settled
}

// IsStrongLL reports whether the grammar has no cycle, no left recursion,
// and no conflict but those that %greedy settles.
func (t *Table) IsStrongLL() bool {
	open, _ := t.Conflicts()
	return open == 0 && !t.hasFaults
}
