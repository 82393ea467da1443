package machine

import (
	"math"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// A Probe tries tokens on a machine's stack without changing it.
// Its own stack is the machine's below base, and then pushed.
type Probe struct {
	m       *Machine
	base    int
	pushed  []int32
	fuel    int // the moves that it may still make
	decider Decider
	state   int32 // in place of a stack, if there is a decider
}

// A verdict is why a probe stopped.
type verdict uint8

const (
	undecided verdict = iota // it went as far as it was asked to
	rejected
	complete // it matched the end of input
)

// Reset puts the probe where m is.
func (p *Probe) Reset(m *Machine) { p.ResetWith(m, m.decider) }

// ResetWith is Reset, for a probe that runs while the machine's own decider is at work.
func (p *Probe) ResetWith(m *Machine, decider Decider) {
	if *p = (Probe{m, len(m.stack.Items) - 1, append(p.pushed[:0], *m.stack.Top()), math.MaxInt, decider, 0}); decider != nil {
		p.state = decider.Here()
	}
}

func (p *Probe) copyFrom(other *Probe) {
	pushed := p.pushed[:0]
	*p = *other
	pushed = append(pushed, other.pushed...)
	p.pushed = pushed
}

// run takes the queue's tokens from one index to another, and returns the index at which it stopped.
func (p *Probe) run(from, to int) (int, verdict) {
	for i := from; i < to; i++ {
		switch t := p.m.Peek(i); {
		case t.Edit == lexer.Deleted:
		case !p.Take(t.Terminal):
			return i, rejected
		case t.Terminal == 0:
			return i, complete
		}
	}
	return to, undecided
}

// Take is Machine.step, repeated until the terminal is matched. If it cannot
// be, the probe is of no further use.
func (p *Probe) Take(terminal int32) bool {
	if p.decider != nil {
		p.state = p.decider.Take(p.state, terminal)
		return p.state != 0
	}
	for g := p.m.grammar; p.fuel > 0; {
		if len(p.pushed) == 0 {
			p.base = p.m.solidBelow(p.base)
			p.pushed = append(p.pushed, p.m.stack.Items[p.base])
		}
		top := &p.pushed[len(p.pushed)-1]
		if *top = g.Items[*top].Next; *top < 0 {
			p.pushed = p.pushed[:len(p.pushed)-1]
			continue
		}
		symbol := g.Items[*top].Symbol
		if symbol < g.Terminals {
			if *top++; terminal == 0 && g.Symbols[symbol].AtEnd {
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
			p.pushed = g.Call(p.pushed, production, false)
		}
		p.fuel--
	}
	return false
}

// symbols yields the probe's stack from the top down, but no more of it than the probe has fuel.
func (p *Probe) symbols(yield func(language.Pending) bool) {
	items, fuel := p.m.grammar.Items, p.fuel
	rest := func(item int32) bool {
		for item = items[item].Next; item >= 0; item = items[item+1].Next {
			if fuel--; fuel < 0 || !yield(language.Pending{Symbol: items[item].Symbol, Parent: items[item].Head}) {
				return false
			}
		}
		return true
	}
	for _, item := range slices.Backward(p.pushed) {
		if !rest(item) {
			return
		}
	}
	for i := p.base; i > 0; {
		if i = p.m.solidBelow(i); !rest(p.m.stack.Items[i]) {
			return
		}
	}
}

// Exposed yields the symbols that the next token could belong to: those on the
// stack from the top down to the first that is not nullable. What they can
// begin with is exactly what can come next, since no move has been made on that token.
func (p *Probe) Exposed(yield func(language.Pending) bool) {
	if p.decider != nil {
		p.decider.Exposed(p.state)(yield)
		return
	}
	p.symbols(func(s language.Pending) bool { return yield(s) && p.m.Tables.Symbols[s.Symbol].Nullable })
}

// Fits reports whether a terminal can come next, in a machine that has no input of its own.
func (m *Machine) Fits(terminal int32) bool {
	trial := Probe{}
	trial.copyFrom(m.follower())
	trial.fuel = trialFuel
	return trial.Take(terminal)
}

// Take moves such a machine past a terminal that fits.
func (m *Machine) Take(terminal int32) { m.follower().Take(terminal) }

func (m *Machine) follower() *Probe {
	if !m.isFollowing {
		m.probe.Reset(m)
	}
	m.isFollowing = true
	return &m.probe
}
