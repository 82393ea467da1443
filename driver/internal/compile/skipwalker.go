package compile

import (
	"regexp"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// Every DFA has these two states.
const (
	deadState  = 0
	startState = 1
)

// A skipWalker knows the ways through an automaton to its skips.
type skipWalker struct {
	*language.DFA
	// bytes has a byte of each class. A space comes first, so that examples use it where they can.
	bytes []byte
	// states has those that the start leads to, nearest first.
	states []int32
	// predecessors has the states that lead to each state. The first of them is on a shortest way.
	predecessors [][]int32
	// lastByte has the last byte of a shortest way to each state.
	lastByte []byte
	// leadsToSkip tells, for each state, whether it accepts a skip or leads to a state that does.
	leadsToSkip []bool
}

func newSkipWalker(automaton *language.DFA) *skipWalker {
	states := len(automaton.Accept)
	w := &skipWalker{
		DFA:          automaton,
		predecessors: make([][]int32, states),
		lastByte:     make([]byte, states),
		leadsToSkip:  make([]bool, states),
	}
	w.chooseBytes()
	w.searchFromStart()
	w.searchBackFromSkips()
	return w
}

// chooseBytes fills in bytes. It counts up from the space, and wraps around to take the control characters last.
func (w *skipWalker) chooseBytes() {
	for i := range 256 {
		c := byte(' ' + i)
		if c == ' ' || c == 0 || w.Class[c] != w.Class[c-1] {
			w.bytes = append(w.bytes, c)
		}
	}
}

// searchFromStart fills in states, predecessors and lastByte, breadth first.
func (w *skipWalker) searchFromStart() {
	w.states = []int32{startState}
	for i := 0; i < len(w.states); i++ {
		from := w.states[i]
		for _, c := range w.bytes {
			to := w.Follow(from, c)
			if to == deadState {
				continue
			}
			known := w.predecessors[to]
			if known == nil {
				w.states = append(w.states, to)
				w.lastByte[to] = c
			}
			if known == nil || known[len(known)-1] != from {
				w.predecessors[to] = append(known, from)
			}
		}
	}
}

// searchBackFromSkips fills in leadsToSkip.
func (w *skipWalker) searchBackFromSkips() {
	var todo []int32
	for _, state := range w.states {
		if w.Accept[state] == language.Skip {
			todo = append(todo, state)
		}
	}
	for ; len(todo) > 0; todo = todo[1:] {
		state := todo[0]
		if !w.leadsToSkip[state] {
			w.leadsToSkip[state] = true
			todo = append(todo, w.predecessors[state]...)
		}
	}
}

// shortestText returns a shortest text that leads to the state.
func (w *skipWalker) shortestText(state int32) string {
	var text []byte
	for ; state != startState; state = w.predecessors[state][0] {
		text = append(text, w.lastByte[state])
	}
	slices.Reverse(text)
	return string(text)
}

// canBeginUnskipped reports whether a token can begin with a byte that is not white space and begins no skip.
func (w *skipWalker) canBeginUnskipped(token int32) bool {
	var todo []int32
	for c := int('!'); c < 256; c++ {
		state := w.Follow(startState, byte(c))
		if !w.leadsToSkip[state] {
			todo = append(todo, state)
		}
	}

	seen := make([]bool, len(w.Accept))
	for ; len(todo) > 0; todo = todo[1:] {
		state := todo[0]
		if state == deadState || seen[state] {
			continue
		}
		if w.Accept[state] == token {
			return true
		}
		seen[state] = true
		for _, c := range w.bytes {
			todo = append(todo, w.Follow(state, c))
		}
	}
	return false
}

// isInComment reports whether a skip goes on from the state over a letter or
// digit that could not have begun one. Such a skip is meant to take tokens' text.
func (w *skipWalker) isInComment(state int32) bool {
	const lettersAndDigits = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
	return slices.ContainsFunc([]byte(lettersAndDigits), func(c byte) bool {
		return w.leadsToSkip[w.Follow(state, c)] && !w.leadsToSkip[w.Follow(startState, c)]
	})
}

// skipThatMatches returns the index of the first skip that matches all of text, or -1.
// The DFA cannot tell that, because it accepts the same value for every skip.
func skipThatMatches(g *ll1.Grammar, text string) int {
	return slices.IndexFunc(g.Skip, func(skip ll1.Skip) bool {
		// The pattern is valid, since the DFA was built from it.
		matches, _ := regexp.MatchString(`^(?:`+skip.Pattern+`)$`, text)
		return matches
	})
}
