package rewrite

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// A construction is one attempt to factor one rule. It is the subset construction.
//
// A state is a set of alternatives that are still in play, and becomes a rule. The first
// state is the rule itself. Alternatives that begin alike share their prefix, and their
// rests are the next state. A nonterminal is expanded only if a conflict hides in it.
// Equal states are one rule, so a loop in the grammar becomes a loop of states.
type construction struct {
	*round
	// head is the rule that is being factored.
	head ll1.Symbol
	// fallback says which nonterminals may be expanded.
	fallback fallback

	// ruleOfState finds the rule of each state so far, by the state's key.
	ruleOfState map[string]ll1.Symbol
	// queue has the states whose rules have no alternatives yet.
	queue []state
	// changed says that the construction has done something, so that head is to be replaced.
	changed bool
}

// A state is a set of alternatives, with the rule that is to derive what they do.
type state struct {
	rule ll1.Symbol
	alts []alt
}

// run replaces the head with the states that its alternatives lead to.
// It can fail only by overspending or being abandoned.
func (c *construction) run() bool {
	start := state{rule: c.head, alts: c.inOrderOfPreference(c.head)}
	c.ruleOfState = map[string]ll1.Symbol{c.stateKey(start.alts): c.head}
	c.queue = []state{start}
	for len(c.queue) > 0 && c.spend(1) {
		s := c.queue[0]
		c.queue = c.queue[1:]

		var alts []alt
		for _, group := range c.separate(s.alts) {
			alts = append(alts, c.merge(group))
		}
		if !c.changed {
			// This can only be the first state, since to queue another counts as a change. Its alternatives
			// are the head's own, and to set them would make a piece of EBNF print as an invented rule.
			break
		}
		c.set(s.rule, alts)
		if c.greedy != nil {
			c.greedy.addState(s.rule)
		}
	}
	return true
}

// inOrderOfPreference returns a copy of the alternatives of a. If their order
// matters, the one that can be empty comes last, since a greedy parser takes it last.
func (r *round) inOrderOfPreference(a ll1.Symbol) []alt {
	alts := slices.Clone(r.altsOf(a))
	if !r.keepsOrder() || r.wasOrdered[a] {
		return alts
	}
	i := slices.IndexFunc(alts, func(x alt) bool { return r.Nullable(x.symbols()...) })
	if i < 0 {
		return alts
	}
	return slices.Concat(alts[:i], alts[i+1:], alts[i:i+1])
}

// stateKey returns a map key that is equal for equal states.
func (c *construction) stateKey(alts []alt) string {
	keys := make([]string, len(alts))
	for i, a := range alts {
		keys[i] = a.key()
	}
	if !c.keepsOrder() {
		slices.Sort(keys)
	}
	return strings.Join(keys, "")
}

// ruleFor returns the rule of the state with these alternatives, and queues the state if it is new.
func (c *construction) ruleFor(alts []alt) ll1.Symbol {
	c.spend(size(alts))
	c.changed = true
	key := c.stateKey(alts)
	if known, ok := c.ruleOfState[key]; ok {
		return known
	}
	a := c.invent(c.head)
	c.fallbacks[a] = c.fallback // Later rounds do not retry on the parts what has failed on the whole.
	c.ruleOfState[key] = a
	c.queue = append(c.queue, state{rule: a, alts: alts})
	return a
}

// separate groups alternatives by their first symbol, and expands
// leading nonterminals until one token tells the groups apart.
func (c *construction) separate(alts []alt) [][]alt {
	for {
		groups := c.groupByFirstSymbol(alts)
		if c.fallback == expandNothing || !c.spend(len(alts)) {
			return groups
		}
		b, ok := c.nextToExpand(groups)
		if !ok {
			return groups
		}
		if !c.keepsOrder() {
			alts = slices.Concat(groups...)
		}
		alts = c.expand(alts, b)
	}
}

// groupByFirstSymbol puts together the alternatives that begin with the same symbol.
// It drops an alternative that has the symbols of an earlier one, since no input could tell the two apart.
func (c *construction) groupByFirstSymbol(alts []alt) [][]alt {
	var groups [][]alt
	groupOf := map[ll1.Symbol]int{}
	seen := map[string]bool{}
	for _, a := range alts {
		key := a.symbolsKey()
		if seen[key] {
			c.changed = true
			if !c.keepsOrder() { // Otherwise %greedy has made the choice, as the user asked.
				c.noteChoice(c.head,
					"kept the first of two ways to derive the same input, since the grammar is ambiguous there")
			}
			continue
		}
		seen[key] = true

		i, ok := groupOf[a.first()]
		if !ok {
			i = len(groups)
			groupOf[a.first()] = i
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], a)
	}
	return groups
}

// nextToExpand returns a leading nonterminal whose group overlaps with another group, or cannot share it.
// It takes the highest: that may turn out to begin with one of the others, which can then be shared whole.
func (c *construction) nextToExpand(groups [][]alt) (highest ll1.Symbol, found bool) {
	for i, overlaps := range c.overlapping(groups) {
		b := groups[i][0].first()
		if b.IsTerminal() || !overlaps && c.canShareFirst(groups[i]) {
			continue
		}
		if !found || c.height[b.Index()] > c.height[highest.Index()] {
			highest = b
			found = true
		}
	}
	return highest, found
}

// expand puts the alternatives of b in its place, wherever one of alts begins with it.
func (c *construction) expand(alts []alt, b ll1.Symbol) []alt {
	c.changed = true
	if c.rule(b).owner != c.rule(c.head).owner {
		c.note(c.head, "put the alternatives of "+c.ownerLabel(b)+
			" in its place, since the choice depends on what is inside it")
	} else {
		c.note(c.head, "merged parts that can begin with the same token, so that a later token decides")
	}

	var expanded []alt
	for _, a := range alts {
		marks, first, _ := a.split()
		if first == b {
			expanded = append(expanded, c.substitute(a, len(marks), c.expansionsOf(b))...)
		} else {
			expanded = append(expanded, a)
		}
	}
	return expanded
}

// expansionsOf returns the alternatives of b, made ready to stand in its place.
//
// In a list written as  B -> x B,  each expansion would leave one more Close after the B. Those would
// pile up, and no state would come round again. So the Close goes before the B, as a CloseWithNext.
// The rules for that mark are in mark.go.
func (r *round) expansionsOf(b ll1.Symbol) []alt {
	alts := r.inOrderOfPreference(b)
	for i, a := range alts {
		n := len(a.items)
		if n < 2 {
			continue
		}
		last, closing := a.items[n-2], a.items[n-1]
		closesAfterLast := last.isSymbol() && closing.action == Close && closing.back == 0
		if closesAfterLast && r.isOneNode[last.symbol] && r.rightGroup[last.symbol.Index()] == r.rightGroup[b.Index()] {
			early := item{action: CloseWithNext, production: closing.production}
			alts[i] = a.with(a.items[:n-2], []item{early, last})
		}
	}
	return alts
}

// merge returns one alternative for a group: its common prefix, and a state for the rests.
//
//	A -> α β | α γ    becomes    A -> α A'    A' -> β | γ
func (c *construction) merge(group []alt) alt {
	if len(group) == 1 {
		return c.cutAtFollowConflict(group[0])
	}

	var prefix []item
	rests := slices.Clone(group)
	for c.canShareFirst(rests) && c.spend(len(rests)) {
		prefix = append(prefix, c.takeFirst(rests)...)
	}
	if len(prefix) == 0 { // The first symbol can be neither shared nor, at this fallback, expanded.
		c.abandon()
	}
	c.note(c.head, "factored out a common prefix, so that the choice comes after it")
	return group[0].with(prefix, itemsOf(c.ruleFor(rests)))
}

// cutAtFollowConflict moves a symbol with a FIRST/FOLLOW conflict, and all that comes
// after it, into a state. The symbol comes first there, so separate will expand it.
func (c *construction) cutAtFollowConflict(a alt) alt {
	i := c.followConflictToExpand(a)
	if i < 0 || !c.spend(1) {
		return a
	}
	rest := c.ruleFor([]alt{a.with(a.items[i:])})
	return a.with(a.items[:i], itemsOf(rest))
}

// followConflictToExpand is followConflictIn, but finds nothing after a fallback, and charges for its work.
func (c *construction) followConflictToExpand(a alt) int {
	if c.fallback >= expandLeading {
		return -1
	}
	c.spend(len(a.items))
	return c.followConflictIn(a)
}

// canShareFirst reports whether all of a group begin with one symbol that can be matched once for all of them.
// The marks before it must be the same or able to pass it, and it must have no conflict with what follows it.
func (c *construction) canShareFirst(group []alt) bool {
	first := group[0].first()
	if first == ll1.End {
		return false
	}
	if _, allSame := commonMarks(group); !allSame && !c.marksCanPass(first) {
		return false
	}
	for _, a := range group {
		marks, x, _ := a.split()
		if x != first {
			return false
		}
		if !x.IsTerminal() && c.followConflictToExpand(a) == len(marks) {
			return false
		}
	}
	return true
}

// takeFirst removes the first symbol from each alternative of a group, and returns it after the
// marks that all of them have before it. The marks in which they differ move past the symbol.
func (c *construction) takeFirst(group []alt) []item {
	common, allSame := commonMarks(group)
	taken := slices.Concat(group[0].items[:common], itemsOf(group[0].first()))
	for i, a := range group {
		marks, _, rest := a.split()
		group[i].items = rest
		if !allSame && c.spend(len(rest)) {
			group[i] = a.with(movedPastSubtree(marks[common:]), rest)
		}
	}
	return taken
}

// commonMarks returns how many leading marks all of a group have in common, and whether none has any more.
func commonMarks(group []alt) (n int, allSame bool) {
	common, _, _ := group[0].split()
	most := 0
	for _, a := range group {
		marks, _, _ := a.split()
		same := 0
		for same < min(len(common), len(marks)) && marks[same] == common[same] {
			same++
		}
		common = common[:same]
		most = max(most, len(marks))
	}

	n = len(common)
	if 0 < n && n < most && common[n-1].action == CloseWithNext {
		n-- // A CloseWithNext must stay with the Open that it waits for.
	}
	return n, n == most
}
