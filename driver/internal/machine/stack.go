package machine

import "github.com/ll1kit/ll1kit/driver/internal/trail"

// A Stack is the parser's stack of items.
// The dot of each entry below the top is already past the nonterminal in progress.
//
// An entry is live if it has a symbol left. In a parse with a tree many are not, since they only wait
// to close a node: a right-recursive list leaves one for each element. Whatever reads the stack passes over those.
//
// Only the entries from Floor up may be changed, since only those have been saved for the checkpoint.
// Pop saves more and lowers Floor when it gets there. The tuned loop does not, and stops at Floor instead.
type Stack struct {
	trail.Trail[int32]
	grammar *Grammar

	// The three slices hold what is known of each entry from those below it. They are filled in when
	// they are asked for, so the tuned loop need only lower unchangedBelow to the lowest top that it has had.
	unchangedBelow int
	nearestLive    []int32   // nearestLive has the index of the nearest live entry, from each one down.
	nestings       []nesting // nestings has the results of nestingAt.
	contexts       []int32   // contexts has the numbers of ContextAt.

	// units caches the results of isUnit. It depends only on the grammar.
	units map[[2]int32]bool
}

// reset leaves only the first item of the root.
func (s *Stack) reset() {
	*s = Stack{
		Trail: s.Trail, grammar: s.grammar, units: s.units,
		nearestLive: s.nearestLive[:0], nestings: s.nestings[:0], contexts: s.contexts[:0],
	}
	s.Reset(0)
}

// restore goes back to the checkpoint.
func (s *Stack) restore() {
	s.unchangedBelow = min(s.unchangedBelow, s.Floor)
	s.Restore()
}

// topSymbol returns what comes after the dot of the item on top.
func (s *Stack) topSymbol() int32 { return s.grammar.Items[*s.Top()].Symbol }

// moveDot moves the dot of the item on top past one symbol or mark.
func (s *Stack) moveDot() { *s.Top()++ }

// drop removes the item on top.
func (s *Stack) drop() {
	s.Pop()
	s.unchangedBelow = min(s.unchangedBelow, len(s.Items)-1)
}

// TopItem returns the item on top, and its index.
func (s *Stack) TopItem() (item int32, index int) { return *s.Top(), len(s.Items) - 1 }

// ItemAt returns the item at an index, with its dot before the next symbol. It is -1 if the entry is not live.
func (s *Stack) ItemAt(index int) int32 { return s.grammar.Items[s.Items[index]].Next }

// ItemBelow returns the nearest live item below an index, and its index.
func (s *Stack) ItemBelow(index int) (int32, int) {
	index = s.liveBelow(index)
	return s.ItemAt(index), index
}

// AppendItems appends what ItemBelow gives until there are at least n items, and returns the last index.
func (s *Stack) AppendItems(items []int32, n, index int) ([]int32, int) {
	const extra = 4 // A few more are likely to be wanted next.
	for len(items) < n+extra && index > 0 {
		index--
		if s.ItemAt(index) < 0 {
			index = s.liveBelow(index)
		}
		items = append(items, s.ItemAt(index))
	}
	return items, index
}

// ContextAt returns a number that can be kept beside an entry below the top. It is 0 again once that entry changes.
// Package contextual caches there which tokens can follow the entry, so that it need not walk the whole stack.
func (s *Stack) ContextAt(index int) *int32 {
	s.forgetChanged()
	for len(s.contexts) <= index {
		s.contexts = append(s.contexts, 0)
	}
	return &s.contexts[index]
}

// forgetChanged forgets what was known of the entries that may have changed.
func (s *Stack) forgetChanged() {
	s.nearestLive = s.nearestLive[:min(s.unchangedBelow, len(s.nearestLive))]
	s.nestings = s.nestings[:min(s.unchangedBelow, len(s.nestings))]
	s.contexts = s.contexts[:min(s.unchangedBelow, len(s.contexts))]
	s.unchangedBelow = len(s.Items) - 1
}

// liveBelow returns the index of the nearest live entry below an index. The root's entry is always live.
func (s *Stack) liveBelow(index int) int {
	const near = 4 // So few entries are quicker to look at than to keep track of.
	for i := index - 1; i >= index-near; i-- {
		if s.ItemAt(i) >= 0 {
			return i
		}
	}
	s.forgetChanged()
	for i := len(s.nearestLive); i < index; i++ {
		nearest := int32(i)
		if s.ItemAt(i) < 0 {
			nearest = s.nearestLive[i-1]
		}
		s.nearestLive = append(s.nearestLive, nearest)
	}
	return int(s.nearestLive[index-1])
}
