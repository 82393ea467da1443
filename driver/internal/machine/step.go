package machine

import (
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// step makes the one move that the top of the stack and the lookahead call
// for, and reports false if there is none.
func (m *Machine) step() bool {
	top, lookahead := m.Stack.topSymbol(), m.Peek(0).Terminal
	if top < m.Grammar.Terminals {
		fits := m.Grammar.Begins(top, lookahead)
		if fits {
			m.match()
		}
		return fits
	}

	production := m.Grammar.Predict(top, lookahead)
	if conflict := int(production) - len(m.Grammar.Productions); conflict >= 0 {
		production = m.decide(int32(conflict))
	}
	switch {
	case production == language.Vanish:
		m.vanish()
	case production >= 0:
		m.expand(production)
	default:
		return false
	}
	return true
}

// expand replaces the nonterminal on top with the body of a production.
func (m *Machine) expand(production int32) {
	m.announce(Expands, production)
	m.checkDepth()
	m.Stack.Items = m.Grammar.Expand(m.Stack.Items, production, m.builder != nil)
	m.runMarks()
}

// vanish derives ε from the nonterminal on top. It takes the steps of that only for a tree or an observer.
func (m *Machine) vanish() {
	if m.builder != nil || m.Observe != nil {
		m.expand(m.Grammar.Symbols[m.Stack.topSymbol()].Shortest)
		return
	}
	m.checkDepth()
	m.pop()
}

// match pops the terminal on top, and moves past the lookahead.
func (m *Machine) match() {
	t, top := m.Peek(0), m.Stack.topSymbol()
	if top == 0 { // The stack and the input are both at their ends.
		m.Stopped = true
		return
	}
	m.announce(Matches, 0)
	if t.Terminal != 0 { // A terminal of %eof leaves the end of input where it is.
		m.Lexer.Head++
	}
	if t.Edit == lexer.Inserted {
		m.addMissing(t.Terminal, t.Start)
	} else {
		m.recovery.tokensUntilNextError--
		m.recovery.doubt.note(t)
		if m.builder != nil {
			m.builder.Leaf(top, t.Start, t.End)
		}
		m.Reporter.TrackBracket(t.Terminal, t.Start)
	}
	m.pop()
}

// addMissing stands in for a symbol that the input lacks at an offset. It must not look at the next token:
// the symbol is still on the stack, so under %contextual that token would be lexed in the wrong context.
func (m *Machine) addMissing(symbol int32, offset int) {
	m.Reporter.TrackBracket(symbol, offset)
	if m.builder != nil {
		m.builder.Missing(symbol)
	}
}

// pop removes the symbol on top.
func (m *Machine) pop() {
	m.Stack.moveDot()
	m.runMarks()
}

// runMarks carries out the marks that have come to the top, and drops finished items, until a symbol is there.
func (m *Machine) runMarks() {
	for top := m.Stack.topSymbol(); top < 0; top = m.Stack.topSymbol() {
		if top == EndOfBody {
			m.Stack.drop()
			continue
		}
		m.Stack.moveDot()
		if m.builder != nil {
			m.builder.Mark(top)
		}
	}
}

// An Action is a move of the machine, as an observer is told of it.
type Action uint8

// The actions.
const (
	Expands Action = iota
	Matches
	Fails   // No move fits, or a repair begins.
	Skips   // Recovery passes over the lookahead.
	GivesUp // Recovery pops the symbol on top.
	Looks   // Later tokens have chosen among the productions of a conflict.
)

func (m *Machine) announce(action Action, production int32) {
	if m.Observe != nil && !m.Stopped {
		m.Observe(action, production)
	}
}
