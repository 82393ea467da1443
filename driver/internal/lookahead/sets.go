package lookahead

import "github.com/ll1kit/ll1kit/driver/internal/machine"

// stackSets holds sets of stacks of items. A set is a number, and 0 is the empty
// one. It has an edge for each item that one of its stacks has on top, which leads
// to the set of what can lie below that. Equal sets have one number, so stacks
// share all that they can: n brackets that each open in three ways make 3ⁿ stacks, but 3n edges.
type stackSets struct {
	g *machine.Grammar
	m *machine.Machine

	all      []edge  // of every set, each in order of item
	ends     []int32 // where those of each set end
	numbers  map[string]int32
	key      []byte
	mostWork int
	isDirty  bool // the sets have grown since the last decision began

	unions, differences, joins, shifts, afters memo
	parserStack
}

// An edge with a negative item is the bottom of a stack.
//
// A hole is a bottom that is still to be filled in. Any other is the parser's
// own stack from the depth in to, and its item is hole-1-n, where n entries above
// that depth had to match something. Of two with the same n the higher can
// do all that the lower can, by letting the entries between vanish, so only it is kept.
// That is what ends the decision on a dangling else at the else: with Else Else ;
// on the parser's stack, both choices go on with a statement, over Else ; or over ;
type edge struct{ item, to int32 }

const hole = -1

func newStackSets(g *machine.Grammar, m *machine.Machine) stackSets { return stackSets{g: g, m: m} }

func (s *stackSets) forgetSets() {
	*s = stackSets{g: s.g, m: s.m, ends: []int32{0}, numbers: map[string]int32{"": 0}, parserStack: s.parserStack}
}

func (s *stackSets) entries() int {
	return 3*len(s.ends) + len(s.all)/2 + s.unions.count + s.differences.count + s.joins.count + s.shifts.count + s.afters.count
}

func (s *stackSets) edges(set int32) []edge {
	if set == 0 {
		return nil
	}
	return s.all[s.ends[set-1]:s.ends[set]]
}

func appendNumber(key []byte, n int32) []byte {
	return append(key, byte(n), byte(n>>8), byte(n>>16), byte(n>>24))
}

// number returns the set that has some edges.
func (s *stackSets) number(edges ...edge) int32 {
	s.key = s.key[:0]
	for _, e := range edges {
		s.key = appendNumber(appendNumber(s.key, e.item), e.to)
	}
	s.m.Work += missCost + len(edges)
	set, ok := s.numbers[string(s.key)]
	if s.isDirty = true; !ok {
		s.all = append(s.all, edges...)
		set, s.ends = int32(len(s.ends)), append(s.ends, int32(len(s.all)))
		s.numbers[string(s.key)] = set
	}
	return set
}

func (s *stackSets) real(depth, matched int32) int32 {
	return s.number(edge{hole - 1 - matched, depth})
}

// push puts an item on top of each stack of a set, unless it has no symbol left.
func (s *stackSets) push(item, set int32) int32 {
	if item = s.g.Items[item].Next; item < 0 {
		return set
	}
	return s.number(edge{item, set})
}

// isSpent counts a step, and reports whether to stop. The result is then wrong, but is not used.
func (s *stackSets) isSpent() bool {
	s.m.Work += 2
	return s.m.Work > s.mostWork || s.entries() > maxEntries
}

func (s *stackSets) union(a, b int32) int32 {
	if a == 0 || b == 0 || a == b || s.isSpent() {
		return max(a, b)
	}
	a, b = min(a, b), max(a, b)
	set, ok := s.unions.get(a, b)
	if ok {
		return set
	}
	x, y := s.edges(a), s.edges(b)
	edges := make([]edge, 0, len(x)+len(y))
	for len(x) > 0 && len(y) > 0 {
		switch {
		case x[0].item < y[0].item:
			edges, x = append(edges, x[0]), x[1:]
		case x[0].item > y[0].item:
			edges, y = append(edges, y[0]), y[1:]
		case x[0].item < 0:
			edges, x, y = append(edges, edge{x[0].item, min(x[0].to, y[0].to)}), x[1:], y[1:]
		default:
			edges, x, y = append(edges, edge{x[0].item, s.union(x[0].to, y[0].to)}), x[1:], y[1:]
		}
	}
	return s.unions.put(a, b, s.number(append(append(edges, x...), y...)...))
}

// minus returns the stacks of a that b does not have.
func (s *stackSets) minus(a, b int32) int32 {
	if a == b || s.isSpent() {
		return 0
	} else if a == 0 || b == 0 {
		return a
	}
	set, ok := s.differences.get(a, b)
	if ok {
		return set
	}
	var edges []edge
	y := s.edges(b)
	for _, e := range s.edges(a) {
		for len(y) > 0 && y[0].item < e.item {
			y = y[1:]
		}
		switch {
		case len(y) == 0 || y[0].item > e.item || e.item < 0 && y[0].to > e.to:
			edges = append(edges, e)
		case e.item >= 0:
			if e.to = s.minus(e.to, y[0].to); e.to != 0 {
				edges = append(edges, e)
			}
		}
	}
	return s.differences.put(a, b, s.number(edges...))
}

// join returns each stack of upper, with each of lower in its hole.
func (s *stackSets) join(upper, lower int32) int32 {
	if upper == 0 || s.isSpent() {
		return 0
	}
	own := s.edges(upper)
	if len(own) == 1 && own[0].item == hole {
		return lower
	}
	set, ok := s.joins.get(upper, lower)
	if ok {
		return set
	}
	edges := make([]edge, 0, len(own))
	for _, e := range own {
		if e.item != hole {
			edges = append(edges, edge{e.item, s.join(e.to, lower)})
		}
	}
	if set = s.number(edges...); own[0].item == hole {
		set = s.union(set, lower)
	}
	return s.joins.put(upper, lower, set)
}
