package driver

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// A program is the predict table in the form that the fast driver runs: one
// look-up makes a whole chain of predictions and consumes the token.
//
// On its stack a symbol is the offset of its row in moves, and a mark is
// negative: ^p closes a node of the user's production p, and the others come after those.
type program struct {
	scanner *scanner
	moves   []move
	start   int32
	marks   []tables.Mark
	closes  int32     // the number of the user's productions
	long    [][]int32 // the bodies of the productions that spill
}

// A move is what becomes of the top of the stack on one lookahead.
type move struct {
	push  [pushSize]int32 // what replaces it, from the bottom up
	grow  int8            // the change in the stack's height
	opens uint8           // how many nodes begin at the lookahead
	then  outcome
}

type outcome uint8

const (
	refuse  outcome = iota
	finish          // the input is a sentence
	consume         // the lookahead is matched
	again           // it is still to be matched
	spill           // the same, and what to push is program.long[push[0]]
)

const (
	pushSize = 7       // so that a move is 32 bytes
	maxMoves = 1 << 21 // a grammar that needs more is left to the machine
)

func newProgram(t *tables.Tables, s *scanner, withMarks bool) *program {
	if s == nil || len(t.Symbols)*int(t.Terminals) > maxMoves {
		return nil
	}
	p := &program{scanner: s, start: t.Start * t.Terminals, marks: t.Marks, closes: int32(len(t.Nodes))}
	p.moves = make([]move, len(t.Symbols)*int(t.Terminals))
	p.long = make([][]int32, len(t.Productions))
	c := chainer{t, p, withMarks, slices.ContainsFunc(t.Marks, func(m tables.Mark) bool { return m.Waits }), nil}
	for i, symbol := range t.Symbols {
		row := p.moves[i*int(t.Terminals):][:t.Terminals]
		if i < len(row) {
			row[i] = move{grow: -1, then: consume}
		}
		for _, cell := range symbol.Row {
			if cell.Production != tables.Sync {
				row[cell.Lookahead] = c.chain(int32(i), cell.Lookahead)
			}
		}
	}
	p.moves[0] = move{then: finish}
	return p
}

type chainer struct {
	tables    *tables.Tables
	program   *program
	withMarks bool
	anyWaits  bool // so no close is plain
	stack     []int32
}

// chain runs the machine's moves on one symbol until the lookahead is consumed,
// a mark that has to run is on top, or no more fits in a move.
func (c *chainer) chain(symbol, lookahead int32) move {
	t := c.tables
	c.stack = append(c.stack[:0], symbol)
	m := move{then: again}
	for steps := 0; len(c.stack) > 0 && m.then == again && steps < 8*pushSize; steps++ {
		n := len(c.stack) - 1
		top := c.stack[n]
		if top < 0 {
			mark := t.Marks[^top]
			if int(m.opens) == pushSize || mark != (tables.Mark{Action: tables.Open}) && (mark.Action != tables.OpenAgain || m.opens == 0) {
				break
			}
			m.opens, c.stack = m.opens+1, c.stack[:n]
		} else if top == lookahead {
			m.then, c.stack = consume, c.stack[:n]
		} else if top < t.Terminals || !c.expand(lookahead, steps == 0) {
			break
		}
	}
	if len(c.stack) > pushSize {
		return c.spill(symbol, lookahead)
	}
	for i, item := range c.stack {
		m.push[i] = c.encode(item)
	}
	m.grow = int8(len(c.stack) - 1)
	return m
}

// spill returns the move for a production that is too long to be held in one.
func (c *chainer) spill(symbol, lookahead int32) move {
	production := predict(c.tables, symbol, lookahead)
	if production == tables.Vanish {
		production = c.tables.Symbols[symbol].Shortest
	}
	if c.program.long[production] == nil {
		c.stack = append(c.stack[:0], symbol)
		c.expand(lookahead, true)
		for _, item := range c.stack {
			c.program.long[production] = append(c.program.long[production], c.encode(item))
		}
	}
	return move{push: [pushSize]int32{production}, then: spill}
}

// expand replaces the nonterminal on top if the result fits in a move, or if it must.
func (c *chainer) expand(lookahead int32, must bool) bool {
	n := len(c.stack) - 1
	top := c.stack[n]
	production := predict(c.tables, top, lookahead)
	if production == tables.Vanish && !c.withMarks {
		c.stack = c.stack[:n]
		return true
	} else if production == tables.Vanish {
		production = c.tables.Symbols[top].Shortest
	} else if production < 0 {
		return false
	}
	c.stack = c.stack[:n]
	for _, item := range slices.Backward(c.tables.Productions[production]) {
		if item >= 0 || c.withMarks {
			c.stack = append(c.stack, item)
		}
	}
	if len(c.stack) > pushSize && !must {
		c.stack = append(c.stack[:n], top)
		return false
	}
	return true
}

func (c *chainer) encode(item int32) int32 {
	if item >= 0 {
		return item * c.tables.Terminals
	}
	if mark := c.tables.Marks[^item]; mark.Action >= 0 && mark.Back == 0 && !c.anyWaits {
		return ^mark.Action
	}
	return item - c.program.closes
}
