package lookahead

import "github.com/ll1kit/ll1kit/driver/internal/machine"

type impatient struct{ *decider }

func (d impatient) Decide(conflict int32, horizon int) (int32, int, bool) {
	if d.m.Lexer.Reached() >= d.handover.failsUpTo {
		d.handover.isHard = map[int32]bool{conflict: true}
	}
	return d.decider.Decide(conflict, horizon)
}

// NewImpatientDecider returns a decider that hands every decision to the general parser.
func NewImpatientDecider(m *machine.Machine) machine.Decider {
	return impatient{NewDecider(m).(*decider)}
}
