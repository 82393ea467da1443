package machine

import (
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/syntaxerr"
)

// recover deals with the token at index bad of the queue, which does not fit.
func (m *Machine) recover(bad int) {
	m.EndStream()
	back := 0 // how far before it a repair may go
	for m.Limits.Repairs && back < min(bad, maxBack) && m.Peek(bad-back-1).Edit == lexer.Unedited {
		back++
	}
	if bad -= m.advance(bad - back); m.Stopped {
		return
	}
	var fix repair
	offset := m.Peek(bad).Start
	if m.Limits.Repairs && offset > m.repairedAt {
		fix = m.findRepair(bad, back)
	}
	if m.quiet <= bad || m.Peek(bad).Terminal == lexer.NoToken {
		m.report(bad, fix)
	}
	if fix.reach > 0 && len(m.Errors) < m.Limits.MaxErrors {
		m.repairedAt = offset
		m.apply(fix, bad)
		return
	}
	m.isGuessing = true
	m.advance(bad)
	m.panicMode()
	m.isGuessing = false
}

// report records an error at index bad of the queue.
func (m *Machine) report(bad int, fix repair) {
	var p Probe
	p.Reset(m)
	p.run(0, bad)
	hint := syntaxerr.Hint{Inserts: fix.inserts, Repaired: fix.reach > 0, Overshadowed: m.overshadowed(&p, bad)}
	if m.Peek(bad).Terminal != lexer.NoToken {
		hint.Words = m.suggest(fix, bad)
	}
	m.AddError(bad, p.Exposed, hint)
}

// panicMode is the lecture's recovery. A terminal that does not match is popped.
// For a nonterminal, tokens are skipped until one is in its FIRST set, and it
// is expanded, or in its FOLLOW set, and it is given up.
//
// Nothing is popped for a token that no symbol on the stack can begin with: it
// is skipped. In ") id * + id" the ")" is in FOLLOW(E), but no "(" is open, and
// giving up E would leave nothing to parse the rest with.
func (m *Machine) panicMode() {
	announced := false
	for m.quiet = syntaxerr.QuietTokens; m.quiet == syntaxerr.QuietTokens && !m.Stopped; {
		if m.step() {
			continue
		}
		if !announced {
			announced = true
			m.tell(Fails, 0)
		}
		top, t := m.top(), m.Peek(0)
		switch {
		case len(m.Errors) >= m.Limits.MaxErrors || t.Terminal == lexer.Unread:
			m.Stopped = true
		case t.Terminal == lexer.NoToken && t.Start > m.Errors[len(m.Errors)-1].Offset:
			m.report(0, repair{})
		case t.Terminal != lexer.NoToken && m.awaits(t.Terminal) &&
			(top < m.Tables.Terminals || t.Terminal == 0 || m.Tables.Predict(top, t.Terminal) == language.Sync):
			m.giveUp()
			m.lexAgain(0)
			m.amend(0, top)
		default:
			m.skip()
			m.lexAgain(0)
			m.amend(-1, 0)
			m.checkpoint() // which lets go of what is skipped
		}
	}
}

// lexAgain is for when the tokens from index i of the queue on have a new context.
func (m *Machine) lexAgain(i int) {
	if m.Forget != nil {
		m.Forget(m.Head + i)
	}
}

// amend follows lexAgain, if the tokens that are left from index i on are deleted, and a symbol or 0 is supplied.
func (m *Machine) amend(i int, supplied int32) {
	if m.Amend != nil && supplied < m.Tables.Terminals {
		m.Amend(m.Head+i, supplied)
	}
}

// awaits reports whether a symbol on the stack can begin with the terminal.
// To keep recovery linear, a stack deeper than lookFuel is assumed to have one.
func (m *Machine) awaits(terminal int32) bool {
	depth := 0
	for s := range m.Symbols() {
		if depth++; depth > lookFuel || m.Tables.Begins(s.Symbol, terminal) {
			return true
		}
	}
	return false
}

// skip passes over the lookahead.
func (m *Machine) skip() {
	m.tell(Skips, 0)
	t := m.Peek(0)
	if m.Head++; m.builder != nil && t.Edit != lexer.Inserted {
		m.builder.Skipped(t.Start, t.End)
	}
}

// giveUp removes the symbol on top, and leaves missing nodes in its place.
func (m *Machine) giveUp() {
	m.tell(GivesUp, 0)
	for x := range m.Tables.StandIn(m.top(), *m.stack.Top() == 0) {
		if x >= 0 {
			m.missing(x, m.Peek(0).Start)
		} else if m.builder != nil {
			m.builder.Mark(x)
		}
	}
	m.pop()
}

// missing stands in for a symbol at an offset. It must not look at the next token:
// the symbol is still on the stack, so that token would be lexed in the wrong context.
func (m *Machine) missing(symbol int32, offset int) {
	m.Pair(symbol, offset)
	if m.builder != nil {
		m.builder.Missing(symbol)
	}
}
