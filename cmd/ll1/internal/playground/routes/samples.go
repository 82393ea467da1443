package routes

import (
	"context"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/sample"
)

// samples returns the shortest sentences.
func samples(_ context.Context, s *session, _ request) ([]sample.Sample, error) {
	const count = 10
	return sample.Make(s.Grammar, count, nil)
}
