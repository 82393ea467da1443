package byhand

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// A body is the right-hand side of a production.
type body = []ll1.Symbol

// A draft is a grammar that is being worked on.
type draft struct {
	// g holds the symbols. Its productions stay those of the original grammar.
	g ll1.Grammar
	// bodies holds the current alternatives of each rule. A rule with none has been dropped.
	bodies map[ll1.Symbol][]body
	// order lists the rules as they are to be shown.
	order []ll1.Symbol
	// taken holds the names that a new rule cannot have.
	taken map[string]bool
	steps []Step

	// growth counts the symbols that the grammar has gained.
	growth int
	// work counts the symbols that have been written, whether or not they were kept.
	work int
}

func newDraft(g *ll1.Grammar) *draft {
	d := &draft{g: *g, bodies: map[ll1.Symbol][]body{}, taken: map[string]bool{}}
	d.g.Nonterminals = slices.Clone(g.Nonterminals)
	for i, rule := range g.Nonterminals {
		d.order = append(d.order, ll1.NonterminalAt(i))
		d.taken[rule.Name] = true
	}
	for _, t := range g.Terminals {
		d.taken[t.Name] = true
		d.taken[t.Text] = true
	}
	for _, p := range g.Productions {
		d.bodies[p.Head] = append(d.bodies[p.Head], p.Body)
	}
	return d
}

func (d *draft) isOverLimit() bool { return d.growth > maxSymbols || d.work > maxWork }

// set replaces the alternatives of a with bodies, less any that repeat. It takes the slice over.
func (d *draft) set(a ll1.Symbol, bodies []body) {
	for _, old := range d.bodies[a] {
		d.growth -= 1 + len(old)
	}

	seen := map[string]bool{}
	d.bodies[a] = slices.DeleteFunc(bodies, func(b body) bool {
		d.work += 1 + len(b)
		key := fmt.Sprint(b)
		if seen[key] {
			return true
		}
		seen[key] = true
		d.growth += 1 + len(b)
		return false
	})

	if d.g.Rule(a).Kind.IsEBNF() && len(bodies) > 0 {
		d.abandonEBNF()
	}
}

// abandonEBNF makes a plain rule of every helper for EBNF. A helper that has
// been changed may no longer have the shape of its operator.
func (d *draft) abandonEBNF() {
	for i := range d.g.Nonterminals {
		if rule := &d.g.Nonterminals[i]; rule.Kind.IsEBNF() {
			rule.Kind = ll1.Invented
		}
	}
}

// invent adds a rule A' with no alternatives yet. It goes after the rule A and those that were invented for A.
func (d *draft) invent(a ll1.Symbol) ll1.Symbol {
	parent := *d.g.Rule(a)
	name := d.freshName(parent.Name)
	d.taken[name] = true

	invented := d.g.AddNonterminal(name)
	rule := d.g.Rule(invented)
	rule.Kind = ll1.Invented
	rule.Owner = parent.Name
	rule.Greedy = parent.Greedy
	rule.Span = parent.Span
	if strings.HasPrefix(parent.Label, "<") {
		rule.Label = "<" + name + ">"
	}

	at := slices.Index(d.order, a) + 1
	for ; at < len(d.order); at++ {
		if next := d.g.Rule(d.order[at]); next.Owner != parent.Name || next.Kind.IsEBNF() {
			break
		}
	}
	d.order = slices.Insert(d.order, at, invented)
	return invented
}

// freshName adds primes to a name until it is free, and uses a number when primes would be too many to count.
func (d *draft) freshName(base string) string {
	const mostPrimes = 4
	name := base
	for number := len(d.order); d.taken[name]; {
		name += "'"
		if strings.Count(name, "'") > mostPrimes {
			name = fmt.Sprint(strings.TrimRight(base, "'"), "_", number)
			number++
		}
	}
	return name
}

// record ends a step, and keeps the grammar as it now stands.
func (d *draft) record(message string) {
	step := Step{Message: message}
	if len(d.steps) < MaxSteps && !d.isOverLimit() {
		step.Grammar = d.grammar()
	}
	d.steps = append(d.steps, step)
}

// grammar returns the draft as a grammar of the rules that have alternatives.
// Precedence spoke of the original productions, so it is left out.
func (d *draft) grammar() *ll1.Grammar {
	g := d.g
	g.Terminals = nil
	g.Nonterminals = nil
	g.Productions = nil
	g.Levels = nil
	renumbered := map[ll1.Symbol]ll1.Symbol{}

	unused := d.unusedSymbols()
	for i, t := range d.g.Terminals {
		if unused[ll1.Symbol(i)] && t.Pattern == "" {
			continue
		}
		t.Level = 0
		renumbered[ll1.Symbol(i)] = ll1.Symbol(len(g.Terminals))
		g.Terminals = append(g.Terminals, t)
	}

	for _, a := range d.order {
		if len(d.bodies[a]) == 0 {
			continue
		}
		rule := *d.g.Rule(a)
		rule.Productions = nil
		renumbered[a] = ll1.NonterminalAt(len(g.Nonterminals))
		g.Nonterminals = append(g.Nonterminals, rule)
	}

	for _, a := range d.order {
		for _, b := range d.bodies[a] {
			g.AddProduction(renumbered[a], renamed(b, renumbered)...)
		}
	}
	g.Start = renumbered[d.g.Start]
	return &g
}

// unusedSymbols marks the symbols that the original productions used and the current ones do not.
// It marks none if the grammar refers to terminals elsewhere too, since those must keep their numbers.
func (d *draft) unusedSymbols() map[ll1.Symbol]bool {
	hasNotBefore := slices.ContainsFunc(d.g.Nonterminals, func(rule ll1.Nonterminal) bool {
		return rule.NotBefore != nil
	})
	if d.g.ExactLexer || d.g.LexRules != nil || d.g.Layout != (ll1.Layout{}) || hasNotBefore {
		return nil
	}

	unused := map[ll1.Symbol]bool{}
	for _, p := range d.g.Productions {
		for _, x := range p.Body {
			unused[x] = true
		}
	}
	for _, bodies := range d.bodies {
		for _, x := range slices.Concat(bodies...) {
			unused[x] = false
		}
	}
	return unused
}

// renamed returns a copy of a body in which each symbol that is in names is replaced.
func renamed(old body, names map[ll1.Symbol]ll1.Symbol) body {
	b := slices.Clone(old)
	for i, x := range b {
		if y, ok := names[x]; ok {
			b[i] = y
		}
	}
	return b
}

// labels lists symbols with commas, for a message.
func (d *draft) labels(symbols []ll1.Symbol) string {
	return strings.Join(strings.Fields(d.g.Sequence(symbols)), ", ")
}
