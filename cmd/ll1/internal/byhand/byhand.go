// Package byhand transforms a grammar as a student does: one thing at a time, by the
// algorithms of Aho, Lam, Sethi and Ullman, and with the grammar to show after each step.
//
// Package rewrite has another job. It aims at LL(1) and keeps trees, and does whatever that takes.
//
// Start at [Apply]. It copies the grammar to a draft (draft.go), on which one of the algorithms
// in useless.go, leftrec.go and factor.go works. Apart from those, merge.go finds rules that
// say the same, so that a repaired grammar can be shown without its repetitions.
package byhand

import (
	"errors"
	"fmt"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
)

// The textbook's algorithms can make a grammar exponentially larger, so they have limits.
const (
	// maxSymbols is the most symbols that a grammar may gain.
	maxSymbols = 1_000_000
	// maxWork is the most symbols that may be written along the way.
	maxWork = 10 * maxSymbols
	// MaxSteps is the most steps whose grammars are kept.
	MaxSteps = 200
)

var errTooLarge = fmt.Errorf("the textbook's algorithm passes the limit of %d symbols in the grammar, or %d written; "+
	"plain 'll1 fix' is more sparing", maxSymbols, maxWork)

// A Step is one thing that was done to a grammar.
type Step struct {
	Message string
	// Grammar is the grammar after the step. It is nil past the first MaxSteps steps.
	Grammar *ll1.Grammar
}

// Apply returns the result of one transformation, and its steps. If there are no steps, the result is g.
func Apply(g *ll1.Grammar, what rewrite.Step) (*ll1.Grammar, []Step, error) {
	if ll1.NewShortest(g).Len(g.Start) == ll1.Infinite && what != rewrite.Factor {
		return nil, nil, errors.New("the language is empty, so no rule would be left")
	}

	d := newDraft(g)
	switch what {
	case rewrite.Useless:
		d.dropUnproductive()
		d.dropUnreachable()
	case rewrite.LeftRecursion:
		d.removeLeftRecursion()
		if !d.isOverLimit() && isLeftRecursive(d.grammar()) {
			// The algorithm is sure to work only on a grammar without ε and cycles, so start again with those.
			d = newDraft(g)
			d.dropUnproductive()
			d.removeEmpty()
			d.removeCycles()
			d.removeLeftRecursion()
		}
	case rewrite.Factor:
		d.factor()
	default:
		return nil, nil, fmt.Errorf("there is no transformation %q: choose useless, left-recursion or factor", what)
	}

	if d.isOverLimit() {
		return nil, nil, errTooLarge
	}
	result := d.grammar()
	if len(result.Productions) > ll1.MaxProductions {
		return nil, nil, errTooLarge
	}
	if len(d.steps) == 0 {
		return g, nil, nil
	}
	return result, d.steps, nil
}
