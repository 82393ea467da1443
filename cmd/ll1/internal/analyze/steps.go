package analyze

import (
	"fmt"

	"github.com/ll1kit/ll1kit/ll1"
)

// Done by hand, the sets of a badly ordered grammar take quadratic time. Nobody reads that far.
const (
	maxPasses = 200
	maxSteps  = 50_000
)

// CutNote says where the steps stop if they are Cut.
var CutNote = fmt.Sprintf("the steps stop at the limit of %d passes or %d steps", maxPasses, maxSteps)

// Steps is the calculation of a grammar's sets by hand.
type Steps struct {
	Grammar *ll1.Grammar
	Passes  []ll1.Pass
	// Cut is set if the last passes were left out, because there were too many.
	Cut bool
}

// NewSteps works out the sets of g by passes over its productions, and keeps the passes.
func NewSteps(g *ll1.Grammar) *Steps {
	s := &Steps{Grammar: g}
	steps := 0
	for pass := range ll1.Steps(g) {
		if len(s.Passes) >= maxPasses || steps >= maxSteps {
			s.Cut = true
			break
		}
		s.Passes = append(s.Passes, pass)
		steps += len(pass.Steps)
	}
	return s
}
