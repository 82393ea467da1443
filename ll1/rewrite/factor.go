package rewrite

import (
	"maps"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
)

// factor is pass 4. It removes conflicts by putting each choice off until one token decides it.
//
// It needs left recursion to be gone. It expands leading nonterminals, and with
// a left-recursive one that goes on until the attempt overspends.
//
// It promises the same language, and changes only the rules that have a conflict. Where a
// rule derives the same symbols in two ways it keeps the first and says so, and all other trees
// stay. It leaves the FIRST/FOLLOW conflicts of greedy rules, and whatever was beyond its budget.
//
//	A -> id | B    becomes    A  -> id A'
//	B -> id x                 A' -> ε | x
//
// It works in rounds, until one changes nothing. This file finds the
// rules to work on, and factor_states.go rewrites one of them.
func (f *fixer) factor() { newFactoring(f).run() }

// A fallback is how far factoring has scaled back its work on a rule.
// Each failed attempt moves the rule on to the next, which expands less.
type fallback uint8

const (
	// expandAnywhere also expands a nonterminal that may end with what comes after it, as X does in
	// S -> X a  with  X -> a | ε.  That removes FIRST/FOLLOW conflicts.
	expandAnywhere fallback = iota
	// expandLeading expands the nonterminals that alternatives begin with, to find their common prefixes.
	expandLeading
	// expandNothing factors only the prefixes that are written alike.
	expandNothing
	// givenUp leaves the rule alone.
	givenUp
)

// maxFailures is the number of failed attempts after which every rule falls back to expandNothing at least.
const maxFailures = 100

// A factoring is the state of one run of factoring over the grammar.
type factoring struct {
	*fixer
	// fallbacks has the fallback for the next attempt on each rule.
	fallbacks map[ll1.Symbol]fallback
	// isOneNode has the user's rules in which each alternative was still an Open, symbols
	// and a Close when the run began. Such a rule opens its node before anything else.
	isOneNode map[ll1.Symbol]bool

	// stopsAtFailure ends the run after the first rule on which an attempt fails. factorAllOrNothing sets it.
	stopsAtFailure bool
	// greedy is nil, except in the runs that repairGreedy makes.
	greedy *greedyRepair
}

func newFactoring(f *fixer) *factoring {
	isOneNode := map[ll1.Symbol]bool{}
	for i, r := range f.rules {
		if r.Kind == ll1.Written && eachIsOneNode(r.alts) {
			isOneNode[ll1.NonterminalAt(i)] = true
		}
	}
	return &factoring{fixer: f, fallbacks: map[ll1.Symbol]fallback{}, isOneNode: isOneNode}
}

// eachIsOneNode reports whether each alternative is an Open, symbols and a Close, as when the user wrote it.
func eachIsOneNode(alts []alt) bool {
	for _, a := range alts {
		last := len(a.items) - 1
		isEnclosed := last > 0 && a.items[0] == item{action: Open} && a.items[last].action == Close
		if !isEnclosed || len(a.symbols()) != len(a.items)-2 {
			return false
		}
	}
	return true
}

// keepsOrder reports whether the order of alternatives must be kept, because it is the order of preference.
func (f *factoring) keepsOrder() bool { return f.greedy != nil }

// leavesToGreedy reports whether the FIRST/FOLLOW conflicts of a count as settled, and so are not to be factored.
func (f *factoring) leavesToGreedy(a ll1.Symbol) bool {
	ignoresGreedy := f.greedy != nil && f.greedy.ignoresGreedy[a]
	return f.rule(a).Greedy && !ignoresGreedy
}

// run factors each rule in turn, and goes round again as long as one has changed.
func (f *factoring) run() {
	for range maxRounds {
		r := newRound(f)
		changed := false
		for i := range r.altsByRule {
			if f.stopsAtFailure && f.budget.failures > 0 {
				return
			}
			if r.factorRule(ll1.NonterminalAt(i)) {
				changed = true
			}
		}
		if !changed {
			return
		}
	}
}

// A round is one turn of factoring over all the rules. It reads them from a snapshot, so it does not
// see its own changes. Its slices have an entry for each rule of that snapshot.
type round struct {
	*factoring
	*snapshot
	// height is greater for a rule than for those that it can begin with.
	height []int
	// rightGroup is the same for rules that can end with each other, as the rules of a list do.
	rightGroup []int
	// optionalTokens has the tokens that a rule can take at a point where it could also end.
	// If one of them can come after the rule, that is a FIRST/FOLLOW conflict.
	optionalTokens []ll1.Set
	// wasOrdered is greedyRepair.isOrdered as it stood at the snapshot. A rule that is put in
	// order during the round is still expanded from the snapshot, where it is not in order.
	wasOrdered map[ll1.Symbol]bool
}

func newRound(f *factoring) *round {
	r := &round{factoring: f, snapshot: f.takeSnapshot()}
	leftCorners, _ := r.leftCorners()
	r.height = componentNumbers(leftCorners)
	r.findOptionalTokens()
	if f.greedy != nil {
		r.wasOrdered = maps.Clone(f.greedy.isOrdered)
	}
	return r
}

// findOptionalTokens fills in rightGroup and optionalTokens, by these rules:
//
//	if A is nullable, and A -> α is not, optionalTokens(A) includes FIRST(α);
//	if A can end with B, optionalTokens(A) includes optionalTokens(B).
func (r *round) findOptionalTokens() {
	r.optionalTokens = make([]ll1.Set, len(r.altsByRule))
	for _, p := range r.Grammar().Productions {
		if r.Nullable(p.Head) && !r.Nullable(p.Body...) && !r.leavesToGreedy(p.Head) {
			a := p.Head.Index()
			r.optionalTokens[a] = r.optionalTokens[a].Union(r.First(p.Body...))
		}
	}

	// Each component comes after those that it can end with, so one sweep is enough.
	rightCorners := r.rightCorners()
	r.rightGroup = make([]int, len(r.altsByRule))
	for number, component := range graph.Components(rightCorners) {
		var tokens ll1.Set
		for _, a := range component {
			tokens = tokens.Union(r.optionalTokens[a])
			for _, b := range rightCorners[a] {
				tokens = tokens.Union(r.optionalTokens[b])
			}
		}
		for _, a := range component {
			r.optionalTokens[a] = tokens
			r.rightGroup[a] = number
		}
	}
}

// factorRule factors a if it has a conflict, and falls back after each failure. It reports whether a has changed.
func (r *round) factorRule(a ll1.Symbol) bool {
	if r.budget.failures >= maxFailures {
		r.fallbacks[a] = max(r.fallbacks[a], expandNothing)
	}
	for ; r.fallbacks[a] < givenUp; r.fallbacks[a]++ {
		fallback := r.fallbacks[a]
		if !r.hasConflict(a, fallback) {
			return false
		}
		c := &construction{round: r, head: a, fallback: fallback}
		if r.try(a, size(r.altsOf(a)), c.run) {
			return c.changed
		}
	}
	return false
}

// hasConflict reports whether a has a conflict of a kind that factoring works on at the given fallback.
func (r *round) hasConflict(a ll1.Symbol, fallback fallback) bool {
	alts := r.altsOf(a)
	if r.hasFirstFirstConflict(alts) {
		return true
	}
	hasFollowConflict := func(x alt) bool { return r.followConflictIn(x) >= 0 }
	return fallback == expandAnywhere && slices.ContainsFunc(alts, hasFollowConflict)
}

// followConflictIn returns the index of the first item of a that could
// either take a token or leave it to the rest of a, or -1 if there is none.
func (r *round) followConflictIn(a alt) int {
	found := -1
	var firstOfRest ll1.Set
	for i, it := range slices.Backward(a.items) {
		if !it.isSymbol() {
			continue
		}
		x := it.symbol
		if !x.IsTerminal() && intersects(r.optionalTokens[x.Index()], firstOfRest) {
			found = i
		}
		if !r.Nullable(x) {
			firstOfRest = ll1.Set{}
		}
		firstOfRest = firstOfRest.Union(r.First(x))
	}
	return found
}
