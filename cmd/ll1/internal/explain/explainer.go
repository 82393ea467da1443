package explain

import (
	"cmp"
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
	table     *table.Table
	g         *ll1.Grammar
	finder    *ll1.WitnessFinder
	review    func() *advice.Review
	rewritten bool // the productions' numbers mean nothing to the user
	onlyOpen  bool // only the conflicts that stand in the way of a parser are told

	needs *advice.Needs // may be nil
	most  int
}

// AsWritten returns an explainer for the grammar as written.
func AsWritten(a *analyze.Analysis) *Explainer {
	return &Explainer{table: a.Table, g: a.Grammar, finder: ll1.NewWitnessFinder(a.Grammar), review: a.Review}
}

// Repaired returns an explainer for the conflicts that stand in the
// way of a parser after repair. They are told in terms of the user's text.
func Repaired(a *analyze.Analysis) *Explainer {
	r := a.Review()
	return &Explainer{r.Table, r.Fixed.Grammar, ll1.NewWitnessFinder(r.Fixed.Grammar), a.Review, len(r.Fixed.Changes) > 0, true, nil, 0}
}

// Grammar returns the grammar whose conflicts are explained.
func (e *Explainer) Grammar() *ll1.Grammar { return e.g }

func (e *Explainer) isHidden(c table.Conflict) bool {
	return e.onlyOpen && (c.Settled || e.review().HasParser())
}

// A Group is the conflicts of one rule that have one cause.
type Group struct {
	table.Conflict // the first
	All            []table.Conflict
	Lookaheads     []ll1.Symbol
	productions    []int // of them all
}

var causeOrder = []table.Cause{table.LeftRecursion, table.CommonPrefix, table.TwoEmpty, table.OptionalFollows}

// Groups returns root causes first. Left recursion leads, since it brings other
// conflicts with it, and then comes what can swell the FOLLOW sets behind the rest.
func (e *Explainer) Groups() []*Group {
	var groups []*Group
	byKey := map[string]*Group{}
	for _, c := range e.table.Conflicts() {
		if e.isHidden(c) {
			continue
		}
		key := fmt.Sprint(c.Nonterminal, c.Cause)
		if c.Cause == table.CommonPrefix {
			key += fmt.Sprint(c.Productions)
		}
		if byKey[key] == nil {
			byKey[key] = &Group{Conflict: c}
			groups = append(groups, byKey[key])
		}
		g := byKey[key]
		g.All = append(g.All, c)
		g.Lookaheads, g.productions = append(g.Lookaheads, c.Lookahead), append(g.productions, c.Productions...)
	}
	rank := func(g *Group) int {
		if g.Settled {
			return len(causeOrder)
		}
		return slices.Index(causeOrder, g.Cause)
	}
	slices.SortStableFunc(groups, func(a, b *Group) int {
		return cmp.Or(rank(a)-rank(b), e.g.Rule(a.Nonterminal).Span.Start-e.g.Rule(b.Nonterminal).Span.Start)
	})
	return groups
}

// TakeRecursion returns the message for the left recursion behind a group, and removes it from the map.
func (e *Explainer) TakeRecursion(g *Group, recursion map[int]ll1.Diagnostic) string {
	slices.Sort(g.productions)
	g.productions = slices.Compact(g.productions)
	for _, p := range g.productions {
		for _, at := range e.g.Productions[p].Spans {
			if d, ok := recursion[at.Start]; ok && g.Cause == table.LeftRecursion {
				delete(recursion, at.Start)
				return d.Message
			}
		}
	}
	return ""
}

// Table returns the table whose conflicts are explained.
func (e *Explainer) Table() *table.Table { return e.table }

// Review returns the review of the parser that repair would give.
func (e *Explainer) Review() *advice.Review { return e.review() }

// Conflicts returns the conflicts that are explained.
func (e *Explainer) Conflicts() []table.Conflict {
	return slices.DeleteFunc(slices.Clone(e.table.Conflicts()), e.isHidden)
}

// Witness returns example inputs for a conflict, and reports whether any input reaches it.
func (e *Explainer) Witness(c table.Conflict) (ll1.Witness, bool) {
	return e.finder.Find(c.Productions, c.Lookahead, maxExample)
}

// Need returns the lookahead that settles a conflict, or the zero Need if that was not asked for.
func (e *Explainer) Need(c table.Conflict) advice.Need {
	if e.needs == nil {
		return advice.Need{}
	}
	return e.needs.Of(c)
}
