package explain

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/advice"
	"github.com/ll1kit/ll1kit/table"
)

// DefaultK is the largest k that is tried in the search for the least k for which a grammar is LL(k).
const DefaultK = 3

// WithNeeds makes the explainer say how many tokens settle each conflict, up to most. It returns e.
func (e *Explainer) WithNeeds(most int) *Explainer {
	e.needs = advice.NewNeeds(e.table, most)
	e.maxK = most
	return e
}

// Need returns the lookahead that settles a conflict, or the zero Need before [Explainer.WithNeeds].
func (e *Explainer) Need(c table.Conflict) advice.Need {
	if e.needs == nil {
		return advice.Need{}
	}
	return e.needs.Of(c)
}

// K returns the least k for which the grammar is LL(k), or nil, and reports false if the search gave up.
// It must come after [Explainer.WithNeeds].
func (e *Explainer) K() (*int, bool) {
	k, ok := e.needs.K()
	if k == 0 {
		return nil, ok
	}
	return &k, ok
}

// KVerdict says for which k a grammar that is not LL(1) is LL(k). It must come after [Explainer.WithNeeds].
func (e *Explainer) KVerdict() string {
	k, ok := e.needs.K()
	switch {
	case !ok:
		const gaveUp = "Whether it is LL(k) for a k up to %d is not known: the search gave up at its budget."
		return fmt.Sprintf(gaveUp, e.maxK)
	case k == 0:
		return fmt.Sprintf("It is not LL(k) for any k up to %d.", e.maxK)
	case k == 1:
		return "It would be without its useless rules."
	}
	return fmt.Sprintf("It is LL(%d).", k) + e.strongRemark(k)
}

// needWords says how many tokens settle the worst of some conflicts.
func (e *Explainer) needWords(conflicts ...table.Conflict) string {
	tokens := 0
	gaveUp := false
	for _, c := range conflicts {
		need := e.needs.Of(c)
		if need.Prefix != nil {
			because := "two choices can go on with  " + e.g.Sequence(need.Prefix)
			if slices.Contains(need.Prefix, ll1.End) {
				return "No lookahead settles it: " + because
			}
			return fmt.Sprintf("A lookahead of %d does not settle it: %s", e.maxK, because)
		}
		tokens = max(tokens, need.Tokens)
		gaveUp = gaveUp || need.Tokens == 0
	}
	if gaveUp {
		return "The search for the lookahead that settles it gave up at its budget."
	}
	return fmt.Sprintf("A lookahead of %d settles it.", tokens)
}
