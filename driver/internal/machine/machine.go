package driver

import (
	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// A machine is the textbook's predictive parser: a stack of symbols, a
// lookahead, and the table.
//
// A probe runs a little ahead of it, so an error is known before the machine
// gets there. That lets a repair change a token before the error, with nothing to undo.
type machine struct {
	feed
	limits limits

	stack   []entry
	marks   []int32 // the marks that lie among the stack's symbols, if there is a builder
	scout   probe
	builder *builder                              // may be nil
	observe func(action action, production int32) // may be nil; called before each move

	quiet   int  // how many tokens must match before another error is worth reporting
	stopped bool // all that will be parsed has been
}

// An entry is a symbol on the stack.
type entry struct {
	symbol  int32
	parent  int32 // the nonterminal whose production it is from
	marks   int32 // the height of machine.marks when it is on top
	nesting nesting
}

// An action is a move of the machine.
type action uint8

const (
	expands action = iota
	matches
	accepts
	fails
	skips
	givesUp
)

func (e *engine) newMachine(input []byte) *machine {
	t := e.tables
	m := &machine{limits: e.limits}
	m.start(t, input)
	m.stack = []entry{{symbol: 0, parent: t.Start}, {symbol: t.Start, parent: t.Start}}
	return m
}

// step makes the one move that the top of the stack and the lookahead call
// for, and reports false if there is none.
func (m *machine) step() bool {
	top, lookahead := m.top().symbol, m.peek(0).terminal
	if top >= m.tables.Terminals {
		production := predict(m.tables, top, lookahead)
		if production == tables.Vanish {
			m.vanish()
		} else if production >= 0 {
			m.expand(production)
		}
		return production >= 0 || production == tables.Vanish
	}
	if top == lookahead {
		m.match()
	}
	return top == lookahead
}

// expand replaces the nonterminal on top with the body of a production.
func (m *machine) expand(production int32) {
	m.note(expands, production)
	bottom := len(m.stack) - 1
	parent, around := m.stack[bottom].symbol, m.stack[bottom].nesting
	m.stack = m.stack[:bottom]
	body := m.tables.Productions[production]
	for i := len(body) - 1; i >= 0; i-- {
		if item := body[i]; item >= 0 {
			m.stack = append(m.stack, entry{item, parent, int32(len(m.marks)), around})
		} else if m.builder != nil {
			m.marks = append(m.marks, ^item)
		}
	}
	if symbols := m.stack[bottom:]; len(symbols) > 1 {
		endsWithList := m.tables.Symbols[symbols[0].symbol].Loops
		for i := range symbols {
			symbols[i].nesting = around.child(i == len(symbols)-1, i == 0, endsWithList)
		}
	}
	m.runMarks()
	m.checkDepth(around)
}

// vanish derives ε from the nonterminal on top, step by step only if anything is watching.
func (m *machine) vanish() {
	if top := *m.top(); m.builder != nil || m.observe != nil {
		m.expand(m.tables.Symbols[top.symbol].Shortest)
	} else {
		m.stack = m.stack[:len(m.stack)-1]
		m.checkDepth(top.nesting)
	}
}

func (m *machine) checkDepth(n nesting) {
	if int(max(n.depth, n.listDepth)) > m.limits.maxDepth && !m.stopped {
		m.fail(m.tooDeep(m.limits.maxDepth, "levels"))
	}
}

// match pops the terminal on top, and moves past the lookahead.
func (m *machine) match() {
	t := m.peek(0)
	if t.terminal == 0 {
		m.note(accepts, 0)
		m.stopped = true
		return
	}
	m.note(matches, 0)
	m.head++
	if t.edit == inserted {
		m.popMissing()
		return
	}
	if m.quiet--; m.builder != nil {
		m.builder.token(t.terminal, t.start, t.end)
	}
	m.pop(t.start)
}

// pop removes the symbol on top, which lies at offset.
func (m *machine) pop(offset int) {
	m.pairBrackets(m.top().symbol, offset)
	m.stack = m.stack[:len(m.stack)-1]
	m.runMarks()
}

// runMarks carries out the marks that have come to the top.
func (m *machine) runMarks() {
	for height := int(m.top().marks); len(m.marks) > height; m.marks = m.marks[:len(m.marks)-1] {
		m.builder.mark(m.tables.Marks[m.marks[len(m.marks)-1]])
	}
}

func (m *machine) top() *entry { return &m.stack[len(m.stack)-1] }

func (m *machine) note(action action, production int32) {
	if m.observe != nil && !m.stopped {
		m.observe(action, production)
	}
}

func (m *machine) fail(err error) {
	if m.stopped = true; m.failure == nil {
		m.failure = err
	}
}

// run parses the input, a stretch at a time.
func (m *machine) run() error {
	const stretch = 64 // tokens
	for !m.stopped {
		m.scout.reset(m)
		switch fit, verdict := m.scout.run(0, stretch); {
		case m.source.err != nil && verdict != undecided && m.peek(fit).end == m.source.end():
			m.advance(fit - 1) // the last may be cut short
			m.stopped = true
		case verdict == complete:
			m.advance(fit + 1)
		case verdict == rejected:
			m.recover(fit)
		default:
			m.advance(fit - maxBack)
		}
	}
	if m.source.err != nil {
		m.fail(m.source.err)
	}
	return m.result()
}

// advance moves past n tokens, which the probe has found to fit.
func (m *machine) advance(n int) {
	for ; n > 0 && !m.stopped; n-- {
		if m.peek(0).edit == deleted {
			m.skip()
			continue
		}
		for m.top().symbol >= m.tables.Terminals && !m.stopped {
			m.step()
		}
		if !m.stopped {
			m.match()
		}
	}
}

// parse is run with a tree. If the errors are too many, the rest of the input is one error leaf.
func (m *machine) parse(tree *Tree) (*Tree, error) {
	if m.source.end() > MaxTreeInput {
		return nil, tooLarge()
	}
	m.builder = newBuilder(m.tables)
	err := m.run()
	if m.failure != nil {
		return nil, err
	}
	if t := m.peek(0); t.terminal != 0 {
		m.builder.skipped(t.start, m.source.end())
	}
	for len(m.stack) > 1 {
		m.giveUp()
	}
	return m.builder.tree(tree, m.tables, m.source.buffer), err
}
