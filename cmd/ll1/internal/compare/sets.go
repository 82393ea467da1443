package compare

import "encoding/binary"

// maxWork is the budget, in edges and steps: a second or two, and some 200 MB.
const maxWork = 12_000_000

// A set holds strings that all have one length.
type set int32

const (
	none      set = iota
	justEmpty     // the set of ε
)

// An edge has the strings that begin with a terminal, and leads to the set of their rests.
type edge struct {
	terminal int32
	rest     set
}

type sets struct {
	edges           [][]edge // of each set, in order of terminal
	numbers         map[string]set
	unions, concats map[[2]set]set
	work            int
}

func newSets() *sets {
	return &sets{edges: make([][]edge, 2), numbers: map[string]set{}, unions: map[[2]set]set{}, concats: map[[2]set]set{}}
}

func (s *sets) number(edges []edge) set {
	const overhead = 8
	var key []byte
	for _, e := range edges {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(e.terminal)), uint64(e.rest))
	}
	s.work += overhead + len(edges)
	n, ok := s.numbers[string(key)]
	if !ok {
		n = set(len(s.edges))
		s.numbers[string(key)], s.edges = n, append(s.edges, edges)
	}
	return n
}

// union, like concat, gives a wrong result once the budget is spent.
func (s *sets) union(a, b set) set {
	if a == none || b == none || a == b || s.work > maxWork {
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
			edges, x = append(edges, x[0]), x[1:]
		case x[0].terminal > y[0].terminal:
			edges, y = append(edges, y[0]), y[1:]
		default:
			edges, x, y = append(edges, edge{x[0].terminal, s.union(x[0].rest, y[0].rest)}), x[1:], y[1:]
		}
	}
	s.unions[key] = s.number(append(append(edges, x...), y...))
	return s.unions[key]
}

func (s *sets) concat(a, b set) set {
	if a == none || b == none {
		return none
	} else if a == justEmpty || b == justEmpty || s.work > maxWork {
		return max(a, b)
	} else if known, ok := s.concats[[2]set{a, b}]; ok {
		return known
	}
	edges := make([]edge, len(s.edges[a]))
	for i, e := range s.edges[a] {
		edges[i] = edge{e.terminal, s.concat(e.rest, b)}
	}
	s.concats[[2]set{a, b}] = s.number(edges)
	return s.concats[[2]set{a, b}]
}

// difference returns a string that only one of two different sets has. It leaves the other as none.
func (s *sets) difference(a, b *set) (terminals []int32) {
	for max(*a, *b) > justEmpty {
		x, y := s.edges[*a], s.edges[*b]
		for len(x) > 0 && len(y) > 0 && x[0] == y[0] {
			x, y = x[1:], y[1:]
		}
		switch {
		case len(y) == 0 || len(x) > 0 && x[0].terminal < y[0].terminal:
			terminals, *a, *b = append(terminals, x[0].terminal), x[0].rest, none
		case len(x) == 0 || y[0].terminal < x[0].terminal:
			terminals, *a, *b = append(terminals, y[0].terminal), none, y[0].rest
		default:
			terminals, *a, *b = append(terminals, x[0].terminal), x[0].rest, y[0].rest
		}
	}
	return terminals
}
