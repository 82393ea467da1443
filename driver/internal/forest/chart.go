package forest

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/ll1"
)

// A node of the forest stands for all the ways in which something derives a stretch of the input. It is one of these:
//
//	a token, which has no ways
//	an item, which is the first children of a rule; each way is an earlier item and one more child,
//	    and so it has none at the rule's beginning
//	a whole rule; each way is one of its items that can end it
type node struct {
	ways []way
	// state is set for an item. Origin is the set in which the item began.
	state  *state
	origin int
	// token is set for a token.
	token *lexer.Token

	choices
}

// A way is an item, and the child that follows it. The child is nil where the item ends a rule.
type way struct {
	item, child *node
	// usedOfItem and usedOfChild count the choices of each that have been combined so far.
	usedOfItem, usedOfChild int32
}

// A set has the items at one place in the input.
type set struct {
	items []*node
	// waiting has, for each symbol, the items that can take it as their next child.
	waiting map[ll1.Symbol][]*node
}

// A chart is Earley's sets, up to the place that has been reached.
type chart struct {
	automaton *automaton
	analysis  *ll1.Sets
	budget    *budget
	sets      []*set

	// items and rules find the nodes that end in the last set.
	items map[itemKey]*node
	rules map[ruleKey]*node
	// scanned has, for each item that the last set began with, how many ways it had then.
	scanned []int
}

type itemKey struct {
	state  *state
	origin int
}

type ruleKey struct {
	rule   ll1.Symbol
	origin int
}

// anyToken is a lookahead that is not known yet.
const anyToken ll1.Symbol = -1

func newChart(g *ll1.Grammar, b *budget) *chart {
	c := &chart{automaton: newAutomaton(g, b), analysis: ll1.Analyze(g), budget: b}
	c.beginSet()
	c.item(c.automaton.start(g.Start), 0)
	return c
}

func (c *chart) here() int  { return len(c.sets) - 1 }
func (c *chart) last() *set { return c.sets[c.here()] }

func (c *chart) beginSet() {
	c.sets = append(c.sets, &set{})
	c.items = map[itemKey]*node{}
	c.rules = map[ruleKey]*node{}
}

// item returns an item of the last set, which it adds if that is new.
func (c *chart) item(s *state, origin int) *node {
	key := itemKey{s, origin}
	if c.items[key] == nil {
		c.budget.spend(stepsPerItem)
		c.items[key] = &node{state: s, origin: origin}
		c.last().items = append(c.last().items, c.items[key])
	}
	return c.items[key]
}

// advance adds to the last set what an item becomes with one more child.
func (c *chart) advance(item *node, symbol ll1.Symbol, child *node) {
	next := c.item(c.automaton.after(item.state, symbol), item.origin)
	next.ways = append(next.ways, way{item: item, child: child})
	c.budget.spend(1)
}

// closeSet predicts and completes until the last set is whole. If the lookahead is known, it leaves out all
// that cannot go on with it. That keeps a right-recursive list linear, since the list only ends where it may.
// Under %contextual the lookahead is never known, so such a list takes quadratic time.
// If end is set, the input ends here, and the terminals of %eof match that token.
func (c *chart) closeSet(lookahead ll1.Symbol, end *lexer.Token) {
	s := c.last()
	c.reopenSet()
	for i := 0; i < len(s.items) && c.budget.spend(1); i++ {
		item := s.items[i]
		for _, x := range item.state.symbols {
			c.await(item, x, lookahead, end)
		}
		mayEnd := lookahead == anyToken || c.analysis.Follow(item.state.rule).Has(lookahead)
		if item.state.production >= 0 && mayEnd {
			c.complete(item)
		}
	}
}

// reopenSet takes back all that closeSet has added to the last set, which may be closed anew with another lookahead.
func (c *chart) reopenSet() {
	s := c.last()
	if s.waiting == nil { // The set has never been closed.
		c.scanned = c.scanned[:0]
		for _, item := range s.items {
			c.scanned = append(c.scanned, len(item.ways))
		}
	}
	for i, item := range s.items {
		if i < len(c.scanned) {
			item.ways = item.ways[:c.scanned[i]]
		} else {
			delete(c.items, itemKey{item.state, item.origin})
		}
	}
	s.items = s.items[:len(c.scanned)]
	s.waiting = map[ll1.Symbol][]*node{}
	clear(c.rules)
}

// await has an item wait for a symbol, and predicts that symbol if it is a rule.
func (c *chart) await(item *node, x, lookahead ll1.Symbol, end *lexer.Token) {
	mayBegin := lookahead == anyToken || x == lookahead
	if !x.IsTerminal() {
		mayBegin = mayBegin || c.analysis.Nullable(x) || c.analysis.First(x).Has(lookahead)
	}
	if !mayBegin {
		return
	}
	c.last().waiting[x] = append(c.last().waiting[x], item)

	if x.IsTerminal() {
		if end != nil && c.analysis.Grammar().Terminals[x].AtEnd {
			c.advance(item, x, &node{token: &lexer.Token{Terminal: int32(x), Start: end.Start, End: end.End}})
		}
		return
	}
	c.item(c.automaton.start(x), c.here())
	// The rule may have been completed already, by deriving ε.
	if empty := c.rules[ruleKey{x, c.here()}]; empty != nil {
		c.advance(item, x, empty)
	}
}

// complete ends a rule with an item. The first time, it advances the items that wait for that rule.
func (c *chart) complete(item *node) {
	key := ruleKey{item.state.rule, item.origin}
	if whole := c.rules[key]; whole != nil {
		whole.ways = append(whole.ways, way{item: item})
		return
	}
	whole := &node{ways: []way{{item: item}}}
	c.rules[key] = whole
	for _, parent := range c.sets[item.origin].waiting[key.rule] {
		c.advance(parent, key.rule, whole)
	}
}

// scan begins the next set with the items that take a token. It reports false, and does nothing, if there are none.
func (c *chart) scan(t lexer.Token) bool {
	terminal := ll1.Symbol(t.Terminal)
	waiting := c.last().waiting[terminal]
	if t.Terminal <= 0 || len(waiting) == 0 {
		return false
	}
	c.last().items = nil // From here on the items are reached through waiting, or through the forest.
	c.beginSet()
	leaf := &node{token: &t}
	for _, item := range waiting {
		c.advance(item, terminal, leaf)
	}
	return true
}

// root returns the start rule over all the input so far, or nil.
func (c *chart) root() *node { return c.rules[ruleKey{c.analysis.Grammar().Start, 0}] }

// expected returns the terminals that the last set waits for, in order, and the end of input if that can come.
func (c *chart) expected() []int32 {
	var terminals []int32
	if c.root() != nil {
		terminals = append(terminals, int32(ll1.End))
	}
	for x := range c.last().waiting {
		if x.IsTerminal() {
			terminals = append(terminals, int32(x))
		}
	}
	slices.Sort(terminals)
	return terminals
}
