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
	Before  string                     `json:"before"` // the grammar, laid out as the steps are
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
	text := spec.Format(t.Grammar)
	result, err := newSession(ctx, text, options{}) // as the page will read it
	if err != nil {
		return nil, err
	}
	return &transformReply{spec.Format(s.Grammar), render.NewTransformStepsJSON(t), text, t.Remark, result.fault == nil && result.Table.IsLL1()}, nil
}
