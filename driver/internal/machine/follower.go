package machine

import "github.com/ll1kit/ll1kit/driver/internal/lexer"

// A Follower is told the terminals of an input one by one, and says which can come next.
// It is for a lexer outside the machine that wants to know its context.
type Follower struct {
	pool         *Pool
	m            *Machine
	probe, trial Probe
}

// NewFollower returns a follower at the start of an input. It holds a machine until it is closed.
func (p *Pool) NewFollower() *Follower {
	f := &Follower{pool: p, m: p.Get(nil)}
	f.probe.Reset(f.m)
	return f
}

// Fits reports whether a terminal can come next.
func (f *Follower) Fits(terminal int32) bool {
	f.trial.copyFrom(&f.probe)
	f.trial.stepsLeft = trialSteps
	return f.trial.Take(terminal)
}

// Take moves past a terminal that fits.
func (f *Follower) Take(terminal int32) { f.probe.Take(terminal) }

// Close gives the machine back, and returns how many steps it took to look ahead.
func (f *Follower) Close() (steps int) {
	steps = f.m.Decisions.Steps
	f.pool.Put(f.m)
	return steps
}

// NextToken lexes a token and parses it. It is for a recursive-descent parser under %contextual, which cannot
// tell what comes next and so has a machine run beside it. After an error this goes on from the next token that fits.
func (m *Machine) NextToken() lexer.Token {
	m.checkpoint()
	t := m.Peek(0)
	if t.Terminal > 0 && m.probe().Take(t.Terminal) {
		m.advance(1)
	} else if t.Terminal != 0 && t.Terminal != lexer.Unread {
		m.Lexer.Head++
	}
	return t
}
