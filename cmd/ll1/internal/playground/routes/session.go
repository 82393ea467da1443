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
	// Hint asks the route "why" to give away no more than was asked.
	Hint bool `json:"hint"`
	// Production is the number of the production that a hint for a cell is about.
	Production int `json:"production"`
	// Directive is a line to add to the grammar.
	Directive string `json:"directive"`
	// Other is a grammar to compare with.
	Other string `json:"other"`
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
	Pick       int           `json:"pick"`
}

func optionsForPage(o spec.Options) options {
	return options{
		Start:      o.Start,
		Epsilon:    o.Epsilon,
		Notation:   o.Notation,
		Split:      o.Split,
		Greedy:     o.Greedy,
		Lookahead:  o.Lookahead,
		Contextual: o.Contextual,
		Pick:       o.Pick,
	}
}

func (o options) forReading() spec.Options {
	return spec.Options{
		File:       "grammar",
		Start:      o.Start,
		Epsilon:    o.Epsilon,
		Notation:   o.Notation,
		Split:      o.Split,
		Greedy:     o.Greedy,
		Lookahead:  o.Lookahead,
		Contextual: o.Contextual,
		Pick:       o.Pick,
	}
}

// maxCells bounds the predict table, and with it the size of every answer.
const maxCells = 500_000

// A session is what is known of one grammar.
type session struct {
	*analyze.Analysis
	// grammar and options are what the session was made from.
	grammar string
	options options
	// fault tells why the grammar cannot be read, or is nil.
	fault error
	// parsers has a function for each way to recover, which builds its parser on the first call.
	parsers map[driver.Recovery]func() (*driver.Parser, error)
}

// A cache keeps the latest session, since most requests are about the same grammar as the last.
type cache struct{ latest atomic.Pointer[session] }

// open returns the session for the grammar of a request.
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

// newSession reads and analyses a grammar. An unreadable grammar still has a session, whose fault is set.
func newSession(ctx context.Context, grammar string, o options) (*session, error) {
	read, readErr := readWithFallback(grammar, o.forReading())
	g := read.Grammar
	rows := max(len(g.Nonterminals), len(g.Productions)/8) // A rule with many productions counts as several rows.
	if rows*len(g.Terminals) > maxCells {
		return nil, fmt.Errorf("the table is larger than the playground's limit of %d cells; "+
			"the ll1 command takes more", maxCells)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}

	s := &session{
		grammar: grammar,
		options: o,
		parsers: map[driver.Recovery]func() (*driver.Parser, error){},
	}
	s.Analysis, s.fault = analyze.Grammar(read, readErr)
	for _, method := range []driver.Recovery{driver.Repair, driver.Panic, driver.None} {
		s.parsers[method] = sync.OnceValues(func() (*driver.Parser, error) {
			return driver.New(s.Grammar, driver.Recover(method))
		})
	}
	return s, nil
}

// readWithFallback is [spec.Read], but takes the first grammar if an edit has left too few for o.Pick.
func readWithFallback(text string, o spec.Options) (*spec.Result, error) {
	read, err := spec.Read(text, o)
	if err == nil || o.Pick <= len(read.Found) {
		return read, err
	}
	o.Pick = 0
	return spec.Read(text, o)
}
