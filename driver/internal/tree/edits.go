package tree

import "github.com/ll1kit/ll1kit/driver/internal/language"

// Edits are the changes that one move makes, in the order of the fields.
type Edits struct {
	mark   int32 // of any sort, as in a production's body; or 0
	opens  uint8 // how many nodes begin at the lookahead, and end in a later move
	added  uint8
	closed uint8
	adds   [3]int32 // packed kinds and extents: the lookahead, and nodes that hold just the one before
	closes [4]int32 // packed kinds, for nodes that were open

	isLeaf    bool // it only adds the lookahead
	wrapsLast bool // its mark opens a node around the last subtree, as an operator does
	isAwkward bool // it has any other mark, or could close a node that waits
}

// HasEnded reports whether it is too late for AddLeaf.
func (e *Edits) HasEnded() bool { return e.closed > 0 }

// AddLeaf makes the edits add the lookahead.
func (e *Edits) AddLeaf(t *language.Tables, terminal int32) {
	e.adds[0], e.added = terminal<<extentBits(t), 1
	e.isLeaf = e.mark == 0 && e.opens == 0
}

// AddMark reports false if the mark cannot come after what the edits have already.
func (e *Edits) AddMark(t *language.Tables, number int32) bool {
	mark, isFresh := t.Marks[^number], e.added == 0 && e.closed == 0
	isClose, kind := mark.Action >= 0 && mark.Back == 0 && !mark.Waits, ^mark.Action<<extentBits(t)
	switch {
	// A node that waits may be just outside, and only a real close looks for one.
	case isClose && e.added > 0 && int(e.added) < len(e.adds) && e.closed == 0 && (e.opens > 1 || e.opens == 1 && !t.HasWaits):
		e.adds[e.added] = kind | int32(e.added+1)
		e.opens, e.added = e.opens-1, e.added+1
	case isClose && int(e.closed) < len(e.closes):
		e.closes[e.closed] = kind
		e.closed++
	case isFresh && e.opens < mostOpens && (mark == language.Mark{Action: language.Open} || mark.Action == language.OpenAgain && e.opens > 0):
		e.opens++
	case isFresh && e.opens == 0 && e.mark == 0:
		e.mark, e.wrapsLast = number, mark == language.Mark{Action: language.Open, Back: 1}
	default:
		return false
	}
	e.isLeaf, e.isAwkward = false, e.mark != 0 && !e.wrapsLast || e.closed > 0 && t.HasWaits
	return true
}
