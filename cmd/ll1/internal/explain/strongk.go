package explain

import (
	"fmt"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/strongll"
)

// StrongK returns the least k for which the grammar is strong LL(k), or nil, and reports false if a search gave up.
// It must come after [Explainer.WithNeeds].
func (e *Explainer) StrongK() (*int, bool) {
	k, ok := e.needs.K()
	if k == 0 {
		return nil, ok // A grammar that is not LL(k) is not strong LL(k) either.
	}
	least := strongll.FindLeast(e.table, k, e.maxK)
	if least.K == 0 {
		return nil, !least.GaveUp
	}
	return &least.K, true
}

// strongRemark returns a further line for a grammar that is LL(k) and is known not to be strong LL(k), or else nothing.
func (e *Explainer) strongRemark(k int) string {
	least := strongll.FindLeast(e.table, k, e.maxK)
	if least.FailsUpTo < k {
		return ""
	}
	claim := fmt.Sprintf("It is not strong LL(%d)", k)
	if least.K > 0 {
		claim += fmt.Sprintf(", but it is strong LL(%d)", least.K)
	} else if least.FailsUpTo > k {
		claim = fmt.Sprintf("It is not strong LL(k) for any k up to %d", least.FailsUpTo)
	}
	return fmt.Sprintf("\n%s. 'll1 table --k %d' shows the conflicts.", claim, k)
}
