package table

import (
	"sync"

	"github.com/ll1kit/ll1kit/ll1"
)

// A Table says which production to take for a nonterminal and a lookahead:
//
//	A -> α is entered at row A, in the column of each terminal in PREDICT(A -> α).
//
// It keeps the PREDICT sets rather than the cells, which can be far more.
type Table struct {
	sets *ll1.Sets
	g    *ll1.Grammar
	// predict holds the PREDICT set of each production.
	predict []ll1.Set
	// conflicts lists them on the first call. A large grammar can have millions, and a parser needs only IsLL1.
	conflicts func() []Conflict
	isLL1     bool
	// faults are what is wrong with the rules themselves, such as left recursion.
	faults ll1.Diagnostics
}

// A Cell is a place in the table that holds something.
type Cell struct {
	Lookahead ll1.Symbol
	// Productions holds indexes into Grammar.Productions. Two or more are a conflict.
	Productions []int
}

// Build returns the table of the analysed grammar, conflicts and all.
func Build(sets *ll1.Sets) *Table {
	t := &Table{sets: sets, g: sets.Grammar(), faults: sets.Diagnose()}
	t.predict = make([]ll1.Set, len(t.g.Productions))
	for p := range t.g.Productions {
		t.predict[p] = sets.Predict(p)
	}
	t.conflicts = sync.OnceValue(t.findConflicts)
	t.isLL1 = t.faults.Err() == nil && !t.hasOpenConflict()
	return t
}

// Sets returns the sets that the table was built from.
func (t *Table) Sets() *ll1.Sets { return t.sets }

// Row returns the cells of the nonterminal a, in the order of [ll1.Set.All].
func (t *Table) Row(a ll1.Symbol) []Cell {
	return t.cells(a, func(p int) ll1.Set { return t.predict[p] })
}

// cells enters each production of a under each of its lookaheads, and returns the cells that this fills.
func (t *Table) cells(a ll1.Symbol, lookaheads func(p int) ll1.Set) []Cell {
	var entries []entry
	for _, p := range t.g.Rule(a).Productions {
		for lookahead := range lookaheads(p).All() {
			entries = append(entries, newEntry(lookahead, p))
		}
	}
	return groupIntoCells(entries)
}

// IsLL1 reports whether the grammar has no cycle, no left recursion, and no
// conflict but those that %greedy settles.
func (t *Table) IsLL1() bool { return t.isLL1 }

// Diagnostics returns what [ll1.Sets.Diagnose] found in the grammar.
func (t *Table) Diagnostics() ll1.Diagnostics { return t.faults }
