package advice

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// A Need is how much lookahead a conflict takes, in the full sense of LL(k):
// the parser knows what is on its stack. If it has neither Tokens nor a
// Prefix, the search gave up.
type Need struct {
	Tokens int // that always settle it, or 0 if the most that were asked about do not
	// Prefix is then that many tokens with which two of the choices can go on in
	// one context. It is shorter if it ends with ll1.End, and no number is enough.
	Prefix []ll1.Symbol
}

// Needs finds the needs of a table's conflicts, within a budget for them all.
// It is not safe for concurrent use.
type Needs struct {
	*search
	table *table.Table
	most  int
	left  int
	found map[[2]ll1.Symbol]Need
}

// The budgets for the needs, in pairs.
const (
	needBudget  = 200_000
	needsBudget = 600_000
)

// NewNeeds returns the needs of t, up to most tokens.
func NewNeeds(t *table.Table, most int) *Needs {
	return &Needs{newSearch(t.Sets()), t, most, needsBudget, map[[2]ll1.Symbol]Need{}}
}

// K returns the least k for which the grammar is LL(k), or 0 if there is none
// up to the most. It reports false if it gave up before it knew.
func (n *Needs) K() (k int, ok bool) {
	if n.shortest.Len(n.g.Start) == ll1.Infinite && !n.table.IsLL1() {
		return 0, true
	}
	k, ok = 1, true
	isRecursive := func(c table.Conflict) bool { return c.Cause == table.LeftRecursion }
	for _, first := range []bool{true, false} { // left recursion is the quickest way to an answer
		for _, c := range n.table.Conflicts() {
			if isRecursive(c) != first {
				continue
			}
			need := n.Of(c)
			if need.Prefix != nil {
				return 0, true
			}
			k, ok = max(k, need.Tokens), ok && need.Tokens > 0
		}
	}
	if !ok {
		return 0, false
	}
	return k, true
}

// Of returns the need of one conflict. It follows each two of the choices, as
// the search for ambiguity does, but keeps only as much of them as the next few tokens can reach.
func (n *Needs) Of(c table.Conflict) Need {
	need, known := n.found[[2]ll1.Symbol{c.Nonterminal, c.Lookahead}]
	if !known {
		// Half of what is left, and when that has gone, a little each until as much again has.
		share := max(min(n.left/2, needBudget), min(n.left+needsBudget, leastBudget))
		n.budget = share
		need = n.find(c)
		n.left, n.found[[2]ll1.Symbol{c.Nonterminal, c.Lookahead}] = n.left-(share-n.budget), need
	}
	return need
}

func (n *Needs) find(c table.Conflict) Need {
	type visit struct {
		*pair
		prefix []ll1.Symbol
	}
	var todo []visit
	for i, p := range c.Productions {
		for _, q := range c.Productions[i+1:] {
			if n.budget--; n.budget > 0 {
				todo = append(todo, visit{pair: &pair{sides: [2][]ll1.Symbol{n.g.Productions[p].Body, n.g.Productions[q].Body}, inside: c.Nonterminal}})
			}
		}
	}
	longest, seen := 0, map[string]bool{}
	for len(todo) > 0 && n.budget > 0 {
		v := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; !n.isPossible(v.pair) || len(v.prefix) == 0 && !n.canBothBegin(v.pair, c.Lookahead) {
			continue
		}
		v.sides = [2][]ll1.Symbol{n.trim(v.sides[0], n.most-len(v.prefix)), n.trim(v.sides[1], n.most-len(v.prefix))}
		key := v.key() + string(rune(len(v.prefix)))
		if n.budget--; seen[key] || !n.canBeginAlike(v.pair) {
			continue
		}
		seen[key] = true
		if a, b := v.sides[0], v.sides[1]; len(a) > 0 && len(b) > 0 && a[0].IsTerminal() && b[0].IsTerminal() {
			prefix := append(slices.Clip(v.prefix), a[0])
			if longest = max(longest, len(prefix)); longest == n.most || a[0] == ll1.End {
				return Need{Prefix: prefix}
			}
			todo = append(todo, visit{&pair{sides: [2][]ll1.Symbol{a[1:], b[1:]}, inside: v.inside}, prefix})
			continue
		}
		from := len(todo)
		n.successors(v.pair, func(p *pair) {
			if n.budget--; p.move.kind != cancelling && n.isUsable(p.move) {
				p.from, todo = nil, append(todo, visit{p, v.prefix})
			}
		})
		slices.Reverse(todo[from:])
	}
	if n.budget <= 0 {
		return Need{}
	}
	return Need{Tokens: longest + 1}
}

// isPossible reports whether a pair can be part of a sentence.
func (n *Needs) isPossible(p *pair) bool {
	return max(n.shortest.Len(p.sides[0]...), n.shortest.Len(p.sides[1]...)) < ll1.Infinite &&
		(p.inside == ll1.End || n.contexts[p.inside.Index()].length < ll1.Infinite)
}

func (n *Needs) isUsable(m move) bool {
	return m.kind != widening || n.shortest.Len(n.g.Productions[m.production].Body...) < ll1.Infinite
}

func (n *Needs) canBothBegin(p *pair, t ll1.Symbol) bool {
	return !slices.ContainsFunc(p.sides[:], func(side []ll1.Symbol) bool { return !n.First(side...).Has(t) && !n.Nullable(side...) })
}

// trim drops the symbols that make no difference to the first k tokens of a side,
// so that there are only so many sides. Those are the symbols after k tokens, and
// in a run of nullable ones, each that is needed only after k others have matched something.
// In  N N N  the third N matters only if the other two have each matched a token.
func (n *Needs) trim(side []ll1.Symbol, k int) []ll1.Symbol {
	var kept []ll1.Symbol
	var needed []int // for each symbol of the run, the fewest that have matched when it is needed
	for _, x := range side {
		if k <= 0 {
			break
		} else if !n.Nullable(x) {
			kept, needed, k = append(kept, x), needed[:0], k-n.shortest.Len(x)
			continue
		}
		run, least := kept[len(kept)-len(needed):], 1
		for i := len(run) - 1; i >= 0 && least == 1; i-- {
			if run[i] == x {
				least = slices.Min(needed[i:]) + 1
			}
		}
		if least <= k {
			kept, needed = append(kept, x), append(needed, least)
		}
	}
	return kept
}
