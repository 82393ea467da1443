package machine

import (
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// pushSize is the most items that one move leaves on the stack.
const pushSize = 8

// A move is all that step would do to the item on top of the stack for one lookahead, up to and including the match.
// For  E -> • T E'  on id, that is to expand T, expand F and match id, all in one look-up.
type move struct {
	push    [pushSize]int32 // push replaces the item, from the bottom up.
	growth  int8            // growth is the change in the stack's height. It is -1 if the item is used up.
	matches bool            // matches is set if the move takes the lookahead.
	bracket int8            // bracket is 1 if the token that it takes opens one, and -1 if it closes one.
	// isPossible is set if the move does anything. Otherwise there is an error or a conflict, which is for step.
	isPossible  bool
	onlyMatches bool // onlyMatches is set if it takes the token, and leaves one item for the one that was there.
	onlyPops    bool // onlyPops is set if it just drops the item, as for each operator that does not follow an operand.
	edits       tree.Edits
}

// A moveTable has the moves that inputs have needed so far, in a row for each item and a cell for each terminal.
type moveTable struct {
	grammar   *Grammar
	withMarks bool
	// rows has where the row of each item begins in cells. Until it is needed, that is a shared row which stays empty.
	rows  []int32
	cells []cell
	moves []move
}

type cell struct {
	// move is an index into moves. It is 0, a move that is not possible, until the move has been learnt.
	move int32
	// row is that of the item which the move leaves on top.
	// It is here so that the next look-up need not wait for the move.
	row int32
}

// maxCells bounds a moveTable to about 64 MiB, in which a move counts as eight cells. When it is full it starts again.
const maxCells = 1 << 23

// moveTable returns the table for the parse in hand.
func (m *Machine) moveTable() *moveTable {
	t := &m.kept.recognizingMoves
	if m.builder != nil {
		t = &m.kept.buildingMoves
	}
	if t.rows == nil || len(t.cells)+8*len(t.moves) > maxCells {
		*t = moveTable{
			grammar:   m.Grammar,
			withMarks: m.builder != nil,
			rows:      make([]int32, len(m.Grammar.Items)),
			cells:     make([]cell, m.Grammar.Terminals),
			moves:     make([]move, 1),
		}
	}
	return t
}

// learn works out a move, and reports false if it was known already.
func (t *moveTable) learn(item, terminal int32) bool {
	at := t.rowOf(item) + terminal
	if t.cells[at].move != 0 {
		return false
	}
	found := t.simulate(item, terminal)
	learnt := cell{move: int32(len(t.moves))}
	if found.growth >= 0 {
		learnt.row = t.rowOf(found.push[found.growth])
	}
	t.cells[at] = learnt
	t.moves = append(t.moves, found)
	return true
}

// rowOf gives an item a row of its own, if it has none yet.
func (t *moveTable) rowOf(item int32) int32 {
	if t.rows[item] == 0 {
		t.rows[item] = int32(len(t.cells))
		t.cells = append(t.cells, make([]cell, t.grammar.Terminals)...)
	}
	return t.rows[item]
}

// simulate runs the parser on a stack of one item, until that is used up, the
// lookahead has been matched, or no more fits in a move.
func (t *moveTable) simulate(item, lookahead int32) move {
	const mostSteps = 200
	var result move
	stack := append(make([]int32, 0, pushSize), item)
	for steps := 0; len(stack) > 0 && steps < mostSteps; steps++ {
		next, ok := t.simulateStep(&result, stack, lookahead)
		if !ok {
			break
		}
		stack = next
		result.isPossible = true
	}
	result.growth = int8(copy(result.push[:], stack) - 1)
	result.onlyMatches = result.growth == 0 && result.matches && result.bracket == 0
	result.onlyPops = result.growth < 0 && !result.matches && result.edits == tree.Edits{}
	return result
}

// simulateStep adds one step to a move, and returns the stack after it. It reports false if the move has to end.
func (t *moveTable) simulateStep(to *move, stack []int32, lookahead int32) ([]int32, bool) {
	g, top := t.grammar, &stack[len(stack)-1]
	x := g.Items[*top].Symbol
	switch {
	case x == EndOfBody:
		return stack[:len(stack)-1], true
	case x < 0:
		if t.withMarks && !to.edits.AddMark(g.Tables, x) {
			return stack, false
		}
		*top++
		return stack, true
	case to.matches || to.edits.HasEnded(): // Only marks can follow the token, or the end of a node.
		return stack, false
	case x == lookahead && x > 0:
		to.matches = true
		to.bracket = int8(max(min(g.Symbols[x].Partner, 1), -1))
		to.edits.AddLeaf(g.Tables, x)
		*top++
		return stack, true
	case x < g.Terminals || len(stack) == pushSize:
		return stack, false
	}

	production := g.Predict(x, lookahead)
	if production == language.Vanish && !t.withMarks {
		*top++
		return stack, true
	}
	if production == language.Vanish {
		production = g.Symbols[x].Shortest
	}
	if isErrorOrConflict := production < 0 || int(production) >= len(g.Productions); isErrorOrConflict {
		return stack, false
	}
	return g.Expand(stack, production, t.withMarks), true
}
