// Package nested matches the tokens whose rules are recursive, such as nested comments.
//
// The DFA holds such a token as deep as its first recursion, and comes here only for text that goes deeper.
// This runs the token's automaton as package regexp would: as a list of threads, in order of preference.
// But each thread has a stack of calls. Each list of threads is kept as a state with its moves,
// so a long comment costs one look-up a byte.
package nested

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

const (
	maxTokenDepth = 1000
	maxThreads    = 20 * maxTokenDepth
	// maxThreadLists is how many lists are kept before they are all forgotten.
	maxThreadLists = 2000
)

// A recursiveMatcher tries all the recursive patterns of a grammar.
type recursiveMatcher struct {
	input    *lexer.Matcher
	patterns []*patternMatcher
	// lastState numbers the lists of all the patterns, downwards, to keep them apart from the states of the DFA.
	lastState int
}

// NewRecursiveMatcher returns the matcher for a grammar with recursive tokens.
func NewRecursiveMatcher(input *lexer.Matcher) lexer.RecursiveMatcher {
	r := &recursiveMatcher{input: input}
	for _, pattern := range input.DFA().Nested {
		matcher := &patternMatcher{nodes: input.DFA().Pushdown, pattern: pattern, lastState: &r.lastState}
		r.patterns = append(r.patterns, matcher)
	}
	return r
}

// Longest implements [lexer.RecursiveMatcher].
func (r *recursiveMatcher) Longest(start int, accept int32, end int) (int32, int) {
	for _, m := range r.patterns {
		if !r.input.From.Allows(m.pattern.Accept) {
			continue
		}
		to := m.longest(r.input, start)
		winsTie := to == end && to > start && !slices.Contains(m.pattern.LosesTo, accept)
		if m.isTooDeep {
			r.input.Refuse(start, fmt.Sprintf("this token is nested deeper than the limit of %d levels", maxTokenDepth))
		} else if to > end || winsTie {
			accept, end = m.pattern.Accept, to
		}
	}
	return accept, end
}

// A patternMatcher runs the automaton of one recursive pattern.
type patternMatcher struct {
	nodes     []language.PushdownState
	pattern   language.NestedPattern
	lastState *int

	frames    []callFrame // frames has one copy of each stack of calls. The first is the empty stack.
	pushedOn  [][]int32   // pushedOn has, for each frame, those that have been pushed on it.
	lists     map[string]*threadList
	first     *threadList
	isTooDeep bool

	// Where any character can stand for an opener, there are threads at every depth and
	// few lists recur. So closure uses no map, and keeps this memory from call to call.
	seen          []uint64 // seen has a bit for each frame and node.
	seenBits      []int    // seenBits lists the bits that are set.
	todo, reading []thread
	key           []byte
}

// A callFrame is the top of a stack of calls: the node to return to, and the frame below.
type callFrame struct{ returnTo, below, depth int32 }

type thread struct{ node, frame int32 }

// A threadList is a state of the matcher.
type threadList struct {
	threads []thread // threads has those that are waiting to read a byte.
	accepts bool
	state   int // state is what the lexer's dead ends know the list by.
	next    [256]*threadList
}

// longest returns the end of the match at start, or start if there is none.
func (m *patternMatcher) longest(input *lexer.Matcher, start int) int {
	if m.first == nil || m.isTooDeep {
		m.restart()
	}
	at, offset, end := m.first, start, start
	for len(at.threads) > 0 && !m.isTooDeep && input.Has(offset) {
		c := input.Buffer[offset-input.Base]
		if at.next[c] == nil {
			at.next[c] = m.advance(at, c)
		}
		at = at.next[c]
		if len(at.threads) == 0 && !at.accepts {
			break
		}
		offset++
		if at.accepts {
			end = offset
		} else if offset%lexer.DeadEndStride == 0 {
			if isDead, _ := input.Visit(offset, at.state); isDead {
				break
			}
		}
	}
	input.EndMatch(end, offset, false)
	return end
}

// restart forgets every frame and list.
func (m *patternMatcher) restart() {
	m.frames = []callFrame{{}}
	m.pushedOn = [][]int32{nil}
	m.lists = map[string]*threadList{}
	m.isTooDeep = false
	m.first = m.closure([]thread{{node: m.pattern.Start}})
}

// advance returns the list that a byte leads to.
func (m *patternMatcher) advance(from *threadList, c byte) *threadList {
	if len(m.lists) > maxThreadLists {
		m.first = nil // The frames are still in use, so they go when the next match restarts.
		m.lists = map[string]*threadList{}
	}
	moved := m.todo[:0]
	for _, t := range from.threads {
		for _, e := range m.nodes[t.node].Edges {
			if e.Low <= c && c <= e.High {
				moved = append(moved, thread{e.To, t.frame})
			}
		}
	}
	return m.closure(moved)
}

// closure follows the moves that read nothing. Once a thread accepts, those
// that a non-greedy loop has put after it are dropped.
func (m *patternMatcher) closure(todo []thread) *threadList {
	slices.Reverse(todo)
	accepts, reading := false, m.reading[:0]
	for len(todo) > 0 && !m.isTooDeep {
		t := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if !m.visit(t) {
			continue
		}
		switch n, frame := &m.nodes[t.node], m.frames[t.frame]; {
		case n.Returns && t.frame == 0:
			accepts = true
			if m.pattern.IsLazy {
				todo = todo[:0]
			}
		case n.Returns:
			todo = append(todo, thread{frame.returnTo, frame.below})
		case n.Calls && m.nodes[n.Choices[1]].Returns: // A tail call needs no frame, so a list is not nesting.
			todo = append(todo, thread{n.Choices[0], t.frame})
		case n.Calls:
			todo = append(todo, thread{n.Choices[0], m.frameNumber(callFrame{n.Choices[1], t.frame, frame.depth + 1})})
		case len(n.Edges) > 0:
			reading = append(reading, t)
		default:
			for _, choice := range slices.Backward(n.Choices) {
				todo = append(todo, thread{choice, t.frame})
			}
		}
	}
	for _, bit := range m.seenBits {
		m.seen[bit/64] = 0
	}
	m.seenBits = m.seenBits[:0]
	m.todo, m.reading = todo, reading
	return m.intern(reading, accepts)
}

// visit notes that the closure in hand has reached a thread, and reports whether that is new.
func (m *patternMatcher) visit(t thread) bool {
	bit := int(t.frame)*len(m.nodes) + int(t.node)
	for bit/64 >= len(m.seen) {
		m.seen = append(m.seen, 0)
	}
	if m.seen[bit/64]&(1<<(bit%64)) != 0 {
		return false
	}
	m.seen[bit/64] |= 1 << (bit % 64)
	m.seenBits = append(m.seenBits, bit)
	m.isTooDeep = len(m.seenBits) > maxThreads
	return true
}

// intern returns the one copy of a list.
func (m *patternMatcher) intern(threads []thread, accepts bool) *threadList {
	m.key = m.key[:0]
	for _, t := range threads {
		m.key = binary.LittleEndian.AppendUint64(m.key, uint64(t.node)<<32|uint64(t.frame))
	}
	if accepts {
		m.key = append(m.key, 1)
	}
	list := m.lists[string(m.key)]
	if list == nil {
		*m.lastState--
		list = &threadList{threads: slices.Clone(threads), accepts: accepts, state: *m.lastState}
		m.lists[string(m.key)] = list
	}
	return list
}

// frameNumber returns the number of the one copy of a frame.
func (m *patternMatcher) frameNumber(f callFrame) int32 {
	m.isTooDeep = m.isTooDeep || f.depth > maxTokenDepth
	for _, known := range m.pushedOn[f.below] {
		if m.frames[known] == f {
			return known
		}
	}
	n := int32(len(m.frames))
	m.frames = append(m.frames, f)
	m.pushedOn = append(m.pushedOn, nil)
	m.pushedOn[f.below] = append(m.pushedOn[f.below], n)
	return n
}
