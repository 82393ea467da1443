package machine

import (
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// A Move is all that step would do to the item on top of the stack for one
// lookahead, up to and including the match: a whole chain of predictions in one look-up.
type Move struct {
	Push     [pushSize]int32 // what replaces the item, from the bottom up
	Grow     int8            // the change in the stack's height
	Matches  bool
	Bracket  int8 // 1 if what it matches opens one, -1 if it closes one
	IsUseful bool // it does something; otherwise step has to
	isPlain  bool // it matches, and only moves the dot
	isDrop   bool // it only pops the item, as for each operator that does not follow an operand
	Edits    tree.Edits
}

const pushSize = 8

// A moveTable has the moves that inputs have needed so far.
type moveTable struct {
	grammar   *Grammar
	withMarks bool
	rows      []int32 // for each item, where its row begins in cells; at first, at a row that stays empty
	cells     []cell  // for each terminal
	moves     []Move
}

type cell struct {
	move int32 // 0 if it is not known yet
	row  int32 // of the item that the move leaves on top; here, so that the next look-up need not wait for the move
}

// maxCells bounds a moveTable to about 64 MiB. When it is full it starts again.
const maxCells = 1 << 23

func (m *Machine) moveTable() *moveTable {
	t := &m.moves[0]
	if m.builder != nil {
		t = &m.moves[1]
	}
	if t.rows == nil || len(t.cells)+8*len(t.moves) > maxCells {
		g := m.grammar
		*t = moveTable{g, m.builder != nil, make([]int32, len(g.Items)), make([]cell, g.Terminals), make([]Move, 1)}
	}
	return t
}

// learn works out a move, and reports false if it was known already.
func (t *moveTable) learn(item, terminal int32) bool {
	at := t.row(item) + terminal
	if t.cells[at].move != 0 {
		return false
	}
	move := t.grammar.Chain(item, terminal, t.withMarks)
	learnt := cell{move: int32(len(t.moves))}
	if move.Grow >= 0 {
		learnt.row = t.row(move.Push[move.Grow])
	}
	t.cells[at], t.moves = learnt, append(t.moves, move)
	return true
}

func (t *moveTable) row(item int32) int32 {
	if t.rows[item] == 0 {
		t.rows[item], t.cells = int32(len(t.cells)), append(t.cells, make([]cell, t.grammar.Terminals)...)
	}
	return t.rows[item]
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
		production := int32(language.NoCell)
		if x >= g.Terminals && !move.Matches && !move.Edits.HasEnded() && len(stack) < pushSize {
			production = g.Predict(x, lookahead)
		}
		if production == language.Vanish && withMarks {
			production = g.Symbols[x].Shortest
		}
		switch {
		case x == Done:
			stack = stack[:len(stack)-1]
		case x < 0 && (!withMarks || move.Edits.AddMark(g.Tables, x)), production == language.Vanish:
			*top++
		case x == lookahead && x > 0 && !move.Matches && !move.Edits.HasEnded():
			move.Matches, move.Bracket = true, int8(max(min(g.Symbols[x].Partner, 1), -1))
			move.Edits.AddLeaf(g.Tables, x)
			*top++
		case production >= 0 && int(production) < len(g.Productions):
			stack = g.Call(stack, production, withMarks)
		default:
			steps = mostSteps
			continue
		}
		move.IsUseful = true
	}
	move.Grow = int8(copy(move.Push[:], stack) - 1)
	move.isPlain = move.Grow == 0 && move.Matches && move.Bracket == 0
	move.isDrop = move.Grow < 0 && !move.Matches && move.Edits == tree.Edits{}
	return move
}
