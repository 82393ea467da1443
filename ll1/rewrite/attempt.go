package rewrite

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// The limits on work, which is counted in symbols written. The comment on Fix and docs/fix.md quote them.
const (
	// sharePerSymbol is what an attempt may always spend, for each symbol that it starts from.
	sharePerSymbol = 50
	// maxFromReserve is the most that one attempt may take from the reserve, on top of its share.
	maxFromReserve = 30_000
	// grammarReserve is the reserve that a grammar starts with.
	grammarReserve = 1_000_000
	// maxRounds is how many times a pass may go over the grammar.
	maxRounds = 30
)

// A budget is the account of all the attempts on a grammar.
type budget struct {
	// reserve is what is left for attempts that need more than their share. try draws on it,
	// and so do the two places that analyse the whole grammar for the sake of one rule.
	reserve int
	// failures counts the attempts that overspent or were abandoned.
	// try counts them, and factoring tries less hard when there have been many.
	failures int
}

// An attempt is one rewrite, which either succeeds whole or leaves the grammar as it was.
type attempt struct {
	// allowance is what the attempt may still spend. Once it is negative, the attempt has failed.
	allowance int
	// isAbandoned says that the attempt failed on something that no budget would get past.
	isAbandoned bool
	// undo has the functions that take back its effects, oldest first.
	undo []func()
	// deferred has the functions to call if it succeeds, oldest first.
	deferred []func()
	// changes has the changes to report if it succeeds.
	changes []Change
}

// try runs a rewrite as an attempt, and reports whether it succeeded. The rewrite is of
// the rule a, and perhaps of others, which have the given size together.
//
// The rewrite fails if it returns false, leaves too many productions, overspends or is abandoned. It need
// not check for the last two: spend then returns false, so loops end, and whatever they left is undone.
func (f *fixer) try(a ll1.Symbol, size int, rewrite func() bool) bool {
	fromReserve := min(maxFromReserve, max(f.budget.reserve, 0))
	f.attempt = attempt{allowance: sharePerSymbol*size + fromReserve}
	ruleCount := len(f.rules)
	productionCount := f.productionCount

	isComplete := rewrite() && f.withinBudget()
	isTooLarge := isComplete && f.productionCount > ll1.MaxProductions

	// The share is spent first, so the reserve pays only for what went beyond it.
	f.budget.reserve -= max(fromReserve-f.attempt.allowance, 0)
	if isComplete && !isTooLarge {
		f.changes = append(f.changes, f.attempt.changes...)
		for _, do := range f.attempt.deferred {
			do()
		}
		return true
	}

	for _, undo := range slices.Backward(f.attempt.undo) {
		undo()
	}
	f.rules = f.rules[:ruleCount]
	f.productionCount = productionCount
	if !f.withinBudget() {
		f.budget.failures++
	}
	hasOverspent := !f.withinBudget() && !f.attempt.isAbandoned
	if hasOverspent || isTooLarge {
		f.rule(f.rule(a).owner).hasOverspent = true
	}
	return false
}

// spend charges the attempt for n symbols, and reports whether it may go on.
func (f *fixer) spend(n int) bool {
	f.attempt.allowance -= n
	return f.withinBudget()
}

func (f *fixer) withinBudget() bool { return f.attempt.allowance >= 0 }

// abandon makes the attempt fail, by taking away its allowance. If the attempt has
// overspent already, that stays the reason, since its work since then means nothing.
func (f *fixer) abandon() {
	if f.withinBudget() {
		f.attempt.isAbandoned = true
	}
	f.attempt.allowance = -1
}

// onUndo registers a function to be called if the attempt fails.
func (f *fixer) onUndo(undo func()) { f.attempt.undo = append(f.attempt.undo, undo) }

// onSuccess registers a function to be called if the attempt succeeds.
func (f *fixer) onSuccess(do func()) { f.attempt.deferred = append(f.attempt.deferred, do) }

// note reports a change to the rule a, if the attempt succeeds.
func (f *fixer) note(a ll1.Symbol, message string) {
	f.addChange(Change{Rule: f.rule(a).owner, Message: message})
}

// noteChoice is like note, for a change that keeps one of two trees.
func (f *fixer) noteChoice(a ll1.Symbol, message string) {
	f.addChange(Change{Rule: f.rule(a).owner, Message: message, Chose: true})
}

func (f *fixer) addChange(c Change) {
	if !slices.Contains(f.attempt.changes, c) {
		f.attempt.changes = append(f.attempt.changes, c)
	}
}
