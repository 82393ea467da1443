// Package table builds the predict table of a grammar, finds its conflicts,
// and prints it.
package table

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// A Table says which production to take for a nonterminal and a lookahead:
//
//	A -> α is entered at row A, in the column of each terminal in PREDICT(A -> α).
//
// It keeps the PREDICT sets rather than the cells, which can be far more.
type Table struct {
	sets      *ll1.Sets
	g         *ll1.Grammar
	predict   []ll1.Set // for each production
	conflicts []Conflict
	faults    ll1.Diagnostics
}

// A Cell is a place in the table that holds something.
type Cell struct {
	Lookahead   ll1.Symbol
	Productions []int // indexes into Grammar.Productions; two or more are a conflict
}

// Build returns the table of the analysed grammar, conflicts and all.
func Build(sets *ll1.Sets) *Table {
	t := &Table{sets: sets, g: sets.Grammar(), faults: sets.Diagnose()}
	t.predict = make([]ll1.Set, len(t.g.Productions))
	for p := range t.g.Productions {
		t.predict[p] = sets.Predict(p)
	}
	for a := range t.g.Nonterminals {
		t.findConflicts(ll1.NonterminalAt(a))
	}
	return t
}

// Sets returns the sets that the table was built from.
func (t *Table) Sets() *ll1.Sets { return t.sets }

// Row returns the cells of the nonterminal a, in the order of [ll1.Set.All].
func (t *Table) Row(a ll1.Symbol) []Cell {
	return t.cells(a, func(p int) ll1.Set { return t.predict[p] })
}

// cells enters each production of a under the given lookaheads.
func (t *Table) cells(a ll1.Symbol, lookaheads func(p int) ll1.Set) []Cell {
	// An entry is its column, in which $ comes last, and then its production, so that they sort as numbers.
	var entries []uint64
	for _, p := range t.g.Rule(a).Productions {
		for lookahead := range lookaheads(p).All() {
			entries = append(entries, uint64(uint32(lookahead-1))<<32|uint64(p))
		}
	}
	slices.Sort(entries)
	var row []Cell
	productions, first := make([]int, len(entries)), 0
	for i, e := range entries {
		if productions[i] = int(uint32(e)); i+1 == len(entries) || entries[i+1]>>32 != e>>32 {
			row, first = append(row, Cell{ll1.Symbol(uint32(e>>32) + 1), productions[first : i+1 : i+1]}), i+1
		}
	}
	return row
}

// IsLL1 reports whether the grammar has no cycle, no left recursion, and no
// conflict but those that %greedy settles.
func (t *Table) IsLL1() bool {
	return t.faults.Err() == nil && !slices.ContainsFunc(t.conflicts, func(c Conflict) bool { return !c.Settled })
}

// Diagnostics returns what [ll1.Sets.Diagnose] found in the grammar.
func (t *Table) Diagnostics() ll1.Diagnostics { return t.faults }
