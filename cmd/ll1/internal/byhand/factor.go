package byhand

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// factor takes out the longest prefix that two alternatives of a rule share, until none do.
func (d *draft) factor() {
	for _, a := range slices.Clone(d.order) {
		for !d.isOverLimit() {
			prefix := longestSharedPrefix(d.bodies[a])
			if prefix == nil {
				break
			}
			d.factorOut(a, prefix)
		}
	}
}

// factorOut takes one prefix α out of the alternatives of a:
//
//	A -> α β | α γ | δ    becomes    A -> α A' | δ    A' -> β | γ
func (d *draft) factorOut(a ll1.Symbol, prefix body) {
	hasPrefix := func(b body) bool { return len(b) >= len(prefix) && slices.Equal(b[:len(prefix)], prefix) }
	var rests []body
	hasEmptyRest := false
	for _, b := range d.bodies[a] {
		if !hasPrefix(b) {
			continue
		}
		if len(b) == len(prefix) {
			hasEmptyRest = true
		} else {
			rests = append(rests, b[len(prefix):])
		}
	}
	if rests == nil {
		// The alternatives that share the prefix are all equal to it, and set keeps only one.
		d.set(a, slices.Clone(d.bodies[a]))
		d.record("Drop the alternatives that " + d.g.Label(a) + " has twice.")
		return
	}
	if hasEmptyRest {
		rests = append(rests, nil)
	}

	tail := d.invent(a)
	d.set(tail, rests)
	at := slices.IndexFunc(d.bodies[a], hasPrefix)
	others := slices.DeleteFunc(slices.Clone(d.bodies[a]), hasPrefix)
	d.set(a, slices.Insert(others, at, append(slices.Clip(prefix), tail)))
	d.record(fmt.Sprintf("In %s, factor out %s, and leave the choice to %s.",
		d.g.Label(a), d.g.Sequence(prefix), d.g.Label(tail)))
}

// longestSharedPrefix returns the longest prefix that two of the bodies share, or nil.
// Once the bodies are sorted, those two are neighbours.
func longestSharedPrefix(bodies []body) (longest body) {
	sorted := slices.SortedFunc(slices.Values(bodies), slices.Compare)
	for i := 1; i < len(sorted); i++ {
		x, y := sorted[i-1], sorted[i]
		n := 0
		for n < min(len(x), len(y)) && x[n] == y[n] {
			n++
		}
		if n > len(longest) {
			longest = y[:n]
		}
	}
	return longest
}
