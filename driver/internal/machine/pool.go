package machine

import (
	"io"
	"math"
	"sync"
	ll1atomic "sync/atomic" // renamed, so that a package with a generated parser may use the name

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/syntaxerr"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// Limits bound a parse, and say how it recovers.
type Limits struct {
	MaxDepth, MaxErrors int
	Repairs             bool // try repairs before panic mode
}

// A Pool parses with one grammar, and is safe for concurrent use. Each parse
// has a machine to itself, so what a machine learns needs no locks. One is always kept for the next parse, and others while they are in demand.
type Pool struct {
	tables *language.Tables
	limits Limits

	features []func(*Machine)

	once      sync.Once
	grammar   *Grammar
	scanner   *lexer.Scanner
	terminals map[string]int32

	idle  ll1atomic.Pointer[Machine]
	extra sync.Pool
}

// NewPool returns a pool for some tables. Each machine is given the features that they need.
func NewPool(t *language.Tables, limits Limits, features ...func(*Machine)) *Pool {
	return &Pool{tables: t, limits: limits, features: features}
}

func (p *Pool) prepare() {
	p.grammar, p.scanner, p.terminals = NewGrammar(p.tables), lexer.NewScanner(&p.tables.DFA), map[string]int32{}
	for i, t := range p.tables.Symbols[1:p.tables.Terminals] {
		p.terminals[t.Name] = int32(i + 1)
	}
}

// Terminals returns the terminals by name.
func (p *Pool) Terminals() map[string]int32 {
	p.once.Do(p.prepare)
	return p.terminals
}

// Scanner returns the scanner that the machines share.
func (p *Pool) Scanner() *lexer.Scanner {
	p.once.Do(p.prepare)
	return p.scanner
}

// Get returns a machine at the start of some input, which continues in reader if that is not nil.
func (p *Pool) Get(input []byte, reader io.Reader) *Machine {
	p.once.Do(p.prepare)
	m := p.idle.Swap(nil)
	if m == nil {
		m, _ = p.extra.Get().(*Machine)
	}
	if m == nil {
		m = &Machine{grammar: p.grammar, units: map[[2]int32]bool{}}
		for _, add := range p.features {
			add(m)
		}
		if m.NewDecider != nil {
			m.decider = m.NewDecider(m)
		}
	}
	if reader != nil {
		input = m.spare[:0]
	}
	m.Begin(p.tables, p.scanner, lexer.Source{Buffer: input, Reader: reader})
	m.stack.Reset(0)
	m.Limits, m.low, m.quiet, m.wary, m.Stopped, m.isReading = p.limits, 0, 0, -1, false, reader != nil
	m.horizon, m.Seen, m.Work, m.cleared, m.isFollowing = math.MaxInt, -1, 0, 0, false
	m.repairedAt = -1
	for _, start := range m.OnStart {
		start()
	}
	return m
}

// Put takes back a machine, unless an unusual input has made it large.
func (p *Pool) Put(m *Machine) {
	const large = 1 << 18
	if m.isReading && cap(m.Buffer) < large {
		m.spare = m.Buffer
	}
	m.Source, m.Supply, m.Errors, m.builder, m.Observe, m.flush = lexer.Source{}, nil, nil, nil, nil, nil
	if max(cap(m.stack.Items), cap(m.Queue)) < large && m.Failure == nil && !p.idle.CompareAndSwap(nil, m) {
		p.extra.Put(m)
	}
}

// Recognize parses without building a tree.
func (p *Pool) Recognize(input []byte, reader io.Reader) error {
	m := p.Get(input, reader)
	err := m.Run()
	p.Put(m)
	return err
}

// Parse runs a machine and takes it back. It fills t, and reports false if there can be no tree.
// If the errors are too many, the rest of the input is one error leaf.
func (p *Pool) Parse(m *Machine, t *tree.Tree) (bool, error) {
	defer p.Put(m)
	m.builder = &m.ownBuilder
	if m.builder.Start(m.Tables, t, m.End()); m.End() > tree.MaxTreeInput {
		m.fail(syntaxerr.TooLarge())
	}
	err := m.Run()
	if m.Failure != nil {
		m.builder.Abandon(t)
		return false, err
	}
	if next := m.Peek(0); next.Terminal != 0 {
		m.builder.Skipped(next.Start, m.End())
	}
	for m.top() != 0 {
		m.giveUp()
	}
	m.builder.Finish(t, m.Buffer)
	return true, err
}

// Stream parses up to the first error, and calls emit for each node as [tree.Builder.Drain] does.
func (p *Pool) Stream(reader io.Reader, emit func(m *Machine, kind int32, start, end int) error) error {
	m := p.Get(nil, reader)
	defer p.Put(m)
	m.builder, m.Limits.MaxErrors = &m.ownBuilder, 1
	m.builder.Start(m.Tables, new(tree.Tree), 0)
	var err error
	flush := func() error {
		if err == nil && m.builder != nil {
			m.builder.Drain(m.Base, func(kind int32, start, end int) bool {
				err = emit(m, kind, start, end)
				return err == nil
			})
		}
		return err
	}
	m.flush, m.IsStream = flush, true
	m.BeforeRead = func() error {
		m.runMarks() // which end the rules that the last token has finished
		return flush()
	}
	return m.Run()
}
