package routes

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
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
	Sync        bool            `json:"sync"`
	Other       string          `json:"other"` // a grammar to compare with
}

// options are the command's flags for reading a grammar.
type options struct {
	Start      string        `json:"start"`
	Epsilon    string        `json:"epsilon"`
	Notation   spec.Notation `json:"notation"`
	Split      spec.Split    `json:"split"`
	Greedy     bool          `json:"greedy"`
	Lookahead  bool          `json:"lookahead"`
	Contextual bool          `json:"contextual"`
}

// maxCells bounds the predict table, and with it the size of every answer.
const maxCells = 500_000

// A session is what is known of one grammar.
type session struct {
	*analyze.Analysis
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
	s, err := newSession(ctx, q.Grammar, q.Options)
	if err != nil {
		return nil, err
	}
	c.latest.Store(s)
	return s, ctx.Err()
}

func newSession(ctx context.Context, grammar string, o options) (*session, error) {
	read, err := spec.Read(grammar, spec.Options{
		File: "grammar", Start: o.Start, Epsilon: o.Epsilon, Notation: o.Notation, Split: o.Split,
		Greedy: o.Greedy, Lookahead: o.Lookahead, Contextual: o.Contextual,
	})
	if g := read.Grammar; len(g.Terminals)*max(len(g.Nonterminals), len(g.Productions)/8) > maxCells {
		return nil, fmt.Errorf("the table is larger than the playground's limit of %d cells; the ll1 command takes more", maxCells)
	} else if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	s := &session{grammar: grammar, options: o, parsers: map[driver.Recovery]func() (*driver.Parser, error){}}
	s.Analysis, s.fault = analyze.Grammar(read, err)
	for _, method := range []driver.Recovery{driver.Repair, driver.Panic, driver.None} {
		s.parsers[method] = sync.OnceValues(func() (*driver.Parser, error) { return driver.New(s.Grammar, driver.Recover(method)) })
	}
	return s, nil
}
