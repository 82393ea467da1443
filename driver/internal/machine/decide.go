package machine

import (
	"iter"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// A Decider reads further, for a table that has conflicts. Package lookahead has the only one.
// It also does the work of a [Probe], whose states are then numbers. State 0 follows a terminal that does not fit.
// Decide and Here read the stack anew and may empty the cache, so either makes all earlier states void.
// Nothing may be asked of a state that has taken the end of input.
type Decider interface {
	// Decide chooses a production for the nonterminal on top, and says how many
	// tokens it looked at. If the last of those fits none, it is not sure, and
	// gives the first that got so far. It gives NoCell if horizon tokens are too few.
	Decide(conflict int32, horizon int) (production int32, looked int, isSure bool)
	// Reset gets ready for the start of another input.
	Reset()
	// Rewind forgets what was found out about the coming tokens, so that each decision again reads all that it rests on.
	Rewind()
	// Size measures what has been learnt.
	Size() int
	// CopyFor returns a decider that knows the same. With a nil machine the copy is only kept, to be copied in its turn.
	CopyFor(m *Machine) Decider
	// Here returns the state of a probe where the machine is.
	Here() int32
	// Take moves a probe over a terminal.
	Take(state, terminal int32) int32
	// NextSymbols yields the symbols that a probe's next token could belong to.
	NextSymbols(state int32) iter.Seq[language.Pending]
}

// Decisions is what one parse keeps track of for its decider.
type Decisions struct {
	// Steps counts the steps of all decisions in this parse, for the limit on work.
	Steps int
	// NextCheck is the number of steps at which the decider next checks its limits.
	NextCheck int
	// Looked is how many tokens the last decision read.
	Looked int

	// furthestOffset is the offset of the furthest token that any decision has read.
	furthestOffset       int
	furthestAtCheckpoint int
	// horizonInQueue is the index before which a decision must stop, since a repair may change the token there.
	horizonInQueue int
	// mayGuess is set in panic mode, where a decision that meets an error takes a production all the same.
	mayGuess bool
}

// decide returns the production to take in a cell with a conflict, or NoCell.
func (m *Machine) decide(conflict int32) int32 {
	l, d := &m.Lexer, &m.Decisions
	// A decider is faster if it may pass over the inside of a bracket unchecked. On a stream it must not wait
	// for the closer, since the tokens that have arrived may hold an error that is due to be reported.
	// So it first tries with the lexer paused, and only if that runs out of tokens does it check each and wait.
	isPaused := l.Pause()
	production, looked, isSure := m.kept.decider.Decide(conflict, d.horizonInQueue-l.Head)
	if isPaused {
		hasRunOut := looked > 0 && m.Peek(looked-1).Terminal == lexer.Unread
		l.Resume()
		if hasRunOut {
			production, looked, isSure = m.kept.decider.Decide(conflict, d.horizonInQueue-l.Head)
		}
	}
	if looked > 0 {
		d.furthestOffset = max(d.furthestOffset, l.Queue[l.Head+looked-1].Start)
		d.Looked = looked
	}
	failedAtLookahead := looked == 1
	isUsable := isSure || d.mayGuess && !failedAtLookahead
	if production < 0 || !isUsable {
		return language.NoCell
	}
	m.announce(Looks, production)
	return production
}
