package ll1

// A candidate is an entry in the queue of a shortest-path search, in shortest.go or witness_search.go.
type candidate struct {
	// cost and tieBreak are lengths of strings. The least cost wins, and then the least tieBreak.
	cost, tieBreak int
	// place is the step by which the search would reach a nonterminal.
	place place
}

// impossible reports whether c needs a string from a symbol that derives none.
func (c candidate) impossible() bool { return c.cost == Infinite || c.tieBreak == Infinite }

// candidates is a priority queue for container/heap. Earlier productions win ties, so results are stable.
type candidates []candidate

func (c candidates) Len() int      { return len(c) }
func (c candidates) Swap(i, j int) { c[i], c[j] = c[j], c[i] }
func (c *candidates) Push(x any)   { *c = append(*c, x.(candidate)) }

func (c candidates) Less(i, j int) bool {
	a, b := c[i], c[j]
	switch {
	case a.cost != b.cost:
		return a.cost < b.cost
	case a.tieBreak != b.tieBreak:
		return a.tieBreak < b.tieBreak
	default:
		return a.place.production < b.place.production
	}
}

func (c *candidates) Pop() any {
	last := (*c)[len(*c)-1]
	*c = (*c)[:len(*c)-1]
	return last
}
