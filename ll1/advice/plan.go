package advice

import (
	"maps"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// A plan is the declarations that were found to help with the conflicts that repair leaves.
// They may not be enough for a parser. The [Remedy] and all the words of advice are made from the plan.
type plan struct {
	// levels holds the precedence lines to add, loosest first.
	levels []levelLine
	// precs holds the alternatives that need a %prec to go with those lines.
	precs []precMark
	// isGrouped holds the rules whose operators the new levels group.
	isGrouped map[ll1.Symbol]bool

	// greedy holds the rules to declare %greedy, in the grammar's order.
	greedy []ll1.Symbol
	// lostIfGreedy holds, for a rule that must not be greedy, a quoted sentence that it would lose.
	lostIfGreedy map[ll1.Symbol]string

	// lookahead is set if the levels leave no parser, %greedy does not help, and %lookahead does.
	lookahead bool

	// after is the review of the grammar with the levels and the greedy rules, but without %lookahead.
	after *Review
}

// findPlan tries precedence for operators that have none. For the conflicts that are left it
// tries %greedy, and then %lookahead if %greedy would lose sentences or is not enough.
func (r *Review) findPlan() *plan {
	p := &plan{
		isGrouped:    map[ll1.Symbol]bool{},
		lostIfGreedy: map[ll1.Symbol]string{},
		after:        r,
	}
	if r.HasParser() || r.isEmpty() {
		return p
	}
	p.tryPrecedence()
	p.tryGreedy()
	p.lookahead = !p.after.HasParser() && p.after.LookaheadWouldDo()
	return p
}

// givesParser reports whether the grammar has a parser once the whole plan is followed.
func (p *plan) givesParser() bool { return p.after.HasParser() || p.lookahead }

// tryPrecedence gives the usual precedence to the operators of each rule that has a conflict.
// It keeps the new levels if they leave some such rule with no conflicts but those that %greedy may settle.
func (p *plan) tryPrecedence() {
	g := p.after.g
	open := p.after.openConflicts()
	sets := p.after.sets()

	var operators []operator
	for i := range g.Nonterminals {
		rule := ll1.NonterminalAt(i)
		if open[rule] == nil {
			continue
		}
		if missing := undeclaredOperators(sets, rule); missing != nil {
			operators = append(operators, missing...)
			p.isGrouped[rule] = true
		}
	}
	if len(operators) == 0 {
		return
	}

	declared, levels, precs := withLevels(g, operators)
	trial := New(declared, false)
	maps.DeleteFunc(p.isGrouped, func(rule ll1.Symbol, _ bool) bool {
		return slices.ContainsFunc(trial.openConflicts()[rule], trial.isBeyondGreedy)
	})
	if len(p.isGrouped) > 0 {
		p.levels = levels
		p.precs = precs
		p.after = trial
	}
}

// tryGreedy makes rules greedy until there is a parser, and keeps that if it
// loses no sentence. More than one round is needed when repair moves a conflict.
func (p *plan) tryGreedy() {
	const maxRounds = 3
	trial := p.after
	var rules []ll1.Symbol
	for round := 0; !trial.HasParser(); round++ {
		if round == maxRounds {
			return
		}
		g := clone(trial.g)
		for rule, conflicts := range trial.openConflicts() {
			if slices.ContainsFunc(conflicts, hasNoGreedyChoice) {
				return
			}
			makeGreedy(g, rule)
			rules = append(rules, rule)
		}
		trial = New(g, false)
	}

	for _, l := range trial.losses() {
		p.lostIfGreedy[l.rule] = l.sentence
	}
	if len(p.lostIfGreedy) == 0 && len(rules) > 0 {
		slices.SortFunc(rules, func(a, b ll1.Symbol) int { return a.Index() - b.Index() })
		p.greedy = slices.Compact(rules)
		p.after = trial
	}
}

// makeGreedy does to g what %greedy does: it marks a rule and all its helpers.
func makeGreedy(g *ll1.Grammar, rule ll1.Symbol) {
	name := g.Name(rule)
	for i, n := range g.Nonterminals {
		if n.Name == name || n.Owner == name {
			g.Nonterminals[i].Greedy = true
		}
	}
}

// hasNoGreedyChoice reports whether %greedy cannot help with a conflict.
// It can help with left recursion, which repair makes into a repetition.
func hasNoGreedyChoice(c table.Conflict) bool {
	return c.Cause == table.CommonPrefix || c.Cause == table.TwoEmpty
}

// isBeyondGreedy reports whether a conflict is one that precedence should have settled, or that %greedy cannot.
func (r *Review) isBeyondGreedy(c table.Conflict) bool {
	if c.Cause != table.OptionalFollows {
		return true
	}
	return slices.ContainsFunc(c.Productions, func(p int) bool { return isOperatorLoop(r.Table.Sets(), p) })
}

// clone returns a copy of g in which precedence and greediness can be changed.
func clone(g *ll1.Grammar) *ll1.Grammar {
	c := *g
	c.Terminals = slices.Clone(g.Terminals)
	c.Nonterminals = slices.Clone(g.Nonterminals)
	c.Productions = slices.Clone(g.Productions)
	c.Levels = slices.Clone(g.Levels)
	return &c
}
