package driver

import (
	"iter"
	"math"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// A probe tries tokens on the machine's stack without changing it.
// Its own stack is the machine's up to base, and then pushed.
type probe struct {
	m      *machine
	base   int
	pushed []pending
	fuel   int // the moves that it may still make
}

// A verdict is why a probe stopped.
type verdict uint8

const (
	undecided verdict = iota // it went as far as it was asked to
	rejected
	complete // it matched the end of input
)

func (p *probe) reset(m *machine) {
	*p = probe{m, len(m.stack), p.pushed[:0], math.MaxInt}
}

func (p *probe) copyFrom(other *probe) {
	*p = probe{other.m, other.base, append(p.pushed[:0], other.pushed...), other.fuel}
}

// run takes the queue's tokens from one index to another, and returns the index at which it stopped.
func (p *probe) run(from, to int) (int, verdict) {
	for i := from; i < to; i++ {
		switch t := p.m.peek(i); {
		case t.edit == deleted:
		case !p.take(t.terminal):
			return i, rejected
		case t.terminal == 0:
			return i, complete
		}
	}
	return to, undecided
}

// take is machine.step, repeated until the terminal is matched. If it cannot
// be, the probe is of no further use.
func (p *probe) take(terminal int32) bool {
	for t := p.m.tables; p.fuel > 0; p.fuel-- {
		var top int32
		if n := len(p.pushed); n > 0 {
			top, p.pushed = p.pushed[n-1].symbol, p.pushed[:n-1]
		} else {
			p.base--
			top = p.m.stack[p.base].symbol
		}
		if top < t.Terminals {
			return top == terminal
		}
		production := predict(t, top, terminal)
		if production == tables.Vanish {
			continue
		} else if production < 0 {
			return false
		}
		for _, item := range slices.Backward(t.Productions[production]) {
			if item >= 0 {
				p.pushed = append(p.pushed, pending{item, top})
			}
		}
	}
	return false
}

// exposed yields the symbols that the next token could belong to: those on the
// stack from the top down to the first that is not nullable. What they can
// begin with is exactly what can come next, since no move has been made on that token.
// It looks no further down the machine's stack than the probe has fuel.
func (p *probe) exposed() iter.Seq[pending] {
	return func(yield func(pending) bool) {
		symbols := p.m.tables.Symbols
		for _, s := range slices.Backward(p.pushed) {
			if !yield(s) || !symbols[s.symbol].Nullable {
				return
			}
		}
		for _, e := range slices.Backward(p.m.stack[max(p.base-p.fuel, 0):p.base]) {
			if !yield(pending{e.symbol, e.parent}) || !symbols[e.symbol].Nullable {
				return
			}
		}
	}
}
