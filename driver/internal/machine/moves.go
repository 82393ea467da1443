package machine

import (
	"github.com/ll1kit/ll1kit/driver/internal/tables"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// A Move is all that step would do to the item on top of the stack for one
// lookahead, up to and including the match: a whole chain of predictions in one look-up.
type Move struct {
	Push     [pushSize]int32 // what replaces the item, from the bottom up
	Grow     int8            // the change in the stack's height
	Matches  bool
	Bracket  bool // what it matches is one
	Edits    tree.Edits
	IsUseful bool // it does something; otherwise step has to
}

const pushSize = 8

// A moveTable has the moves that inputs have needed so far.
type moveTable struct {
	grammar   *Grammar
	withMarks bool
	rows      []int32 // for each item, where its row begins in cells; at first, at a row that stays empty
	cells     []int32 // for each terminal, an index into moves; 0 if it is not known yet
	moves     []Move
}

// maxCells bounds a moveTable to about 64 MiB. When it is full it starts again.
const maxCells = 1 << 24

func (m *Machine) moveTable() *moveTable {
	t := &m.moves[0]
	if m.builder != nil {
		t = &m.moves[1]
	}
	if t.rows == nil || len(t.cells)+16*len(t.moves) > maxCells {
		g := m.grammar
		*t = moveTable{g, m.builder != nil, make([]int32, len(g.Items)), make([]int32, g.Terminals), make([]Move, 1)}
	}
	return t
}

// learn works out a move, and reports false if it was known already.
func (t *moveTable) learn(item, terminal int32) bool {
	if t.rows[item] == 0 {
		t.rows[item], t.cells = int32(len(t.cells)), append(t.cells, make([]int32, t.grammar.Terminals)...)
	}
	cell := &t.cells[t.rows[item]+terminal]
	if *cell != 0 {
		return false
	}
	*cell, t.moves = int32(len(t.moves)), append(t.moves, t.grammar.Chain(item, terminal, t.withMarks))
	return true
}

// Chain runs the parser on a stack of one item, until that is used up, the
// lookahead has been matched, or no more fits in a move.
func (g *Grammar) Chain(item, lookahead int32, withMarks bool) Move {
	const mostSteps = 200
	var move Move
	stack := append(make([]int32, 0, pushSize), item)
	for steps := 0; len(stack) > 0 && steps < mostSteps; steps++ {
		top := &stack[len(stack)-1]
		x := g.Items[*top].Symbol
		production := int32(tables.NoCell)
		if x >= g.Terminals && !move.Matches && move.Edits.Closed == 0 && len(stack) < pushSize {
			production = g.Predict(x, lookahead)
		}
		if production == tables.Vanish && withMarks {
			production = g.Symbols[x].Shortest
		}
		switch {
		case x == Done:
			stack = stack[:len(stack)-1]
		case x < 0 && (!withMarks || addMark(&move.Edits, x, g.Marks[^x])), production == tables.Vanish:
			*top++
		case x == lookahead && x > 0 && !move.Matches && move.Edits.Closed == 0:
			move.Matches, move.Edits.Leaf, move.Bracket = true, true, g.Symbols[x].Partner != 0
			*top++
		case production >= 0:
			stack = g.Call(stack, production, withMarks)
		default:
			steps = mostSteps
			continue
		}
		move.IsUseful = true
	}
	move.Grow = int8(copy(move.Push[:], stack) - 1)
	return move
}

// addMark adds a mark to some edits, and reports false if it cannot come at their end.
func addMark(e *tree.Edits, number int32, mark tables.Mark) bool {
	isFresh := !e.Leaf && e.Closed == 0
	switch {
	case mark.Action >= 0 && mark.Back == 0 && !mark.Waits && e.Closed < tree.MaxCloses:
		e.Closes[e.Closed] = mark.Action
		e.Closed++
	case isFresh && (mark == tables.Mark{Action: tables.Open} || mark.Action == tables.OpenAgain && e.Opens > 0):
		e.Opens++
	case *e == tree.Edits{}:
		e.Mark = number
	default:
		return false
	}
	return true
}
