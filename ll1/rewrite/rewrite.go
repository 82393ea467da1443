// Package rewrite turns a grammar into an equivalent LL(1) grammar, where it can.
//
// [Fix] drops useless rules, turns operator rules into precedence levels,
// removes left recursion and factors common prefixes. It carries a [Mark] for
// the beginning and end of each original production through all of this, so a
// parser that runs the new grammar can build trees of the old one.
package rewrite

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// No rewriting makes every grammar LL(1), and some would go on for ever. So
// work is counted, in symbols written. A rewrite that overspends is undone.
const (
	share       = 50        // for one rewrite, for each symbol that it starts from
	ruleBudget  = 30_000    // on top of that, while the grammar's budget lasts
	totalBudget = 1_000_000 // for the grammar
	maxFailures = 100       // rewrites that overspend, after which only prefixes in plain sight are factored
	maxRounds   = 30        // passes over the grammar, for each kind of rewrite
)

// A Result is a rewritten grammar. It may still have conflicts: build its table to see.
type Result struct {
	// Grammar derives the same sentences as the original, except as a
	// precedence declaration asks. Its spans point into the original's text.
	// If the language is empty, it is the original.
	Grammar *ll1.Grammar
	// Marks has the marks of each production of Grammar, in order.
	Marks [][]Mark
	// Changes says what was done and why. It is empty if nothing was.
	Changes []Change
}

// A Change is one thing that Fix did to a rule.
type Change struct {
	Rule    ll1.Symbol // in the original grammar
	Message string
	Dropped bool // the change only dropped something useless
}

// Fix rewrites those rules of g that keep it from being LL(1). It always ends,
// and when LL(1) is out of reach it returns as much as it could do.
func Fix(g *ll1.Grammar) *Result {
	f := newFixer(g)
	if !f.dropUseless() {
		return &Result{Grammar: g, Marks: make([][]Mark, len(g.Productions))}
	}
	f.applyPrecedence()
	f.removeLeftRecursion()
	f.factor()
	return f.result()
}

// A fixer holds a grammar while it is rewritten. Symbols keep their numbers
// from the original, and new rules are added at the end.
type fixer struct {
	original *ll1.Grammar
	rules    []rule
	changes  []Change
	solid    map[ll1.Symbol]ll1.Symbol // see nonEmpty

	usedPrecedence bool
	productions    int // about how many there are
	total          int // the budget that is left
	allowance      int // and that of the attempt in hand
	failures       int
	undo           []func()
	pending        []Change // the changes of the attempt in hand
}

type rule struct {
	ll1.Nonterminal
	alts    []alt
	owner   ll1.Symbol // the user's rule that it is, or is part of
	parent  ll1.Symbol // the rule that it was invented for, or 0
	level   bool       // it is a precedence level, and so is numbered rather than primed
	whole   bool       // it always adds exactly one subtree to the tree
	oneNode bool       // and the first node that it opens is the root of that
	effort  effort
}

func newFixer(g *ll1.Grammar) *fixer {
	f := &fixer{original: g, solid: map[ll1.Symbol]ll1.Symbol{}, total: totalBudget, productions: len(g.Productions)}
	named := map[string]ll1.Symbol{}
	for i, n := range g.Nonterminals {
		named[n.Name] = ll1.NonterminalAt(i)
	}
	for i, n := range g.Nonterminals {
		r := rule{Nonterminal: n, owner: cmp.Or(named[n.Owner], ll1.NonterminalAt(i)), whole: n.Kind == ll1.Written}
		for _, p := range n.Productions {
			r.alts = append(r.alts, marked(g, p))
		}
		f.rules = append(f.rules, r)
	}
	return f
}

func (f *fixer) rule(a ll1.Symbol) *rule { return &f.rules[a.Index()] }

func (f *fixer) isWhole(s ll1.Symbol) bool { return s.IsTerminal() || f.rule(s).whole }

// label returns the name of the user's rule that a is part of.
func (f *fixer) label(a ll1.Symbol) string { return f.original.Label(f.rule(a).owner) }

// attempt runs a rewrite of rules that hold n symbols, and undoes it if it fails or overspends.
func (f *fixer) attempt(n int, rewrite func() bool) bool {
	granted := min(ruleBudget, max(f.total, 0)) + share*n
	f.allowance, f.undo, f.pending = granted, nil, nil
	rules, productions := len(f.rules), f.productions
	ok := rewrite() && f.allowance >= 0 && f.productions <= ll1.MaxProductions
	f.total -= max(granted-f.allowance-share*n, 0)
	if ok {
		f.changes = append(f.changes, f.pending...)
		return true
	}
	if f.allowance < 0 {
		f.failures++
	}
	for _, undo := range slices.Backward(f.undo) {
		undo()
	}
	f.rules, f.productions = f.rules[:rules], productions
	return false
}

// spend charges for n symbols, and reports whether the attempt may go on.
func (f *fixer) spend(n int) bool {
	f.allowance -= n
	return f.allowance >= 0
}

// note records a change to the rule a, if the attempt succeeds.
func (f *fixer) note(a ll1.Symbol, message string) {
	if c := (Change{Rule: f.rule(a).owner, Message: message}); !slices.Contains(f.pending, c) {
		f.pending = append(f.pending, c)
	}
}

// set replaces the alternatives of a. A helper that changes no longer stands for a piece of EBNF.
func (f *fixer) set(a ll1.Symbol, alts []alt) {
	r := f.rule(a)
	old := *r
	f.undo = append(f.undo, func() { *f.rule(a) = old })
	f.productions += len(alts) - len(r.alts)
	if r.alts = alts; r.Kind != ll1.Written {
		r.Kind = ll1.Invented
	}
}

// invent adds a rule, with no alternatives yet, for part of the work of parent.
func (f *fixer) invent(parent ll1.Symbol, whole bool) ll1.Symbol {
	p := f.rule(parent)
	f.rules = append(f.rules, rule{
		Nonterminal: ll1.Nonterminal{Kind: ll1.Invented, Owner: cmp.Or(p.Owner, p.Name), Greedy: p.Greedy, Span: p.Span},
		owner:       p.owner, parent: parent, whole: whole, effort: p.effort,
	})
	return ll1.NonterminalAt(len(f.rules) - 1)
}

// A snapshot is the grammar as it stood at the start of a round. A rewrite
// never changes what a nonterminal derives, so these sets stay true of it.
type snapshot struct {
	*ll1.Sets
	alts [][]alt // of each rule
	flat []alt   // of each production
}

func (f *fixer) takeSnapshot() *snapshot {
	f.dropUnreachable()
	g := &ll1.Grammar{Terminals: f.original.Terminals, Start: f.original.Start}
	s := &snapshot{}
	for _, r := range f.rules {
		a := g.AddNonterminal("")
		for _, alt := range r.alts {
			g.AddProduction(a, alt.symbols()...)
		}
		s.alts, s.flat = append(s.alts, r.alts), append(s.flat, r.alts...)
	}
	s.Sets = ll1.Analyze(g)
	return s
}

// corners returns the nonterminals that can begin each rule, and which rules
// have one of them behind a nullable prefix.
func (s *snapshot) corners() (corners [][]int, hidden [][]int) {
	corners, hidden = make([][]int, len(s.alts)), make([][]int, len(s.alts))
	for _, p := range s.Grammar().Productions {
		a := p.Head.Index()
		for i, x := range p.Body {
			if !x.IsTerminal() {
				if corners[a] = append(corners[a], x.Index()); i > 0 {
					hidden[a] = append(hidden[a], x.Index())
				}
			}
			if !s.Nullable(x) {
				break
			}
		}
	}
	return corners, hidden
}
