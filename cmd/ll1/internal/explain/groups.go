package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// A Group is the conflicts of one rule that have one cause.
type Group struct {
	// Conflict is the first of the conflicts, for which the examples are given.
	table.Conflict
	// All holds all the conflicts, the first among them.
	All []table.Conflict
	// recursion is the table's message for the left recursion or cycle behind the conflicts, if there is one.
	recursion string
}

// Groups returns the conflicts in groups, root causes first. It also returns
// the table's errors that no group explains, such as left recursion that makes no conflict.
func (e *Explainer) Groups() (groups []*Group, otherErrors ll1.Diagnostics) {
	groups = groupByCause(e.Conflicts())
	slices.SortStableFunc(groups, func(a, b *Group) int {
		return cmp.Or(a.rank()-b.rank(), e.g.Rule(a.Nonterminal).Span.Start-e.g.Rule(b.Nonterminal).Span.Start)
	})

	unexplained := map[int]ll1.Diagnostic{}
	for _, d := range e.table.Diagnostics() {
		if d.Severity == ll1.Error {
			unexplained[d.Span.Start] = d
		}
	}
	for _, g := range groups {
		if g.Cause == table.LeftRecursion {
			g.recursion = e.takeRecursion(g, unexplained)
		}
	}

	for _, d := range e.table.Diagnostics() {
		if unexplained[d.Span.Start] != d {
			continue
		}
		if e.review().Table.Diagnostics().Err() != nil {
			d.Help = "" // The help says that repair would remove the error, but repair has left one.
		}
		otherErrors = append(otherErrors, d)
	}
	return groups, otherErrors
}

// groupByCause groups conflicts by rule and cause. Each common prefix counts as a cause of its own.
func groupByCause(conflicts []table.Conflict) []*Group {
	var groups []*Group
	byKey := map[string]*Group{}
	for _, c := range conflicts {
		key := fmt.Sprint(c.Nonterminal, c.Cause)
		if c.Cause == table.CommonPrefix {
			key += fmt.Sprint(c.Productions)
		}
		g := byKey[key]
		if g == nil {
			g = &Group{Conflict: c}
			byKey[key] = g
			groups = append(groups, g)
		}
		g.All = append(g.All, c)
	}
	return groups
}

// causeOrder has root causes first. Left recursion leads, since it brings other
// conflicts with it, and then comes what can swell the FOLLOW sets behind the rest.
var causeOrder = []table.Cause{table.LeftRecursion, table.CommonPrefix, table.TwoEmpty, table.OptionalFollows}

// rank returns the place of a group in causeOrder. Settled conflicts come last.
func (g *Group) rank() int {
	if g.Settled {
		return len(causeOrder)
	}
	return slices.Index(causeOrder, g.Cause)
}

// takeRecursion finds the error that points at a symbol of a group's productions, and returns its message.
// It removes the error from unexplained, which holds errors by their offset in the text.
func (e *Explainer) takeRecursion(g *Group, unexplained map[int]ll1.Diagnostic) string {
	var productions []int
	for _, c := range g.All {
		productions = append(productions, c.Productions...)
	}
	slices.Sort(productions)

	for _, p := range slices.Compact(productions) {
		for _, at := range e.g.Productions[p].Spans {
			if d, ok := unexplained[at.Start]; ok {
				delete(unexplained, at.Start)
				return d.Message
			}
		}
	}
	return ""
}

// Heading returns the diagnostic for a group's first conflict, with
// the lookaheads of all its conflicts in the message, up to most of them.
func (e *Explainer) Heading(g *Group, most int) ll1.Diagnostic {
	lookaheads := make([]string, len(g.All))
	for i, c := range g.All {
		lookaheads[i] = e.g.Describe(c.Lookahead)
	}
	d := e.table.Describe(g.Conflict)
	d.Message = strings.TrimSuffix(d.Message, lookaheads[0]) + phrase.List(lookaheads, most, "and")
	if g.Settled {
		d.Message = "settled " + d.Message
	}
	return d
}

// ExplainGroup is [Explainer.Explain] for a group. For left recursion, the cause shows the path of the recursion.
func (e *Explainer) ExplainGroup(g *Group) Explanation {
	x := e.Explain(g.All...)
	if g.recursion != "" {
		x.Remarks[0] = "The cause is " + strings.Replace(g.recursion, "cycle:", "a cycle:", 1) + "."
	}
	return x
}
