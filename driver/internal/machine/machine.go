package machine

import (
	"errors"
	"fmt"
	"math"

	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/syntaxerr"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// A Machine parses one input at a time. Its fields are grouped by how long they last.
type Machine struct {
	// Grammar belongs to the pool, and all its machines share it. It never changes.
	Grammar *Grammar

	// kept lasts from one parse to the next.
	kept kept

	// These belong to one parse. Each of the first three keeps only its memory when it is reset.
	Lexer    lexer.Lexer
	Reporter syntaxerr.Reporter
	Stack    Stack
	parse
}

// kept is what a machine has learnt of its grammar, and memory to use again. No result depends on it.
type kept struct {
	recognizingMoves moveTable // recognizingMoves is for a parse with no tree, which passes over marks.
	buildingMoves    moveTable
	decider          Decider // decider is nil unless the table has conflicts.

	builder    tree.Builder
	log        [logSize + 1]tree.Logged
	probe      Probe
	readBuffer []byte
}

// A parse is the state of one parse, apart from its input, its errors and its stack.
type parse struct {
	Limits Limits
	// Stopped is set once all that will be parsed has been.
	Stopped bool
	// Interrupt, if set, is asked now and then whether to stop. An error from it becomes that of the parse.
	Interrupt func() error
	// Observe, if set, is called before each move, and all moves are then made by step.
	Observe func(action Action, production int32)
	// Supposed is set while Observe is told that a repair begins.
	Supposed syntaxerr.Change

	// builder is nil if no tree is wanted.
	builder *tree.Builder
	// flush is set for a stream. It takes what the builder has made so far.
	flush func() error
	// interruption is the error that Interrupt has given.
	interruption error
	// firstItem is the item that was on top of the stack at the start.
	firstItem int32
	// ownsBuffer is set when the input comes from a reader, so the buffer can be kept for the next parse.
	ownsBuffer bool

	// probeUntil is the offset up to which each token is probed before it is matched, since an error is near.
	probeUntil int
	// clearUntil is the offset before which each token is known to lie well before any error.
	clearUntil int

	Decisions Decisions
	recovery  recovery
}

// Limits bound a parse, and say how it recovers.
type Limits struct {
	MaxDepth, MaxErrors int
	// Repairs has recovery try to edit the tokens before it falls back on panic mode.
	Repairs bool
	// StopsAtError ends the parse at the first error, whatever MaxErrors says.
	StopsAtError bool
}

// MostErrors returns the number of errors at which a parse stops.
func (l *Limits) MostErrors() int {
	if l.StopsAtError {
		return 1
	}
	return l.MaxErrors
}

// Check returns an error if the limits make no sense.
func (l *Limits) Check() error {
	if l.MaxDepth < 1 || l.MaxErrors < 1 {
		return errors.New("the limits on depth and on errors must be at least 1")
	}
	return nil
}

// SetRecovery chooses a way to recover, by its name.
func (l *Limits) SetRecovery(method string) error {
	if method != "repair" && method != "panic" && method != "none" {
		return fmt.Errorf("there is no recovery %q: choose repair, panic or none", method)
	}
	l.Repairs = method == "repair"
	l.StopsAtError = method == "none"
	return nil
}

// Features has what only some grammars need of a machine. Each is nil in the others,
// which then neither run its code nor get it in a generated parser.
type Features struct {
	Lexer      lexer.LexerFeatures
	NewDecider func(*Machine) Decider
	// NewRelexer makes a supplier that asks the machine what can come next. It takes the place of Lexer.NewSupplier.
	NewRelexer func(*Machine, Features) lexer.Relexer
}

// NewMachine returns a machine that has no input yet.
func NewMachine(g *Grammar, scanner *lexer.Scanner, features Features) *Machine {
	m := &Machine{Grammar: g, Stack: Stack{grammar: g}}
	if features.NewDecider != nil {
		m.kept.decider = features.NewDecider(m)
	}
	ofLexer := features.Lexer
	if features.NewRelexer != nil {
		ofLexer.NewSupplier = func(*lexer.Lexer) lexer.Supplier { return features.NewRelexer(m, features) }
	}
	m.Lexer.Init(scanner, ofLexer)
	m.reset()
	return m
}

// reset forgets all of the last parse.
func (m *Machine) reset() {
	m.Lexer.Reset()
	m.Reporter.Reset(m.Grammar.Tables, &m.Lexer)
	m.Stack.reset()
	if m.kept.decider != nil {
		m.kept.decider.Reset()
	}
	m.parse = parse{
		probeUntil: -1,
		Decisions:  Decisions{horizonInQueue: math.MaxInt, furthestOffset: -1},
		recovery:   recovery{m: m, repairedAt: -1},
	}
	if m.Grammar.Entries != nil {
		m.Enter(m.Reporter.StartRule)
	}
}

// StartTree makes the machine build a tree, in the memory of an old one, and returns the builder.
func (m *Machine) StartTree(old *tree.Tree) *tree.Builder {
	m.builder = &m.kept.builder
	m.builder.Start(m.Grammar.Tables, old, m.Lexer.End())
	if m.Lexer.End() > tree.MaxTreeInput {
		m.fail(syntaxerr.TooLarge())
	}
	return m.builder
}

// Enter sets the stack of a machine that has not run yet, so that it begins at a rule.
// It reports false, and changes nothing, if that is neither the start rule nor an entry.
func (m *Machine) Enter(rule string) bool {
	for _, entry := range m.Grammar.Entries {
		if entry.Rule == rule {
			const afterStart = 1 // This is the root's item with only the end of input left.
			m.firstItem = m.Grammar.FirstItems[entry.Production] + 1
			m.Stack.Reset(afterStart, m.firstItem)
			m.Reporter.StartRule = rule
		}
	}
	return m.Reporter.StartRule == rule
}

// Peek returns the token that comes i after the lookahead.
func (m *Machine) Peek(i int) lexer.Token { return m.Lexer.Peek(i) }

// Poll stops the parse if it has been interrupted. Every loop that can run long calls it, but never for each token.
func (m *Machine) Poll() {
	if m.Interrupt == nil {
		return
	}
	if err := m.Interrupt(); err != nil {
		m.interruption = err
		m.fail(err)
	}
}

// Exceed stops the parse at a limit.
func (m *Machine) Exceed(message string) {
	if !m.Stopped {
		m.fail(m.Reporter.PastLimit(message))
	}
}

// ExceedDepth stops the parse at the limit on depth, which the token at an index lies beyond.
func (m *Machine) ExceedDepth(index int) {
	m.fail(m.Reporter.TooDeep(index, m.Limits.MaxDepth, "levels"))
}

// fail stops the parse for a reason other than the input's syntax. The first such reason counts.
func (m *Machine) fail(err error) {
	m.Stopped = true
	if m.Reporter.Failure == nil {
		m.Reporter.Failure = err
	}
}
