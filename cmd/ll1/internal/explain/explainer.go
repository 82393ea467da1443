package explain

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/advice"
	"github.com/ll1kit/ll1kit/table"
)

// maxExample is the most tokens in an example input.
const maxExample = 500

// An Explainer explains the conflicts of a table.
type Explainer struct {
	table *table.Table
	// g is the grammar of the table.
	g      *ll1.Grammar
	finder *ll1.WitnessFinder
	// written is the grammar as written.
	written *ll1.Grammar
	// review returns the review of the user's grammar, from which the help comes.
	review func() *advice.Review
	// isRewritten is set if repair has changed g, so that its productions' numbers mean nothing to the user.
	isRewritten bool
	// onlyOpen is set if only the conflicts that stand in the way of a parser are explained.
	onlyOpen bool

	// needs finds how much lookahead settles a conflict, up to maxK tokens. It is nil before WithNeeds.
	needs *advice.Needs
	maxK  int
}

// AsWritten returns an explainer for the grammar as written.
func AsWritten(a *analyze.Analysis) *Explainer {
	return &Explainer{
		table:   a.Table,
		g:       a.Grammar,
		finder:  ll1.NewWitnessFinder(a.Grammar),
		written: a.Grammar,
		review:  a.Review,
	}
}

// Repaired returns an explainer for the conflicts that stand in the
// way of a parser after repair. They are told in terms of the user's text.
func Repaired(a *analyze.Analysis) *Explainer {
	r := a.Review()
	return &Explainer{
		table:       r.Table,
		g:           r.Fixed.Grammar,
		finder:      ll1.NewWitnessFinder(r.Fixed.Grammar),
		written:     a.Grammar,
		review:      a.Review,
		isRewritten: len(r.Fixed.Changes) > 0,
		onlyOpen:    true,
	}
}

// Grammar returns the grammar whose conflicts are explained.
func (e *Explainer) Grammar() *ll1.Grammar { return e.g }

// Written returns the grammar as written.
func (e *Explainer) Written() *ll1.Grammar { return e.written }

// Conflicts returns the conflicts that are explained, in the table's order.
func (e *Explainer) Conflicts() []table.Conflict {
	isHidden := func(c table.Conflict) bool { return e.onlyOpen && (c.Settled || e.review().HasParser()) }
	return slices.DeleteFunc(slices.Clone(e.table.Conflicts()), isHidden)
}

// Witness returns example inputs for a conflict, and reports whether any input reaches it.
// It is quickest if the conflicts on one lookahead are asked for in a row.
func (e *Explainer) Witness(c table.Conflict) (ll1.Witness, bool) {
	return e.finder.Find(c.Productions, c.Lookahead, maxExample)
}

// IsAmbiguous reports whether two choices of a conflict lead to the same input.
func IsAmbiguous(w ll1.Witness) bool {
	_, ok := sharedExample(w)
	return ok
}

// sharedExample returns an input to which two choices of a conflict lead.
func sharedExample(w ll1.Witness) ([]ll1.Symbol, bool) {
	if w.Cut {
		return nil, false // The examples may differ in the part that was cut off.
	}
	seen := map[string]bool{}
	for _, example := range w.Examples {
		if example == nil {
			continue
		}
		key := fmt.Sprint(example)
		if seen[key] {
			return example, true
		}
		seen[key] = true
	}
	return nil, false
}

// IsLeftRecursive reports whether some input meets a conflict that left recursion causes.
// The grammar is then LL(k) for no k.
func (e *Explainer) IsLeftRecursive() bool {
	conflicts := e.table.Conflicts()
	isUseful := usefulProductions(e.g)
	isUseless := func(p int) bool { return !isUseful[p] }
	i := slices.IndexFunc(conflicts, func(c table.Conflict) bool {
		return c.Cause == table.LeftRecursion && !slices.ContainsFunc(c.Productions, isUseless)
	})
	if i < 0 {
		return false
	}
	_, isReachable := e.Witness(conflicts[i])
	return isReachable
}
