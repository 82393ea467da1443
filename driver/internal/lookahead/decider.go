package lookahead

import (
	"fmt"

	"github.com/ll1kit/ll1kit/driver/internal/language"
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
	// partners has the Partner of each terminal, where it is quicker to get at.
	partners []int32

	// These belong to one parse.
	notes    bracketNotes
	handover handover

	// These belong to one decision. open has the brackets whose insides it is reading, and openers is for closerOf.
	open        []openBracket
	openers     []int
	mayLexAhead bool
	// reading is the reading in hand.
	reading reading
}

// NewDecider returns the decider for a table with conflicts.
func NewDecider(m *machine.Machine) machine.Decider {
	d := &decider{stackSets: stackSets{g: m.Grammar}, capacity: keptEntries}
	for _, s := range m.Grammar.Symbols[:m.Grammar.Terminals] {
		d.partners = append(d.partners, s.Partner)
	}
	d.forget()
	return d.attach(m)
}

// CopyFor implements [machine.Decider].
func (d *decider) CopyFor(m *machine.Machine) machine.Decider {
	copied := &decider{stackSets: d.cloneSets(), decisionDFA: d.cloneDFA(), capacity: d.capacity, partners: d.partners}
	return copied.attach(m)
}

func (d *decider) attach(m *machine.Machine) *decider {
	d.m = m
	d.check = func() { d.checkLimits(d.reading.next) }
	return d
}

// Reset implements [machine.Decider].
func (d *decider) Reset() {
	d.notes.clear()
	d.handover = handover{}
}

// Rewind implements [machine.Decider].
func (d *decider) Rewind() { d.notes.clear() }

// forget empties the cache.
func (d *decider) forget() {
	d.forgetSets()
	d.decisionDFA = newDecisionDFA(len(d.g.Conflicts))
	d.notes.clear()
}

// Size implements [machine.Decider]. It measures the cache in entries of a memo.
func (d *decider) Size() int { return d.entries() + d.moves.count + 3*len(d.vertices) }

// trimCache forgets all if the cache is too large. It is for between decisions, when no state is in use.
func (d *decider) trimCache() {
	if d.mayHaveGrown && d.Size() > d.capacity {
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
	l, h, s := &d.m.Lexer, &d.handover, &d.reading
	isErrorNear := horizon <= maxHeld // The machine sets a horizon only then.
	// Tokens may be read ahead or passed over only if they do not depend on the parser, and none has to be waited for.
	d.mayLexAhead = !isErrorNear && l.Relexer == nil && !l.MayWait()
	if d.notes.lastOffset >= 0 && (isErrorNear || l.Reached() > d.notes.lastOffset) {
		d.notes.clear() // They have been passed, or a repair is about to make them wrong.
	}
	h.isAllowed = d.mayLexAhead && l.BeforeRead == nil
	h.stepsBefore = d.m.Decisions.Steps

	result := tooCostly
	if h.isHard == nil || !h.isAllowed || !h.isHard[conflict] {
		result = d.readFor(conflict, horizon)
	}
	for result == tooCostly {
		production = d.askGeneral(conflict)
		if production != language.NoCell {
			return production, 1, true // The rest of the input has no error, so no repair can change this choice.
		}
		result = d.readFor(conflict, horizon)
	}
	h.isAllowed, h.isDue = false, false
	if d.isFar(s.next) {
		h.farSteps += d.m.Decisions.Steps - h.stepsBefore
	}
	if result == atHorizon {
		return language.NoCell, s.next, false
	}
	return d.optionsOf(s.state)[0].production, s.next, result == decided
}

// readFor runs the reading for a conflict. What it finds wrong in a bracket it reads again, token by token,
// so that it can tell the first production that gets as far as the error.
func (d *decider) readFor(conflict int32, horizon int) outcome {
	first := d.begin(conflict)
	d.reading = reading{state: first}
	result := d.run(&d.reading, horizon, d.mayLexAhead)
	if result == closerIsFar {
		result = d.readLongBracket(first, horizon)
	}
	if result == badBracket || result == fitsNone && len(d.open) > 0 {
		d.reading = reading{state: first}
		result = d.run(&d.reading, horizon, false)
	}
	return result
}

// readLongBracket goes on with a decision that has met a bracket with no closer near. The closer may be missing,
// and counting would then draw in all the input. So it counts on only if the start of the inside fits the grammar.
func (d *decider) readLongBracket(first int32, horizon int) outcome {
	checkedUpTo := d.reading.next + checkedTokens
	d.reading = reading{state: first}
	if result := d.run(&d.reading, min(horizon, checkedUpTo), false); result != atHorizon {
		return result
	}
	d.reading = reading{state: first, mayCountFar: true}
	return d.run(&d.reading, horizon, true)
}

// checkLimits stops the parse if it is past a limit, or has been interrupted.
func (d *decider) checkLimits(looked int) {
	m := d.m
	m.Poll()
	m.Decisions.NextCheck = m.Decisions.Steps + stepsPerCheck
	bytesRead := 0
	if queue := m.Lexer.Queue; len(queue) > 0 {
		bytesRead = queue[len(queue)-1].End
	}
	d.checkHandover(looked, bytesRead)
	switch {
	case looked >= maxHeld:
		d.exceed(fmt.Sprintf("the choice here needs more lookahead than the limit of %d tokens", maxHeld))
	case m.Decisions.Steps > freeSteps+stepsPerByte*bytesRead:
		d.exceed(fmt.Sprintf("looking ahead has taken more than the limit of %d steps and %d for each byte",
			freeSteps, stepsPerByte))
	case d.Size() > maxEntries:
		d.exceed(fmt.Sprintf("the choice here has more ways to go on than the limit of %d", maxEntries))
	}
}

// exceed stops the parse at a limit. If that comes of a syntax error which the general parser has met, it says where.
func (d *decider) exceed(message string) {
	h := &d.handover
	if h.hasSyntaxError && h.failsUpTo > d.m.Lexer.Reached() && !d.m.Stopped {
		message += fmt.Sprintf("; the input stops fitting the grammar at %v", d.m.Reporter.Locate(h.failsUpTo-1))
	}
	d.m.Exceed(message)
}

// Here implements [machine.Decider]. A probe is a decision with one option, which never wins.
func (d *decider) Here() int32 {
	const afterTop = false
	d.reading = reading{}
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
