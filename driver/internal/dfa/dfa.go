// Package dfa compiles token patterns into one deterministic automaton over bytes.
package dfa

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"regexp/syntax"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// MaxStates is the most states that an automaton may have.
const MaxStates = 100_000

// These stop patterns whose states are few but enormous.
const (
	maxNFA  = 10_000_000  // nodes and edges
	maxWork = 200_000_000 // nodes visited
)

// A Pattern is one kind of token.
type Pattern struct {
	Regexp *syntax.Regexp
	Accept int32
	Mode   int32
	// IsAnchored lets it match only at the start of the input.
	IsAnchored bool
	// IsPatient gives non-greedy repetition the meaning that it has in ANTLR; see [ll1.LexRule].
	IsPatient bool
}

// A Fate tells how a pattern fares against the others.
type Fate struct {
	Matches      bool // some text that is not empty
	MatchesEmpty bool
	Wins         bool
	LosesTo      int // a pattern that takes text from it, if it does not always win
}

// A LimitError reports patterns that need too large an automaton.
type LimitError struct {
	Pattern int // the one most to blame
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("the tokens need a lexer larger than the limit of %d states", MaxStates)
}

// Build makes the automaton by the subset construction. Where patterns match
// the same text, the earlier wins. A pattern with a non-greedy repetition, such
// as /\*.*?\*/, stops where it would in package regexp.
func Build(patterns []Pattern, modes int, fragments map[string]*syntax.Regexp) (language.DFA, []Fate, *LimitError) {
	automaton, fates, err := build(patterns, modes, nfa{fragments: fragments})
	if err != nil && canEscapeAtLoops(fragments) {
		// Recursive tokens can do with few states, at some cost in speed.
		return build(patterns, modes, nfa{fragments: fragments, escapesAtLoops: true})
	}
	return automaton, fates, err
}

func build(patterns []Pattern, modes int, empty nfa) (language.DFA, []Fate, *LimitError) {
	b := &builder{nfa: empty, known: map[string]int32{"": 0}, sets: [][]int32{nil}}
	b.escaping = map[int32]bool{}
	starts := make([][]int32, modes)
	var atFirstByte []int32
	for i, p := range patterns {
		first := len(b.nodes)
		start := b.addPattern(p.Regexp)
		if b.size > maxNFA {
			return language.DFA{}, nil, &LimitError{i}
		}
		if p.IsPatient && b.lazy[i] {
			b.makePatient(first)
		}
		if p.Mode == 0 {
			atFirstByte = append(atFirstByte, start)
		}
		if !p.IsAnchored {
			starts[p.Mode] = append(starts[p.Mode], start)
		}
	}
	if len(atFirstByte) > len(starts[0]) {
		starts = append(starts, atFirstByte)
		b.dfa.Anchored = int32(len(starts))
	}
	b.findClasses()
	b.visited = make([]int32, len(b.nodes))
	for _, nodes := range starts {
		b.sets = append(b.sets, slices.Clone(b.closure(nodes))) // never shared, so that it accepts nothing
	}
	fates := make([]Fate, len(patterns))
	for state := 0; state < len(b.sets); state++ {
		if len(b.sets) > MaxStates || b.work > maxWork {
			return language.DFA{}, nil, &LimitError{b.mostCommonPattern(b.sets[len(b.sets)-1])}
		}
		b.addTransitions(b.sets[state])
		winner := -1
		if len(b.escaping) > 0 {
			b.dfa.Escapes = append(b.dfa.Escapes, slices.ContainsFunc(b.sets[state], func(i int32) bool { return b.nodes[i].escapes }))
		}
		for _, i := range b.sets[state] {
			if n := b.nodes[i]; n.accepts && state <= len(starts) {
				fates[n.pattern].MatchesEmpty = true
			} else if n.accepts && int(n.pattern) != winner {
				if fate := &fates[n.pattern]; winner < 0 {
					winner, fate.Matches, fate.Wins = int(n.pattern), true, true
				} else {
					fate.Matches, fate.LosesTo = true, winner
					b.dfa.Losers = append(b.dfa.Losers, language.Loser{State: int32(state), Kind: patterns[n.pattern].Accept})
				}
			}
		}
		if b.dfa.Accept = append(b.dfa.Accept, 0); winner >= 0 {
			b.dfa.Accept[state] = patterns[winner].Accept
		}
	}
	b.addEnds(len(starts))
	b.addPushdown(patterns)
	return b.dfa, fates, nil
}

type builder struct {
	nfa
	dfa   language.DFA
	sets  [][]int32        // the nodes of each state
	known map[string]int32 // the state for each set
	work  int

	// Scratch space.
	visited      []int32 // the number of the last closure that reached each node
	closures     int32
	targets      [256][]int32
	stack, found []int32
	key          []byte
}

// addEnds takes the moves on endByte out of the DFA, into AtEnd. They then lead to a state
// that accepts nothing, so that a scanner still sees that the token might go on.
func (b *builder) addEnds(modes int) {
	if !b.hasEnds {
		return
	}
	d := &b.dfa
	nowhere := int32(len(d.Accept))
	d.Next, d.Accept, d.AtEnd = append(d.Next, make([]int32, d.Classes)...), append(d.Accept, 0), make([]int32, nowhere+1)
	if d.Escapes != nil {
		d.Escapes = append(d.Escapes, false)
	}
	for state := range nowhere {
		const mostEnds = 8 // in a row, as where a token and a fragment of it both end with one
		for at, n := d.Follow(state, endByte), 0; at != 0 && n < mostEnds; at, n = d.Follow(at, endByte), n+1 {
			d.AtEnd[state] = cmp.Or(d.Accept[at], d.AtEnd[state])
		}
	}
	for state := range nowhere {
		if next := &d.Next[state*d.Classes+int32(d.Class[endByte])]; int(state) <= modes {
			*next = 0
		} else if *next != 0 {
			*next = nowhere
		}
	}
}

func (b *builder) findClasses() {
	var begins [257]bool
	for _, n := range b.nodes {
		for _, e := range n.edges {
			begins[e.low], begins[int(e.high)+1] = true, true
		}
	}
	for c := 1; c < 256; c++ {
		if b.dfa.Class[c] = b.dfa.Class[c-1]; begins[c] {
			b.dfa.Class[c]++
		}
	}
	b.dfa.Classes = int32(b.dfa.Class[255]) + 1
}

func (b *builder) addTransitions(set []int32) {
	targets := b.targets[:b.dfa.Classes]
	for class := range targets {
		targets[class] = targets[class][:0]
	}
	for _, i := range set {
		for _, e := range b.nodes[i].edges {
			for class := int(b.dfa.Class[e.low]); class <= int(b.dfa.Class[e.high]); class++ {
				targets[class] = append(targets[class], e.to)
				b.work++
			}
		}
	}
	for class, to := range targets {
		if class > 0 && slices.Equal(to, targets[class-1]) {
			b.dfa.Next = append(b.dfa.Next, b.dfa.Next[len(b.dfa.Next)-1])
		} else {
			b.dfa.Next = append(b.dfa.Next, b.stateFor(b.closure(to)))
		}
	}
}

func (b *builder) stateFor(set []int32) int32 {
	b.key = b.key[:0]
	for _, i := range set {
		b.key = binary.AppendUvarint(b.key, uint64(i))
	}
	state, ok := b.known[string(b.key)]
	if !ok {
		state = int32(len(b.sets))
		b.known[string(b.key)], b.sets = state, append(b.sets, slices.Clone(set))
	}
	return state
}

// closure returns the nodes that read or accept, among those that from leads to
// on no input. They come pattern by pattern. Those of a lazy pattern are in
// order of preference, less any that are preferred less than accepting.
func (b *builder) closure(from []int32) []int32 {
	b.closures++
	b.found = b.found[:0]
	finished := int32(-1) // a lazy pattern that has accepted
	for _, root := range from {
		for b.stack = append(b.stack, root); len(b.stack) > 0; {
			i := b.stack[len(b.stack)-1]
			b.stack = b.stack[:len(b.stack)-1]
			n := &b.nodes[i]
			if b.work += 4; b.visited[i] == b.closures || n.pattern == finished && !n.isPatient {
				continue
			}
			b.visited[i] = b.closures
			for _, choice := range slices.Backward(n.choices) {
				b.stack = append(b.stack, choice)
			}
			if n.accepts || n.escapes || len(n.edges) > 0 {
				b.found = append(b.found, i)
			}
			if n.accepts && b.lazy[n.pattern] {
				finished = n.pattern
			}
		}
	}
	slices.SortStableFunc(b.found, func(i, j int32) int {
		if p := b.nodes[i].pattern; p == b.nodes[j].pattern && b.lazy[p] {
			return 0
		}
		return cmp.Compare(i, j)
	})
	return b.found
}

func (b *builder) mostCommonPattern(set []int32) int {
	counts := make([]int, len(b.lazy))
	for _, i := range set {
		counts[b.nodes[i].pattern]++
	}
	return slices.Index(counts, slices.Max(counts))
}
