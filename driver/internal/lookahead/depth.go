package lookahead

import "math"

// The limit on depth must bound a decision too, or a run of open brackets would be read to its end before the parser
// met the limit. The parser still holds the input to the exact limit. A decision only has to stop soon after that,
// and never before it. So it estimates the depth from below, by weighing its stacks.
//
// Say that the grammar has n symbols. Each entry of a stack has called a nonterminal, and has more to match after it.
// If the entry has also matched something before that call, it is a level of nesting, and weighs n.
// Any other entry weighs 1. Among n of those in a row some rule comes twice, and as there is no left recursion,
// a token has been matched in between. So they hold a level too, and each n of weight is at least half a level.

// weightsPerLevel allows for the two kinds of entry, and for the two kinds of level that package machine counts apart.
const weightsPerLevel = 4

// leastWeight returns the weight of the lightest stack in a set that has some edges.
func (s *stackSets) leastWeight(edges []edge) int64 {
	least := int64(math.MaxInt64)
	for _, e := range edges {
		switch {
		case e.isBottom():
			return 0
		case s.g.Items[e.item].IsNested:
			least = min(least, s.weights[e.below]+int64(len(s.g.Symbols)))
		default:
			least = min(least, s.weights[e.below]+1)
		}
	}
	return least
}

// leastDepth returns a depth that each stack of some options has surely reached.
func (s *stackSets) leastDepth(options []option) int32 {
	least := int64(math.MaxInt64)
	for _, o := range options {
		least = min(least, s.weights[o.stacks])
	}
	const topEntries = 2 // The entry on top has called nothing, so it is no level.
	return int32(least/int64(len(s.g.Symbols))/weightsPerLevel) - topEntries
}
