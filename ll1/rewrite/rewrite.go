package rewrite

import "github.com/ll1kit/ll1kit/ll1"

// Fix rewrites those rules of g that keep it from being LL(1). It always ends,
// and when LL(1) is out of reach it returns as much as it could do.
//
// With g.Lookahead it factors only if that makes the grammar LL(1) and chooses
// between no trees. Factoring changes which of two trees comes first, and a
// parser that reads further has no need of it.
//
// Each rewrite may write 50 symbols for each symbol of the rules that it starts
// from. It may write up to 30,000 more, out of a reserve of 1,000,000 for the
// whole grammar. A rewrite that needs more is undone; see [Result.Undone].
func Fix(g *ll1.Grammar) *Result { return FixUpTo(g, Factor) }

// FixUpTo is like [Fix], but stops after a step.
func FixUpTo(g *ll1.Grammar, last Step) *Result {
	f := runPasses(g, last, splitByNextToken)
	if f == nil {
		return &Result{Grammar: g, Marks: make([][]Mark, len(g.Productions))}
	}

	// There are two ways to treat E -> E E. If the first has left no parser, the second may give one.
	canRetry := last == Factor && !g.Lookahead && f.decisions != nil && f.decisions.hasSplitJuxtaposition
	if canRetry && !f.hasParser(f.takeSnapshot()) {
		retry := runPasses(g, last, keepWhole)
		if retry.hasParser(retry.takeSnapshot()) {
			f = retry
		}
	}
	return f.result()
}

// runPasses rewrites a copy of g with each pass in turn, up to the last step.
// It returns nil if g derives no sentence, since no rule would be left.
func runPasses(g *ll1.Grammar, last Step, juxtaposition juxtapositionPolicy) *fixer {
	f := newFixer(g)

	if hasSentences := f.dropUseless(); !hasSentences {
		return nil
	}
	if last == Useless {
		return f
	}

	f.applyPrecedence(juxtaposition)
	if last == Precedence {
		return f
	}

	f.removeLeftRecursion()
	if last == LeftRecursion {
		return f
	}

	if g.Lookahead && last == Factor {
		f.factorAllOrNothing() // This runs the two passes below, and may take them back.
		return f
	}
	f.factor()
	f.repairGreedy()
	return f
}

// A Step is one kind of rewriting.
type Step string

// The steps, in the order in which [Fix] takes them.
const (
	Useless       Step = "useless"        // drop unreachable and unproductive rules
	Precedence    Step = "precedence"     // make a rule for each precedence level
	LeftRecursion Step = "left-recursion" // turn left recursion into repetition
	Factor        Step = "factor"         // put each choice off until a token decides it, also under %greedy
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
	// it ran past its budget, or past [ll1.MaxProductions]. A larger limit might have made them LL(1).
	Undone []ll1.Symbol

	// original and decisions are kept for UnusedPrecedence.
	original  *ll1.Grammar
	decisions *decisions
}

// A Change is one thing that [Fix] did to a rule.
type Change struct {
	// Rule is the rule that was changed, as a symbol of the original grammar.
	Rule ll1.Symbol
	// Message says what was done and why, for the grammar's author.
	Message string
	// Dropped is set if the change only dropped something useless.
	Dropped bool
	// Chose is set if some input had two trees, and the change kept one of them.
	Chose bool
}
