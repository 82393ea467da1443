// Package routes answers the playground's requests: a route's name and a JSON
// body go in, and a status and JSON, or a message, come out. It knows nothing
// of how they travel, so the HTTP server and the WebAssembly engine share it.
// It must not import net/http, which the engine would then have to carry.
//
// Start at [Router.Answer], and the table of routes above it. Nearly every route is a function
// of a request and a session, which is what is known of the request's grammar (session.go).
//
//	grammar.go    the routes about the grammar: analyze, steps, why, conflict and fix
//	views.go      the table and the sets, as the page takes them
//	run.go        one input, parsed within the page's limits
//	parse.go      the route parse, with the steps of the parser
//	growing.go    the tree that grows beside those steps
//	hints.go      advice, reworded to name the page's controls
//	actions.go    the buttons that apply advice
//
// Each other route has a file of its own name.
package routes

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// MaxRequest is the most bytes in the body of a request.
const MaxRequest = 1 << 20

// A Status says how a request went, by HTTP's numbers.
type Status int

// The statuses.
const (
	OK        Status = 200
	Malformed Status = 400
	NotFound  Status = 404
	TooLarge  Status = 413
	Refused   Status = 422
)

// A route returns a value that is sent as JSON.
type route func(context.Context, *Router, request) (any, error)

var routes = map[string]route{
	"start":     start,
	"analyze":   onSession(analyzeGrammar),
	"steps":     onSession(readable(steps)),
	"why":       onSession(readable(why)),
	"conflict":  onSession(readable(conflict)),
	"fix":       onSession(readable(fix)),
	"edit":      onSession(edit),
	"parse":     onSession(readable(parse)),
	"trees":     onSession(readable(trees)),
	"samples":   onSession(readable(samples)),
	"transform": onSession(readable(transform)),
	"compare":   onSession(readable(compareWithOther)),
	"export":    onSession(readable(export)),
}

// A Router answers requests, any number at once.
type Router struct {
	// Grammar and Options are what the page opens with.
	Grammar string
	Options spec.Options

	cache cache
}

// Answer returns JSON if the status is OK, and otherwise a message for the user.
// Once ctx ends, the work stops at the end of the stage that it is in.
func (r *Router) Answer(ctx context.Context, name string, body []byte) (Status, string) {
	answer := routes[name]
	if answer == nil {
		return NotFound, "The playground has no such route."
	}
	if len(body) > MaxRequest {
		return TooLarge, "The grammar and input are larger than the playground's limit of 1 MiB. " +
			"The ll1 command takes more."
	}
	var q request
	if err := json.Unmarshal(body, &q); err != nil {
		return Malformed, "The request is not the JSON that the page sends: " + err.Error()
	}

	result, err := answer(ctx, r, q)
	if err != nil {
		return Refused, forPage(err.Error())
	}
	text, err := json.Marshal(result)
	if err != nil {
		return Refused, err.Error()
	}
	return OK, string(text)
}

// A sessionRoute answers a request about one grammar.
type sessionRoute[T any] = func(context.Context, *session, request) (T, error)

// onSession makes a route of a function that answers about the request's grammar.
func onSession[T any](answer sessionRoute[T]) route {
	return func(ctx context.Context, r *Router, q request) (any, error) {
		s, err := r.cache.open(ctx, q)
		if err != nil {
			return nil, err
		}
		return answer(ctx, s, q)
	}
}

// readable guards a route that has no answer for an unreadable grammar.
func readable[T any](answer sessionRoute[T]) sessionRoute[T] {
	return func(ctx context.Context, s *session, q request) (result T, err error) {
		if s.fault != nil {
			return result, errors.New("the grammar cannot be read: mend the problems listed under it")
		}
		return answer(ctx, s, q)
	}
}

type startReply struct {
	Grammar string               `json:"grammar"`
	Options options              `json:"options"`
	Bundled []render.BundledJSON `json:"bundled"`
}

// start returns what the page needs when it opens.
func start(_ context.Context, r *Router, _ request) (any, error) {
	return startReply{
		Grammar: r.Grammar,
		Options: optionsForPage(r.Options),
		Bundled: render.Bundled(),
	}, nil
}
