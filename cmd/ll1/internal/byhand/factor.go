package byhand

import (
	"fmt"
	"slices"
)

// factor takes out the longest prefix that two alternatives of a rule share, until none do:
//
//	A -> α β | α γ | δ    becomes    A -> α A' | δ    A' -> β | γ
func (s *sheet) factor() {
	for _, a := range slices.Clone(s.order) {
		for prefix := longestShared(s.bodies[a]); prefix != nil && !s.isSpent(); prefix = longestShared(s.bodies[a]) {
			hasPrefix := func(b body) bool { return len(b) >= len(prefix) && slices.Equal(b[:len(prefix)], prefix) }
			var rests, empty []body
			for _, b := range s.bodies[a] {
				if hasPrefix(b) && len(b) > len(prefix) {
					rests = append(rests, b[len(prefix):])
				} else if hasPrefix(b) {
					empty = []body{nil}
				}
			}
			if rests == nil {
				s.set(a, slices.Clone(s.bodies[a]))
				s.done("Drop the alternatives that " + s.g.Label(a) + " has twice.")
				continue
			}
			rest := s.invent(a)
			s.set(rest, append(rests, empty...))
			others := slices.DeleteFunc(slices.Clone(s.bodies[a]), hasPrefix)
			s.set(a, slices.Insert(others, slices.IndexFunc(s.bodies[a], hasPrefix), append(slices.Clip(prefix), rest)))
			s.done(fmt.Sprintf("In %s, factor out %s, and leave the choice to %s.", s.g.Label(a), s.g.Sequence(prefix), s.g.Label(rest)))
		}
	}
}

// longestShared returns the longest prefix of two bodies, or nil. Once they are sorted, those two are neighbours.
func longestShared(bodies []body) (longest body) {
	sorted := slices.SortedFunc(slices.Values(bodies), slices.Compare)
	for i := 1; i < len(sorted); i++ {
		n := 0
		for n < min(len(sorted[i-1]), len(sorted[i])) && sorted[i-1][n] == sorted[i][n] {
			n++
		}
		if n > len(longest) {
			longest = sorted[i][:n]
		}
	}
	return longest
}
