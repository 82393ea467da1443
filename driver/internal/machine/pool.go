package machine

import (
	"io"
	"sync"
	ll1atomic "sync/atomic" // It is renamed so that a package with a generated parser may use the name.

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// A Pool parses with one grammar, and is safe for concurrent use.
// Each parse has a machine to itself, so what a machine learns needs no locks.
type Pool struct {
	tables   *language.Tables
	limits   Limits
	features Features

	// These are made on first use, so that a generated parser adds nothing to the start of a program.
	once      sync.Once
	grammar   *Grammar
	scanner   *lexer.Scanner
	terminals map[string]int32

	// One machine is always kept in idle, with all that it has learnt. The garbage collector may take those in extra.
	idle  ll1atomic.Pointer[Machine]
	extra sync.Pool
	// learnt is a copy of some machine's decider, which never changes. A new machine starts with what it knows.
	learnt ll1atomic.Pointer[Decider]
}

// NewPool returns a pool for some tables, and the features that those need.
func NewPool(t *language.Tables, limits Limits, features Features) *Pool {
	return &Pool{tables: t, limits: limits, features: features}
}

func (p *Pool) prepare() {
	p.grammar = NewGrammar(p.tables)
	p.scanner = lexer.NewScanner(&p.tables.DFA)
	p.terminals = map[string]int32{}
	for terminal := int32(1); terminal < p.tables.Terminals; terminal++ {
		p.terminals[p.tables.Symbols[terminal].Name] = terminal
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

// Get returns a machine at the start of an input in memory.
func (p *Pool) Get(input []byte) *Machine {
	m := p.idle.Swap(nil)
	if m == nil {
		m, _ = p.extra.Get().(*Machine)
	}
	if m == nil {
		p.once.Do(p.prepare)
		m = NewMachine(p.grammar, p.scanner, p.features)
		if learnt := p.learnt.Load(); learnt != nil {
			m.kept.decider = (*learnt).CopyFor(m)
		}
	}
	m.Limits = p.limits
	m.Lexer.Buffer = input
	return m
}

// GetReading returns a machine at the start of what a reader has.
func (p *Pool) GetReading(reader io.Reader) *Machine {
	m := p.Get(nil)
	m.Lexer.Buffer = m.kept.readBuffer[:0]
	m.Lexer.Reader = reader
	m.ownsBuffer = true
	return m
}

// Put takes back a machine. It lets go of one that an unusual input has made large,
// and of one that has failed, since a limit may have stopped it in the middle of learning a move.
func (p *Pool) Put(m *Machine) {
	const large = 1 << 18
	if max(cap(m.Stack.Items), cap(m.Lexer.Queue)) >= large || m.Reporter.Failure != nil {
		return
	}
	if m.ownsBuffer && cap(m.Lexer.Buffer) < large {
		m.kept.readBuffer = m.Lexer.Buffer
	}
	m.reset()
	if m.kept.decider != nil {
		p.keepLearnt(m.kept.decider)
	}
	if !p.idle.CompareAndSwap(nil, m) {
		p.extra.Put(m)
	}
}

// keepLearnt copies a decider for new machines, each time that one knows half as much again as the last copy.
// Copying is many times quicker than learning, so it slows no parse by much.
func (p *Pool) keepLearnt(decider Decider) {
	const worthKeeping, tooLarge = 1 << 10, 1 << 20
	least := worthKeeping
	if last := p.learnt.Load(); last != nil {
		least = (*last).Size() * 3 / 2
	}
	if size := decider.Size(); least < size && size < tooLarge {
		copied := decider.CopyFor(nil)
		p.learnt.Store(&copied)
	}
}

// Recognize runs a machine without building a tree, and takes it back.
func (p *Pool) Recognize(m *Machine) error {
	err := m.Run()
	p.Put(m)
	return err
}

// Parse runs a machine and takes it back. It fills t, and reports false if there can be no tree.
// If the errors are too many, the rest of the input is one error leaf.
func (p *Pool) Parse(m *Machine, t *tree.Tree) (bool, error) {
	defer p.Put(m)
	m.StartTree(t)
	err := m.Run()
	if m.Reporter.Failure != nil {
		m.builder.Abandon(t)
		return false, err
	}
	if next := m.Peek(0); next.Terminal != 0 {
		m.builder.Skipped(next.Start, m.Lexer.End())
	}
	for m.Stack.topSymbol() != 0 {
		m.recovery.giveUp()
	}
	m.builder.Finish(t, m.Lexer.Buffer)
	return true, err
}

// Stream runs a machine that reads, up to the first error, and takes it back.
// It calls emit for each node, as [tree.Builder.Drain] does.
func (p *Pool) Stream(m *Machine, emit func(kind int32, start, end int) error) error {
	defer p.Put(m)
	m.Limits.MaxErrors = 1
	m.StartTree(new(tree.Tree))
	var err error
	flush := func() error {
		if err == nil && m.builder != nil {
			m.builder.Drain(m.Lexer.Base, func(kind int32, start, end int) bool {
				err = emit(kind, start, end)
				return err == nil
			})
		}
		return err
	}
	m.flush = flush
	m.Lexer.BeforeRead = func() error {
		m.runMarks() // These end the rules that the last token has finished.
		return flush()
	}
	return m.Run()
}
