package ll1

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/ll1/internal/graph"
)

// Diagnose returns the faults of the grammar's rules, in order of place.
// Cycles and left recursion are errors, since no grammar with them is LL(1).
// Useless rules, duplicate alternatives and an empty language are warnings.
// Conflicts are found by package table.
func (s *Sets) Diagnose() Diagnostics {
	d := &diagnoser{Sets: s}
	d.uselessRules()
	d.duplicateAlternatives()
	d.recursion()
	d.found.Sort()
	return d.found
}

type diagnoser struct {
	*Sets
	found Diagnostics
}

func (d *diagnoser) report(severity Severity, code string, at Span, message, help string) {
	d.found = append(d.found, Diagnostic{severity, code, message, help, d.g.FileAt(at), at})
}

func (d *diagnoser) uselessRules() {
	g := d.g
	mentions := make([][]int, len(g.Nonterminals))
	for _, p := range g.Productions {
		for _, x := range p.Body {
			if !x.IsTerminal() {
				mentions[p.Head.Index()] = append(mentions[p.Head.Index()], x.Index())
			}
		}
	}
	reachable := graph.Reachable(mentions, g.Start.Index())
	shortest := NewShortest(g)
	for i, rule := range g.Nonterminals {
		if rule.Kind != Written {
			continue
		}
		a := NonterminalAt(i)
		name := g.Label(a)
		if !reachable[i] {
			d.report(Warning, "unreachable", rule.Span,
				fmt.Sprintf("%s is unreachable: no derivation from %s uses it", name, g.Label(g.Start)),
				"use it in another rule, remove it, or start from it with %start "+name)
		}
		if shortest.Len(a) < Infinite {
			continue
		}
		help := "give " + name + " an alternative that ends the recursion"
		if d.holdsItselfEverywhere(a) {
			help += ", or if " + name + " is meant as a keyword there, quote it: '" + rule.Name + "'"
		}
		d.report(Warning, "unproductive", rule.Span, name+" is unproductive: it never derives a string of terminals", help)
		if a == g.Start {
			d.report(Warning, "empty-language", rule.Span, "the language is empty: no input matches the start rule "+name, help)
		}
	}
}

// holdsItselfEverywhere spots  module -> module name ;  where the second is meant as a keyword.
func (d *diagnoser) holdsItselfEverywhere(a Symbol) bool {
	rule := d.g.Rule(a)
	return len(rule.Name) > 1 && !slices.ContainsFunc(rule.Productions, func(p int) bool { return !slices.Contains(d.g.Productions[p].Body, a) })
}

func (d *diagnoser) duplicateAlternatives() {
	for _, rule := range d.g.Nonterminals {
		if len(rule.Productions) < 2 {
			continue
		}
		seen := map[string]bool{}
		for _, p := range rule.Productions {
			production := d.g.Productions[p]
			key := fmt.Sprint(production.Body)
			if seen[key] {
				d.report(Warning, "duplicate-alternative", production.Span,
					fmt.Sprintf("%s has the alternative %s twice", d.g.Describe(production.Head), d.g.Sequence(production.Body)),
					"remove one of them")
			}
			seen[key] = true
		}
	}
}
