// Package trail has a stack that can go back to a checkpoint.
//
// After a syntax error the parser goes back a little, so that a repair can change an earlier token.
// Its stacks may be deep and its checkpoints are frequent, so a stack is never copied whole.
package trail

import "slices"

// A Trail is a stack that keeps a copy of each entry that might change after a checkpoint. It
// copies a few at a time as it shrinks, so a checkpoint costs the same at any depth.
type Trail[T any] struct {
	// Items has the entries, with the top last. A tuned loop may work on it directly,
	// so long as it changes nothing below Floor and leaves the top at Floor or above.
	Items []T
	// Floor is the index from which the entries have been copied, and so may be changed or popped.
	Floor int
	// saved has the entries that were at Floor and above at the checkpoint, top first.
	saved []T
}

// savedAtOnce is how far the floor drops at a time.
const savedAtOnce = 32

// Reset makes the stack hold just the items.
func (s *Trail[T]) Reset(items ...T) {
	s.Items = append(s.Items[:0], items...)
	s.Floor = 0
	s.saved = s.saved[:0]
}

// Push adds an entry.
func (s *Trail[T]) Push(item T) { s.Items = append(s.Items, item) }

// Top returns the top entry, which may be changed.
func (s *Trail[T]) Top() *T { return &s.Items[len(s.Items)-1] }

// Pop removes the top entry. It must leave at least one.
func (s *Trail[T]) Pop() T {
	top := len(s.Items) - 1
	if top == s.Floor {
		s.lowerFloor()
	}
	item := s.Items[top]
	s.Items = s.Items[:top]
	return item
}

// lowerFloor copies a few more entries.
func (s *Trail[T]) lowerFloor() {
	to := max(s.Floor-savedAtOnce, 0)
	for s.Floor > to {
		s.Floor--
		s.saved = append(s.saved, s.Items[s.Floor])
	}
}

// Checkpoint notes the stack as it is now.
func (s *Trail[T]) Checkpoint() {
	s.Floor = len(s.Items)
	s.saved = s.saved[:0]
	s.lowerFloor()
}

// Restore goes back to the checkpoint.
func (s *Trail[T]) Restore() {
	s.Items = append(s.Items[:s.Floor], s.saved...)
	slices.Reverse(s.Items[s.Floor:])
}
