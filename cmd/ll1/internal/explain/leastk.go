package explain

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/advice"
	"github.com/ll1kit/ll1kit/table"
)

// DefaultK is how far the least k for which a grammar is LL(k) is looked for.
const DefaultK = 3

// WithNeeds makes the explainer say how many tokens settle each conflict, up to most.
func (e *Explainer) WithNeeds(most int) *Explainer {
	e.needs, e.most = advice.NewNeeds(e.table, most), most
	return e
}

// K returns the least k for which the grammar is LL(k), or nil, and reports false if the search gave up.
func (e *Explainer) K() (*int, bool) {
	k, ok := e.needs.K()
	if k == 0 {
		return nil, ok
	}
	return &k, ok
}

// KVerdict says for which k a grammar that is not LL(1) is LL(k).
func (e *Explainer) KVerdict() string {
	switch k, ok := e.K(); {
	case !ok:
		return fmt.Sprintf("Whether it is LL(k) for a k up to %d is not known: the search gave up at its budget.", e.most)
	case k == nil:
		return fmt.Sprintf("It is not LL(k) for any k up to %d.", e.most)
	case *k == 1:
		return "It would be without its useless rules."
	default:
		return fmt.Sprintf("It is LL(%d).", *k)
	}
}

// needWords says how many tokens settle the worst of some conflicts.
func (e *Explainer) needWords(conflicts ...table.Conflict) string {
	tokens, gaveUp := 0, false
	for _, c := range conflicts {
		need := e.needs.Of(c)
		if prefix := e.g.Sequence(need.Prefix); slices.Contains(need.Prefix, ll1.End) {
			return "No lookahead settles it: two choices can go on with  " + prefix
		} else if need.Prefix != nil {
			return fmt.Sprintf("A lookahead of %d does not settle it: two choices can go on with  %s", e.most, prefix)
		}
		tokens, gaveUp = max(tokens, need.Tokens), gaveUp || need.Tokens == 0
	}
	if gaveUp {
		return "The search for the lookahead that settles it gave up at its budget."
	}
	return fmt.Sprintf("A lookahead of %d settles it.", tokens)
}
