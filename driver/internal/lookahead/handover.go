package lookahead

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// Where far decisions lie inside each other with no brackets around them, each reads the same tokens again,
// and in an ambiguous stretch its sets grow as it reads. This file notices that, and hands over to a general parser.
// The answers are the same, so all that is at stake is time.
const (
	// A decision is far if it reads more than nearTokens, or takes more than nearSteps.
	nearTokens = 32
	nearSteps  = 1_000_000
	// Far decisions may take freeFarSteps in all, and farStepsPerByte more for each byte that has been read.
	freeFarSteps    = 3_000_000
	farStepsPerByte = 50
	// The general parser reads all the rest of the input, and each token costs it at least as much as stepsPerToken.
	stepsPerToken = 50
)

// A handover says, for one parse, which decisions go to the general parser and when.
type handover struct {
	// isAllowed is set if the decision in hand may be handed over, and isDue once it should be.
	isAllowed, isDue bool
	// stepsBefore is the count of steps at the start of that decision, and farSteps those of the far ones before it.
	stepsBefore, farSteps int
	// nextTry is how many steps the far decisions must have taken before the general parser is tried again.
	nextTry int

	general *generalParser
	// isHard has the conflicts that have been handed over. They go straight to the general parser from then on.
	isHard map[int32]bool
	// failsUpTo is the offset up to which no general parser is of use: that of a syntax error, or the end of input.
	failsUpTo int
	// hasSyntaxError is set if a syntax error lies at failsUpTo.
	hasSyntaxError bool
}

// isFar reports whether the decision in hand is a far one, after it has read some tokens.
func (d *decider) isFar(looked int) bool {
	return looked > nearTokens || d.m.Decisions.Steps-d.handover.stepsBefore > nearSteps
}

// stepsOnFar returns the steps that the far decisions have taken, with those of the decision in hand.
func (d *decider) stepsOnFar() int {
	return d.handover.farSteps + d.m.Decisions.Steps - d.handover.stepsBefore
}

// checkHandover finds out whether the decision in hand has become too costly.
func (d *decider) checkHandover(looked, bytesRead int) {
	h := &d.handover
	steps := d.m.Decisions.Steps - h.stepsBefore
	isOverspent := d.isFar(looked) && d.stepsOnFar() > max(freeFarSteps+farStepsPerByte*bytesRead, h.nextTry)
	isSlower := h.general != nil && steps > stepsPerCheck // The general parser has done most of its work already.
	h.isDue = h.isAllowed && (isOverspent || isSlower) && d.m.Lexer.Reached() >= h.failsUpTo
}

// askGeneral returns the general parser's answer to a conflict, or NoCell if it has none.
func (d *decider) askGeneral(conflict int32) int32 {
	h := &d.handover
	h.isDue = false
	if h.general == nil || d.m.Peek(0).Start < h.general.offsets[0] {
		h.general = d.newGeneral(max(d.stepsOnFar(), freeFarSteps) / stepsPerToken)
	}
	if h.general == nil { // The rest of the input would cost more than the DFA has so far.
		h.nextTry = 2 * max(d.stepsOnFar(), freeFarSteps)
		h.isHard = nil
		return language.NoCell
	}
	production := h.general.choose(d.g.Conflicts[conflict], d.positionOfLookahead())
	if production != language.NoCell {
		if h.isHard == nil {
			h.isHard = map[int32]bool{}
		}
		h.isHard[conflict] = true
		return production
	}

	p := h.general
	h.hasSyntaxError = p.spend(0) && p.terminals[p.furthest] != lexer.Unread
	h.failsUpTo = p.offsets[len(p.offsets)-1] + 1
	if h.hasSyntaxError {
		h.failsUpTo = p.offsets[p.furthest] + 1
	}
	h.general, h.isHard = nil, nil
	return language.NoCell
}

// newGeneral lexes the rest of the input for a general parser, or returns nil if that has more tokens than are affordable.
// If it is too long for any general parser, the last token is Unread.
func (d *decider) newGeneral(affordable int) *generalParser {
	var terminals []int32
	var offsets []int
	for i := 0; i == 0 || terminals[i-1] > 0; i++ {
		if i > affordable {
			return nil
		}
		t := *d.tokenAt(i)
		if i == maxHeld/4 || t.Edit != lexer.Unedited || d.runsOutOfSteps() {
			t.Terminal = lexer.Unread
		}
		terminals = append(terminals, t.Terminal)
		offsets = append(offsets, t.Start)
	}
	return newGeneralParser(d.m, terminals, offsets)
}

// positionOfLookahead finds the lookahead among the general parser's tokens. Several may have its offset.
func (d *decider) positionOfLookahead() int {
	p, offset := d.handover.general, d.m.Peek(0).Start
	position, _ := slices.BinarySearch(p.offsets, offset+1)
	for i := 0; position > 0 && d.m.Peek(i).Start == offset; i++ {
		position--
		if d.m.Peek(i).Terminal <= 0 {
			break
		}
	}
	return position
}
