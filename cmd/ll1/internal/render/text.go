package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/ll1"
)

// Reading writes how the file was read.
func (p *Printer) Reading(a *analyze.Analysis) {
	const mostTerminals = 60
	g := a.Grammar
	var labels []string
	for t := ll1.Symbol(1); int(t) < len(g.Terminals); t++ {
		labels = append(labels, g.Label(t))
	}
	label := phrase.Count(len(labels), "terminal")
	if len(labels) > 0 {
		label += ":"
	}
	if rest := len(labels) - mostTerminals; rest > 0 && !p.All {
		labels = append(labels[:mostTerminals], fmt.Sprintf("and %d more", rest))
	}
	p.Printf("%s: %s\n", g.File, a.Reading())
	p.wrapped(label, labels)
}

// Why writes the answer, the chain and the derivation.
func (p *Printer) Why(w *explain.Why) {
	p.Printf("%s\n", w.Answer)
	var rows [][]string
	for _, link := range w.Chain {
		rows = append(rows, []string{link.Text, link.Reason})
	}
	p.columns(rows)
	if len(w.Derivation) > 0 {
		p.Printf("\nA derivation that shows it:\n")
	}
	for _, line := range w.Derivation {
		p.Printf("  %s\n", line)
	}
	if w.Remark != "" {
		p.Printf("%s\n", w.Remark)
	}
}

// Conflicts writes all that keeps the grammar from being LL(1), and the conflicts that %greedy settles.
func (p *Printer) Conflicts(e *explain.Explainer) {
	const mostGroups = 10
	recursion := map[int]ll1.Diagnostic{} // by offset, until a conflict has told of it
	for _, d := range e.Table().Diagnostics() {
		if d.Severity == ll1.Error {
			recursion[d.Span.Start] = d
		}
	}
	groups := e.Groups()
	for i, g := range groups {
		path := e.TakeRecursion(g, recursion)
		if p.All || i < mostGroups {
			p.group(e, g, path)
			p.Printf("\n")
		}
	}
	if rest := len(groups) - mostGroups; rest > 0 && !p.All {
		p.Printf("%s: and %s of conflict; --all lists them\n\n", e.Grammar().File, phrase.Count(rest, "more cause"))
	}
	left := slices.DeleteFunc(slices.Clone(e.Table().Diagnostics()), func(d ll1.Diagnostic) bool { return recursion[d.Span.Start] != d })
	for i := range left {
		if r := e.Review(); r.Table.Diagnostics().Err() != nil {
			left[i].Help = "" // which says that repair would remove it
		}
	}
	if p.Diagnostics(e.Grammar(), left); len(left) > 0 {
		p.Printf("\n")
	}
}

func (p *Printer) group(e *explain.Explainer, g *explain.Group, recursion string) {
	const mostChoices = 6
	d := e.Table().Describe(g.Conflict)
	most := 12
	if p.All {
		most = len(g.Lookaheads)
	}
	message := strings.TrimSuffix(d.Message, e.Grammar().Describe(g.Lookahead)) + phrase.List(phrase.Spell(g.Lookaheads, e.Grammar().Describe), most, "and")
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
		spans = append(spans, e.Grammar().Productions[production].Span)
	}
	p.excerpt(e.Grammar().Text, severityStyles[d.Severity], spans...)
	x := e.Explain(g.All...)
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
