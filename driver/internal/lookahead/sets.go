package lookahead

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/machine"
)

// stackSets holds sets of stacks of items. A set is a number. It has an edge for each item that
// one of its stacks has on top, which leads to the set of what can lie below that. Equal sets have one
// number, so stacks share all that they can: n brackets that each open in three ways make 3ⁿ stacks, but 3n edges.
type stackSets struct {
	g *machine.Grammar
	m *machine.Machine

	// sets has the edges of each set, in order of item.
	sets listTable[edge]
	// weights has, for each set, the least weight of any of its stacks. See depth.go.
	weights []int64

	// These cache the results of union, minus, join, shift and after.
	unions, differences, joins, shifts, afters memo

	// check is the decider's check of the limits.
	check func()
	// mayHaveGrown is set if a set has been asked for since the last decision began.
	// Most decisions only follow cached moves, and then there is no need to measure the cache.
	mayHaveGrown bool

	parserStack
}

// noStacks is the empty set.
const noStacks = 0

// An edge is an item, and the set of stacks below it. One whose item is negative is the bottom of a stack, of two kinds.
//
// A hole is a bottom that is still to be filled in, by join. What an item does with a terminal
// is worked out once, over a hole, and then serves on top of any stack.
//
// The other kind is the parser's own stack, from some depth down, where depth 0 is its top. Such an edge has
// the depth as its below. Its item is hole-1-required, where required counts the entries above that depth
// that are not optional. Between two bottoms with the same count there are only optional entries. So the one
// with the smaller depth can do all that the other can, by letting those vanish, and only it is kept.
//
// That is what ends the decision on a dangling else at the else. Say that the parser must choose for an
// Else -> else S | ε,  with the entries  Else  and  ;  below it, and that it reads an else:
//
//	choice   goes on with   over           depth   required
//	else S   S              Else ;         0       0
//	ε        S              ;              1       0
//
// The first can do all that the second can, so the second is dropped.
type edge struct{ item, below int32 }

const hole = -1

func (e edge) isBottom() bool      { return e.item < 0 }
func (e edge) isParserStack() bool { return e.item < hole }

// depth and required unpack an edge for the parser's own stack.
func (e edge) depth() int32    { return e.below }
func (e edge) required() int32 { return hole - 1 - e.item }

// parserStackFrom returns the set of just the parser's own stack, from a depth down.
func (s *stackSets) parserStackFrom(depth, required int32) int32 {
	return s.setOf(edge{item: hole - 1 - required, below: depth})
}

// onlyHole returns the set of just the stack that is nothing but a hole.
func (s *stackSets) onlyHole() int32 { return s.setOf(edge{item: hole}) }

func (s *stackSets) forgetSets() {
	*s = stackSets{
		g: s.g, m: s.m, check: s.check, parserStack: s.parserStack, weights: []int64{0},
	}
}

// entries measures the memory of the sets, in entries of a memo.
func (s *stackSets) entries() int {
	cached := s.unions.count + s.differences.count + s.joins.count + s.shifts.count + s.afters.count
	return 2*len(s.weights) + len(s.sets.values)/2 + cached
}

// cloneSets returns a copy of the sets and their caches, which belongs to no machine.
func (s *stackSets) cloneSets() stackSets {
	return stackSets{
		g: s.g, sets: s.sets.clone(), weights: slices.Clone(s.weights),
		unions: s.unions.clone(), differences: s.differences.clone(), joins: s.joins.clone(),
		shifts: s.shifts.clone(), afters: s.afters.clone(),
	}
}

func (s *stackSets) edges(set int32) []edge { return s.sets.at(set) }

// setOf returns the set that has some edges, which are in order of item.
func (s *stackSets) setOf(edges ...edge) int32 {
	hash := uint32(0)
	for _, e := range edges {
		hash = mix(hash, e.item, e.below)
	}
	s.m.Decisions.Steps += stepsPerSet + len(edges)
	s.mayHaveGrown = true
	set, isNew := s.sets.number(edges, hash)
	if isNew {
		s.weights = append(s.weights, s.leastWeight(edges))
	}
	return set
}

// push puts an item on top of each stack of a set, unless the item has no symbol left.
func (s *stackSets) push(item, set int32) int32 {
	item = s.g.Items[item].Next
	if item < 0 {
		return set
	}
	return s.setOf(edge{item, set})
}

// runsOutOfSteps counts the work of one operation on sets, and reports whether the parse has failed.
// The operation then returns any set at all, so whoever keeps a result must first see that it has not.
func (s *stackSets) runsOutOfSteps() bool {
	s.m.Decisions.Steps += 2
	if s.m.Decisions.Steps > s.m.Decisions.NextCheck {
		s.check()
	}
	return s.m.Reporter.Failure != nil
}

// union returns the stacks of a and of b, by merging their edges.
func (s *stackSets) union(a, b int32) int32 {
	if a == noStacks || b == noStacks || a == b || s.runsOutOfSteps() {
		return max(a, b) // This is the one that is not empty, since noStacks is 0.
	}
	a, b = min(a, b), max(a, b)
	if set, ok := s.unions.get(a, b); ok {
		return set
	}
	x, y := s.edges(a), s.edges(b)
	edges := make([]edge, 0, len(x)+len(y))
	for len(x) > 0 && len(y) > 0 {
		switch {
		case x[0].item < y[0].item:
			edges = append(edges, x[0])
			x = x[1:]
		case x[0].item > y[0].item:
			edges = append(edges, y[0])
			y = y[1:]
		case x[0].isBottom(): // Of two places in the parser's stack, the smaller depth stands for both.
			edges = append(edges, edge{x[0].item, min(x[0].depth(), y[0].depth())})
			x, y = x[1:], y[1:]
		default:
			edges = append(edges, edge{x[0].item, s.union(x[0].below, y[0].below)})
			x, y = x[1:], y[1:]
		}
	}
	edges = append(append(edges, x...), y...)
	return s.unions.put(a, b, s.setOf(edges...))
}

// minus returns the stacks of a that b does not have.
func (s *stackSets) minus(a, b int32) int32 {
	if a == b || s.runsOutOfSteps() {
		return noStacks
	}
	if a == noStacks || b == noStacks {
		return a
	}
	if set, ok := s.differences.get(a, b); ok {
		return set
	}
	var edges []edge
	others := s.edges(b)
	for _, e := range s.edges(a) {
		for len(others) > 0 && others[0].item < e.item {
			others = others[1:]
		}
		switch {
		case len(others) == 0 || others[0].item > e.item:
			edges = append(edges, e)
		case e.isBottom():
			if e.depth() < others[0].depth() {
				edges = append(edges, e)
			}
		default:
			if below := s.minus(e.below, others[0].below); below != noStacks {
				edges = append(edges, edge{e.item, below})
			}
		}
	}
	return s.differences.put(a, b, s.setOf(edges...))
}

// join returns each stack of upper, with each of lower in its hole.
func (s *stackSets) join(upper, lower int32) int32 {
	if upper == noStacks || s.runsOutOfSteps() {
		return noStacks
	}
	own := s.edges(upper)
	hasBareHole := own[0].item == hole
	if hasBareHole && len(own) == 1 {
		return lower
	}
	if set, ok := s.joins.get(upper, lower); ok {
		return set
	}
	edges := make([]edge, 0, len(own))
	for _, e := range own {
		if e.item != hole {
			edges = append(edges, edge{e.item, s.join(e.below, lower)})
		}
	}
	set := s.setOf(edges...)
	if hasBareHole {
		set = s.union(set, lower)
	}
	return s.joins.put(upper, lower, set)
}
