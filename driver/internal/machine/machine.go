// Package machine is the predictive parser: a stack, a lookahead and the table.
//
// [Machine.step] is the textbook's, and can make any move. For speed, the loops
// in loop.go make the usual moves many at a time, on the same stack. They stop
// at anything else, step deals with it, and they go on. run.go takes the turns,
// and recover.go and repair.go go on after an error.
package machine

import (
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/syntaxerr"
	"github.com/ll1kit/ll1kit/driver/internal/trail"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// A Machine parses one input at a time.
type Machine struct {
	syntaxerr.Reporter
	grammar *Grammar
	Limits  Limits

	stack trail.Stack[int32] // of items
	// What is known of each entry from those below it. It is worked out when it is
	// asked for, so that the tuned loop need only say how low it has been.
	low      int
	solids   []int32 // the index of the nearest entry, from it down, that has more than marks left
	nestings []nesting
	contexts []int32           // see ContextAt
	units    map[[2]int32]bool // see isUnit

	OnStart []func() // what the grammar's features do before each parse

	builder *tree.Builder // nil if no tree is wanted
	probe   Probe
	moves   [2]moveTable // without marks, and with them

	// For a table with conflicts.
	NewDecider func(*Machine) Decider
	decider    Decider
	horizon    int  // the index in the queue before which a decision must stop
	isGuessing bool // a decision that meets an error takes a production all the same
	Looked     int  // how many tokens the last decision read
	Seen       int  // the offset of the furthest that any has
	seenBefore int  // as it was at the checkpoint
	Work       int  // that they have taken
	cleared    int  // the offset before which each token is known to be well before any error

	// Observe, if set, is called before each move, and all moves are then made by step.
	Observe func(action Action, production int32)
	// flush, if set, takes what the builder has made so far.
	flush func() error

	quiet   int  // how many tokens must match before another error is worth reporting
	wary    int  // the offset up to which each token is probed before it is matched
	Stopped bool // all that will be parsed has been
	// repairedAt is the offset of the error that was last repaired. The next must be past it, so that recovery ends.
	repairedAt int

	// Memory that is kept from one parse to the next.
	ownBuilder  tree.Builder
	log         [logSize + 1]tree.Logged
	spare       []byte
	isFollowing bool // see Fits
	isReading   bool // so the buffer is its own
}

// An Action is a move of the machine.
type Action uint8

// The actions.
const (
	Expands Action = iota
	Matches
	Fails
	Skips
	GivesUp
	Looks
)

// step makes the one move that the top of the stack and the lookahead call
// for, and reports false if there is none.
func (m *Machine) step() bool {
	top, lookahead := m.top(), m.Peek(0).Terminal
	if top < m.Tables.Terminals {
		fits := m.Tables.Begins(top, lookahead)
		if fits {
			m.match()
		}
		return fits
	}
	production := m.Tables.Predict(top, lookahead)
	if conflict := int(production) - len(m.Tables.Productions); conflict >= 0 {
		production = m.decide(int32(conflict))
	}
	if production == language.Vanish {
		m.vanish()
	} else if production >= 0 {
		m.expand(production)
	}
	return production >= 0 || production == language.Vanish
}

// top returns the symbol on top of the stack.
func (m *Machine) top() int32 { return m.grammar.Items[*m.stack.Top()].Symbol }

// expand replaces the nonterminal on top with the body of a production.
func (m *Machine) expand(production int32) {
	m.tell(Expands, production)
	m.checkDepth()
	m.stack.Items = m.grammar.Call(m.stack.Items, production, m.builder != nil)
	m.runMarks()
}

// vanish derives ε from the nonterminal on top, step by step only if anything is watching.
func (m *Machine) vanish() {
	if m.builder != nil || m.Observe != nil {
		m.expand(m.Tables.Symbols[m.top()].Shortest)
	} else {
		m.checkDepth()
		m.pop()
	}
}

// match pops the terminal on top, and moves past the lookahead.
func (m *Machine) match() {
	t := m.Peek(0)
	if m.top() == 0 {
		m.Stopped = true
		return
	}
	if m.tell(Matches, 0); t.Terminal != 0 { // a terminal of %eof leaves the end of input where it is
		m.Head++
	}
	if t.Edit == lexer.Inserted {
		m.missing(t.Terminal, t.Start)
	} else {
		if m.quiet--; m.builder != nil {
			m.builder.Leaf(m.top(), t.Start, t.End)
		}
		m.Pair(t.Terminal, t.Start)
	}
	m.pop()
}

// pop removes the symbol on top.
func (m *Machine) pop() {
	*m.stack.Top()++
	m.runMarks()
}

// runMarks carries out the marks that have come to the top, until a symbol is there.
func (m *Machine) runMarks() {
	for top := m.top(); top < 0; top = m.top() {
		if top == Done {
			m.stack.Pop()
			m.low = min(m.low, len(m.stack.Items)-1)
		} else if *m.stack.Top()++; m.builder != nil {
			m.builder.Mark(top)
		}
	}
}

func (m *Machine) tell(action Action, production int32) {
	if m.Observe != nil && !m.Stopped {
		m.Observe(action, production)
	}
}

// Exceed stops the parse at a limit.
func (m *Machine) Exceed(message string) {
	if !m.Stopped {
		m.fail(m.PastLimit(message))
	}
}

func (m *Machine) fail(err error) {
	if m.Stopped = true; m.Failure == nil {
		m.Failure = err
	}
}
