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
	// Undone lists the rules of the original whose rewriting was undone because
	// it ran past its budget. More patience might have made them LL(1).
	Undone []ll1.Symbol

	original *ll1.Grammar
	decided  *decisions
}

// A Change is one thing that Fix did to a rule.
type Change struct {
	Rule    ll1.Symbol // in the original grammar
	Message string
	Dropped bool // the change only dropped something useless
	Chose   bool // it kept one of two trees that an input had
}

// A Step is one kind of rewriting.
type Step string

// The steps, in the order in which [Fix] takes them.
const (
	Useless       Step = "useless"        // drop unreachable and unproductive rules
	Precedence    Step = "precedence"     // make a rule for each precedence level
	LeftRecursion Step = "left-recursion" // turn left recursion into repetition
	Factor        Step = "factor"         // put each choice off until a token decides it
)

// Fix rewrites those rules of g that keep it from being LL(1). It always ends,
// and when LL(1) is out of reach it returns as much as it could do.
//
// With g.Lookahead it factors only if that makes the grammar LL(1) and chooses
// between no trees. Factoring changes which of two trees comes first, and a
// parser that reads further has no need of it.
func Fix(g *ll1.Grammar) *Result { return FixUpTo(g, Factor) }

// FixUpTo is like [Fix], but stops after a step.
func FixUpTo(g *ll1.Grammar, last Step) *Result {
	f := newFixer(g)
	if !f.dropUseless() {
		return &Result{Grammar: g, Marks: make([][]Mark, len(g.Productions))}
	}
	if g.Lookahead && last == Factor {
		return f.fixForLookahead()
	}
	if f.takeSteps(last); last == Factor && f.juxtaposition == wasSplit && !f.hasParser(f.takeSnapshot()) {
		whole := newFixer(g)
		whole.juxtaposition = keptWhole
		whole.dropUseless()
		if whole.takeSteps(last); whole.hasParser(whole.takeSnapshot()) {
			f = whole
		}
	}
	return f.result()
}

func (f *fixer) fixForLookahead() *Result {
	f.takeSteps(LeftRecursion)
	unfactored := *f
	unfactored.rules, unfactored.changes = slices.Clone(f.rules), slices.Clone(f.changes)
	chose := func(c Change) bool { return c.Chose }
	f.isHasty = !slices.ContainsFunc(f.original.Nonterminals, func(n ll1.Nonterminal) bool { return n.Greedy })
	f.failures = 0
	f.factor()
	if f.repairGreedy(); f.isHasty && f.failures > 0 || slices.ContainsFunc(f.changes, chose) || !f.hasParser(f.takeSnapshot()) {
		return unfactored.result()
	}
	return f.result()
}

func (f *fixer) takeSteps(last Step) {
	switch last {
	case Useless:
	case Precedence:
		f.applyPrecedence()
	case LeftRecursion:
		f.applyPrecedence()
		f.removeLeftRecursion()
	default:
		f.applyPrecedence()
		f.removeLeftRecursion()
		f.factor()
		f.repairGreedy()
	}
}

// A fixer holds a grammar while it is rewritten. Symbols keep their numbers
// from the original, and new rules are added at the end.
type fixer struct {
	original *ll1.Grammar
	rules    []rule
	changes  []Change
	solid    map[ll1.Symbol]ll1.Symbol // see nonEmpty

	decided       *decisions // nil unless applyPrecedence has run
	juxtaposition juxtaposition
	isHasty       bool // factoring stops at its first failure
	ordered       bool // factoring keeps alternatives in the order of preference; see repairGreedy
	productions   int  // about how many there are
	total         int  // the budget that is left
	allowance     int  // and that of the attempt in hand
	abandoned     bool // that attempt met something which no budget would get past
	failures      int
	undo          []func()
	pending       []Change // the changes of the attempt in hand
}

type rule struct {
	ll1.Nonterminal
	alts    []alt
	owner   ll1.Symbol // the user's rule that it is, or is part of
	parent  ll1.Symbol // the rule that it was invented for, or 0
	level   bool       // it is a precedence level, and so is numbered rather than primed
	whole   bool       // it always adds exactly one subtree to the tree
	oneNode bool       // each alternative is one Open, symbols, and one Close
	effort  effort
	undone  bool // a rewrite of it overspent

	// For a greedy rule.
	settled bool // precedence made it so, and not the user
	yields  bool // repairGreedy is trying to factor its conflicts away
	ordered bool // its alternatives are in the order of preference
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
		if r.NotBefore != nil {
			r.alts[0].guard = true
		}
		f.rules = append(f.rules, r)
	}
	return f
}

func (f *fixer) rule(a ll1.Symbol) *rule { return &f.rules[a.Index()] }

func (f *fixer) isWhole(s ll1.Symbol) bool { return s.IsTerminal() || f.rule(s).whole }

// label returns the name of the user's rule that a is part of.
func (f *fixer) label(a ll1.Symbol) string { return f.original.Label(f.rule(a).owner) }

// attempt runs a rewrite of the rule a, and perhaps others, that hold n symbols.
// It undoes it if it fails or overspends.
func (f *fixer) attempt(a ll1.Symbol, n int, rewrite func() bool) bool {
	granted := min(ruleBudget, max(f.total, 0)) + share*n
	f.allowance, f.abandoned, f.undo, f.pending = granted, false, nil, nil
	rules, productions := len(f.rules), f.productions
	ok := rewrite() && f.allowance >= 0 && f.productions <= ll1.MaxProductions
	f.total -= max(granted-f.allowance-share*n, 0)
	if ok {
		f.changes = append(f.changes, f.pending...)
		return true
	}
	for _, undo := range slices.Backward(f.undo) {
		undo()
	}
	if f.allowance < 0 {
		f.failures++
		f.rule(f.rule(a).owner).undone = f.rule(f.rule(a).owner).undone || !f.abandoned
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
	f.record(Change{Rule: f.rule(a).owner, Message: message})
}

// noteChoice is note for a change that keeps one of two trees.
func (f *fixer) noteChoice(a ll1.Symbol, message string) {
	f.record(Change{Rule: f.rule(a).owner, Message: message, Chose: true})
}

func (f *fixer) record(c Change) {
	if !slices.Contains(f.pending, c) {
		f.pending = append(f.pending, c)
	}
}

// abandon makes the attempt in hand fail.
func (f *fixer) abandon() {
	f.abandoned = f.abandoned || f.allowance >= 0
	f.spend(f.allowance + 1)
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
		owner:       p.owner, parent: parent, whole: whole, effort: p.effort, settled: p.settled,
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

// endsWith returns the nonterminals that can end each rule.
func (s *snapshot) endsWith() [][]int {
	endsWith := make([][]int, len(s.alts))
	for _, p := range s.Grammar().Productions {
		for _, x := range slices.Backward(p.Body) {
			if !x.IsTerminal() {
				endsWith[p.Head.Index()] = append(endsWith[p.Head.Index()], x.Index())
			}
			if !s.Nullable(x) {
				break
			}
		}
	}
	return endsWith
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
