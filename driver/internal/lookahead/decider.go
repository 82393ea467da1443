package lookahead

import (
	"fmt"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
)

// The limits on looking ahead.
const (
	// maxHeld is the most tokens that one decision reads.
	maxHeld = 1 << 22

	// A parse may take freeSteps, and stepsPerByte more for each byte that it has read.
	freeSteps    = 100_000_000
	stepsPerByte = 500
	// A step is one cached move of the DFA. Making a set of stacks counts as stepsPerSet.
	stepsPerSet = 20
	// stepsPerCheck is how often the limits are checked. That many steps take about a millisecond.
	stepsPerCheck = 100_000

	// A cache with more than keptEntries starts again at the next decision.
	keptEntries = 1 << 20
	// A cache that filled up in under fewDecisions may grow twice as large next time.
	fewDecisions = 1000
	// One decision may not take the cache past maxEntries.
	maxEntries = 1 << 23
)

// A decider looks ahead for one machine.
type decider struct {
	stackSets
	decisionDFA

	// capacity is the size past which the cache starts again, and decisions counts those since it last did.
	capacity, decisions int
}

// NewDecider returns the decider for a table with conflicts.
func NewDecider(m *machine.Machine) machine.Decider {
	d := &decider{stackSets: stackSets{g: m.Grammar, m: m}, capacity: keptEntries}
	d.check = func() { d.checkLimits(0) }
	d.forget()
	return d
}

// forget empties the cache.
func (d *decider) forget() {
	d.forgetSets()
	d.decisionDFA = newDecisionDFA(len(d.g.Conflicts))
}

// size measures the cache, in entries of a memo.
func (d *decider) size() int { return d.entries() + d.moves.count + 4*len(d.vertices) }

// trimCache forgets all if the cache is too large. It is for between decisions, when no state is in use.
func (d *decider) trimCache() {
	if d.mayHaveGrown && d.size() > d.capacity {
		d.forget()
		if d.decisions < fewDecisions { // The next ones would only build it all again.
			d.capacity = min(2*d.capacity, maxEntries/2)
		}
		d.decisions = 0
	}
	d.mayHaveGrown = false
	d.decisions++
}

// begin returns the first state of a decision, in which each production lies on the parser's own stack.
func (d *decider) begin(conflict int32) int32 {
	const afterTop = true // The productions take the place of the nonterminal on top.
	d.readFrom(afterTop)
	d.trimCache()
	if d.firstStates[conflict] == dead {
		var options []option
		for _, p := range d.g.Conflicts[conflict] {
			options = append(options, option{p, d.push(d.g.FirstItems[p], d.parserStackFrom(0, 0))})
		}
		d.firstStates[conflict] = d.stateOf(options)
	}
	return d.firstStates[conflict]
}

// Decide implements [machine.Decider].
func (d *decider) Decide(conflict int32, horizon int) (production int32, looked int, isSure bool) {
	m, state := d.m, d.begin(conflict)
	isErrorNear := horizon <= maxHeld // The machine sets a horizon only then.
	// Tokens may be passed over unchecked only if they do not depend on the parser, and none has to be waited for.
	maySkip := !isErrorNear && m.Lexer.Relexer == nil && !m.Lexer.MayWait()
	for ; looked < horizon; looked++ {
		t := m.Peek(looked)
		if t.Edit == lexer.Deleted {
			continue
		}
		next := d.follow(state, t.Terminal)
		m.Decisions.Steps++
		if m.Decisions.Steps > m.Decisions.NextCheck || looked >= maxHeld {
			d.checkLimits(looked)
		}
		if int(d.vertices[next].depth) > m.Limits.MaxDepth {
			m.ExceedDepth(looked)
		}
		if winner := d.vertices[next].winner; winner >= 0 {
			return winner, looked + 1, true
		}
		if next == dead || m.Stopped {
			return d.options[state][0].production, looked + 1, false
		}
		state = next
		if maySkip && d.g.Symbols[t.Terminal].Partner > 0 {
			state, looked, maySkip = d.skipInside(state, looked)
		}
	}
	return language.NoCell, looked, false
}

// checkLimits stops the parse if it is past a limit, or has been interrupted.
func (d *decider) checkLimits(looked int) {
	d.m.Poll()
	d.m.Decisions.NextCheck = d.m.Decisions.Steps + stepsPerCheck
	mostSteps := freeSteps
	if queue := d.m.Lexer.Queue; len(queue) > 0 {
		mostSteps += stepsPerByte * queue[len(queue)-1].End
	}
	switch {
	case looked >= maxHeld:
		d.m.Exceed(fmt.Sprintf("the choice here needs more lookahead than the limit of %d tokens", maxHeld))
	case d.m.Decisions.Steps > mostSteps:
		d.m.Exceed(fmt.Sprintf("looking ahead has taken more than the limit of %d steps and %d for each byte",
			freeSteps, stepsPerByte))
	case d.size() > maxEntries:
		d.m.Exceed(fmt.Sprintf("the choice here has more ways to go on than the limit of %d", maxEntries))
	}
}

// Here implements [machine.Decider]. A probe is a decision with one option, which never wins.
func (d *decider) Here() int32 {
	const afterTop = false
	d.readFrom(afterTop)
	d.trimCache()
	if d.probeState == dead {
		d.probeState = d.stateOf([]option{{noProduction, d.parserStackFrom(0, 0)}})
	}
	return d.probeState
}

// Take implements [machine.Decider].
func (d *decider) Take(state, terminal int32) int32 {
	d.m.Decisions.Steps++
	if d.m.Decisions.Steps > d.m.Decisions.NextCheck {
		d.checkLimits(0)
	}
	return d.follow(state, terminal)
}
