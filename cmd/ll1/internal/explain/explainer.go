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
		table:  a.Table,
		g:      a.Grammar,
		finder: ll1.NewWitnessFinder(a.Grammar),
		review: a.Review,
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
		review:      a.Review,
		isRewritten: len(r.Fixed.Changes) > 0,
		onlyOpen:    true,
	}
}

// Grammar returns the grammar whose conflicts are explained.
func (e *Explainer) Grammar() *ll1.Grammar { return e.g }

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
	if w.Cut {
		return false // The examples may differ in the part that was cut off.
	}
	seen := map[string]bool{}
	for _, example := range w.Examples {
		if example == nil {
			continue
		}
		key := fmt.Sprint(example)
		if seen[key] {
			return true
		}
		seen[key] = true
	}
	return false
}
