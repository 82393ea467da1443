package byhand

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// closure returns the least set that has each rule with an alternative whose symbols all fit or are in it.
func (s *sheet) closure(fits func(ll1.Symbol) bool) map[ll1.Symbol]bool {
	set := map[ll1.Symbol]bool{}
	isMade := func(b body) bool {
		return !slices.ContainsFunc(b, func(x ll1.Symbol) bool { return !set[x] && !fits(x) })
	}
	for order, grew := slices.Clone(s.order), true; grew; slices.Reverse(order) { // there and back, for rules that are written in either order
		grew = false
		for _, a := range order {
			if !set[a] && slices.ContainsFunc(s.bodies[a], isMade) {
				set[a], grew = true, true
			}
		}
	}
	return set
}

// dropUnproductive comes before dropUnreachable, since it can leave more rules out of reach.
func (s *sheet) dropUnproductive() {
	productive := s.closure(ll1.Symbol.IsTerminal)
	if dropped := s.drop(productive); dropped != nil {
		s.done("Drop what derives no string of terminals, and each alternative that uses it: " + s.labels(dropped) + ".")
	}
}

func (s *sheet) dropUnreachable() {
	if dropped := s.drop(s.reach(s.g.Start, func(b body) body { return b })); dropped != nil {
		s.done("Drop what the start does not lead to: " + s.labels(dropped) + ".")
	}
}

// drop removes and returns the rules that are not kept.
func (s *sheet) drop(kept map[ll1.Symbol]bool) (dropped []ll1.Symbol) {
	usesDropped := func(b body) bool {
		return slices.ContainsFunc(b, func(x ll1.Symbol) bool { return !x.IsTerminal() && !kept[x] })
	}
	for _, a := range s.order {
		if !kept[a] && len(s.bodies[a]) > 0 {
			s.bodies[a], dropped = nil, append(dropped, a)
		} else if slices.ContainsFunc(s.bodies[a], usesDropped) {
			s.set(a, slices.DeleteFunc(slices.Clone(s.bodies[a]), usesDropped))
		}
	}
	return dropped
}

// reach returns a and the rules that it leads to through some part of each alternative.
func (s *sheet) reach(a ll1.Symbol, part func(body) body) map[ll1.Symbol]bool {
	reached := map[ll1.Symbol]bool{a: true}
	for todo := []ll1.Symbol{a}; len(todo) > 0; todo = todo[1:] {
		for _, b := range s.bodies[todo[0]] {
			for _, x := range part(b) {
				if !x.IsTerminal() && !reached[x] {
					reached[x], todo = true, append(todo, x)
				}
			}
		}
	}
	return reached
}
