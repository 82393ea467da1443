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

// A diagnoser collects the faults of one analysed grammar.
type diagnoser struct {
	*Sets
	found Diagnostics
}

func (d *diagnoser) report(severity Severity, code string, at Span, message, help string) {
	d.found = append(d.found, Diagnostic{
		Severity: severity,
		Code:     code,
		Message:  message,
		Help:     help,
		File:     d.g.FileAt(at),
		Span:     at,
	})
}

// uselessRules reports the user's rules that are unreachable or unproductive.
func (d *diagnoser) uselessRules() {
	reachable := d.g.reachable()
	shortest := NewShortest(d.g)
	for i, rule := range d.g.Nonterminals {
		if rule.Kind != Written {
			continue
		}
		a := NonterminalAt(i)
		if !reachable[i] {
			d.reportUnreachable(a)
		}
		if shortest.Len(a) == Infinite {
			d.reportUnproductive(a)
		}
	}
}

// reachable tells, for each nonterminal, whether some derivation from the start symbol uses it.
func (g *Grammar) reachable() []bool {
	mentions := make([][]int, len(g.Nonterminals))
	for _, p := range g.Productions {
		for _, x := range p.Body {
			if !x.IsTerminal() {
				mentions[p.Head.Index()] = append(mentions[p.Head.Index()], x.Index())
			}
		}
	}
	return graph.Reachable(mentions, g.Start.Index())
}

func (d *diagnoser) reportUnreachable(a Symbol) {
	name := d.g.Label(a)
	d.report(Warning, "unreachable", d.g.Rule(a).Span,
		fmt.Sprintf("%s is unreachable: no derivation from %s uses it", name, d.g.Label(d.g.Start)),
		"use it in another rule, remove it, or start from it with %start "+name)
}

func (d *diagnoser) reportUnproductive(a Symbol) {
	rule, name := d.g.Rule(a), d.g.Label(a)
	help := "give " + name + " an alternative that ends the recursion"
	if d.mayBeMeantAsKeyword(a) {
		help += ", or if " + name + " is meant as a keyword there, quote it: '" + rule.Name + "'"
	}
	d.report(Warning, "unproductive", rule.Span,
		name+" is unproductive: it never derives a string of terminals", help)
	if a == d.g.Start {
		d.report(Warning, "empty-language", rule.Span,
			"the language is empty: no input matches the start rule "+name, help)
	}
}

// mayBeMeantAsKeyword reports whether the name of a is a word that stands in every
// alternative of a's own rule, as in  module -> module name ;
func (d *diagnoser) mayBeMeantAsKeyword(a Symbol) bool {
	rule := d.g.Rule(a)
	for _, p := range rule.Productions {
		if !slices.Contains(d.g.Productions[p].Body, a) {
			return false
		}
	}
	return len(rule.Name) > 1
}

// duplicateAlternatives reports each production that has the same body as an earlier one of its rule.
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
				name, body := d.g.Describe(production.Head), d.g.Sequence(production.Body)
				d.report(Warning, "duplicate-alternative", production.Span,
					fmt.Sprintf("%s has the alternative %s twice", name, body),
					"remove one of them")
			}
			seen[key] = true
		}
	}
}
