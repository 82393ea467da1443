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
	// isInCycle is set if the left recursion goes through other rules too.
	isInCycle bool
	// origin is the place behind FIRST/FOLLOW conflicts, or noOrigin.
	origin origin
	// others holds the groups of other rules that have the same cause and the same help.
	others []*Group
	// help is the help for this group and the others.
	help string
	// isBrief is set unless all conflicts were asked for. Left recursion then gets no search for a lookahead.
	isBrief bool
}

// Groups returns the conflicts in groups, root causes first. It also returns
// the table's errors that no group explains, such as left recursion that makes no conflict.
// Unless all is set, the first group of each cause stands for the rest.
func (e *Explainer) Groups(all bool) (groups []*Group, otherErrors ll1.Diagnostics) {
	causes := newCauseFinder(e.table.Sets())
	groups = groupByRule(e.Conflicts(), causes)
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
	if !all {
		groups = e.mergeByCause(groups, causes)
	}
	return groups, otherErrors
}

// groupByRule groups conflicts by rule and cause. Each common prefix and each origin counts as a cause of its own.
func groupByRule(conflicts []table.Conflict, causes *causeFinder) []*Group {
	var groups []*Group
	byKey := map[string]*Group{}
	for _, c := range conflicts {
		from := noOrigin
		if c.Cause == table.OptionalFollows {
			from = causes.origin(c)
		}
		key := fmt.Sprint(c.Nonterminal, c.Cause, from)
		if c.Cause == table.CommonPrefix {
			key += fmt.Sprint(c.Productions)
		}
		g := byKey[key]
		if g == nil {
			g = &Group{Conflict: c, origin: from}
			byKey[key] = g
			groups = append(groups, g)
		}
		g.All = append(g.All, c)
	}
	return groups
}

// mergeByCause puts each group into the first one that has the same cause and the same help.
func (e *Explainer) mergeByCause(groups []*Group, causes *causeFinder) []*Group {
	byCause := map[string][]*Group{}
	for i, g := range groups {
		g.isBrief = true
		key := cmp.Or(g.sharedCause(causes), fmt.Sprint("only ", i))
		byCause[key] = append(byCause[key], g)
	}

	isMerged := map[*Group]bool{}
	for _, alike := range byCause {
		if len(alike) == 1 {
			continue
		}
		firstWithHelp := map[string]*Group{}
		for i, help := range e.helps(alike) {
			g := alike[i]
			first := firstWithHelp[help]
			if first == nil {
				g.help = help
				firstWithHelp[help] = g
				continue
			}
			first.others = append(first.others, g)
			first.recursion = cmp.Or(first.recursion, g.recursion)
			isMerged[g] = true
		}
	}
	return slices.DeleteFunc(groups, func(g *Group) bool { return isMerged[g] })
}

// sharedCause returns a key for the cause of a group, or "" if no other rule can have that cause.
// Each cycle of left recursion through several rules is a cause, and direct left recursion counts as one.
// It sets isInCycle if the cause is such a cycle.
func (g *Group) sharedCause(causes *causeFinder) string {
	if g.origin != noOrigin {
		return fmt.Sprint("origin ", g.origin, g.Settled)
	}
	isUseful := slices.ContainsFunc(g.Productions, func(p int) bool { return causes.isUseful[p] })
	if g.Cause != table.LeftRecursion || !isUseful {
		return ""
	}
	if cycle := causes.cycle(g.Nonterminal); len(cycle) > 1 {
		g.isInCycle = true
		return "cycle " + cycle[0]
	}
	if strings.HasPrefix(g.recursion, "direct") {
		return "direct"
	}
	return ""
}

// helps returns the help for each of some groups that have one cause.
func (e *Explainer) helps(groups []*Group) []string {
	if groups[0].Settled {
		return make([]string, len(groups))
	}
	conflicts := make([]table.Conflict, len(groups))
	for i, g := range groups {
		conflicts[i] = g.Conflict
	}
	return e.review().Helps(e.table, conflicts)
}

// Others names the other rules for which a group stands, in a sentence. It is empty if there are none.
func (e *Explainer) Others(g *Group) string {
	const maxNames = 12
	if len(g.others) == 0 {
		return ""
	}
	var names []string
	conflicts := 0
	for _, other := range g.others {
		names = append(names, e.g.Describe(other.Nonterminal))
		conflicts += len(other.All)
	}
	cause := "The same place causes"
	switch {
	case g.isInCycle:
		cause = "The same cycle causes"
	case g.Cause == table.LeftRecursion:
		cause = "Direct left recursion also causes"
	}
	return fmt.Sprintf("%s %s, in %s; --all shows each.",
		cause, phrase.Count(conflicts, "more conflict"), phrase.List(slices.Compact(names), maxNames, "and"))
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
	// No lookahead settles left recursion, so the search for one tells nothing.
	withLookahead := !g.isBrief || g.Cause != table.LeftRecursion
	x := e.explain(g.All, withLookahead)
	if x.Reachable {
		x.Help = cmp.Or(g.help, x.Help)
	}
	if trees := e.trees(g); trees != "" {
		x.Remarks = append(x.Remarks, "Its trees are "+trees+".")
	}
	if g.recursion != "" {
		x.Remarks[0] = "The cause is " + strings.Replace(g.recursion, "cycle:", "a cycle:", 1) + "."
	}
	return x
}
