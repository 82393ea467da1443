package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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

// Explainer returns an explainer for the grammar as written.
func (a *Analysis) Explainer() *Explainer {
	return &Explainer{table: a.Table, g: a.Grammar, finder: ll1.NewWitnessFinder(a.Grammar), review: a.Review}
}

// RepairedExplainer returns an explainer for the conflicts that stand in the
// way of a parser after repair. They are told in terms of the user's text.
func (a *Analysis) RepairedExplainer() *Explainer {
	r := a.Review()
	return &Explainer{r.Table, r.Fixed.Grammar, ll1.NewWitnessFinder(r.Fixed.Grammar), a.Review, len(r.Fixed.Changes) > 0, true, nil, 0}
}

// Grammar returns the grammar whose conflicts are explained.
func (e *Explainer) Grammar() *ll1.Grammar { return e.g }

func (e *Explainer) isHidden(c table.Conflict) bool {
	return e.onlyOpen && (c.Settled || e.review().HasParser())
}

// A group is the conflicts of one rule that have one cause.
type group struct {
	table.Conflict // the first
	all            []table.Conflict
	lookaheads     []ll1.Symbol
	productions    []int // of them all
}

var causeOrder = []table.Cause{table.LeftRecursion, table.CommonPrefix, table.TwoEmpty, table.OptionalFollows}

// groups returns root causes first. Left recursion leads, since it brings other
// conflicts with it, and then comes what can swell the FOLLOW sets behind the rest.
func (e *Explainer) groups() []*group {
	var groups []*group
	byKey := map[string]*group{}
	for _, c := range e.table.Conflicts() {
		if e.isHidden(c) {
			continue
		}
		key := fmt.Sprint(c.Nonterminal, c.Cause)
		if c.Cause == table.CommonPrefix {
			key += fmt.Sprint(c.Productions)
		}
		if byKey[key] == nil {
			byKey[key] = &group{Conflict: c}
			groups = append(groups, byKey[key])
		}
		g := byKey[key]
		g.all = append(g.all, c)
		g.lookaheads, g.productions = append(g.lookaheads, c.Lookahead), append(g.productions, c.Productions...)
	}
	rank := func(g *group) int {
		if g.Settled {
			return len(causeOrder)
		}
		return slices.Index(causeOrder, g.Cause)
	}
	slices.SortStableFunc(groups, func(a, b *group) int {
		return cmp.Or(rank(a)-rank(b), e.g.Rule(a.Nonterminal).Span.Start-e.g.Rule(b.Nonterminal).Span.Start)
	})
	return groups
}

// Print writes all that keeps the grammar from being LL(1), and the conflicts that %greedy settles.
func (e *Explainer) Print(p *Printer) {
	const mostGroups = 10
	recursion := map[int]ll1.Diagnostic{} // by offset, until a conflict has told of it
	for _, d := range e.table.Diagnostics() {
		if d.Severity == ll1.Error {
			recursion[d.Span.Start] = d
		}
	}
	groups := e.groups()
	for i, g := range groups {
		path := e.takeRecursion(g, recursion)
		if p.All || i < mostGroups {
			e.printGroup(p, g, path)
			p.Printf("\n")
		}
	}
	if rest := len(groups) - mostGroups; rest > 0 && !p.All {
		p.Printf("%s: and %s of conflict; --all lists them\n\n", e.g.File, Count(rest, "more cause"))
	}
	left := slices.DeleteFunc(slices.Clone(e.table.Diagnostics()), func(d ll1.Diagnostic) bool { return recursion[d.Span.Start] != d })
	for i := range left {
		if r := e.review(); r.Table.Diagnostics().Err() != nil {
			left[i].Help = "" // which says that repair would remove it
		}
	}
	if p.Diagnostics(e.g, left); len(left) > 0 {
		p.Printf("\n")
	}
}

// takeRecursion returns the message for the left recursion behind a group, and removes it from the map.
func (e *Explainer) takeRecursion(g *group, recursion map[int]ll1.Diagnostic) string {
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

func (e *Explainer) printGroup(p *Printer, g *group, recursion string) {
	const mostChoices = 6
	d := e.table.Describe(g.Conflict)
	most := 12
	if p.All {
		most = len(g.lookaheads)
	}
	message := strings.TrimSuffix(d.Message, e.g.Describe(g.Lookahead)) + list(spell(g.lookaheads, e.g.Describe), most, "and")
	kind, rest, _ := strings.Cut(message, ":")
	if g.Settled {
		kind = "settled " + kind
	}
	p.heading(d, p.paint(severityStyles[d.Severity], kind+":")+rest)
	shown := g.Productions
	if !p.All {
		shown = shown[:min(len(shown), mostChoices)]
	}
	var spans []ll1.Span
	for _, production := range shown {
		spans = append(spans, e.g.Productions[production].Span)
	}
	p.excerpt(e.g.Text, severityStyles[d.Severity], spans...)
	x := e.Explain(g.all...)
	if x.Reachable {
		p.Printf("  %s\n", x.Situation)
	}
	var rows [][]string
	for i, c := range x.Choices[:len(shown)] {
		row := []string{strings.TrimSpace([]string{"take", "or  "}[min(i, 1)] + " " + c.Number), c.Text, "which no input takes here"}
		if c.Example != "" {
			row[2] = "as in  " + c.Example
		} else if !x.Reachable {
			row[2] = ""
		}
		rows = append(rows, row)
	}
	if p.columns(rows); len(shown) < len(g.Productions) {
		p.Printf("  or   %d more\n", len(g.Productions)-len(shown))
	}
	if recursion != "" {
		x.Remarks[0] = "The cause is " + strings.Replace(recursion, "cycle:", "a cycle:", 1) + "."
	}
	for _, remark := range x.Remarks {
		p.Printf("  %s\n", remark)
	}
	p.help(x.Help)
}
