package lookahead

import "github.com/ll1kit/ll1kit/driver/internal/language"

// parserStack is as much of the parser's own stack as a decision has read. A depth is an index into its items.
type parserStack struct {
	// items has the entries from the top down, but only those with a symbol left.
	items []int32
	// lastIndex is the index in the machine's stack of the last of them.
	lastIndex int

	// The rest is for the move that is being worked out.

	// asked has the depths that the move has read, in order. Each becomes a question in the DFA.
	asked   []int32
	isAsked map[int32]bool
	// reads counts each use of the stack, so that after can tell whether its result depends on it.
	reads int
	// dependent has the results of after that do, and so cannot be kept for another move.
	// The set alone is the key, since a move has only one terminal.
	dependent map[int32]int32
}

// readFrom begins at the symbol on top of the machine's stack, or just after it.
func (s *stackSets) readFrom(afterTop bool) {
	item, index := s.m.Stack.TopItem()
	if afterTop {
		item++
	}
	s.items = s.items[:0]
	s.lastIndex = index
	if next := s.g.Items[item].Next; next >= 0 {
		s.items = append(s.items, next)
	}
}

// entry returns the item at a depth.
func (s *stackSets) entry(depth int32) int32 {
	if int(depth) >= len(s.items) {
		s.readTo(depth)
	}
	return s.items[depth]
}

// readTo is apart from entry so that entry can be inlined.
func (s *stackSets) readTo(depth int32) {
	s.items, s.lastIndex = s.m.Stack.AppendItems(s.items, int(depth)+1, s.lastIndex)
}

func (s *stackSets) startMove() {
	if len(s.asked) > 0 || s.dependent == nil {
		s.asked = s.asked[:0]
		s.isAsked = map[int32]bool{}
		s.dependent = map[int32]int32{}
	}
}

// after returns what the stacks of a set become when they take a terminal.
func (s *stackSets) after(set, terminal int32) int32 {
	result, isCached := s.afters.get(set, terminal)
	if s.runsOutOfSteps() || isCached {
		return result
	}
	if result, ok := s.dependent[set]; ok {
		s.reads++
		return result
	}
	readsBefore := s.reads
	for _, e := range s.edges(set) {
		if e.isParserStack() {
			result = s.union(result, s.afterParserStack(e.depth(), e.required(), terminal))
			continue
		}
		shifted, canVanish := s.shift(e.item, terminal)
		result = s.union(result, s.join(shifted, e.below))
		if canVanish {
			result = s.union(result, s.after(e.below, terminal))
		}
	}
	if s.reads == readsBefore {
		return s.afters.put(set, terminal, result)
	}
	s.dependent[set] = result
	return result
}

// afterParserStack is like after, for the parser's own stack from a depth down.
func (s *stackSets) afterParserStack(depth, required, terminal int32) (result int32) {
	for ; ; depth++ {
		s.m.Decisions.Steps += stepsPerSet
		s.reads++
		if !s.isAsked[depth] {
			s.isAsked[depth] = true
			s.asked = append(s.asked, depth)
		}
		item := s.entry(depth)
		if !s.g.Items[item].IsOptional {
			required++
		}
		shifted, canVanish := s.shift(item, terminal)
		if shifted != noStacks {
			result = s.union(result, s.join(shifted, s.parserStackFrom(depth+1, required)))
		}
		if !canVanish {
			return result
		}
	}
}

// shift runs the parser on a stack of one item over a hole, taking every
// production in a cell. It returns the stacks that are left once the terminal
// is matched, and whether the item can also vanish and leave it to what lies below.
// The recursion ends, since package rewrite has removed all left recursion from the grammar.
func (s *stackSets) shift(item, terminal int32) (shifted int32, canVanish bool) {
	item = s.g.Items[item].Next
	if item < 0 {
		return noStacks, true
	}
	// The two results are cached as one number, with canVanish in its lowest bit.
	if both, ok := s.shifts.get(item, terminal); ok {
		return both >> 1, both&1 == 1
	}

	shifted, canVanish = s.shiftSymbol(s.g.Items[item].Symbol, terminal)
	if shifted != noStacks {
		shifted = s.join(shifted, s.push(item+1, s.onlyHole()))
	}
	if canVanish {
		var later int32
		later, canVanish = s.shift(item+1, terminal)
		shifted = s.union(shifted, later)
	}

	both := shifted << 1
	if canVanish {
		both++
	}
	s.shifts.put(item, terminal, both)
	return shifted, canVanish
}

// shiftSymbol is like shift, for one symbol.
func (s *stackSets) shiftSymbol(symbol, terminal int32) (shifted int32, canVanish bool) {
	if symbol == terminal {
		return s.onlyHole(), false
	}
	if symbol < s.g.Terminals {
		return noStacks, terminal == 0 && s.g.Symbols[symbol].AtEnd
	}
	cell := s.g.Predict(symbol, terminal)
	canVanish = cell == language.Vanish
	for _, p := range s.g.Choices(cell) {
		inner, vanishes := s.shift(s.g.FirstItems[p], terminal)
		shifted = s.union(shifted, inner)
		canVanish = canVanish || vanishes
	}
	return shifted, canVanish
}
