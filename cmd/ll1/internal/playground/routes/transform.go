package routes

import (
	"context"
	"errors"
	"slices"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

type transformReply struct {
	// Before is the original grammar, laid out as the steps are.
	Before  string                     `json:"before"`
	Steps   []render.TransformStepJSON `json:"steps"`
	Grammar string                     `json:"grammar"`
	Remark  string                     `json:"remark"`
	LL1     bool                       `json:"ll1"`
}

// transform does one of the textbook's transformations.
func transform(ctx context.Context, s *session, q request) (*transformReply, error) {
	what := rewrite.Step(q.What)
	if !slices.Contains([]rewrite.Step{rewrite.Useless, rewrite.LeftRecursion, rewrite.Factor}, what) {
		return nil, errors.New("there is no such transformation")
	}
	t, err := s.Transform(what)
	if err != nil {
		return nil, err
	}

	// The verdict is on the text as the page will read it.
	text := spec.Format(t.Grammar)
	result, err := newSession(ctx, text, options{})
	if err != nil {
		return nil, err
	}
	return &transformReply{
		Before:  spec.Format(s.Grammar),
		Steps:   render.NewTransformStepsJSON(t),
		Grammar: text,
		Remark:  t.Remark,
		LL1:     result.fault == nil && result.Table.IsLL1(),
	}, nil
}
