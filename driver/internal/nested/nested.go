// Package nested matches the tokens whose rules are recursive, such as nested comments.
//
// The DFA holds such a token as deep as its first recursion, and comes here only
// for text that goes deeper. This runs the token's automaton with a stack for each
// thread, in the order of preference that package regexp has. Each list of threads
// is kept as a state with its moves, so a long comment costs one look-up a byte.
package nested

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

const (
	maxTokenDepth  = 1000
	maxThreadLists = 2000 // after which those that are kept are forgotten
	maxThreads     = 20 * maxTokenDepth
)

type nestedMatcher struct {
	nodes   []language.PushdownState
	pattern language.NestedPattern

	frames    []callFrame // the first is the empty stack
	above     [][]int32   // for each frame, those that have been pushed on it
	lists     map[string]*threadList
	first     *threadList
	isTooDeep bool
	lastState *int // shared by the matchers of a lexer

	// Where any character can stand for an opener, there are threads at every depth and
	// few lists recur. So closure uses no map, and keeps its memory from call to call.
	seen          []uint64 // a bit for each frame and node
	marked        []int    // the bits that are set
	todo, reading []thread
	key           []byte
}

type callFrame struct{ returnTo, below, depth int32 }

type thread struct{ node, frame int32 }

type threadList struct {
	threads []thread // those that read a byte
	accepts bool
	state   int // what the lexer's dead ends know it by
	next    [256]*threadList
}

// UseNested makes l match the recursive tokens of a DFA.
func UseNested(l *lexer.Lexer, dfa *language.DFA) {
	var matchers []*nestedMatcher
	lastState := 0
	l.Nested = func(start int, accept int32, end int) (int32, int) {
		for i := len(matchers); i < len(dfa.Nested); i++ {
			matchers = append(matchers, &nestedMatcher{nodes: dfa.Pushdown, pattern: dfa.Nested[i], lastState: &lastState})
		}
		for _, m := range matchers {
			if !l.From.Allows(m.pattern.Accept) {
				continue
			}
			if to := m.longest(l, start); m.isTooDeep {
				l.Refuse(start, fmt.Sprintf("this token is nested deeper than the limit of %d levels", maxTokenDepth))
			} else if to > end || to == end && to > start && !slices.Contains(m.pattern.LosesTo, accept) {
				accept, end = m.pattern.Accept, to
			}
		}
		return accept, end
	}
}

// longest returns the end of the match at start, or start if there is none.
func (m *nestedMatcher) longest(l *lexer.Lexer, start int) int {
	if m.first == nil || m.isTooDeep {
		m.frames, m.above, m.lists, m.isTooDeep = []callFrame{{}}, [][]int32{nil}, map[string]*threadList{}, false
		m.first = m.closure([]thread{{node: m.pattern.Start}})
	}
	at, offset, end := m.first, start, start
	for len(at.threads) > 0 && !m.isTooDeep && l.Has(offset) {
		c := l.Buffer[offset-l.Base]
		if at.next[c] == nil {
			at.next[c] = m.over(at, c)
		}
		at = at.next[c]
		if len(at.threads) == 0 && !at.accepts {
			break
		}
		offset++
		if at.accepts {
			end = offset
		} else if offset%lexer.DeadEndStride == 0 {
			if isDead, _ := l.Visit(offset, at.state); isDead {
				break
			}
		}
	}
	l.EndMatch(end, offset, false)
	return end
}

func (m *nestedMatcher) over(from *threadList, c byte) *threadList {
	if len(m.lists) > maxThreadLists {
		m.first, m.lists = nil, map[string]*threadList{}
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
func (m *nestedMatcher) closure(todo []thread) *threadList {
	slices.Reverse(todo)
	accepts, reading := false, m.reading[:0]
	for len(todo) > 0 && !m.isTooDeep {
		t := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; !m.mark(t) {
			continue
		}
		switch n, frame := &m.nodes[t.node], m.frames[t.frame]; {
		case n.Returns && t.frame == 0:
			if accepts = true; m.pattern.IsLazy {
				todo = todo[:0]
			}
		case n.Returns:
			todo = append(todo, thread{frame.returnTo, frame.below})
		case n.Calls && m.nodes[n.Choices[1]].Returns: // so that a list is not nesting
			todo = append(todo, thread{n.Choices[0], t.frame})
		case n.Calls:
			todo = append(todo, thread{n.Choices[0], m.frame(callFrame{n.Choices[1], t.frame, frame.depth + 1})})
		case len(n.Edges) > 0:
			reading = append(reading, t)
		default:
			for _, choice := range slices.Backward(n.Choices) {
				todo = append(todo, thread{choice, t.frame})
			}
		}
	}
	for _, bit := range m.marked {
		m.seen[bit/64] = 0
	}
	m.todo, m.reading, m.marked = todo, reading, m.marked[:0]
	return m.keep(reading, accepts)
}

// mark notes that the closure in hand has reached a thread, and reports whether that is new.
func (m *nestedMatcher) mark(t thread) bool {
	bit := int(t.frame)*len(m.nodes) + int(t.node)
	for bit/64 >= len(m.seen) {
		m.seen = append(m.seen, 0)
	}
	if m.seen[bit/64]&(1<<(bit%64)) != 0 {
		return false
	}
	m.seen[bit/64] |= 1 << (bit % 64)
	m.marked = append(m.marked, bit)
	m.isTooDeep = len(m.marked) > maxThreads
	return true
}

// keep returns the one copy of a list.
func (m *nestedMatcher) keep(threads []thread, accepts bool) *threadList {
	key := m.key[:0]
	for _, t := range threads {
		key = binary.LittleEndian.AppendUint64(key, uint64(t.node)<<32|uint64(t.frame))
	}
	if accepts {
		key = append(key, 1)
	}
	m.key = key
	list := m.lists[string(key)]
	if list == nil {
		*m.lastState--
		list = &threadList{threads: slices.Clone(threads), accepts: accepts, state: *m.lastState}
		m.lists[string(key)] = list
	}
	return list
}

// frame returns the number of the one copy of a frame.
func (m *nestedMatcher) frame(f callFrame) int32 {
	m.isTooDeep = m.isTooDeep || f.depth > maxTokenDepth
	for _, known := range m.above[f.below] {
		if m.frames[known] == f {
			return known
		}
	}
	n := int32(len(m.frames))
	m.frames, m.above = append(m.frames, f), append(m.above, nil)
	m.above[f.below] = append(m.above[f.below], n)
	return n
}
