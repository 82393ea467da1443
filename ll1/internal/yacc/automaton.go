package yacc

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// budget bounds the work on an automaton, in items, since it can be exponential in its grammar.
// PostgreSQL's grammar takes about a tenth of it.
const budget = 20_000_000

// An Item is a production with a dot in it.
type Item struct {
	Production int
	Dot        int // Dot counts the symbols before the dot.
}

// An automaton is the LR(0) states of a grammar, and a graph that gives their LALR(1) lookaheads.
type automaton struct {
	*ll1.Sets
	g          *ll1.Grammar
	states     []state
	numbers    map[string]int // numbers finds a state by its kernel.
	nodes      []node
	reductions []reduction
	work       int

	// moves has the items that each symbol leads to. It is scratch space, kept from one state to the next.
	moves [][]entry
}

// A state is a kernel of items, whose nodes are numbered on from firstNode.
type state struct {
	kernel    []Item
	firstNode int32
}

// A node stands for the lookaheads of a kernel item, or of all the productions that a state predicts for a nonterminal.
type node struct {
	before   []Item  // Its lookaheads include FIRST of what comes after the dot of each of these.
	includes []int32 // They also include the lookaheads of these nodes.
}

// An entry is an item of a state, with its node.
type entry struct {
	Item
	node int32
}

// A reduction is a finished production with a precedence, in a state that could also shift a token with one.
type reduction struct {
	production int
	node       int32
	kernel     []Item
	shifts     []ll1.Symbol
}

func newAutomaton(sets *ll1.Sets) *automaton {
	g := sets.Grammar()
	a := &automaton{Sets: sets, g: g, numbers: map[string]int{}}
	a.moves = make([][]entry, len(g.Terminals)+len(g.Nonterminals))
	a.states = []state{{}} // The first state has no kernel, and predicts the start symbol.
	for i := 0; i < len(a.states) && a.work < budget; i++ {
		a.addSuccessors(a.states[i], a.closure(a.states[i]))
	}
	return a
}

// afterDot returns the symbols of an item that are still to come.
func (a *automaton) afterDot(item Item) []ll1.Symbol {
	return a.g.Productions[item.Production].Body[item.Dot:]
}

// closure returns the kernel of a state, and the productions of each nonterminal that can come next.
func (a *automaton) closure(s state) []entry {
	var entries []entry
	for i, item := range s.kernel {
		entries = append(entries, entry{item, s.firstNode + int32(i)})
	}
	predicted := map[ll1.Symbol]int32{}
	predict := func(x ll1.Symbol) *node {
		if _, known := predicted[x]; !known {
			predicted[x] = int32(len(a.nodes))
			a.nodes = append(a.nodes, node{})
			for _, p := range a.g.Rule(x).Productions {
				entries = append(entries, entry{Item{Production: p}, predicted[x]})
			}
		}
		return &a.nodes[predicted[x]]
	}
	if s.kernel == nil {
		predict(a.g.Start)
	}
	for i := 0; i < len(entries); i++ {
		e := entries[i]
		rest := a.afterDot(e.Item)
		if len(rest) == 0 || rest[0].IsTerminal() {
			continue
		}
		n := predict(rest[0])
		if len(rest) > 1 {
			n.before = append(n.before, Item{e.Production, e.Dot + 1})
		}
		if a.Nullable(rest[1:]...) {
			n.includes = append(n.includes, e.node)
		}
	}
	a.work += len(entries)
	return entries
}

// addSuccessors adds the states that the entries of a state lead to, and notes its reductions.
func (a *automaton) addSuccessors(s state, entries []entry) {
	offset := len(a.g.Nonterminals)
	var finished []entry
	var next, shifts []ll1.Symbol
	for _, e := range entries {
		rest := a.afterDot(e.Item)
		if len(rest) == 0 {
			finished = append(finished, e)
			continue
		}
		moved := &a.moves[offset+int(rest[0])]
		if len(*moved) == 0 {
			next = append(next, rest[0])
		}
		*moved = append(*moved, entry{Item{e.Production, e.Dot + 1}, e.node})
	}
	for _, x := range next {
		moved := &a.moves[offset+int(x)]
		a.addState(*moved)
		*moved = (*moved)[:0]
		if x.IsTerminal() && a.g.Terminals[x].Level > 0 {
			shifts = append(shifts, x)
		}
	}
	for _, e := range finished {
		if shifts != nil && LevelOf(a.g, e.Production) > 0 {
			a.reductions = append(a.reductions, reduction{e.Production, e.node, s.kernel, shifts})
		}
	}
}

// addState finds or makes the state whose kernel is the moved items. Each takes the lookaheads of the node that it came from.
func (a *automaton) addState(moved []entry) {
	slices.SortFunc(moved, func(x, y entry) int {
		return cmp.Or(cmp.Compare(x.Production, y.Production), cmp.Compare(x.Dot, y.Dot))
	})
	key := make([]byte, 0, 64)
	for _, e := range moved {
		key = binary.AppendUvarint(key, uint64(e.Production))
		key = binary.AppendUvarint(key, uint64(e.Dot))
	}
	number, known := a.numbers[string(key)]
	if !known {
		number = len(a.states)
		a.numbers[string(key)] = number
		s := state{firstNode: int32(len(a.nodes))}
		for _, e := range moved {
			s.kernel = append(s.kernel, e.Item)
			a.nodes = append(a.nodes, node{})
		}
		a.states = append(a.states, s)
	}
	for i, e := range moved {
		n := &a.nodes[int(a.states[number].firstNode)+i]
		n.includes = append(n.includes, e.node)
	}
}

// lookaheads returns the tokens that can follow the item of a node, other than the end of input.
func (a *automaton) lookaheads(start int32) ll1.Set {
	var tokens ll1.Set
	isSeen, isAdded := map[int32]bool{start: true}, map[Item]bool{}
	for todo := []int32{start}; len(todo) > 0 && a.work < 2*budget; todo = todo[1:] {
		n := a.nodes[todo[0]]
		a.work += len(n.before) + len(n.includes)
		for _, item := range n.before {
			if !isAdded[item] {
				isAdded[item] = true
				tokens = tokens.Union(a.First(a.afterDot(item)...))
			}
		}
		for _, other := range n.includes {
			if !isSeen[other] {
				isSeen[other] = true
				todo = append(todo, other)
			}
		}
	}
	return tokens
}
