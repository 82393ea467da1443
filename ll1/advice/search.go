package advice

import (
	"container/heap"
	"encoding/binary"
	"iter"
	"slices"
	"strconv"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// A search follows two derivations that part at a conflict, and keeps them on
// the same input. For the dangling else, with  S -> if S T | x  and  T -> else S | ε:
//
//	one side     the other   inside
//	else S       ε           T       the two productions in the conflict
//	else S       ε           S       widen: T ends S -> if S T
//	else S T     T           S       widen: T follows S in that production
//	else S T     else S      S       expand the other side
//	T            ε           S       cancel else and S, which both sides begin with
//
// T can vanish, so the sides have met, and one sentence has both derivations.
// Context is added only as it is needed, so the size of the grammar hardly matters.
type search struct {
	*ll1.Sets
	g        *ll1.Grammar
	shortest *ll1.Shortest
	places   [][]place               // where each nonterminal stands
	contexts []context               // the shortest way to each from the start
	cells    map[[2]ll1.Symbol][]int // see choices
	budget   int                     // how many more pairs may be made, for the rule in hand
}

// The budgets of a search, in pairs.
const (
	grammarBudget = 150_000
	ruleBudget    = 15_000
	leastBudget   = 200 // which a rule gets however many there are
)

type place struct{ production, index int }

type context struct {
	length int
	place
}

// A pair is what is left of the two derivations.
type pair struct {
	sides  [2][]ll1.Symbol
	inside ll1.Symbol // the nonterminal that both derive; End once that is the start, with End after it
	passed int        // how many tokens lie before the sides
	shared bool       // some of those come after the conflict, so both derivations have taken its token
	cost   int

	// How it was reached.
	from  *pair
	steps int
	move  move
}

type move struct {
	kind moveKind
	side int
	place
	other int // for parting: the production of the second side
}

type moveKind uint8

const (
	parting moveKind = iota
	expanding
	cancelling
	widening
	ending
)

func newSearch(sets *ll1.Sets) *search {
	g := sets.Grammar()
	s := &search{Sets: sets, cells: map[[2]ll1.Symbol][]int{}, g: g, shortest: ll1.NewShortest(g), places: make([][]place, len(g.Nonterminals))}
	s.contexts = slices.Repeat([]context{{length: ll1.Infinite}}, len(g.Nonterminals))
	s.contexts[g.Start.Index()].length = 0
	for queue := []ll1.Symbol{g.Start}; len(queue) > 0; queue = queue[1:] {
		for _, p := range g.Rule(queue[0]).Productions {
			around := s.contexts[queue[0].Index()].length + s.shortest.Len(g.Productions[p].Body...)
			for i, x := range g.Productions[p].Body {
				if n := max(around-s.shortest.Len(x), 0); !x.IsTerminal() && n < min(s.contexts[x.Index()].length, maxNodes) {
					s.contexts[x.Index()], queue = context{n, place{p, i}}, append(queue, x)
				}
			}
		}
	}
	for p, production := range g.Productions {
		for i, x := range production.Body {
			if !x.IsTerminal() {
				s.places[x.Index()] = append(s.places[x.Index()], place{p, i})
			}
		}
	}
	return s
}

// byRule yields the conflicts of each nonterminal, and gives the search its share of the budget for them.
func (s *search) byRule(conflicts []table.Conflict) iter.Seq[[]table.Conflict] {
	var rules [][]table.Conflict
	for i, c := range conflicts {
		if i == 0 || conflicts[i-1].Nonterminal != c.Nonterminal {
			rules = append(rules, nil)
		}
		rules[len(rules)-1] = append(rules[len(rules)-1], c)
	}
	return func(yield func([]table.Conflict) bool) {
		left := grammarBudget
		for i, rule := range rules {
			share := min(max(left/(len(rules)-i), leastBudget), ruleBudget)
			if s.budget = share; !yield(rule) {
				return
			}
			left -= share - s.budget
		}
	}
}

// pairs yields all that can be reached from the given choices between two
// productions, those with the shortest sentences first, until the budget ends.
// It does not go on from a pair whose sides are equal, or cannot begin alike.
func (s *search) pairs(choices [][2]int) iter.Seq[*pair] {
	return func(yield func(*pair) bool) {
		var queue pairQueue
		offer := func(p *pair) {
			if s.price(p); p.cost < ll1.Infinite && s.budget > 0 {
				s.budget -= 1 + (len(p.sides[0])+len(p.sides[1]))/16
				heap.Push(&queue, p)
			}
		}
		for _, c := range choices {
			first, second := s.g.Productions[c[0]], s.g.Productions[c[1]]
			offer(&pair{sides: [2][]ll1.Symbol{first.Body, second.Body}, inside: first.Head, move: move{place: place{production: c[0]}, other: c[1]}})
		}
		seen := map[string]bool{}
		for len(queue) > 0 {
			p := heap.Pop(&queue).(*pair)
			if key := p.key(); !seen[key] || p.isEqual() {
				if seen[key] = true; !yield(p) {
					return
				} else if s.budget > 0 && !p.isEqual() && s.canBeginAlike(p) {
					s.successors(p, offer)
				}
			}
		}
	}
}

func (p *pair) isEqual() bool { return slices.Equal(p.sides[0], p.sides[1]) }

func (p *pair) key() string {
	key := binary.AppendVarint(binary.AppendVarint(strconv.AppendBool(nil, p.shared), int64(p.inside)), int64(len(p.sides[0])))
	for _, side := range p.sides {
		for _, x := range side {
			key = binary.AppendVarint(key, int64(x))
		}
	}
	return string(key)
}

// price is mostly the length of the shortest sentence that a pair could lead to.
// The steps count a little, or a grammar full of ε would never get further.
func (s *search) price(p *pair) {
	length := p.passed + max(s.shortest.Len(p.sides[0]...), s.shortest.Len(p.sides[1]...))
	if p.inside != ll1.End {
		length += s.contexts[p.inside.Index()].length
	}
	if p.cost = 4*min(length, maxNodes) + p.steps + len(p.sides[0]) + len(p.sides[1]); length >= maxNodes {
		p.cost = ll1.Infinite
	}
}

// canBeginAlike reports whether some token could come next on both sides.
func (s *search) canBeginAlike(p *pair) bool {
	var next [2]ll1.Set
	for i, side := range p.sides {
		if next[i] = s.First(side...); s.Nullable(side...) {
			if s.Nullable(p.sides[1-i]...) {
				return true
			}
			next[i] = next[i].Union(s.Follow(p.inside))
		}
	}
	return next[0].Intersect(next[1]).Len() > 0
}

// successors offers each pair that is one move on from p.
func (s *search) successors(p *pair, offer func(*pair)) {
	next := func(m move, change func(*pair)) {
		q := &pair{sides: p.sides, inside: p.inside, passed: p.passed, shared: p.shared, from: p, steps: p.steps + 1, move: m}
		change(q)
		offer(q)
	}
	expand := func(side int) {
		for _, production := range s.g.Rule(p.sides[side][0]).Productions {
			next(move{kind: expanding, side: side, place: place{production: production}}, func(q *pair) {
				q.sides[side] = slices.Concat(s.g.Productions[production].Body, p.sides[side][1:])
			})
		}
	}
	extend := func(q *pair, rest ...ll1.Symbol) {
		q.sides = [2][]ll1.Symbol{slices.Concat(p.sides[0], rest), slices.Concat(p.sides[1], rest)}
	}
	switch a, b := p.sides[0], p.sides[1]; {
	case len(a) == 0 || len(b) == 0:
		if longer := min(len(b), 1); len(p.sides[longer]) > 0 && s.Nullable(p.sides[longer]...) {
			empty := s.shortest.Production(p.sides[longer][0])
			next(move{kind: expanding, side: longer, place: place{production: empty}}, func(q *pair) {
				q.sides[longer] = slices.Concat(s.g.Productions[empty].Body, p.sides[longer][1:])
			})
		}
		if p.inside == s.g.Start {
			next(move{kind: ending}, func(q *pair) { q.inside = ll1.End; extend(q, ll1.End) })
		}
		for _, at := range s.places[p.inside.Index()] {
			production := s.g.Productions[at.production]
			next(move{kind: widening, place: at}, func(q *pair) {
				q.inside, q.passed = production.Head, q.passed+s.shortest.Len(production.Body[:at.index]...)
				extend(q, production.Body[at.index+1:]...)
			})
		}
	case a[0] == b[0]:
		next(move{kind: cancelling}, func(q *pair) {
			q.sides, q.passed = [2][]ll1.Symbol{a[1:], b[1:]}, q.passed+s.shortest.Len(a[0])
			q.shared = q.passed > p.passed || p.shared
		})
		if !a[0].IsTerminal() {
			expand(0)
		}
	case b[0].IsTerminal() || !a[0].IsTerminal() && s.First(a[0]).Len() >= s.First(b[0]).Len():
		expand(0) // the broader of the two, since the other may be inside it
	default:
		expand(1)
	}
}

// A pairQueue is a heap with the cheapest pair on top.
type pairQueue []*pair

func (q pairQueue) Len() int           { return len(q) }
func (q pairQueue) Less(i, j int) bool { return q[i].cost < q[j].cost }
func (q pairQueue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *pairQueue) Push(p any)        { *q = append(*q, p.(*pair)) }

func (q *pairQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
