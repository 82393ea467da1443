package rewrite

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// A fixer holds a grammar while it is rewritten. It has only what several passes share:
// a pass with state of its own keeps that in a struct that embeds the fixer.
type fixer struct {
	// original is the user's grammar, which never changes.
	original *ll1.Grammar
	// rules has a rule for each nonterminal. Those of the original keep their
	// numbers, and invent adds new ones at the end.
	rules []rule
	// productionCount is about how many alternatives the rules have.
	// set and dropUnreachable keep the count, and try holds it to ll1.MaxProductions.
	productionCount int
	// changes becomes Result.Changes. Every pass adds to it, most through note.
	changes []Change

	// budget is what the passes may still spend on the grammar as a whole.
	budget budget
	// attempt is the attempt in progress, which try begins and ends.
	attempt attempt

	// decisions records what precedence has decided. applyPrecedence sets it, unless the
	// grammar declares no precedence. FixUpTo, result and Result.UnusedPrecedence read it.
	decisions *decisions
}

// A rule is a nonterminal with its alternatives as they now stand.
type rule struct {
	// Nonterminal is as in the original, but for Kind and Greedy, which the passes
	// keep up to date. An invented rule has no Name until the result is made.
	ll1.Nonterminal
	// alts has the alternatives, or is nil once the rule has been dropped.
	// The slice is replaced and never changed in place, since snapshots share it.
	alts []alt

	// owner is the user's rule that this rule is, or is part of. Changes are reported under it.
	owner ll1.Symbol
	// parent is the rule that this one was invented for, or ll1.End for a rule of the original.
	parent ll1.Symbol

	// addsOneSubtree says that the rule always adds exactly one subtree to the tree. It is fixed
	// when the rule is made. Left recursion and factoring read it before they move a mark past the rule.
	addsOneSubtree bool
	// isLevel says that the rule is part of a ladder of precedence levels, other than a tail.
	// applyPrecedence sets it. The result reads it, to name the rule E1 and not E', and to label it as E.
	isLevel bool
	// isGreedyByPrecedence says that Greedy comes from precedence and not from the user's %greedy.
	// applyPrecedence sets it, invent hands it down, and repairGreedy leaves such a rule alone.
	isGreedyByPrecedence bool
	// hasOverspent says that an attempt on this rule of the user's, or on a part of it,
	// ran past its budget or past ll1.MaxProductions. try sets it, and it becomes Result.Undone.
	hasOverspent bool
}

// newFixer copies the rules of g, and gives their productions marks.
func newFixer(g *ll1.Grammar) *fixer {
	f := &fixer{
		original:        g,
		productionCount: len(g.Productions),
		budget:          budget{reserve: grammarReserve},
	}
	byName := map[string]ll1.Symbol{}
	for i, n := range g.Nonterminals {
		byName[n.Name] = ll1.NonterminalAt(i)
	}
	for i, n := range g.Nonterminals {
		r := rule{
			Nonterminal:    n,
			owner:          cmp.Or(byName[n.Owner], ll1.NonterminalAt(i)),
			addsOneSubtree: n.Kind == ll1.Written,
		}
		for _, p := range n.Productions {
			r.alts = append(r.alts, withMarks(g, p))
		}
		if r.NotBefore != nil { // The rule is just ε, and those tokens may not follow it; see alt.isGuard.
			r.alts[0].isGuard = true
		}
		f.rules = append(f.rules, r)
	}
	return f
}

// rule returns the rule of a nonterminal. The pointer is good until the next rule is invented.
func (f *fixer) rule(a ll1.Symbol) *rule { return &f.rules[a.Index()] }

func (r *rule) isInvented() bool { return r.parent != ll1.End }

// marksCanPass reports whether a mark may be moved from before a symbol to after it.
func (f *fixer) marksCanPass(x ll1.Symbol) bool { return x.IsTerminal() || f.rule(x).addsOneSubtree }

// ownerLabel returns the name of the user's rule that a is part of.
func (f *fixer) ownerLabel(a ll1.Symbol) string { return f.original.Label(f.rule(a).owner) }

// set replaces the alternatives of a. Inside an attempt that fails, the whole rule goes back to what it is now.
// Outside an attempt, as in pass 1, the change is final, since try begins with nothing to undo.
func (f *fixer) set(a ll1.Symbol, alts []alt) {
	r := f.rule(a)
	old := *r
	f.onUndo(func() { *f.rule(a) = old })

	f.productionCount += len(alts) - len(r.alts)
	r.alts = alts
	if r.Kind != ll1.Written {
		r.Kind = ll1.Invented // A helper that changes no longer stands for a piece of EBNF.
	}
}

// invent adds a rule, with no alternatives yet, for part of the work of parent.
func (f *fixer) invent(parent ll1.Symbol) ll1.Symbol {
	p := f.rule(parent)
	f.rules = append(f.rules, rule{
		Nonterminal: ll1.Nonterminal{
			Kind:   ll1.Invented,
			Owner:  cmp.Or(p.Owner, p.Name),
			Greedy: p.Greedy,
			Span:   p.Span,
		},
		owner:                p.owner,
		parent:               parent,
		isGreedyByPrecedence: p.isGreedyByPrecedence,
	})
	return ll1.NonterminalAt(len(f.rules) - 1)
}

// epsilon returns an empty alternative, for a or for a rule invented from it.
func (f *fixer) epsilon(a ll1.Symbol) alt {
	at := f.rule(a).Span
	at.End = at.Start
	return alt{span: at}
}

// substitute returns a copy of a for each of the bodies, with that body in place of the symbol at a.items[i].
func (f *fixer) substitute(a alt, i int, bodies []alt) []alt {
	var result []alt
	for _, body := range bodies {
		if body.isGuard {
			f.abandon()
		}
		if !f.spend(len(a.items) + len(body.items)) {
			break
		}
		result = append(result, a.with(a.items[:i], body.items, a.items[i+1:]))
	}
	return result
}

// A checkpoint is the grammar at some moment between attempts. It lets a pass
// take back many attempts that succeeded, when together they have not helped.
type checkpoint struct {
	rules           []rule
	productionCount int
	changeCount     int
}

func (f *fixer) checkpoint() checkpoint {
	return checkpoint{
		rules:           slices.Clone(f.rules),
		productionCount: f.productionCount,
		changeCount:     len(f.changes),
	}
}

// restore goes back to a checkpoint. What has been spent since then stays spent.
//
// It also forgets which rules have overspent since then. Result.Undone is there to explain why a grammar
// has no parser, and the passes that restore work on grammars that have one, by %greedy or %lookahead.
func (f *fixer) restore(c checkpoint) {
	f.rules = c.rules
	f.productionCount = c.productionCount
	f.changes = f.changes[:c.changeCount]
}
