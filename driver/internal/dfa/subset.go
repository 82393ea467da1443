package dfa

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// A builder carries out the subset construction: each state of the DFA stands for a set of NFA nodes.
type builder struct {
	nfa
	patterns []Pattern

	dfa      language.DFA
	outcomes []Outcome

	// sets has the nodes of each state. State 0 is the dead state, and has none.
	sets [][]int32
	// stateOfSet finds a state by the encoding of its set.
	stateOfSet map[string]int32
	// lastStart is the last of the start states, which are numbered from 1.
	lastStart int
	// work is what has been spent of maxWork.
	work int

	// The other fields are scratch space, kept here so that the inner loops do not allocate.

	// closures counts the calls of closure, and visitedBy has the number of the last call that reached each node.
	closures  int32
	visitedBy []int32
	// stack and found belong to closure, targets to addTransitions, and key to stateFor.
	stack, found []int32
	targets      [256][]int32
	key          []byte
}

func newBuilder(patterns []Pattern, fragments Fragments) *builder {
	return &builder{
		nfa:        nfa{fragments: fragments, escaping: map[int32]bool{}},
		patterns:   patterns,
		outcomes:   make([]Outcome, len(patterns)),
		sets:       [][]int32{nil},
		stateOfSet: map[string]int32{"": 0},
	}
}

// build runs all the stages, from the patterns to the finished DFA.
func (b *builder) build(modes int) (language.DFA, []Outcome, *LimitError) {
	starts, err := b.addPatterns(modes)
	if err != nil {
		return language.DFA{}, nil, err
	}
	b.findClasses()
	b.addStartStates(starts)

	// Adding the transitions of one state may discover further states.
	for state := 0; state < len(b.sets); state++ {
		if len(b.sets) > MaxStates || b.work > maxWork {
			newest := b.sets[len(b.sets)-1]
			return language.DFA{}, nil, &LimitError{Pattern: b.mostCommonPattern(newest)}
		}
		b.addTransitions(b.sets[state])
		b.addEscape(b.sets[state])
		b.addAccept(state)
	}

	b.addEnds()
	b.addPushdown()
	return b.dfa, b.outcomes, nil
}

// addPatterns builds the NFA, and returns the nodes at which each start state begins. There is a start state
// for each mode, and if some pattern is anchored, one more for the first byte of the input.
func (b *builder) addPatterns(modes int) ([][]int32, *LimitError) {
	starts := make([][]int32, modes)
	var atFirstByte []int32
	for i, p := range b.patterns {
		firstNode := len(b.nodes)
		start := b.addPattern(p.Regexp)
		if b.size > maxNFA {
			return nil, &LimitError{Pattern: i}
		}
		if p.IsLazyAsInANTLR && b.isLazy[i] {
			b.splitAtLazyForks(firstNode)
		}
		if p.Mode == 0 {
			atFirstByte = append(atFirstByte, start)
		}
		if !p.IsAnchored {
			starts[p.Mode] = append(starts[p.Mode], start)
		}
	}

	hasAnchored := len(atFirstByte) > len(starts[0])
	if hasAnchored {
		starts = append(starts, atFirstByte)
		b.dfa.Anchored = int32(len(starts))
	}
	return starts, nil
}

// findClasses divides the bytes into runs that no edge tells apart, so that the DFA needs one column for each run.
func (b *builder) findClasses() {
	var beginsClass [257]bool
	for _, n := range b.nodes {
		for _, e := range n.edges {
			beginsClass[e.low] = true
			beginsClass[int(e.high)+1] = true
		}
	}
	for c := 1; c < 256; c++ {
		b.dfa.Class[c] = b.dfa.Class[c-1]
		if beginsClass[c] {
			b.dfa.Class[c]++
		}
	}
	b.dfa.Classes = int32(b.dfa.Class[255]) + 1
}

// addStartStates makes a state of each set of nodes. These states are left out of stateOfSet, so no
// transition leads back to one. They can therefore accept nothing, which keeps every token from being empty.
func (b *builder) addStartStates(starts [][]int32) {
	b.visitedBy = make([]int32, len(b.nodes))
	for _, nodes := range starts {
		b.sets = append(b.sets, slices.Clone(b.closure(nodes)))
	}
	b.lastStart = len(starts)
}

// addTransitions appends the row of Next for the state with the given nodes.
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

	if cap(b.dfa.Next)-len(b.dfa.Next) < len(targets) { // Doubling copies a long table less often than append does.
		b.dfa.Next = slices.Grow(b.dfa.Next, len(b.dfa.Next))
	}
	// Most classes lead to the same nodes as some other does, and then need no closure of their own.
	row, distinct := len(b.dfa.Next), make([]int, 0, 16)
	for class, nodes := range targets {
		same := slices.IndexFunc(distinct, func(earlier int) bool { return slices.Equal(nodes, targets[earlier]) })
		if same >= 0 {
			b.dfa.Next = append(b.dfa.Next, b.dfa.Next[row+distinct[same]])
			continue
		}
		distinct = append(distinct, class)
		b.dfa.Next = append(b.dfa.Next, b.stateFor(b.closure(nodes)))
	}
}

// addEscape notes whether the text leaves the DFA in the state with the given nodes.
// Escapes stays nil if no pattern can leave.
func (b *builder) addEscape(set []int32) {
	if len(b.escaping) == 0 {
		return
	}
	escapes := slices.ContainsFunc(set, func(i int32) bool { return b.nodes[i].escapes })
	b.dfa.Escapes = append(b.dfa.Escapes, escapes)
}

// addAccept notes which pattern wins in a state and which lose there. The first in the state's set wins.
func (b *builder) addAccept(state int) {
	b.dfa.Accept = append(b.dfa.Accept, 0)
	winner := -1
	for _, i := range b.sets[state] {
		pattern := int(b.nodes[i].pattern)
		if !b.nodes[i].accepts || pattern == winner {
			continue
		}
		outcome, accept := &b.outcomes[pattern], b.patterns[pattern].Accept
		switch {
		case state <= b.lastStart:
			outcome.MatchesEmpty = true
		case winner < 0:
			winner = pattern
			outcome.Matches = true
			outcome.Wins = true
			b.dfa.Accept[state] = accept
		default:
			outcome.Matches = true
			outcome.LosesTo = winner
			b.dfa.Losers = append(b.dfa.Losers, language.Loser{State: int32(state), Kind: accept})
		}
	}
}

// stateFor returns the state that stands for a set of nodes, and adds that state if it is new.
func (b *builder) stateFor(set []int32) int32 {
	b.key = b.key[:0]
	for _, i := range set {
		b.key = binary.AppendUvarint(b.key, uint64(i))
	}
	state, ok := b.stateOfSet[string(b.key)]
	if !ok {
		state = int32(len(b.sets))
		b.stateOfSet[string(b.key)] = state
		b.sets = append(b.sets, slices.Clone(set))
	}
	return state
}

// closure returns the ε-closure of some nodes, less the nodes that only lead on to others.
// The result is valid until the next call.
//
// The search is depth first, so it meets the nodes of a pattern in order of preference. Once a lazy pattern
// has accepted, its remaining nodes are dropped. That is what stops a non-greedy repetition.
func (b *builder) closure(from []int32) []int32 {
	b.closures++
	b.found = b.found[:0]
	finishedPattern := int32(-1)
	for _, root := range from {
		b.stack = append(b.stack, root)
		for len(b.stack) > 0 {
			i := b.stack[len(b.stack)-1]
			b.stack = b.stack[:len(b.stack)-1]
			b.work += workPerNode

			n := &b.nodes[i]
			isDropped := n.pattern == finishedPattern && !n.outlivesMatch
			if isDropped || b.visitedBy[i] == b.closures {
				continue
			}
			b.visitedBy[i] = b.closures

			for _, choice := range slices.Backward(n.choices) {
				b.stack = append(b.stack, choice)
			}
			if n.accepts || n.escapes || len(n.edges) > 0 {
				b.found = append(b.found, i)
			}
			if n.accepts && b.isLazy[n.pattern] {
				finishedPattern = n.pattern
			}
		}
	}
	slices.SortStableFunc(b.found, b.compareNodes)
	return b.found
}

// compareNodes orders a set by the numbers of its nodes, so that equal sets look alike and earlier patterns
// come first. The nodes of one lazy pattern compare as equal, because they must stay in order of preference.
func (b *builder) compareNodes(i, j int32) int {
	pattern := b.nodes[i].pattern
	if pattern == b.nodes[j].pattern && b.isLazy[pattern] {
		return 0
	}
	return cmp.Compare(i, j)
}

// mostCommonPattern returns the index of the pattern that has the most nodes in a set.
func (b *builder) mostCommonPattern(set []int32) int {
	counts := make([]int, len(b.patterns))
	for _, i := range set {
		counts[b.nodes[i].pattern]++
	}
	return slices.Index(counts, slices.Max(counts))
}
