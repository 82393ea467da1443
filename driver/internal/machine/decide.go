package machine

import (
	"iter"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// A Decider reads further, for a table that has conflicts. The states of its
// probe are numbers, and 0 is that after a terminal which does not fit.
type Decider interface {
	// Decide chooses a production for the nonterminal on top, and says how many
	// tokens it looked at. If the last of those fits none, it is not sure, and
	// gives the first that got so far. It gives NoCell if horizon tokens are too few.
	Decide(conflict int32, horizon int) (production int32, looked int, isSure bool)
	// Here returns the state of a probe where the machine is.
	Here() int32
	// Take moves a probe over a terminal.
	Take(state, terminal int32) int32
	// Exposed yields the symbols that a probe's next token could belong to.
	Exposed(state int32) iter.Seq[language.Pending]
}

// decide returns the production to take in a cell with a conflict, or NoCell.
func (m *Machine) decide(conflict int32) int32 {
	// A decider may pass over tokens unchecked, but not if it could then wait
	// with an error in hand. So a stream first tries with what has arrived.
	isPaused := m.Pause()
	production, looked, isSure := m.decider.Decide(conflict, m.horizon-m.Head)
	if isPaused {
		hasRunOut := looked > 0 && m.Peek(looked-1).Terminal == lexer.Unread
		m.Resume()
		if hasRunOut {
			production, looked, isSure = m.decider.Decide(conflict, m.horizon-m.Head)
		}
	}
	if looked > 0 {
		m.Seen, m.Looked = max(m.Seen, m.Queue[m.Head+looked-1].Start), looked
	}
	if production < 0 || !isSure && (!m.isGuessing || looked == 1) {
		return language.NoCell
	}
	m.tell(Looks, production)
	return production
}
