package machine

import (
	"iter"
	"math"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// A Probe tries tokens on a machine's stack without changing it.
type Probe struct {
	m *Machine
	// The probe's own stack is the machine's entries below base, and then pushed.
	base   int
	pushed []int32
	// stepsLeft bounds its work, since a deep stack of nullable symbols could make each trial slow.
	stepsLeft int

	// With conflicts in the table, the tokens so far may lead to many stacks.
	// The probe then leaves them to a decider, and has only that one's state.
	decider Decider
	state   int32
}

// A verdict is why a probe stopped.
type verdict uint8

const (
	unfinished verdict = iota // It went as far as it was asked to.
	rejected                  // A token did not fit.
	accepted                  // It matched the end of input.
)

// Reset puts the probe where m is.
func (p *Probe) Reset(m *Machine) { p.ResetWith(m, m.kept.decider) }

// ResetWith is like Reset, for a probe that runs while the machine's own decider is at work.
func (p *Probe) ResetWith(m *Machine, decider Decider) {
	item, top := m.Stack.TopItem()
	*p = Probe{m: m, base: top, pushed: append(p.pushed[:0], item), stepsLeft: math.MaxInt, decider: decider}
	if decider != nil {
		p.state = decider.Here()
	}
}

// copyFrom puts the probe where another is, and keeps its own memory.
func (p *Probe) copyFrom(other *Probe) {
	memory := p.pushed[:0]
	*p = *other
	p.pushed = append(memory, other.pushed...) //nolint:gocritic // The copy goes into the probe's own memory.
}

// run takes the tokens from one index after the lookahead to another, and returns the index at which it stopped.
func (p *Probe) run(from, to int) (int, verdict) {
	for i := from; i < to; i++ {
		switch t := p.m.Peek(i); {
		case t.Edit == lexer.Deleted:
		case !p.Take(t.Terminal):
			return i, rejected
		case t.Terminal == 0:
			return i, accepted
		}
	}
	return to, unfinished
}

// Take is Machine.step, repeated until the terminal is matched. If it cannot
// be, Take reports false and the probe is of no further use.
func (p *Probe) Take(terminal int32) bool {
	if p.decider != nil {
		p.state = p.decider.Take(p.state, terminal)
		return p.state != 0
	}
	g, stack := p.m.Grammar, &p.m.Stack
	for p.stepsLeft > 0 {
		if len(p.pushed) == 0 {
			p.base = stack.liveBelow(p.base)
			p.pushed = append(p.pushed, stack.Items[p.base])
		}
		top := &p.pushed[len(p.pushed)-1]
		*top = g.Items[*top].Next
		if *top < 0 {
			p.pushed = p.pushed[:len(p.pushed)-1]
			continue
		}

		symbol := g.Items[*top].Symbol
		if symbol < g.Terminals {
			*top++
			if terminal == 0 && g.Symbols[symbol].AtEnd {
				continue
			}
			return symbol == terminal
		}
		switch production := g.Predict(symbol, terminal); {
		case production == language.Vanish:
			*top++
		case production < 0:
			return false
		default:
			p.pushed = g.Expand(p.pushed, production, false)
		}
		p.stepsLeft--
	}
	return false
}

// NextSymbols yields the symbols that the next token could belong to: those on the
// stack from the top down to the first that is not nullable. What they can
// begin with is exactly what can come next, since no move has been made on that token.
//
// Errors, repairs and completion all get what can come next from here, through [language.Tables.FirstOf].
func (p *Probe) NextSymbols(yield func(language.Pending) bool) {
	if p.decider != nil {
		p.decider.NextSymbols(p.state)(yield)
		return
	}
	p.symbols(func(s language.Pending) bool { return yield(s) && p.m.Grammar.Symbols[s.Symbol].Nullable })
}

// symbols yields the probe's stack from the top down, but no more symbols than it has steps left.
func (p *Probe) symbols(yield func(language.Pending) bool) {
	stack, left := &p.m.Stack, p.stepsLeft
	yieldItem := func(item int32) bool {
		for s := range p.m.Grammar.SymbolsOf(item) {
			left--
			if left < 0 || !yield(s) {
				return false
			}
		}
		return true
	}
	for _, item := range slices.Backward(p.pushed) {
		if !yieldItem(item) {
			return
		}
	}
	for i := p.base; i > 0; {
		i = stack.liveBelow(i)
		if !yieldItem(stack.Items[i]) {
			return
		}
	}
}

// Symbols yields the textbook's stack, from the top down.
func (m *Machine) Symbols() iter.Seq[language.Pending] {
	var p Probe
	p.ResetWith(m, nil)
	return p.symbols
}
