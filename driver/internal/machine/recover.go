package driver

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// recover deals with the token at index bad of the queue, which does not fit.
func (m *machine) recover(bad int) {
	back := 0 // how far before it a repair may go
	for m.limits.repairs && back < min(bad, maxBack) && m.peek(bad-back-1).edit == unedited {
		back++
	}
	if m.advance(bad - back); m.stopped {
		return
	}
	var fix repair
	if m.limits.repairs {
		fix = m.findRepair(back)
	}
	if m.quiet <= back || m.peek(back).terminal == noToken {
		m.report(back, fix)
	}
	if fix.reach > 0 && len(m.errors) < m.limits.maxErrors {
		m.apply(fix, back)
		return
	}
	m.advance(back)
	m.panicMode()
}

// report records an error at index bad of the queue.
func (m *machine) report(bad int, fix repair) {
	var p probe
	p.reset(m)
	p.run(0, bad)
	h := hint{inserts: fix.inserts, repaired: fix.reach > 0}
	if m.peek(bad).terminal != noToken {
		h.words = m.suggest(fix, bad)
	}
	m.addError(bad, p.exposed(), h)
}

// panicMode is the lecture's recovery. A terminal that does not match is popped.
// For a nonterminal, tokens are skipped until one is in its FIRST set, and it
// is expanded, or in its FOLLOW set, and it is given up.
//
// Nothing is popped for a token that no symbol on the stack can begin with: it
// is skipped. In ") id * + id" the ")" is in FOLLOW(E), but no "(" is open, and
// giving up E would leave nothing to parse the rest with.
func (m *machine) panicMode() {
	announced := false
	for m.quiet = quietTokens; m.quiet == quietTokens && !m.stopped; {
		if m.step() {
			continue
		}
		if !announced {
			announced = true
			m.note(fails, 0)
		}
		top, t := m.top().symbol, m.peek(0)
		switch {
		case len(m.errors) >= m.limits.maxErrors:
			m.stopped = true
		case t.terminal == noToken && t.start > m.errors[len(m.errors)-1].Offset:
			m.report(0, repair{})
		case t.terminal == noToken || !m.awaits(t.terminal):
			m.skip()
		case top < m.tables.Terminals || t.terminal == 0 || predict(m.tables, top, t.terminal) == tables.Sync:
			m.giveUp()
		default:
			m.skip()
		}
	}
}

// awaits reports whether a symbol on the stack can begin with the terminal.
// To keep recovery linear, a stack deeper than lookFuel is assumed to have one.
func (m *machine) awaits(terminal int32) bool {
	return len(m.stack) > lookFuel || slices.ContainsFunc(m.stack, func(e entry) bool {
		return begins(m.tables, e.symbol, terminal)
	})
}

// skip passes over the lookahead.
func (m *machine) skip() {
	m.note(skips, 0)
	t := m.peek(0)
	if m.head++; m.builder != nil && t.edit != inserted {
		m.builder.skipped(t.start, t.end)
	}
}

// giveUp removes the symbol on top, and leaves a missing node in its place.
// A helper or a nullable rule has no such node, and takes its shortest production.
// So does the start rule, so that the tree has a root.
func (m *machine) giveUp() {
	m.note(givesUp, 0)
	observe := m.observe
	m.observe = nil
	for height, first := len(m.stack), true; len(m.stack) >= height; first = false {
		top := *m.top()
		symbol := &m.tables.Symbols[top.symbol]
		isRoot := first && height == 2 && top.symbol == m.tables.Start && len(m.marks) == 0
		if top.symbol < m.tables.Terminals || symbol.Written && !symbol.Nullable && !isRoot {
			m.popMissing()
		} else if symbol.Nullable {
			m.vanish()
		} else {
			m.expand(symbol.Shortest)
		}
	}
	m.observe = observe
}

func (m *machine) popMissing() {
	if m.builder != nil {
		m.builder.missing(m.tables.Terminals + m.top().symbol)
	}
	m.pop(max(m.peek(0).start, m.cursor.Offset))
}
