package playground

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/report"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// A request is what the page posts. Each route reads the fields that it needs.
type request struct {
	Grammar string  `json:"grammar"`
	Options options `json:"options"`

	Input       string          `json:"input"`
	Recovery    driver.Recovery `json:"recovery"`
	Set         string          `json:"set"`
	Nonterminal string          `json:"nonterminal"`
	Terminal    string          `json:"terminal"`
	What        string          `json:"what"`
	Format      string          `json:"format"`
}

// options are the command's flags for reading a grammar.
type options struct {
	Start     string        `json:"start"`
	Epsilon   string        `json:"epsilon"`
	Notation  spec.Notation `json:"notation"`
	Split     spec.Split    `json:"split"`
	Greedy    bool          `json:"greedy"`
	Lookahead bool          `json:"lookahead"`
}

// maxCells bounds the predict table, and with it the size of every answer.
const maxCells = 500_000

// A session is what is known of one grammar.
type session struct {
	*report.Analysis
	grammar string
	options options
	fault   error // why it is unreadable
	parsers map[driver.Recovery]func() (*driver.Parser, error)
}

// A cache keeps the latest session, since most requests are about the same grammar as the last.
type cache struct{ latest atomic.Pointer[session] }

func (c *cache) open(ctx context.Context, q request) (*session, error) {
	if s := c.latest.Load(); s != nil && s.grammar == q.Grammar && s.options == q.Options {
		return s, nil
	}
	o := q.Options
	read, err := spec.Read(q.Grammar, spec.Options{File: "grammar", Start: o.Start, Epsilon: o.Epsilon, Notation: o.Notation, Split: o.Split, Greedy: o.Greedy, Lookahead: o.Lookahead})
	if g := read.Grammar; len(g.Terminals)*max(len(g.Nonterminals), len(g.Productions)/8) > maxCells {
		return nil, fmt.Errorf("the table is larger than the playground's limit of %d cells; the ll1 command takes more", maxCells)
	} else if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	s := &session{grammar: q.Grammar, options: o, parsers: map[driver.Recovery]func() (*driver.Parser, error){}}
	s.Analysis, s.fault = report.Analyze(read, err)
	for _, method := range []driver.Recovery{driver.Repair, driver.Panic, driver.None} {
		s.parsers[method] = sync.OnceValues(func() (*driver.Parser, error) { return driver.New(s.Grammar, driver.Recover(method)) })
	}
	c.latest.Store(s)
	return s, ctx.Err()
}

// readable guards a route that has no answer for an unreadable grammar.
func readable[T any](answer func(context.Context, *session, request) (T, error)) func(context.Context, *session, request) (T, error) {
	return func(ctx context.Context, s *session, q request) (result T, err error) {
		if s.fault != nil {
			return result, errors.New("the grammar cannot be read: mend the problems listed under it")
		}
		return answer(ctx, s, q)
	}
}
