// Package byhand transforms a grammar as a student does: one thing at a time, by the
// algorithms of Aho, Lam, Sethi and Ullman, and with the grammar to show after each step.
//
// Package rewrite has another job. It aims at LL(1) and keeps trees, and does whatever that takes.
package byhand

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
)

const (
	maxSymbols = 1_000_000 // that a grammar may gain
	maxWork    = 10 * maxSymbols
	// MaxSteps is the most steps whose grammars are kept.
	MaxSteps = 200
)

var errTooLarge = fmt.Errorf("the textbook's algorithm passes the limit of %d symbols in the grammar, or %d written; plain 'll1 fix' is more sparing", maxSymbols, maxWork)

// A Step is one thing that was done, and the grammar after it. That is nil past MaxSteps.
type Step struct {
	Message string
	Grammar *ll1.Grammar
}

type body = []ll1.Symbol

// A sheet is a grammar that is being worked on.
type sheet struct {
	g          ll1.Grammar // its symbols; the productions are in bodies
	bodies     map[ll1.Symbol][]body
	order      []ll1.Symbol
	taken      map[string]bool
	steps      []Step
	size, work int // the symbols that it has gained, and that have been written
}

func (s *sheet) isSpent() bool { return s.size > maxSymbols || s.work > maxWork }

// Apply returns the result of one transformation, and its steps. With none, the result is g.
func Apply(g *ll1.Grammar, what rewrite.Step) (*ll1.Grammar, []Step, error) {
	if ll1.NewShortest(g).Len(g.Start) == ll1.Infinite && what != rewrite.Factor {
		return nil, nil, errors.New("the language is empty, so no rule would be left")
	}
	s := newSheet(g)
	switch what {
	case rewrite.Useless:
		s.dropUnproductive()
		s.dropUnreachable()
	case rewrite.LeftRecursion:
		if s.removeLeftRecursion(); !s.isSpent() && isLeftRecursive(s.grammar()) {
			s = newSheet(g) // the algorithm is sure to work only without these
			s.dropUnproductive()
			s.removeEmpty()
			s.removeCycles()
			s.removeLeftRecursion()
		}
	case rewrite.Factor:
		s.factor()
	default:
		return nil, nil, fmt.Errorf("there is no transformation %q: choose useless, left-recursion or factor", what)
	}
	if s.isSpent() {
		return nil, nil, errTooLarge
	} else if result := s.grammar(); len(result.Productions) > ll1.MaxProductions {
		return nil, nil, errTooLarge
	} else if len(s.steps) > 0 {
		return result, s.steps, nil
	}
	return g, nil, nil
}

func newSheet(g *ll1.Grammar) *sheet {
	s := &sheet{g: *g, bodies: map[ll1.Symbol][]body{}, taken: map[string]bool{}}
	s.g.Nonterminals = slices.Clone(g.Nonterminals)
	for i, rule := range g.Nonterminals {
		s.order, s.taken[rule.Name] = append(s.order, ll1.NonterminalAt(i)), true
	}
	for _, t := range g.Terminals {
		s.taken[t.Name], s.taken[t.Text] = true, true
	}
	for _, p := range g.Productions {
		s.bodies[p.Head] = append(s.bodies[p.Head], p.Body)
	}
	return s
}

// set replaces the alternatives of a, less any that repeat. Once a piece of EBNF changes, all become plain rules.
func (s *sheet) set(a ll1.Symbol, bodies []body) {
	seen := map[string]bool{}
	for _, old := range s.bodies[a] {
		s.size -= 1 + len(old)
	}
	s.bodies[a] = slices.DeleteFunc(bodies, func(b body) bool {
		key := fmt.Sprint(b)
		repeats := seen[key]
		if seen[key], s.work = true, s.work+1+len(b); !repeats {
			s.size += 1 + len(b)
		}
		return repeats
	})
	if s.g.Rule(a).Kind.IsEBNF() && len(bodies) > 0 {
		for i := range s.g.Nonterminals {
			if rule := &s.g.Nonterminals[i]; rule.Kind.IsEBNF() {
				rule.Kind = ll1.Invented
			}
		}
	}
}

// invent adds A' after the rule A and those that were invented for it.
func (s *sheet) invent(a ll1.Symbol) ll1.Symbol {
	const mostPrimes = 4
	parent := *s.g.Rule(a)
	name := parent.Name
	for n := len(s.order); s.taken[name]; {
		if name += "'"; strings.Count(name, "'") > mostPrimes {
			name, n = fmt.Sprint(strings.TrimRight(parent.Name, "'"), "_", n), n+1
		}
	}
	b := s.g.AddNonterminal(name)
	rule := s.g.Rule(b)
	rule.Kind, rule.Owner, rule.Greedy, rule.Span, s.taken[name] = ll1.Invented, parent.Name, parent.Greedy, parent.Span, true
	if strings.HasPrefix(parent.Label, "<") {
		rule.Label = "<" + name + ">"
	}
	at := slices.Index(s.order, a) + 1
	for at < len(s.order) && s.g.Rule(s.order[at]).Owner == parent.Name && !s.g.Rule(s.order[at]).Kind.IsEBNF() {
		at++
	}
	s.order = slices.Insert(s.order, at, b)
	return b
}

func (s *sheet) done(message string) {
	step := Step{Message: message}
	if len(s.steps) < MaxSteps && !s.isSpent() {
		step.Grammar = s.grammar()
	}
	s.steps = append(s.steps, step)
}

// grammar returns the rules that have alternatives. Precedence lines spoke of the old ones, and are left out.
func (s *sheet) grammar() *ll1.Grammar {
	g := s.g
	g.Nonterminals, g.Productions, g.Levels, g.Terminals = nil, nil, nil, slices.Clone(g.Terminals)
	for i := range g.Terminals {
		g.Terminals[i].Level = 0
	}
	renumbered := map[ll1.Symbol]ll1.Symbol{}
	s.dropUnusedLiterals(&g, renumbered)
	order := slices.DeleteFunc(slices.Clone(s.order), func(a ll1.Symbol) bool { return len(s.bodies[a]) == 0 })
	for _, a := range order {
		renumbered[a] = g.AddNonterminal("")
		*g.Rule(renumbered[a]) = *s.g.Rule(a)
		g.Rule(renumbered[a]).Productions = nil
	}
	for _, a := range order {
		for _, old := range s.bodies[a] {
			g.AddProduction(renumbered[a], renamed(old, renumbered)...)
		}
	}
	g.Start = renumbered[s.g.Start]
	return &g
}

// dropUnusedLiterals removes from g those that only dropped rules used, and notes the new numbers of the others.
func (s *sheet) dropUnusedLiterals(g *ll1.Grammar, renumbered map[ll1.Symbol]ll1.Symbol) {
	if g.ExactLexer || g.LexRules != nil || g.Layout != (ll1.Layout{}) || slices.ContainsFunc(s.g.Nonterminals, func(rule ll1.Nonterminal) bool { return rule.NotBefore != nil }) {
		return // these speak of terminals too
	}
	isLost := map[ll1.Symbol]bool{}
	for _, p := range s.g.Productions {
		for _, x := range p.Body {
			isLost[x] = true
		}
	}
	for _, bodies := range s.bodies {
		for _, x := range slices.Concat(bodies...) {
			isLost[x] = false
		}
	}
	all := g.Terminals
	g.Terminals = nil
	for i, t := range all {
		if !isLost[ll1.Symbol(i)] || t.Pattern != "" {
			renumbered[ll1.Symbol(i)], g.Terminals = ll1.Symbol(len(g.Terminals)), append(g.Terminals, t)
		}
	}
}

func renamed(old body, names map[ll1.Symbol]ll1.Symbol) body {
	b := slices.Clone(old)
	for i, x := range b {
		if y, ok := names[x]; ok {
			b[i] = y
		}
	}
	return b
}

func (s *sheet) labels(symbols []ll1.Symbol) string {
	return strings.Join(strings.Fields(s.g.Sequence(symbols)), ", ")
}
