package lookahead

import (
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// A reading is one decision's way through the coming tokens.
type reading struct {
	// state is where the tokens before index next have led.
	state int32
	next  int
	// plain counts the open brackets that are read token by token, inside the innermost of the decider's own.
	plain int
	// mayCountFar is set if a closer may be looked for beyond nearCloser.
	mayCountFar bool
}

// An outcome is why a reading has ended.
type outcome uint8

const (
	goesOn      outcome = iota
	decided             // One production is left.
	fitsNone            // The last token that was read fits no production.
	atHorizon           // The reading may read no further.
	tooCostly           // The general parser should be asked.
	badBracket          // A bracket is faulty or too deep, so the tokens have to be read one by one.
	closerIsFar         // A bracket has no closer within nearCloser tokens.
)

// tokenAt returns the token at an index from the lookahead. The pointer is valid until the next call.
func (d *decider) tokenAt(index int) *lexer.Token {
	l := &d.m.Lexer
	if l.Head+index >= len(l.Queue) {
		d.lexTo(index)
	}
	return &l.Queue[l.Head+index]
}

// lexTo is apart from tokenAt so that tokenAt can be inlined.
func (d *decider) lexTo(index int) {
	const tokensAtOnce = 32 // The scanner is quicker on several tokens than on one.
	for l := &d.m.Lexer; l.Head+index >= len(l.Queue); {
		if d.mayLexAhead {
			l.Extend(tokensAtOnce)
		} else {
			l.Extend(1)
		}
	}
}

// run moves a reading over the tokens up to a horizon, until it has an outcome. It is the hot path of a decision.
// If the outcome is fitsNone, the reading's state is the last that was not dead.
func (d *decider) run(s *reading, horizon int, byBrackets bool) outcome {
	m := d.m
	d.open = d.open[:0]
	for s.next < horizon {
		t := d.tokenAt(s.next)
		s.next++
		if t.Edit == lexer.Deleted {
			continue
		}
		terminal := t.Terminal
		state := d.follow(s.state, terminal)
		m.Decisions.Steps++
		if m.Decisions.Steps > m.Decisions.NextCheck || s.next >= maxHeld {
			d.checkLimits(s.next)
		}
		v := &d.vertices[state]
		if int(v.depth) > m.Limits.MaxDepth {
			m.ExceedDepth(s.next - 1)
		}
		if state == dead || m.Stopped {
			return fitsNone
		}
		s.state = state

		if v.winner >= 0 {
			return decided
		}
		if d.handover.isDue {
			return tooCostly
		}
		if byBrackets && (v.winner != noProduction || d.partners[terminal] != 0) {
			if result := d.passBrackets(s, terminal); result != goesOn {
				return result
			}
		}
	}
	return atHorizon
}

// passBrackets deals with a token that a reading has just taken, if it is a bracket or has left only one inside.
func (d *decider) passBrackets(s *reading, terminal int32) outcome {
	isSettled := d.vertices[s.state].winner != noProduction
	switch partner := d.partners[terminal]; {
	case partner < 0 && s.plain == 0 && len(d.open) > 0:
		return d.leave(s, true)
	case isSettled:
		return d.leave(s, false)
	case partner < 0:
		s.plain = max(s.plain-1, 0)
		return goesOn
	}

	entry := d.entryOf(s.state, terminal)
	if entry == noEntry {
		s.plain++
		return goesOn
	}
	d.open = append(d.open, openBracket{index: s.next - 1, outer: s.state, entry: entry, plainAround: s.plain})
	s.state, s.plain = entry, 0
	if d.isTooDeep(len(d.open)) {
		return badBracket
	}
	if d.vertices[entry].winner != noProduction {
		return d.leave(s, false)
	}
	if matched, ok := noteOn(&d.notes.matches, *d.tokenAt(s.next - 1), entry); ok {
		s.state = matched
		return d.leave(s, false)
	}
	return goesOn
}

// leave ends the innermost open bracket with the insides of the reading's state, and moves the reading past its closer.
// If that leaves one inside for the bracket around it, that ends too, and if it decides all, no closer is looked for.
func (d *decider) leave(s *reading, isPastCloser bool) outcome {
	for {
		b := d.open[len(d.open)-1]
		d.open = d.open[:len(d.open)-1]
		opener := *d.tokenAt(b.index)
		if s.next-b.index >= worthNoting && s.state != b.entry {
			d.notes.note(&d.notes.matches, opener, b.entry, s.state)
		}
		s.state, s.plain = d.afterBracket(b.outer, opener.Terminal, s.state), b.plainAround

		switch winner := d.vertices[s.state].winner; {
		case s.state == dead: // The parse has been stopped.
			return badBracket
		case winner >= 0:
			return decided
		case winner != noProduction:
			isPastCloser = false
			continue
		case isPastCloser:
			return goesOn
		}
		closer := d.closerOf(b.index, s.mayCountFar)
		switch closer {
		case noCloser:
			return badBracket
		case farCloser:
			return closerIsFar
		}
		s.next = closer + 1
		return goesOn
	}
}
