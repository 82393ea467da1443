package routes

import (
	"context"

	"github.com/ll1kit/ll1kit/driver"
)

// maxTrees is the most trees of one input that the page draws.
const maxTrees = 6

// A treesReply has the trees of an input in the grammar as written, which need not have a parser.
type treesReply struct {
	// Trees has each tree as SVG. It is empty if the input has an error.
	Trees []string `json:"trees"`
	// More is set if the input has other trees too, which are too many or too large to draw.
	More   bool        `json:"more"`
	Errors []errorView `json:"errors"`
	// Notes tell of the marks $ and ε that were taken out of the input.
	Notes []string `json:"notes,omitempty"`
}

// trees returns the trees of one input.
func trees(ctx context.Context, s *session, q request) (*treesReply, error) {
	r, err := s.newRun(q.Input)
	if err != nil {
		return nil, err
	}
	found, more, verdict := driver.AllTrees(s.Grammar, r.input, maxTrees)
	if err := s.addErrors(r, verdict); err != nil {
		return nil, err
	}

	reply := &treesReply{Trees: []string{}, More: more, Errors: r.errorViews, Notes: r.notes}
	for _, tree := range found {
		r.tree = tree
		if svg := r.picture(); svg != "" {
			reply.Trees = append(reply.Trees, svg)
		} else {
			reply.More = true
		}
	}
	return reply, ctx.Err()
}
