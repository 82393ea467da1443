package ll1

import (
	"container/heap"
	"slices"
)

// Infinite is the length of the shortest string of a symbol that derives none.
// Lengths that are merely enormous stop growing well below it.
const Infinite = 1 << 30

// enormous is where a finite length stops growing, so that sums neither overflow nor reach Infinite.
const enormous = 1 << 28

// Shortest knows a shortest string of terminals for each symbol of a grammar.
type Shortest struct {
	g *Grammar
	// length holds the length of each nonterminal's shortest string, or Infinite.
	length []int
	// production holds the production with which each nonterminal derives that string, or -1.
	production []int
}

// NewShortest finds the shortest strings of g with Knuth's generalisation of
// Dijkstra's algorithm: a production becomes a candidate once the lengths of
// all its nonterminals are settled, and the shortest candidate is settled next.
func NewShortest(g *Grammar) *Shortest {
	n := len(g.Nonterminals)
	s := &Shortest{
		g:          g,
		length:     slices.Repeat([]int{Infinite}, n),
		production: slices.Repeat([]int{-1}, n),
	}

	// unsettled counts the nonterminals in each body whose lengths are not known yet.
	unsettled := make([]int, len(g.Productions))
	places := g.places()
	for _, at := range slices.Concat(places...) {
		unsettled[at.production]++
	}

	var queue candidates
	offer := func(p int) {
		if unsettled[p] == 0 {
			heap.Push(&queue, candidate{cost: s.Len(g.Productions[p].Body...), place: place{production: p}})
		}
	}
	for p := range g.Productions {
		offer(p)
	}

	for len(queue) > 0 {
		c := heap.Pop(&queue).(candidate)
		a := g.headAt(c.place).Index()
		if s.length[a] != Infinite {
			continue
		}
		s.length[a] = c.cost
		s.production[a] = c.place.production
		for _, at := range places[a] {
			unsettled[at.production]--
			offer(at.production)
		}
	}
	return s
}

// Len returns the length of the shortest string that the symbols derive.
func (s *Shortest) Len(symbols ...Symbol) int {
	total := 0
	for _, x := range symbols {
		if x.IsTerminal() {
			total = plus(total, 1)
		} else {
			total = plus(total, s.length[x.Index()])
		}
	}
	return total
}

// Production returns the index of the production with which the nonterminal a
// derives its shortest string, or -1 if it derives none.
func (s *Shortest) Production(a Symbol) int { return s.production[a.Index()] }

// appendTo appends to dst the shortest string that the symbols derive. That can
// be exponentially long, so it stops when dst holds limit terminals.
func (s *Shortest) appendTo(dst []Symbol, limit int, symbols ...Symbol) []Symbol {
	for todo := [][]Symbol{symbols}; len(todo) > 0 && len(dst) < limit; {
		top := &todo[len(todo)-1]
		if len(*top) == 0 {
			todo = todo[:len(todo)-1]
			continue
		}
		x := (*top)[0]
		*top = (*top)[1:]
		if x.IsTerminal() {
			dst = append(dst, x)
		} else if n := s.Len(x); n > 0 && n < Infinite {
			todo = append(todo, s.g.Productions[s.Production(x)].Body)
		}
	}
	return dst
}

// plus adds two lengths without overflow.
func plus(a, b int) int {
	if a == Infinite || b == Infinite {
		return Infinite
	}
	return min(a+b, enormous)
}
