package table

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/ll1kit/ll1kit/ll1"
)

// A ConflictKind tells which sets overlap.
type ConflictKind string

// The kinds of conflict.
const (
	FirstFirst  ConflictKind = "FIRST/FIRST"  // two productions can begin with the lookahead, or two can be empty
	FirstFollow ConflictKind = "FIRST/FOLLOW" // one can begin with it, and another can be empty and be followed by it
)

// A Cause is what in the grammar brings a conflict about.
type Cause string

// The causes. Where several apply, a conflict has the first.
const (
	LeftRecursion   Cause = "left-recursion"   // one of the productions can begin with its own head
	CommonPrefix    Cause = "common-prefix"    // two of them can begin alike
	TwoEmpty        Cause = "two-empty"        // two of them can be empty
	OptionalFollows Cause = "optional-follows" // an optional part can begin with what may follow it
)

// A Conflict is a cell with more than one production.
type Conflict struct {
	Nonterminal ll1.Symbol
	Cell
	Kind    ConflictKind
	Cause   Cause
	Settled bool // by %greedy, in favour of the production that consumes the lookahead
}

// Conflicts returns all conflicts, row by row.
func (t *Table) Conflicts() []Conflict { return t.conflicts }

func (t *Table) findConflicts(a ll1.Symbol) {
	rule := t.g.Rule(a)
	var seen, twice ll1.Set
	for _, p := range rule.Productions {
		twice = twice.Union(seen.Intersect(t.predict[p]))
		seen = seen.Union(t.predict[p])
	}
	if twice.Len() == 0 {
		return
	}
	first, leftRecursive := map[int]ll1.Set{}, map[int]bool{}
	for _, p := range rule.Productions {
		first[p], leftRecursive[p] = t.sets.First(t.g.Productions[p].Body...), t.sets.IsLeftRecursive(p)
	}
	cells := t.cells(a, func(p int) ll1.Set { return t.predict[p].Intersect(twice) })
	if free := cap(t.conflicts) - len(t.conflicts); free < len(cells) { // append grows a long slice by too little
		t.conflicts = slices.Grow(t.conflicts, max(len(cells), len(t.conflicts)))
	}
	for _, cell := range cells {
		consuming := 0
		for _, p := range cell.Productions {
			if first[p].Has(cell.Lookahead) {
				consuming++
			}
		}
		c := Conflict{Nonterminal: a, Cell: cell, Kind: FirstFirst, Cause: CommonPrefix}
		switch consuming {
		case 0:
			c.Cause = TwoEmpty
		case 1:
			c.Kind, c.Cause, c.Settled = FirstFollow, OptionalFollows, rule.Greedy
		}
		if slices.ContainsFunc(cell.Productions, func(p int) bool { return leftRecursive[p] }) {
			c.Cause, c.Settled = LeftRecursion, false
		}
		t.conflicts = append(t.conflicts, c)
	}
}

// Describe returns a conflict as a diagnostic, in terms of the rule that the user wrote.
func (t *Table) Describe(c Conflict) ll1.Diagnostic {
	rule := t.g.Rule(c.Nonterminal)
	count := strconv.Itoa(len(c.Productions))
	if count == "2" {
		count = "two"
	}
	d := ll1.Diagnostic{
		Severity: ll1.Error, Code: "conflict", File: t.g.FileAt(rule.Span), Span: rule.Span,
		Message: fmt.Sprintf("%s conflict: %s has %s choices on %s", c.Kind, t.g.Describe(c.Nonterminal), count, t.g.Describe(c.Lookahead)),
	}
	if c.Settled {
		d.Severity = ll1.Note
	}
	return d
}
