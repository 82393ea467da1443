package tree

import "github.com/ll1kit/ll1kit/driver/internal/language"

// Edits are the changes that one move of the parser makes to a tree. They are made in this order:
// carry out a mark, open nodes, add the lookahead and nodes around it, and close nodes.
// The zero value changes nothing.
type Edits struct {
	// mark is a mark of any sort, given as in a production's body, or 0 for none.
	mark int32
	// opens is how many nodes begin at the lookahead, apart from those in adds.
	opens uint8
	// added and closed are how many entries of adds and of closes are in use.
	added, closed uint8
	// adds has the packed kind of the lookahead, and then the packed kinds
	// and extents of nodes that each have the entry before as their only child.
	adds [3]int32
	// closes has the packed kinds of the open nodes that end, innermost first.
	closes [4]int32

	// isLeaf is set if the move only adds the lookahead.
	isLeaf bool
	// wrapsLast is set if mark opens a node around the last subtree, as an operator does.
	wrapsLast bool
	// needsGeneralPath is set if there is any other mark, or if the move could end a node that waits.
	needsGeneralPath bool
}

// HasEnded reports whether the edits close a node, after which it is too late for AddLeaf.
func (e *Edits) HasEnded() bool { return e.closed > 0 }

// AddLeaf makes the edits add the lookahead.
func (e *Edits) AddLeaf(t *language.Tables, terminal int32) {
	e.adds[0] = terminal << extentBits(t)
	e.added = 1
	e.isLeaf = e.mark == 0 && e.opens == 0
}

// AddMark makes the edits carry out a mark, given as in a production's body.
// It reports false, and changes nothing, if the mark cannot come after what the edits have already.
func (e *Edits) AddMark(t *language.Tables, number int32) bool {
	mark := t.Marks[^number]
	closesHere := mark.Action >= 0 && mark.Back == 0 && !mark.Waits
	opensHere := mark == language.Mark{Action: language.Open} || mark.Action == language.OpenAgain && e.opens > 0
	hasNoNodes := e.added == 0 && e.closed == 0

	// A node that this move both opens and closes around the lookahead never has to be on the stack.
	// But a node that waits may lie just outside the outermost, and only a real close looks for one.
	canSkipStack := e.opens > 1 || e.opens == 1 && !t.HasWaits
	canAdd := e.added > 0 && int(e.added) < len(e.adds) && e.closed == 0

	kind := ^mark.Action << extentBits(t)
	switch {
	case closesHere && canAdd && canSkipStack:
		e.adds[e.added] = kind | int32(e.added+1)
		e.added++
		e.opens--
	case closesHere && int(e.closed) < len(e.closes):
		e.closes[e.closed] = kind
		e.closed++
	case opensHere && hasNoNodes && e.opens < mostOpens:
		e.opens++
	case hasNoNodes && e.opens == 0 && e.mark == 0:
		e.mark = number
		e.wrapsLast = mark == language.Mark{Action: language.Open, Back: 1}
	default:
		return false
	}
	e.isLeaf = false
	e.needsGeneralPath = e.mark != 0 && !e.wrapsLast || e.closed > 0 && t.HasWaits
	return true
}
