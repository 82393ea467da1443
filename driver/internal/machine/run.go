package machine

import (
	"math"

	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// A repair may change a token shortly before an error, so the machine must not
// have passed that token when the error is found. There are two ways to see to that.
//
// To creep is to send a probe ahead, and follow it at a distance. To hurry is to
// take a checkpoint and run on: if that meets an error, the machine goes back,
// runs to shortly before it, and creeps from there.
const (
	stretch     = 16 << 10 // bytes from one checkpoint to the next
	approach    = 128      // bytes before an error at which to stop hurrying
	creepTokens = 64       // how far ahead the probe is sent
)

// Run parses the input.
func (m *Machine) Run() error {
	for !m.Stopped {
		if m.Observe == nil && m.quiet <= 0 && m.Reached() > m.wary {
			m.hurry()
		} else {
			m.creep()
		}
	}
	if m.Err != nil {
		m.fail(m.Err)
	}
	m.drain()
	return m.Result()
}

// hurry returns at the end of the input, or some tokens before an error.
func (m *Machine) hurry() {
	for span := stretch; !m.Stopped && span > 0; {
		m.checkpoint()
		from := m.Reached()
		if m.runTo(from+span) && (m.Stopped || m.isClearAhead()) {
			continue
		}
		if m.flush != nil { // a stream cannot go back, so it ends with all that comes before the error
			m.runTo(math.MaxInt)
			m.drain()
			m.builder, m.flush = nil, nil
		}
		m.wary = max(m.wary, m.Reached(), m.Seen)
		if m.Reached()-from >= span {
			span /= 2 // a long token lies across the end
		}
		span = min(m.Reached()-from, span) - approach
		if !m.Stopped {
			m.restore()
		}
	}
}

// runTo parses up to about an offset, and reports false if it meets an error first.
func (m *Machine) runTo(offset int) bool {
	for !m.Stopped {
		m.runLoop(offset)
		t := m.Peek(0)
		if t.Start >= offset {
			break
		} else if t.Terminal >= 0 && m.moveTable().learn(*m.stack.Top(), t.Terminal) {
			continue
		}
		if m.runMarks(); t.Terminal == lexer.Unread {
			m.Stopped = true
		} else if !m.step() {
			return false
		}
	}
	m.runMarks()
	return true
}

// isClearAhead reports whether the next error is too far off for its repair to change a token that a move has depended on.
func (m *Machine) isClearAhead() bool {
	if max(m.Seen, m.Reached()) < m.cleared {
		return true
	}
	if m.Pause() {
		defer m.Resume()
	}
	n := 0
	for m.Head+n < len(m.Queue) && m.Peek(n).Start <= m.Seen {
		n++
	}
	m.probe.Reset(m)
	fit, verdict := m.probe.run(0, n+maxBack+1)
	if verdict == rejected && m.Peek(fit).Terminal != lexer.Unread {
		return false
	}
	m.cleared = m.Peek(min(n, fit)).Start
	return true
}

// creep moves past some tokens that a probe has found to fit, or deals with one that does not.
func (m *Machine) creep() {
	m.checkpoint()
	for reach := creepTokens; !m.Stopped; reach *= 2 {
		m.probe.Reset(m)
		switch fit, verdict := m.probe.run(0, reach); {
		case verdict == complete:
			m.advance(fit + 1)
		case verdict == undecided:
			if m.advance(fit-maxBack) == 0 {
				continue // a decision has to see further
			}
		case m.Peek(fit).Terminal == lexer.Unread:
			m.advance(fit)
			m.Stopped = true
		default:
			m.recover(fit)
		}
		return
	}
}

// advance moves past up to n tokens, which a probe has found to fit, and returns
// how many. It stops short at a decision that depends on a later token.
func (m *Machine) advance(n int) int {
	from := m.Head
	for m.horizon = from + n; m.Head < from+n && !m.Stopped; {
		if m.isGuessing {
			m.horizon = math.MaxInt
		}
		if m.Peek(0).Edit == lexer.Deleted {
			m.skip()
		} else if !m.step() {
			break
		}
	}
	m.horizon = math.MaxInt
	return m.Head - from
}

func (m *Machine) checkpoint() {
	m.drain()
	m.Checkpoint()
	m.seenBefore = m.Seen
	if m.stack.Checkpoint(); m.builder != nil {
		m.builder.Checkpoint()
	}
}

func (m *Machine) restore() {
	m.Restore()
	m.Seen = m.seenBefore
	m.low = min(m.low, m.stack.Floor)
	if m.stack.Restore(); m.builder != nil {
		m.builder.Restore()
	}
	m.runMarks()
}

func (m *Machine) drain() {
	if m.flush != nil {
		if err := m.flush(); err != nil {
			m.fail(err)
		}
	}
}

// NextToken returns the tokens of the input for another parser, which keeps step
// with this one. After an error this one goes on from the next token that fits.
func (m *Machine) NextToken() lexer.Token {
	m.checkpoint()
	t := m.Peek(0)
	if m.probe.Reset(m); t.Terminal > 0 && m.probe.Take(t.Terminal) {
		m.advance(1)
	} else if t.Terminal != 0 && t.Terminal != lexer.Unread {
		m.Head++
	}
	return t
}
