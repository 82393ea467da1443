package byhand

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

func isLeftRecursive(g *ll1.Grammar) bool {
	sets := ll1.Analyze(g)
	for p := range g.Productions {
		if sets.IsLeftRecursive(p) {
			return true
		}
	}
	return false
}

func front(b body) body { return b[:min(len(b), 1)] }

// removeLeftRecursion takes the rules in the order written. In each it substitutes the
// earlier ones that stand first, if they can lead back to it, and then removes what is direct.
func (s *sheet) removeLeftRecursion() {
	written, place := slices.Clone(s.order), map[ll1.Symbol]int{}
	for i, a := range written {
		place[a] = i + 1
	}
	for _, a := range written {
		for last := 0; !s.isSpent(); {
			var earlier []ll1.Symbol
			for _, b := range s.bodies[a] {
				if len(b) > 0 && last < place[b[0]] && place[b[0]] < place[a] && !slices.Contains(earlier, b[0]) && s.reach(b[0], front)[a] {
					earlier = append(earlier, b[0])
				}
			}
			if earlier == nil {
				s.removeDirect(a)
				break
			}
			first := slices.MinFunc(earlier, func(x, y ll1.Symbol) int { return place[x] - place[y] })
			s.substitute(a, first)
			last = place[first]
		}
	}
}

func (s *sheet) substitute(a, first ll1.Symbol) {
	var bodies []body
	for _, b := range s.bodies[a] {
		if len(b) == 0 || b[0] != first {
			bodies = append(bodies, b)
			continue
		}
		for i := 0; i < len(s.bodies[first]) && !s.isSpent(); i++ {
			bodies, s.work = append(bodies, slices.Concat(s.bodies[first][i], b[1:])), s.work+len(s.bodies[first][i])+len(b)
		}
	}
	if s.isSpent() {
		return
	}
	s.set(a, bodies)
	s.done(fmt.Sprintf("In %s, put the alternatives of %s in its place where it comes first.", s.g.Label(a), s.g.Label(first)))
}

// removeDirect turns  A -> A α | β  into  A -> β A'  and  A' -> α A' | ε.
func (s *sheet) removeDirect(a ll1.Symbol) {
	var alphas, betas []body
	for _, b := range s.bodies[a] {
		if len(b) == 0 || b[0] != a {
			betas = append(betas, b)
		} else if len(b) > 1 {
			alphas = append(alphas, b[1:])
		}
	}
	if len(betas) == len(s.bodies[a]) || betas == nil {
		return
	} else if alphas == nil {
		s.set(a, betas)
		s.done(fmt.Sprintf("Drop %s -> %[1]s, which adds nothing.", s.g.Label(a)))
		return
	}
	tail := s.invent(a)
	for _, bodies := range [][]body{alphas, betas} {
		for i, b := range bodies {
			bodies[i] = append(slices.Clip(b), tail)
		}
	}
	s.set(a, betas)
	s.set(tail, append(alphas, nil))
	s.done(fmt.Sprintf("Remove the direct left recursion of %s: %[1]s -> %[1]s α | β becomes %[1]s -> β %s and %[2]s -> α %[2]s | ε.", s.g.Label(a), s.g.Label(tail)))
}

// removeEmpty leaves no ε but that of a new start.
func (s *sheet) removeEmpty() {
	nullable := s.closure(func(ll1.Symbol) bool { return false })
	if len(nullable) == 0 {
		return
	}
	for _, a := range s.order {
		var bodies []body
		for _, b := range s.bodies[a] {
			variants := []body{nil}
			for _, x := range slices.Backward(b) {
				without := variants
				variants = nil
				for _, rest := range without {
					variants, s.work = append(variants, slices.Concat(body{x}, rest)), s.work+4+len(rest)
				}
				if s.isSpent() {
					return
				} else if nullable[x] {
					variants = append(variants, without...)
				}
			}
			bodies = append(bodies, slices.DeleteFunc(variants, func(v body) bool { return len(v) == 0 })...)
		}
		s.set(a, bodies)
	}
	if old := s.g.Start; nullable[old] {
		s.g.Start = s.invent(old)
		s.order = slices.Insert(slices.DeleteFunc(s.order, func(a ll1.Symbol) bool { return a == s.g.Start }), 0, s.g.Start)
		s.set(s.g.Start, []body{{old}, nil})
	}
	s.drop(s.closure(ll1.Symbol.IsTerminal)) // the rules that were only ε
	s.done("Left recursion hides behind ε, so remove that first: write each alternative with and without its nullable symbols.")
}

// removeCycles gives each rule on a cycle such as A -> B -> A the other alternatives of them all.
func (s *sheet) removeCycles() {
	alone := func(b body) body { return b[:min(len(b), max(2-len(b), 0))] }
	for _, a := range s.order {
		reached := s.reach(a, alone)
		cycle := slices.DeleteFunc(slices.Clone(s.order), func(b ll1.Symbol) bool { return !reached[b] || !s.reach(b, alone)[a] })
		var bodies []body
		for _, member := range cycle {
			bodies = append(bodies, s.bodies[member]...)
		}
		n := len(bodies)
		if bodies = slices.DeleteFunc(bodies, func(b body) bool { return len(b) == 1 && slices.Contains(cycle, b[0]) }); len(bodies) == n {
			continue
		}
		for _, member := range cycle {
			s.set(member, slices.Clone(bodies))
		}
		s.done("Remove the cycle through " + s.labels(cycle) + ".")
	}
}
