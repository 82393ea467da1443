package compare

import "encoding/binary"

// maxWork is the budget, in edges and steps: a second or two, and some 200 MB.
const maxWork = 12_000_000

// A set holds strings that all have one length. It is the number of a node in [sets].
type set int32

// These two sets have no edges. Their numbers are the least, so max(a, b) picks any other set over them.
const (
	none      set = iota // the empty set
	justEmpty            // the set that holds only ε
)

// An edge stands for the strings of a set that begin with a terminal, and leads to the set of their rests.
type edge struct {
	terminal int32
	rest     set
}

// sets is the graph that holds all the sets of one comparison.
type sets struct {
	// edges holds the edges of each set, in order of terminal.
	edges [][]edge
	// byEdges finds a set by the encoding of its edges.
	byEdges map[string]set
	// unions and concats remember the results of union and concat.
	unions, concats map[[2]set]set
	// work counts towards maxWork.
	work int
}

func newSets() *sets {
	return &sets{
		edges:   [][]edge{none: nil, justEmpty: nil},
		byEdges: map[string]set{},
		unions:  map[[2]set]set{},
		concats: map[[2]set]set{},
	}
}

// isOverBudget reports whether the work is past maxWork. From then on, union and concat return at once, and wrongly.
func (s *sets) isOverBudget() bool { return s.work > maxWork }

// intern returns the one set that has these edges, and makes it if it is new.
func (s *sets) intern(edges []edge) set {
	const overhead = 8 // A set costs this much work besides its edges.
	s.work += overhead + len(edges)

	var key []byte
	for _, e := range edges {
		key = binary.AppendUvarint(key, uint64(e.terminal))
		key = binary.AppendUvarint(key, uint64(e.rest))
	}
	n, ok := s.byEdges[string(key)]
	if !ok {
		n = set(len(s.edges))
		s.byEdges[string(key)] = n
		s.edges = append(s.edges, edges)
	}
	return n
}

// union returns the strings that are in a or in b, which must be of one length.
func (s *sets) union(a, b set) set {
	if a == none || b == none || a == b || s.isOverBudget() {
		return max(a, b)
	}
	key := [2]set{min(a, b), max(a, b)}
	if known, ok := s.unions[key]; ok {
		return known
	}

	var edges []edge
	x, y := s.edges[a], s.edges[b]
	for len(x) > 0 && len(y) > 0 {
		switch {
		case x[0].terminal < y[0].terminal:
			edges = append(edges, x[0])
			x = x[1:]
		case x[0].terminal > y[0].terminal:
			edges = append(edges, y[0])
			y = y[1:]
		default:
			edges = append(edges, edge{x[0].terminal, s.union(x[0].rest, y[0].rest)})
			x, y = x[1:], y[1:]
		}
	}
	edges = append(edges, x...)
	edges = append(edges, y...)

	result := s.intern(edges)
	s.unions[key] = result
	return result
}

// concat returns each string of a followed by each string of b.
func (s *sets) concat(a, b set) set {
	if a == none || b == none {
		return none
	}
	if a == justEmpty || b == justEmpty || s.isOverBudget() {
		return max(a, b)
	}
	key := [2]set{a, b}
	if known, ok := s.concats[key]; ok {
		return known
	}

	edges := make([]edge, len(s.edges[a]))
	for i, e := range s.edges[a] {
		edges[i] = edge{e.terminal, s.concat(e.rest, b)}
	}
	result := s.intern(edges)
	s.concats[key] = result
	return result
}

// difference returns a string that only one of two different sets has, and tells which set that is.
// At each step it follows the first edge in which the two differ.
func (s *sets) difference(a, b set) (terminals []int32, isInA bool) {
	for max(a, b) > justEmpty {
		x, y := s.edges[a], s.edges[b]
		for len(x) > 0 && len(y) > 0 && x[0] == y[0] {
			x, y = x[1:], y[1:]
		}
		onlyInA := len(y) == 0 || len(x) > 0 && x[0].terminal < y[0].terminal
		switch {
		case onlyInA:
			terminals = append(terminals, x[0].terminal)
			a, b = x[0].rest, none
		case len(x) == 0 || y[0].terminal < x[0].terminal:
			terminals = append(terminals, y[0].terminal)
			a, b = none, y[0].rest
		default:
			terminals = append(terminals, x[0].terminal)
			a, b = x[0].rest, y[0].rest
		}
	}
	return terminals, a != none
}
