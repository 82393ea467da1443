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
	Kind  ConflictKind
	Cause Cause
	// Settled reports that %greedy decides the conflict, in favour of the production that consumes the lookahead.
	Settled bool
}

// Conflicts returns all conflicts, row by row.
func (t *Table) Conflicts() []Conflict { return t.conflicts() }

func (t *Table) findConflicts() []Conflict {
	rows := make([][]Conflict, len(t.g.Nonterminals))
	for a := range rows {
		rows[a] = t.conflictsInRow(ll1.NonterminalAt(a))
	}
	return slices.Concat(rows...)
}

// hasOpenConflict reports whether there is a conflict that %greedy does not settle.
func (t *Table) hasOpenConflict() bool {
	isOpen := func(c Conflict) bool { return !c.Settled }
	for a := range t.g.Nonterminals {
		if slices.ContainsFunc(t.conflictsInRow(ll1.NonterminalAt(a)), isOpen) {
			return true
		}
	}
	return false
}

// conflictsInRow returns the conflicts in the row of the nonterminal a.
func (t *Table) conflictsInRow(a ll1.Symbol) []Conflict {
	rule := t.g.Rule(a)
	contested := t.contestedLookaheads(rule)
	if contested.Len() == 0 {
		return nil
	}

	// A production can stand in many cells, so the facts about it are worked out once.
	first := map[int]ll1.Set{}
	leftRecursive := map[int]bool{}
	for _, p := range rule.Productions {
		first[p] = t.sets.First(t.g.Productions[p].Body...)
		leftRecursive[p] = t.sets.IsLeftRecursive(p)
	}

	cells := t.cells(a, func(p int) ll1.Set { return t.predict[p].Intersect(contested) })
	conflicts := make([]Conflict, len(cells))
	for i, cell := range cells {
		conflicts[i] = Conflict{Nonterminal: a, Cell: cell}
		conflicts[i].classify(first, leftRecursive, rule.Greedy)
	}
	return conflicts
}

// contestedLookaheads returns the terminals that are in the PREDICT sets of two or more productions of a rule.
func (t *Table) contestedLookaheads(rule *ll1.Nonterminal) ll1.Set {
	var seen, contested ll1.Set
	for _, p := range rule.Productions {
		contested = contested.Union(seen.Intersect(t.predict[p]))
		seen = seen.Union(t.predict[p])
	}
	return contested
}

// classify sets Kind, Cause and Settled. The maps are indexed by production.
func (c *Conflict) classify(first map[int]ll1.Set, leftRecursive map[int]bool, isGreedy bool) {
	consuming := 0 // The other productions are in the cell only because they are nullable.
	for _, p := range c.Productions {
		if first[p].Has(c.Lookahead) {
			consuming++
		}
	}
	switch consuming {
	case 0:
		c.Kind = FirstFirst
		c.Cause = TwoEmpty
	case 1:
		c.Kind = FirstFollow
		c.Cause = OptionalFollows
		c.Settled = isGreedy
	default:
		c.Kind = FirstFirst
		c.Cause = CommonPrefix
	}

	if slices.ContainsFunc(c.Productions, func(p int) bool { return leftRecursive[p] }) {
		c.Cause = LeftRecursion
		c.Settled = false
	}
}

// Describe returns a conflict as a diagnostic, in terms of the rule that the user wrote.
func (t *Table) Describe(c Conflict) ll1.Diagnostic {
	severity := ll1.Error
	if c.Settled {
		severity = ll1.Note
	}
	count := strconv.Itoa(len(c.Productions))
	if count == "2" {
		count = "two"
	}
	name, lookahead := t.g.Describe(c.Nonterminal), t.g.Describe(c.Lookahead)
	at := t.g.Rule(c.Nonterminal).Span
	return ll1.Diagnostic{
		Severity: severity,
		Code:     "conflict",
		Message:  fmt.Sprintf("%s conflict: %s has %s choices on %s", c.Kind, name, count, lookahead),
		File:     t.g.FileAt(at),
		Span:     at,
	}
}
