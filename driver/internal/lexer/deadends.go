package lexer

// deadEnds keeps lexing linear. A match can run far past its last accepting
// state, and the next can do so again, as with the tokens a and a*b on a run of a.
// So the states that led nowhere are remembered, at every DeadEndStride-th offset.
type deadEnds struct {
	// known has the dead ends. The value tells whether that match went too deep for the DFA, as the next will.
	known map[visit]bool
	// furthest is the greatest offset among them.
	furthest int
	// path has the visits of the match in hand.
	path []visit
}

// A visit is a match that is in some state at some offset.
type visit struct {
	offset int
	state  int
	from   *Start
}

// DeadEndStride is the distance between the offsets at which dead ends are remembered.
const DeadEndStride = 32

func (d *deadEnds) forgetIfPassed(offset int) {
	if offset > d.furthest {
		d.known = nil
	}
}

// Visit notes that the match in hand is in a state at an offset, and reports whether
// that is a dead end. The states of an automaton other than the DFA must be negative.
func (m *Matcher) Visit(offset, state int) (isDead, wasTooDeep bool) {
	d, v := &m.deadEnds, visit{offset, state, m.From}
	if offset <= d.furthest {
		wasTooDeep, isDead = d.known[v]
	}
	if !isDead {
		d.path = append(d.path, v)
	}
	return isDead, wasTooDeep
}

// EndMatch notes the first byte that a match could not take, and remembers its visits past its end as dead ends.
func (m *Matcher) EndMatch(end, stoppedAt int, isTooDeep bool) {
	m.stoppedAt = max(m.stoppedAt, stoppedAt)
	d := &m.deadEnds
	mayLeadSomewhere := m.isCutShort && m.IsPaused()
	for _, v := range d.path {
		if v.offset > end && !mayLeadSomewhere {
			if d.known == nil {
				d.known = map[visit]bool{}
			}
			d.known[v] = isTooDeep
			d.furthest = max(d.furthest, v.offset)
		}
	}
	d.path = d.path[:0]
}
