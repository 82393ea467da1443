package machine

import (
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/syntaxerr"
)

// A recovery reports the syntax errors of one parse, and gets the machine past them.
// Here an index counts tokens from the lookahead, and bad is that of the token which does not fit.
type recovery struct {
	m *Machine
	// tokensUntilNextError is how many tokens must match before another error is worth reporting.
	tokensUntilNextError int
	// repairedAt is the offset of the error that was last repaired. The next must be past it, so that recovery ends.
	repairedAt int
	// echoes counts the errors that were not reported, since they may have been effects of the one before.
	echoes int
	doubt  doubt
}

// recover deals with a token that a probe has found not to fit. It tries a repair, and failing that panic mode.
func (r *recovery) recover(bad int) {
	m := r.m
	m.Lexer.EndStream()

	// The machine comes as close as it can, while leaving the tokens that a repair may change.
	back := 0
	for m.Limits.Repairs && back < min(bad, maxBack) && m.Peek(bad-back-1).Edit == lexer.Unedited {
		back++
	}
	bad -= m.advance(bad - back)
	if m.Stopped {
		return
	}

	var fix repair
	offset := m.Peek(bad).Start
	if m.Limits.Repairs && offset > r.repairedAt {
		fix = r.findRepair(bad, back)
	}
	hasMatchedEnough := r.tokensUntilNextError <= bad // The tokens before index bad fit, so they count as matched.
	isNew := m.Peek(bad).Terminal == lexer.NoToken || hasMatchedEnough && !r.isEcho(bad)
	if isNew {
		r.report(bad, fix)
	}
	if m.Limits.Repairs {
		r.beginDoubt(fix, bad, !isNew)
	}
	if fix.exists() && !m.HasTooManyErrors() {
		r.repairedAt = offset
		r.apply(fix, bad)
		return
	}
	m.Decisions.mayGuess = true
	m.advance(bad)
	r.panicMode()
	m.Decisions.mayGuess = false
}

// HasTooManyErrors reports whether the parse has to stop for its syntax errors.
func (m *Machine) HasTooManyErrors() bool { return len(m.Reporter.Errors) >= m.Limits.MostErrors() }

// report records an error, with the repair that was found for it, if any.
func (r *recovery) report(bad int, fix repair) {
	var p Probe
	p.Reset(r.m)
	p.run(0, bad)
	finding := syntaxerr.Finding{IsRepaired: fix.exists(), Inserts: fix.inserts}
	if !r.isPlainSlip(fix, bad) {
		finding.Overshadowed = r.overshadowed(&p, bad)
	}
	if finding.Overshadowed == 0 {
		finding.Suggested = r.suggested(fix)
	}
	r.m.Reporter.AddError(bad, p.NextSymbols, finding)
}

// panicMode is the textbook's recovery by FIRST and FOLLOW sets, and goes on until a token has been matched.
// A terminal that does not match is popped. For a nonterminal, tokens are skipped until one is in its FIRST set,
// and it is expanded, or in its FOLLOW set, and it is given up.
func (r *recovery) panicMode() {
	m, isAnnounced := r.m, false
	r.tokensUntilNextError = syntaxerr.QuietTokens
	hasMatched := func() bool { return r.tokensUntilNextError != syntaxerr.QuietTokens } // Each match counts it down.
	for !hasMatched() && !m.Stopped {
		if m.step() {
			continue
		}
		if !isAnnounced {
			isAnnounced = true
			m.announce(Fails, 0)
		}
		top, t, errs := m.Stack.topSymbol(), m.Peek(0), m.Reporter.Errors
		switch {
		case m.HasTooManyErrors() || t.Terminal == lexer.Unread:
			m.Stopped = true
		case t.Terminal == lexer.NoToken && t.Start > errs[len(errs)-1].Offset:
			r.report(0, repair{})
		case r.shouldGiveUp(top, t.Terminal):
			r.giveUp()
			r.lexAgain(0)
			r.amend(0, top)
		default:
			r.skip()
			r.lexAgain(0)
			r.amend(-1, 0)
			m.checkpoint() // This lets go of what has been skipped.
		}
	}
}

// shouldGiveUp reports whether panic mode pops the symbol on top, rather than skipping the lookahead.
//
// Nothing is popped for a token that no symbol on the stack can begin with. In  ) id * + id  the )
// is in FOLLOW(E), but no ( is open, and giving up E would leave nothing to parse the rest with.
func (r *recovery) shouldGiveUp(top, lookahead int32) bool {
	if lookahead == lexer.NoToken || !r.isAwaited(lookahead) {
		return false
	}
	g := r.m.Grammar
	return top < g.Terminals || lookahead == 0 || g.Predict(top, lookahead) == language.Sync
}

// isAwaited reports whether a symbol on the stack can begin with the terminal.
// To keep recovery linear, a stack deeper than maxStackSymbols is assumed to have one.
func (r *recovery) isAwaited(terminal int32) bool {
	depth := 0
	for s := range r.m.Symbols() {
		depth++
		if depth > maxStackSymbols || r.m.Grammar.Begins(s.Symbol, terminal) {
			return true
		}
	}
	return false
}

// skip passes over the lookahead.
func (r *recovery) skip() {
	m := r.m
	m.announce(Skips, 0)
	t := m.Peek(0)
	m.Lexer.Head++
	r.doubt.note(t)
	if m.builder != nil && t.Edit != lexer.Inserted {
		m.builder.Skipped(t.Start, t.End)
	}
}

// giveUp removes the symbol on top, and leaves missing nodes in its place.
func (r *recovery) giveUp() {
	m := r.m
	m.announce(GivesUp, 0)
	isRoot := *m.Stack.Top() == m.firstItem
	for x := range m.Grammar.StandIn(m.Stack.topSymbol(), isRoot) {
		if x >= 0 {
			m.addMissing(x, m.Peek(0).Start)
		} else if m.builder != nil {
			m.builder.Mark(x)
		}
	}
	m.pop()
}

// lexAgain drops the tokens from an index on, if they depend on a context that has changed.
func (r *recovery) lexAgain(index int) {
	if l := &r.m.Lexer; l.Relexer != nil {
		l.Relexer.Forget(l.Head + index)
	}
}

// amend tells a relexer what recovery has done to the tokens, after lexAgain has cut the queue short.
// Those that remain from an index on have been deleted, so the index is -1 for the token just skipped.
// The terminal supplied, unless it is 0, stands after them. A nonterminal that is given up changes no token.
//
// %indent needs this, since line ends do not count inside brackets: if the ) of  f(a  is
// supplied, or its ( is deleted, then the line end after it must be a token when it is lexed again.
func (r *recovery) amend(index int, supplied int32) {
	if l := &r.m.Lexer; l.Relexer != nil && supplied < r.m.Grammar.Terminals {
		l.Relexer.Amend(l.Head+index, supplied)
	}
}
