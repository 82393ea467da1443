package routes

import (
	"context"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/quickfix"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// An editReply is the grammar after an action.
type editReply struct {
	Grammar string  `json:"grammar"`
	Options options `json:"options"`
}

// edit carries out an action that changes the grammar's text.
func edit(_ context.Context, s *session, q request) (editReply, error) {
	fix := quickfix.Fix{Kind: quickfix.Kind(q.What), Line: q.Directive}
	after := s.options
	if fix.Kind == quickfix.ReplaceGreedy {
		after.Greedy = false
	}
	read := func(text string) (*spec.Result, error) { return readWithFallback(text, after.forReading()) }
	text, err := fix.Apply(s.Analysis, read)
	return editReply{Grammar: text, Options: after}, err
}
