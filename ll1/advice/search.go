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
	// places holds, for each nonterminal, where it stands in the bodies of productions.
	places [][]place
	// contexts holds, for each nonterminal, the shortest way to it from the start symbol.
	contexts []context
	// predictions keeps the results of predictGreedily.
	predictions map[cell][]int
	// budget is how many more pairs may be made for the rule or the conflict in hand.
	budget int
}

// These budgets count the pairs that a search may make.
const (
	grammarBudget = 150_000 // The rules of a grammar share this.
	ruleBudget    = 15_000  // No rule gets more than this.
	leastBudget   = 200     // Each rule gets this, however many there are.
)

// A place is a symbol in the body of a production.
type place struct{ production, index int }

// A cell is a nonterminal and a lookahead.
type cell struct{ nonterminal, lookahead ll1.Symbol }

// A choice is two productions of one nonterminal, one for each side of a pair.
type choice [2]int

// A context is the last step of a way from the start symbol to a nonterminal.
type context struct {
	// length counts the tokens around the nonterminal. It is ll1.Infinite if there is no way.
	length int
	// place is where the nonterminal stands in its parent.
	place
}

// A pair is what is left of the two derivations.
type pair struct {
	// sides holds the symbols that each derivation has still to match.
	sides [2][]ll1.Symbol
	// inside is the nonterminal that both sides are the end of. It is ll1.End
	// once that is the start symbol, and the end of input has been added to the sides.
	inside ll1.Symbol
	// passed counts the tokens of that nonterminal that lie before the sides.
	passed int
	// tookLookahead is set once both derivations have matched the token on which they conflict.
	tookLookahead bool
	// cost orders the search. See [search.cost].
	cost int

	// from is the pair before this one, and move is what led from there to here.
	from *pair
	move move
	// steps counts the moves since the conflict.
	steps int
}

// A move leads from one pair to the next.
type move struct {
	kind moveKind
	// side is the side that is expanded.
	side int
	// place is where the pair is widened into. When expanding or parting, only its production is set.
	place
	// other is the production of the second side, when parting.
	other int
}

type moveKind uint8

const (
	parting    moveKind = iota // The sides begin as two productions in a conflict.
	expanding                  // The first symbol of one side is replaced by one of its productions.
	cancelling                 // A symbol that both sides begin with is dropped.
	widening                   // Both sides get what follows their nonterminal in some production.
	ending                     // Both sides get the end of input, which follows the start symbol.
)

// newSearch prepares a search in the grammar of the sets. It has no budget yet.
func newSearch(sets *ll1.Sets) *search {
	g := sets.Grammar()
	shortest := ll1.NewShortest(g)
	return &search{
		Sets:        sets,
		g:           g,
		shortest:    shortest,
		places:      findPlaces(g),
		contexts:    findContexts(g, shortest),
		predictions: map[cell][]int{},
	}
}

// findPlaces lists, for each nonterminal, where it stands in the bodies of productions.
func findPlaces(g *ll1.Grammar) [][]place {
	places := make([][]place, len(g.Nonterminals))
	for p, production := range g.Productions {
		for i, x := range production.Body {
			if !x.IsTerminal() {
				places[x.Index()] = append(places[x.Index()], place{p, i})
			}
		}
	}
	return places
}

// findContexts finds the shortest context of each nonterminal, if it has one of fewer than maxNodes tokens.
// A nonterminal is queued again whenever a shorter way to it is found.
func findContexts(g *ll1.Grammar, shortest *ll1.Shortest) []context {
	contexts := slices.Repeat([]context{{length: ll1.Infinite}}, len(g.Nonterminals))
	contexts[g.Start.Index()].length = 0
	for queue := []ll1.Symbol{g.Start}; len(queue) > 0; queue = queue[1:] {
		parent := queue[0]
		for _, p := range g.Rule(parent).Productions {
			body := g.Productions[p].Body
			whole := contexts[parent.Index()].length + shortest.Len(body...)
			for i, x := range body {
				if x.IsTerminal() {
					continue
				}
				around := max(whole-shortest.Len(x), 0)
				if around < min(contexts[x.Index()].length, maxNodes) {
					contexts[x.Index()] = context{length: around, place: place{p, i}}
					queue = append(queue, x)
				}
			}
		}
	}
	return contexts
}

// byRule yields the wanted conflicts of each nonterminal, and first gives the search
// its share of the budget for them. What one nonterminal does not use is left for the rest.
func (s *search) byRule(conflicts []table.Conflict, isWanted func(table.Conflict) bool) iter.Seq[[]table.Conflict] {
	var rules [][]table.Conflict
	for _, c := range conflicts {
		if !isWanted(c) {
			continue
		}
		last := len(rules) - 1
		if last >= 0 && rules[last][0].Nonterminal == c.Nonterminal {
			rules[last] = append(rules[last], c)
		} else {
			rules = append(rules, []table.Conflict{c})
		}
	}

	return func(yield func([]table.Conflict) bool) {
		left := grammarBudget
		for i, rule := range rules {
			share := min(max(left/(len(rules)-i), leastBudget), ruleBudget)
			s.budget = share
			if !yield(rule) {
				return
			}
			left -= share - s.budget
		}
	}
}

// pairs yields all that can be reached from the given choices between two
// productions, those with the shortest sentences first, until the budget ends.
// It does not go on from a pair whose sides are equal, or cannot begin alike.
func (s *search) pairs(choices []choice) iter.Seq[*pair] {
	const symbolsPerPair = 16 // A long pair takes one more of the budget for each so many symbols.
	return func(yield func(*pair) bool) {
		var queue pairQueue
		offer := func(p *pair) {
			p.cost = s.cost(p)
			if p.cost < ll1.Infinite && s.budget > 0 {
				s.budget -= 1 + p.size()/symbolsPerPair
				heap.Push(&queue, p)
			}
		}
		for _, c := range choices {
			offer(s.part(c))
		}

		seen := map[string]bool{}
		for len(queue) > 0 {
			p := heap.Pop(&queue).(*pair)
			key := p.key()
			// Each way to equal sides gives other trees, and the caller may have refused the earlier ones.
			if seen[key] && !p.isEqual() {
				continue
			}
			seen[key] = true
			if !yield(p) {
				return
			}
			if s.budget > 0 && !p.isEqual() && s.canBeginAlike(p) {
				s.successors(p, offer)
			}
		}
	}
}

func (p *pair) isEqual() bool { return slices.Equal(p.sides[0], p.sides[1]) }

func (p *pair) size() int { return len(p.sides[0]) + len(p.sides[1]) }

// key is the same for two pairs from which the search would go on in the same way.
func (p *pair) key() string {
	key := strconv.AppendBool(nil, p.tookLookahead)
	key = binary.AppendVarint(key, int64(p.inside))
	key = binary.AppendVarint(key, int64(len(p.sides[0])))
	for _, side := range p.sides {
		for _, x := range side {
			key = binary.AppendVarint(key, int64(x))
		}
	}
	return string(key)
}

// cost is mostly the length of the shortest sentence that a pair could lead to.
// The steps count a little, or a grammar full of ε would never get further.
func (s *search) cost(p *pair) int {
	const tokenCost = 4
	length := p.passed + max(s.shortest.Len(p.sides[0]...), s.shortest.Len(p.sides[1]...))
	if p.inside != ll1.End {
		length += s.contexts[p.inside.Index()].length
	}
	if length >= maxNodes {
		return ll1.Infinite
	}
	return tokenCost*length + p.steps + p.size()
}

// canBeginAlike reports whether some token could come next on both sides.
func (s *search) canBeginAlike(p *pair) bool {
	var next [2]ll1.Set
	for i, side := range p.sides {
		next[i] = s.First(side...)
		if !s.Nullable(side...) {
			continue
		}
		if s.Nullable(p.sides[1-i]...) {
			return true
		}
		next[i] = next[i].Union(s.Follow(p.inside))
	}
	return next[0].Intersect(next[1]).Len() > 0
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
