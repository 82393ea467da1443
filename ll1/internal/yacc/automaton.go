package yacc

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// The limits on work, which is counted in items. An automaton can be exponential in its grammar.
const (
	// maxStateWork is for building the states. PostgreSQL's grammar takes about a tenth of it.
	maxStateWork = 20_000_000
	// maxTotalWork is for the states and the lookaheads together.
	maxTotalWork = 2 * maxStateWork
)

// An Item is a production with a dot in it.
type Item struct {
	// Production is an index into the grammar's Productions.
	Production int
	// Dot counts the symbols before the dot.
	Dot int
}

// advanced returns the item with its dot one symbol further on.
func (item Item) advanced() Item { return Item{Production: item.Production, Dot: item.Dot + 1} }

// An automaton is the LR(0) states of a grammar, and a graph that gives their LALR(1) lookaheads.
// It keeps no transitions, since nothing parses with it.
type automaton struct {
	*ll1.Sets
	g *ll1.Grammar

	// states has the states in the order in which they were found.
	states []state
	// stateOfKernel finds the index of a state by the key of its kernel.
	stateOfKernel map[string]int
	// nodes is the graph of lookaheads; see lookaheads.go.
	nodes []node
	// reductions has the places where precedence may have something to settle.
	reductions []reduction
	// work counts the items that have been handled, for the limits.
	work int

	// moves is scratch space for movesOn. It is kept from one state to the next, to save allocations.
	moves [][]entry
}

// A state is a kernel of items. Their nodes are numbered on from firstNode.
type state struct {
	kernel    []Item
	firstNode int32
}

// An entry is an item of a state, with the node that has its lookaheads.
type entry struct {
	Item
	node int32
}

// A reduction is a finished production with a precedence, in a state that could also shift a token with one.
type reduction struct {
	production int
	// node has the lookaheads on which the production can end.
	node int32
	// kernel is that of the state.
	kernel []Item
	// shifts has the tokens with a precedence that the state could shift.
	shifts []ll1.Symbol
}

// newAutomaton builds the states of a grammar, or as many as the limit on work allows.
func newAutomaton(sets *ll1.Sets) *automaton {
	g := sets.Grammar()
	a := &automaton{
		Sets:          sets,
		g:             g,
		states:        []state{{}}, // The first state has no kernel, and predicts the start symbol.
		stateOfKernel: map[string]int{},
		moves:         make([][]entry, len(g.Terminals)+len(g.Nonterminals)),
	}
	for i := 0; i < len(a.states) && a.work < maxStateWork; i++ {
		s := a.states[i]
		entries := a.closure(s)
		shifts := a.addSuccessors(entries)
		a.addReductions(s, entries, shifts)
	}
	return a
}

// afterDot returns the symbols of an item that are still to come.
func (a *automaton) afterDot(item Item) []ll1.Symbol {
	return a.g.Productions[item.Production].Body[item.Dot:]
}

// closure returns the kernel of a state, and the productions of each nonterminal that can come next.
// The productions of one nonterminal have the same lookaheads, so they share a node.
func (a *automaton) closure(s state) []entry {
	var entries []entry
	for i, item := range s.kernel {
		entries = append(entries, entry{Item: item, node: s.firstNode + int32(i)})
	}

	nodeOf := map[ll1.Symbol]int32{}
	predict := func(x ll1.Symbol) *node {
		if _, known := nodeOf[x]; !known {
			nodeOf[x] = a.newNode()
			for _, p := range a.g.Rule(x).Productions {
				entries = append(entries, entry{Item: Item{Production: p}, node: nodeOf[x]})
			}
		}
		return &a.nodes[nodeOf[x]]
	}
	if s.kernel == nil {
		predict(a.g.Start)
	}

	for i := 0; i < len(entries); i++ { // The entries grow as the loop runs.
		e := entries[i]
		rest := a.afterDot(e.Item)
		if len(rest) == 0 || rest[0].IsTerminal() {
			continue
		}
		n := predict(rest[0])
		if len(rest) > 1 {
			n.firstOf = append(n.firstOf, e.advanced())
		}
		if a.Nullable(rest[1:]...) {
			n.includes = append(n.includes, e.node)
		}
	}
	a.work += len(entries)
	return entries
}

// movesOn returns the list in which addSuccessors gathers the items that a symbol leads to.
func (a *automaton) movesOn(x ll1.Symbol) *[]entry {
	return &a.moves[len(a.g.Nonterminals)+int(x)] // Nonterminals are negative.
}

// addSuccessors adds the states that the entries of a state lead to.
// It returns the tokens with a precedence that the state can shift.
func (a *automaton) addSuccessors(entries []entry) (shifts []ll1.Symbol) {
	var next []ll1.Symbol
	for _, e := range entries {
		rest := a.afterDot(e.Item)
		if len(rest) == 0 {
			continue
		}
		moved := a.movesOn(rest[0])
		if len(*moved) == 0 {
			next = append(next, rest[0])
		}
		*moved = append(*moved, entry{Item: e.advanced(), node: e.node})
	}

	for _, x := range next {
		moved := a.movesOn(x)
		a.addState(*moved)
		*moved = (*moved)[:0]
		if x.IsTerminal() && a.g.Terminals[x].Level > 0 {
			shifts = append(shifts, x)
		}
	}
	return shifts
}

// addReductions notes the finished productions of a state whose precedence could be compared with that of a shift.
func (a *automaton) addReductions(s state, entries []entry, shifts []ll1.Symbol) {
	if shifts == nil {
		return
	}
	for _, e := range entries {
		isFinished := len(a.afterDot(e.Item)) == 0
		if isFinished && LevelOf(a.g, e.Production) > 0 {
			a.reductions = append(a.reductions, reduction{
				production: e.Production,
				node:       e.node,
				kernel:     s.kernel,
				shifts:     shifts,
			})
		}
	}
}

// addState finds or makes the state whose kernel is the moved items.
// Each item there takes the lookaheads of the node that it was moved from.
func (a *automaton) addState(moved []entry) {
	slices.SortFunc(moved, func(x, y entry) int {
		return cmp.Or(cmp.Compare(x.Production, y.Production), cmp.Compare(x.Dot, y.Dot))
	})
	key := make([]byte, 0, 64)
	for _, e := range moved {
		key = binary.AppendUvarint(key, uint64(e.Production))
		key = binary.AppendUvarint(key, uint64(e.Dot))
	}

	index, known := a.stateOfKernel[string(key)]
	if !known {
		s := state{firstNode: int32(len(a.nodes))}
		for _, e := range moved {
			s.kernel = append(s.kernel, e.Item)
			a.newNode()
		}
		index = len(a.states)
		a.stateOfKernel[string(key)] = index
		a.states = append(a.states, s)
	}

	firstNode := int(a.states[index].firstNode)
	for i, e := range moved {
		n := &a.nodes[firstNode+i]
		n.includes = append(n.includes, e.node)
	}
}
