package routes

import (
	"context"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/compare"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/report"
)

type compareReply struct {
	compare.Result
	Verdict     string                  `json:"verdict"`
	Remark      string                  `json:"remark"`
	Diagnostics []report.DiagnosticJSON `json:"diagnostics"` // of the other grammar
}

// compareWithOther compares the grammar with another, which is read with the same options.
func compareWithOther(ctx context.Context, s *session, q request) (*compareReply, error) {
	other, err := newSession(ctx, q.Other, s.options)
	if err != nil {
		return nil, err
	}
	reply := &compareReply{Verdict: "The other grammar cannot be read.", Diagnostics: problemsForPage(other.Diagnostics[:min(len(other.Diagnostics), mostProblems)])}
	if other.fault != nil {
		return reply, nil
	}
	reply.Result = compare.Grammars(s.Grammar, other.Grammar, compare.DefaultLength)
	reply.Verdict = report.Comparison(reply.Result, "the grammar", "the other grammar", compare.DefaultLength)
	if reply.Remark = "The other grammar is not LL(1)."; other.Table.IsLL1() {
		reply.Remark = "The other grammar is LL(1)."
	}
	return reply, nil
}
