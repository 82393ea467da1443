package routes

import (
	"context"
	"time"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/compare"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/ll1"
)

type compareReply struct {
	compare.Result
	Verdict string `json:"verdict"`
	Remark  string `json:"remark"`
	// InDoubt is set if a warning stands about how either grammar was read.
	InDoubt bool `json:"in_doubt"`
	// Diagnostics are those of the other grammar.
	Diagnostics []render.DiagnosticJSON `json:"diagnostics"`
}

// compareWithOther compares the grammar with another, which is read with the same options.
func compareWithOther(ctx context.Context, s *session, q request) (*compareReply, error) {
	other, err := newSession(ctx, q.Other, s.options)
	if err != nil {
		return nil, err
	}
	reply := &compareReply{
		Verdict:     "The other grammar cannot be read.",
		Diagnostics: problemsForPage(firstProblems(other.Diagnostics)),
	}
	if other.fault != nil {
		return reply, nil
	}

	reply.Result = compareInTime(ctx, s.Grammar, other.Grammar)
	reply.InDoubt = s.IsInDoubt() || other.IsInDoubt()
	reply.Verdict = explain.Comparison(reply.Result, "the grammar", "the other grammar",
		compare.DefaultLength, reply.InDoubt)
	claim := "The other grammar is not LL(1)"
	if other.Table.IsLL1() {
		claim = "The other grammar is LL(1)"
	}
	reply.Remark = other.Qualify(claim) + "."
	return reply, nil
}

// compareInTime goes on to longer sentences only while there is time. The whole
// budget of a comparison can take a slow browser past the limit on a request.
func compareInTime(ctx context.Context, first, second *ll1.Grammar) compare.Result {
	deadline := time.Now().Add(time.Second)
	for length := 1; ; length++ {
		r := compare.Grammars(first, second, length)
		isFinal := !r.Same || r.Length < length || length == compare.DefaultLength
		isOutOfTime := time.Now().After(deadline) || ctx.Err() != nil
		if isFinal || isOutOfTime {
			return r
		}
	}
}
