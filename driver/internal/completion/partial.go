package completion

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// A heldAs is what the text from a held match up to the cursor is taken to be.
type heldAs uint8

const (
	finishedToken heldAs = iota // The match is a token as it stands, and the parser takes it.
	finishedSkip                // The match is skipped text, which a token may follow.
	partialToken                // The text is the front of a token.
	partialSkip                 // The text is the front of a comment.
)

// maxFinished bounds the held matches that are judged one by one, since each may read all the text up to the cursor.
const maxFinished = 32

// findPartial parses up to the partial token. It returns where that begins, and the terminals that can come there.
func (c *completer) findPartial() (start int, terminals []int32) {
	l := &c.m.Lexer
	isSwallowed := func(int32) bool { return false }
	for finished := 0; c.parseToHeld(); finished++ {
		switch c.readHeld() {
		case partialToken:
			return l.Peek(c.waiting).Start, withoutSwallowed(c.expected, isSwallowed)
		case partialSkip:
			return l.End(), nil
		case finishedSkip:
			isSwallowed = c.swallowedBySkip()
		case finishedToken:
		}
		c.end.Frontier = c.end.Held.Start + 1
		if finished >= maxFinished {
			c.end.Frontier = max(c.end.Frontier, c.end.WordStart)
		}
	}
	return c.end.WordStart, nil
}

// parseToHeld runs the machine up to the next held match, and reports false if errors or a limit stop it earlier.
func (c *completer) parseToHeld() bool {
	m := c.m
	m.Lexer.DropUnread()
	m.Stopped = false
	_ = m.Run() // The errors stay in the reporter.
	if m.Reporter.Failure != nil || m.HasTooManyErrors() {
		return false
	}

	// The match is made once more, since the latest may have been in a trial of some repair.
	m.Stopped = false
	m.Lexer.DropUnread()
	c.probe.Reset(m)
	for c.waiting = 0; m.Peek(c.waiting).Terminal != lexer.Unread; c.waiting++ {
		t := m.Peek(c.waiting)
		if t.Edit != lexer.Deleted && !c.probe.Take(t.Terminal) {
			return false
		}
	}
	c.expected = m.Grammar.FirstOf(c.probe.NextSymbols)
	return m.Lexer.Err == nil
}

// readHeld decides what the held match is.
func (c *completer) readHeld() heldAs {
	l, held := &c.m.Lexer, c.end.Held
	text := string(l.Slice(held.Start, l.End()))
	token := c.tokenOf(held.Terminal)
	isWhole := held.End == l.End()
	fits := token > 0 && slices.Contains(c.expected, token)
	beginsLonger := func(terminal int32) bool {
		longer := c.m.Grammar.Symbols[terminal].Text
		return len(longer) > len(text) && beginsWith(longer, text)
	}

	switch {
	case text == "":
		return partialToken
	case isWhole && token == language.Skip:
		return finishedSkip
	case isWhole && fits && (text == "." || c.m.Grammar.Symbols[token].IsBracket()):
		return finishedToken // What is wanted after these is a name, even if the language has ... or [[ too.
	case token != language.Skip && held.End > c.end.WordStart || slices.ContainsFunc(c.expected, beginsLonger):
		return partialToken
	case isWhole && fits:
		return finishedToken
	case isWhole:
		return partialToken
	}

	// The match has backed up, or there is none. What the text could still become decides.
	couldBecome := c.tokensAfterHeld()
	switch {
	case couldBecome[language.Skip]:
		return partialSkip
	case token == 0 && len(couldBecome) > 0:
		return partialToken
	case slices.ContainsFunc(c.expected, func(terminal int32) bool { return couldBecome[terminal] }):
		return partialToken
	}
	return finishedToken
}

// tokenOf returns the terminal or Skip that a kind of match gives, or 0 if it is only the front of a token.
func (c *completer) tokenOf(kind int32) int32 {
	dfa := c.m.Lexer.DFA()
	if dfa.Actions == nil || kind < dfa.FirstAction {
		return kind
	}
	if action := &dfa.Actions[kind-dfa.FirstAction]; !action.More {
		return action.Token
	}
	return 0
}

// heldState returns the state of the DFA at the cursor, and whether a recursive token is too deep for it by then.
func (c *completer) heldState() (state int32, isTooDeep bool) {
	l, dfa := &c.m.Lexer, c.m.Lexer.DFA()
	state = c.end.HeldFrom.State
	if c.end.Held.Start == 0 && dfa.Anchored != 0 {
		state = dfa.Anchored
	}
	for _, b := range l.Slice(c.end.Held.Start, l.End()) {
		state = dfa.Follow(state, b)
		isTooDeep = isTooDeep || dfa.Escapes != nil && dfa.Escapes[state]
	}
	return state, isTooDeep
}

// tokensAfterHeld returns what the text from the held match on could be the front of.
func (c *completer) tokensAfterHeld() map[int32]bool {
	state, isTooDeep := c.heldState()
	tokens := c.tokensFrom(state)
	if isTooDeep {
		for _, recursive := range c.m.Lexer.DFA().Nested {
			tokens[c.tokenOf(recursive.Accept)] = true
		}
	}
	return tokens
}

// tokensFrom returns all that the DFA can match from some states on.
func (c *completer) tokensFrom(states ...int32) map[int32]bool {
	dfa := c.m.Lexer.DFA()
	tokens, isSeen := map[int32]bool{}, make([]bool, len(dfa.Accept))
	for ; len(states) > 0; states = states[1:] {
		state := states[0]
		if state == 0 || isSeen[state] {
			continue
		}
		isSeen[state] = true
		for _, kind := range dfa.Matches(state) {
			tokens[c.tokenOf(kind)] = true
		}
		states = append(states, dfa.Next[state*dfa.Classes:][:dfa.Classes]...)
	}
	return tokens
}

// swallowedBySkip returns a test for the terminals that cannot be typed right after the held skip, since that would
// take in their first character. White space takes in none of them, and a comment all up to the end of its line.
func (c *completer) swallowedBySkip() func(terminal int32) bool {
	dfa := c.m.Lexer.DFA()
	inSkip, _ := c.heldState()
	goesOnAsSkip := map[int32]bool{0: false}
	var beginnings []int32
	swallowsAny := false
	for b := byte('!'); b <= '~'; b++ {
		next := dfa.Follow(inSkip, b)
		if _, isKnown := goesOnAsSkip[next]; !isKnown {
			goesOnAsSkip[next] = c.tokensFrom(next)[language.Skip]
		}
		if goesOnAsSkip[next] {
			swallowsAny = true
		} else {
			beginnings = append(beginnings, dfa.Follow(c.end.HeldFrom.State, b))
		}
	}
	if !swallowsAny {
		return func(int32) bool { return false }
	}
	canBegin := c.tokensFrom(beginnings...)
	return func(terminal int32) bool { return terminal != 0 && !canBegin[terminal] }
}

// withoutSwallowed returns the expected terminals that are not swallowed.
// If that leaves only the end of input, the cursor is in a comment, and there are none.
func withoutSwallowed(expected []int32, isSwallowed func(int32) bool) []int32 {
	left := slices.DeleteFunc(slices.Clone(expected), isSwallowed)
	if len(left) < len(expected) && slices.Equal(left, []int32{0}) {
		return nil
	}
	return left
}
