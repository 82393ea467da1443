package machine

import (
	"math"

	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// A repair may change a token shortly before an error, so the machine must not
// have passed that token when the error is found. There are two ways to see to that.
//
// runProbed sends a probe ahead, and follows it at a distance. That parses each token twice.
// runFast takes a checkpoint and runs on in the tuned loop. If it meets an error, the machine goes
// back to the checkpoint, runs to shortly before the error, and leaves the rest to runProbed.
const (
	checkpointBytes = 16 << 10 // checkpointBytes is the distance from one checkpoint to the next.
	marginBytes     = 128      // marginBytes is how far before an error runFast stops.
	probeTokens     = 64       // probeTokens is how far ahead the probe is sent.
)

// Run parses the input.
func (m *Machine) Run() error {
	m.runMarks() // An entry may begin with some.
	for !m.Stopped {
		isNearError := m.recovery.tokensUntilNextError > 0 || m.Lexer.Reached() <= m.probeUntil
		if isNearError || m.recovery.doubt.tokensLeft > 0 || m.Observe != nil {
			m.runProbed()
		} else {
			m.runFast()
		}
	}
	if m.interruption != nil {
		return m.interruption // The search for syntax errors was cut short too, so they are left out.
	}
	if m.Lexer.Err != nil {
		m.fail(m.Lexer.Err)
	}
	m.flushStream()
	return m.Reporter.Result()
}

// runFast returns at the end of the input, or some tokens before an error.
//
// It goes span bytes from one checkpoint to the next. When it meets an error it goes back, and shortens
// the span to end a margin before the error. That run succeeds, and the next meets the error within the
// margin, which leaves no span. The machine is then at a checkpoint just before the error.
func (m *Machine) runFast() {
	for span := checkpointBytes; !m.Stopped && span > 0; {
		m.checkpoint()
		from := m.Lexer.Reached()
		isBackingOff := span < checkpointBytes
		hasRun := m.runTo(from+span) && (isBackingOff || m.runPastDecisions())
		if hasRun && (m.Stopped || m.isClearAhead()) {
			continue
		}

		// There is an error here, or just ahead.
		if m.flush != nil {
			m.finishStream()
		}
		reached := m.Lexer.Reached()
		m.probeUntil = max(m.probeUntil, reached, m.Decisions.furthestOffset)
		if reached-from >= span {
			span /= 2 // A long token lies across the end of the span.
		}
		span = min(reached-from, span) - marginBytes
		if !m.Stopped {
			m.restore()
		}
	}
}

// runTo parses up to about an offset, and reports false if it meets an error first.
// The tuned loop makes the moves that it knows. Where it stops, the move is learnt, or else made by step.
func (m *Machine) runTo(offset int) bool {
	for !m.Stopped {
		m.runLoop(offset)
		t := m.Peek(0)
		if t.Start >= offset {
			break
		}
		if t.Terminal >= 0 && m.moveTable().learn(*m.Stack.Top(), t.Terminal) {
			continue
		}
		m.runMarks()
		if t.Terminal == lexer.Unread {
			m.Stopped = true
		} else if !m.step() {
			return false
		}
	}
	m.runMarks()
	return true
}

// runPastDecisions parses on over the tokens that a far decision has read, and reports false if it meets an error.
// No checkpoint can be taken among them until they are known to fit, and parsing shows that quicker than a probe.
func (m *Machine) runPastDecisions() bool {
	const mostRounds = 8 // Far decisions may overlap without end, and a reader's memory is freed only at a checkpoint.
	for range mostRounds {
		if m.Stopped || m.Decisions.furthestOffset < m.Lexer.Reached()+marginBytes {
			break
		}
		if !m.runTo(m.Decisions.furthestOffset + 1) {
			return false
		}
	}
	return true
}

// isClearAhead reports whether the next error is so far off that
// its repair cannot change a token which some move has depended on.
func (m *Machine) isClearAhead() bool {
	l := &m.Lexer
	if max(m.Decisions.furthestOffset, l.Reached()) < m.clearUntil {
		return true
	}
	if l.Pause() {
		defer l.Resume()
	}
	dependedOn := 0
	for l.Head+dependedOn < len(l.Queue) && m.Peek(dependedOn).Start <= m.Decisions.furthestOffset {
		dependedOn++
	}
	fit, verdict := m.probe().run(0, dependedOn+maxBack+1)
	if verdict == rejected && m.Peek(fit).Terminal != lexer.Unread {
		return false
	}
	m.clearUntil = m.Peek(min(dependedOn, fit)).Start
	return true
}

// runProbed moves past some tokens that a probe has found to fit, or deals with one that does not.
func (m *Machine) runProbed() {
	m.checkpoint()
	for reach := probeTokens; !m.Stopped; reach *= 2 {
		fit, verdict := m.probe().run(0, reach)
		switch {
		case verdict == accepted:
			m.advance(fit + 1)
		case verdict == unfinished:
			if m.advance(fit-maxBack) == 0 {
				continue // A decision has to see further than the probe has been.
			}
		case m.Peek(fit).Terminal == lexer.Unread:
			m.advance(fit)
			m.Stopped = true
		default:
			m.recovery.recover(fit)
		}
		return
	}
}

// probe returns the machine's own probe, put where the machine is.
func (m *Machine) probe() *Probe {
	m.kept.probe.Reset(m)
	return &m.kept.probe
}

// advance moves past up to n tokens, which a probe has found to fit, and returns
// how many. It stops short at a decision that depends on a later token, unless it may guess.
func (m *Machine) advance(n int) int {
	from := m.Lexer.Head
	if !m.Decisions.mayGuess {
		m.Decisions.horizonInQueue = from + n
	}
	for m.Lexer.Head < from+n && !m.Stopped {
		if m.Peek(0).Edit == lexer.Deleted {
			m.recovery.skip()
		} else if !m.step() {
			break
		}
	}
	m.Decisions.horizonInQueue = math.MaxInt
	return m.Lexer.Head - from
}

// checkpoint notes all that restore needs to come back here.
func (m *Machine) checkpoint() {
	m.Poll()
	m.flushStream()
	m.Reporter.Checkpoint()
	m.Lexer.Checkpoint()
	m.Stack.Checkpoint()
	m.Decisions.furthestAtCheckpoint = m.Decisions.furthestOffset
	if m.builder != nil {
		m.builder.Checkpoint()
	}
}

func (m *Machine) restore() {
	m.Lexer.Restore()
	m.Reporter.Restore()
	m.Stack.restore()
	m.Decisions.furthestOffset = m.Decisions.furthestAtCheckpoint
	if m.kept.decider != nil {
		m.kept.decider.Rewind()
	}
	if m.builder != nil {
		m.builder.Restore()
	}
	m.runMarks()
}

// flushStream hands over the nodes that a stream has built.
func (m *Machine) flushStream() {
	if m.flush == nil {
		return
	}
	if err := m.flush(); err != nil {
		m.fail(err)
	}
}

// finishStream hands over all that comes before an error. What has been handed
// over cannot be taken back, so from then on the machine only works out the message.
func (m *Machine) finishStream() {
	m.runTo(math.MaxInt) // This stops at the error, which is known to be there.
	m.flushStream()
	m.builder = nil
	m.flush = nil
}
