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

// Steps is the calculation of a grammar's sets by hand.
type Steps struct {
	Grammar *ll1.Grammar
	Passes  []ll1.Pass
	Cut     bool // there were too many to keep
}

// NewSteps does the calculation.
func NewSteps(g *ll1.Grammar) *Steps {
	s := &Steps{Grammar: g}
	count := 0
	for pass := range ll1.Steps(g) {
		if s.Cut = len(s.Passes) >= maxPasses || count >= maxSteps; s.Cut {
			break
		}
		s.Passes, count = append(s.Passes, pass), count+len(pass.Steps)
	}
	return s
}

// CutNote says where the steps stop if they are Cut.
var CutNote = fmt.Sprintf("the steps stop at the limit of %d passes or %d steps", maxPasses, maxSteps)
