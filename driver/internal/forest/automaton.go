package forest

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// A state is how far a rule has come through its children. The automaton is built as it is needed.
type state struct {
	rule ll1.Symbol
	// production is the first of the rule's productions that can end here, or -1.
	production int
	// symbols lists the children that can come next, and moves has the positions that follow each.
	symbols []ll1.Symbol
	moves   map[ll1.Symbol][]*position
	// next caches the state after each child.
	next map[ll1.Symbol]*state
}

// A position is a dot in a production. If that is a helper's, below is where to go on once it has ended.
type position struct {
	id              int
	production, dot int
	below           *position
}

// An automaton has the states of all rules of a grammar.
type automaton struct {
	g        *ll1.Grammar
	shortest *ll1.Shortest
	budget   *budget

	starts map[ll1.Symbol]*state
	// Equal positions and equal states are made only once.
	positions map[position]*position
	states    map[string]*state
}

func newAutomaton(g *ll1.Grammar, b *budget) *automaton {
	return &automaton{
		g:         g,
		shortest:  ll1.NewShortest(g),
		budget:    b,
		starts:    map[ll1.Symbol]*state{},
		positions: map[position]*position{},
		states:    map[string]*state{},
	}
}

// start returns the state of a rule that has no children yet.
func (a *automaton) start(rule ll1.Symbol) *state {
	if a.starts[rule] == nil {
		// The start is a copy, so that no child leads back to it. An item in it is then always one with no children.
		start := *a.stateOf(rule, a.beginnings(rule, nil))
		a.starts[rule] = &start
	}
	return a.starts[rule]
}

// after returns the state that follows one more child, which must be among the symbols of from.
func (a *automaton) after(from *state, child ll1.Symbol) *state {
	if from.next[child] == nil {
		from.next[child] = a.stateOf(from.rule, from.moves[child])
	}
	return from.next[child]
}

// beginnings returns the first position of each production of a rule that can derive a sentence.
func (a *automaton) beginnings(rule ll1.Symbol, below *position) []*position {
	var positions []*position
	for _, p := range a.g.Rule(rule).Productions {
		if a.shortest.Len(a.g.Productions[p].Body...) != ll1.Infinite {
			positions = append(positions, a.positionAt(p, 0, below))
		}
	}
	return positions
}

func (a *automaton) positionAt(production, dot int, below *position) *position {
	key := position{production: production, dot: dot, below: below}
	if a.positions[key] == nil {
		a.positions[key] = &position{id: len(a.positions), production: production, dot: dot, below: below}
	}
	return a.positions[key]
}

// stateOf returns the state for some positions. It goes into helpers and out of them, until a child is next.
func (a *automaton) stateOf(rule ll1.Symbol, positions []*position) *state {
	s := &state{rule: rule, production: -1, moves: map[ll1.Symbol][]*position{}, next: map[ll1.Symbol]*state{}}
	var ids []int
	isSeen := map[*position]bool{}
	for todo := slices.Clone(positions); len(todo) > 0 && a.budget.spend(1); todo = todo[1:] {
		at := todo[0]
		if isSeen[at] {
			continue
		}
		isSeen[at] = true

		body := a.g.Productions[at.production].Body
		switch {
		case at.dot == len(body) && at.below != nil:
			todo = append(todo, at.below)
		case at.dot == len(body):
			if s.production < 0 || at.production < s.production {
				s.production = at.production
			}
		case a.isHelper(body[at.dot]):
			todo = append(todo, a.beginnings(body[at.dot], a.returnFrom(at))...)
		default:
			child := body[at.dot]
			s.moves[child] = append(s.moves[child], a.positionAt(at.production, at.dot+1, at.below))
			ids = append(ids, at.id)
		}
	}

	slices.Sort(ids)
	key := fmt.Sprint(rule, s.production, ids)
	if a.states[key] == nil {
		s.symbols = slices.Sorted(maps.Keys(s.moves))
		a.states[key] = s
	}
	return a.states[key]
}

// returnFrom returns where to go on after the helper at a position. A helper that calls
// another as its last symbol leaves nothing to come back to, so a repetition has finitely many positions.
func (a *automaton) returnFrom(at *position) *position {
	isLast := at.dot+1 == len(a.g.Productions[at.production].Body)
	if isLast && at.below != nil {
		return at.below
	}
	return a.positionAt(at.production, at.dot+1, at.below)
}

// isHelper reports whether a symbol is a rule that trees do not show.
func (a *automaton) isHelper(x ll1.Symbol) bool {
	if x.IsTerminal() {
		return false
	}
	rule := a.g.Rule(x)
	return rule.Kind.IsEBNF() || rule.Kind != ll1.Written && rule.NotBefore != nil
}
