package lookahead

import "github.com/ll1kit/ll1kit/driver/internal/language"

// parserStack is as much of the parser's own stack as a decision has read.
type parserStack struct {
	items []int32 // from the top down, and only those with a symbol left
	index int     // in the machine's stack, of the last of them

	// For the move that is being worked out.
	asked   []int32 // the depths that it has read, in order
	isAsked map[int32]bool
	reads   int             // counts each use of the stack, so that after can tell whether its result depends on it
	passing map[int32]int32 // results of after that hold only for this stack
}

// readFrom begins at the symbol on top of the machine's stack, or just after it.
func (s *stackSets) readFrom(afterTop bool) {
	item, index := s.m.TopItem()
	if afterTop {
		item++
	}
	if s.items, s.index = s.items[:0], index; s.g.Items[item].Next >= 0 {
		s.items = append(s.items, s.g.Items[item].Next)
	}
}

// entry returns the item at a depth.
func (s *stackSets) entry(depth int32) int32 {
	s.readTo(depth)
	return s.items[depth]
}

func (s *stackSets) readTo(depth int32) {
	s.items, s.index = s.m.AppendItems(s.items, int(depth)+1, s.index)
}

func (s *stackSets) startMove() {
	if len(s.asked) > 0 || s.passing == nil {
		s.asked, s.isAsked, s.passing = s.asked[:0], map[int32]bool{}, map[int32]int32{}
	}
}

// after returns what the stacks of a set become when they take a terminal.
func (s *stackSets) after(set, terminal int32) int32 {
	result, ok := s.afters.get(set, terminal)
	if s.isSpent() || ok {
		return result
	} else if result, ok = s.passing[set]; ok {
		s.reads++
		return result
	}
	reads := s.reads
	for _, e := range s.edges(set) {
		if e.item < hole {
			result = s.union(result, s.afterReal(e.to, hole-1-e.item, terminal))
			continue
		}
		shifted, passes := s.shift(e.item, terminal)
		if result = s.union(result, s.join(shifted, e.to)); passes {
			result = s.union(result, s.after(e.to, terminal))
		}
	}
	if s.reads == reads {
		return s.afters.put(set, terminal, result)
	}
	s.passing[set] = result
	return result
}

// afterReal is after for the parser's own stack from a depth down.
func (s *stackSets) afterReal(depth, matched, terminal int32) (result int32) {
	for passes := true; passes; depth++ {
		s.m.Work += missCost
		if s.reads++; !s.isAsked[depth] {
			s.isAsked[depth], s.asked = true, append(s.asked, depth)
		}
		item := s.entry(depth)
		if !s.g.Items[item].IsOptional {
			matched++
		}
		var shifted int32
		if shifted, passes = s.shift(item, terminal); shifted != 0 {
			result = s.union(result, s.join(shifted, s.real(depth+1, matched)))
		}
	}
	return result
}

// shift runs the parser on a stack of one item and a hole, taking every
// production in a cell. It returns the stacks that are left once the terminal
// is matched, and whether the item can also vanish and leave it to what lies below.
func (s *stackSets) shift(item, terminal int32) (shifted int32, passes bool) {
	if item = s.g.Items[item].Next; item < 0 {
		return 0, true
	} else if both, ok := s.shifts.get(item, terminal); ok {
		// The two results are kept as one number, with passes in its lowest bit.
		return both >> 1, both&1 == 1
	}
	symbol := s.g.Items[item].Symbol
	if symbol == terminal {
		shifted = s.number(edge{item: hole})
	} else if symbol < s.g.Terminals {
		passes = terminal == 0 && s.g.Symbols[symbol].AtEnd
	} else {
		cell := s.g.Predict(symbol, terminal)
		passes = cell == language.Vanish
		for _, p := range s.g.Choices(cell) {
			inner, vanishes := s.shift(s.g.Starts[p], terminal)
			shifted, passes = s.union(shifted, inner), passes || vanishes
		}
	}
	if shifted != 0 {
		shifted = s.join(shifted, s.push(item+1, s.number(edge{item: hole})))
	}
	both := shifted << 1
	if passes {
		var later int32
		later, passes = s.shift(item+1, terminal)
		shifted = s.union(shifted, later)
		if both = shifted << 1; passes {
			both++
		}
	}
	s.shifts.put(item, terminal, both)
	return shifted, passes
}
