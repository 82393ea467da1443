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
	// Tokens is the least number of tokens that always settles the conflict.
	// It is 0 if no number up to the limit given to [NewNeeds] was found to do so.
	Tokens int
	// Prefix is set if the conflict needs more tokens than the limit.
	// It is that many tokens with which two of the choices
	// can both go on in one context. If it ends with [ll1.End] it may be shorter, and no number is enough.
	Prefix []ll1.Symbol
}

// Needs finds the needs of a table's conflicts, within a budget for them all.
// It is not safe for concurrent use.
type Needs struct {
	*search
	table *table.Table
	// maxK is the most tokens of lookahead that are tried.
	maxK int
	// budgetLeft is what remains of allNeedsBudget. It goes below zero while conflicts get their least share.
	budgetLeft int
	// found holds the needs that are known, by nonterminal and lookahead.
	found map[cell]Need
}

// These budgets count the pairs that the search may make, for one conflict and for a whole table.
const (
	oneNeedBudget  = 200_000
	allNeedsBudget = 600_000
)

// NewNeeds returns the needs of t, up to most tokens.
func NewNeeds(t *table.Table, most int) *Needs {
	return &Needs{
		search:     newSearch(t.Sets()),
		table:      t,
		maxK:       most,
		budgetLeft: allNeedsBudget,
		found:      map[cell]Need{},
	}
}

// K returns the least k for which the grammar is LL(k), or 0 if there is none up to
// the limit given to [NewNeeds]. It reports false if it gave up before it knew.
func (n *Needs) K() (k int, ok bool) {
	isEmpty := n.shortest.Len(n.g.Start) == ll1.Infinite
	if isEmpty && !n.table.IsLL1() {
		return 0, true
	}

	k = 1
	gaveUp := false
	// No k settles left recursion, so those conflicts are the quickest way to an answer, and come first.
	for _, wantsRecursion := range []bool{true, false} {
		for _, c := range n.table.Conflicts() {
			if (c.Cause == table.LeftRecursion) != wantsRecursion {
				continue
			}
			need := n.Of(c)
			if need.Prefix != nil {
				return 0, true
			}
			k = max(k, need.Tokens)
			gaveUp = gaveUp || need.Tokens == 0
		}
	}
	if gaveUp {
		return 0, false
	}
	return k, true
}

// Of returns the need of one conflict.
func (n *Needs) Of(c table.Conflict) Need {
	at := cell{c.Nonterminal, c.Lookahead}
	if need, ok := n.found[at]; ok {
		return need
	}

	// A conflict gets half of the budget that is left. When that has gone, each still gets
	// a little, which is enough for an easy one, until the budget has been spent twice over.
	half := min(n.budgetLeft/2, oneNeedBudget)
	least := min(n.budgetLeft+allNeedsBudget, leastBudget)
	share := max(half, least)

	n.budget = share
	need := n.find(c)
	n.budgetLeft -= share - n.budget
	n.found[at] = need
	return need
}

// A prefixedPair is a pair, and the tokens that both of its sides have matched since the conflict.
type prefixedPair struct {
	*pair
	prefix []ll1.Symbol
}

// find looks, depth first, for the longest run of tokens with which two choices of a conflict can both go on.
// One token more than that run settles the conflict. It follows each two choices as the search for
// ambiguity does, but keeps only as much of them as the next few tokens can reach.
func (n *Needs) find(c table.Conflict) Need {
	todo := n.firstPairs(c)
	longest := 0
	seen := map[string]bool{}
	for len(todo) > 0 && n.budget > 0 {
		p := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if !n.isPossible(p.pair) {
			continue
		}
		if len(p.prefix) == 0 && !n.canBothBegin(p.pair, c.Lookahead) {
			continue
		}

		tokensLeft := n.maxK - len(p.prefix)
		p.sides = [2][]ll1.Symbol{n.trim(p.sides[0], tokensLeft), n.trim(p.sides[1], tokensLeft)}
		key := p.key() + string(rune(len(p.prefix)))
		n.budget--
		if seen[key] || !n.canBeginAlike(p.pair) {
			continue
		}
		seen[key] = true

		a, b := p.sides[0], p.sides[1]
		if !beginsWithToken(a) || !beginsWithToken(b) {
			todo = n.pushSuccessors(todo, p)
			continue
		}

		// The sides can begin alike, so they begin with the same token.
		prefix := append(slices.Clip(p.prefix), a[0])
		longest = max(longest, len(prefix))
		if longest == n.maxK || a[0] == ll1.End {
			return Need{Prefix: prefix}
		}
		rest := &pair{sides: [2][]ll1.Symbol{a[1:], b[1:]}, inside: p.inside}
		todo = append(todo, prefixedPair{rest, prefix})
	}
	if n.budget <= 0 {
		return Need{}
	}
	return Need{Tokens: longest + 1}
}

func beginsWithToken(side []ll1.Symbol) bool { return len(side) > 0 && side[0].IsTerminal() }

// firstPairs returns a pair for each two productions of a conflict, as far as the budget allows.
func (n *Needs) firstPairs(c table.Conflict) []prefixedPair {
	var pairs []prefixedPair
	for i, p := range c.Productions {
		for _, q := range c.Productions[i+1:] {
			n.budget--
			if n.budget > 0 {
				sides := [2][]ll1.Symbol{n.g.Productions[p].Body, n.g.Productions[q].Body}
				pairs = append(pairs, prefixedPair{pair: &pair{sides: sides, inside: c.Nonterminal}})
			}
		}
	}
	return pairs
}

// pushSuccessors pushes the pairs that are one move on from p, so that the first of them is on top.
func (n *Needs) pushSuccessors(todo []prefixedPair, p prefixedPair) []prefixedPair {
	first := len(todo)
	n.successors(p.pair, func(next *pair) {
		n.budget--
		if n.isUsable(next.move) {
			next.from = nil // No derivation is made of this pair, so the way to it need not be kept.
			todo = append(todo, prefixedPair{next, p.prefix})
		}
	})
	slices.Reverse(todo[first:])
	return todo
}

// isUsable reports whether the search for k may make a move. It may not cancel a nonterminal,
// whose tokens it has to count, nor widen into a production that derives no sentence.
func (n *Needs) isUsable(m move) bool {
	switch m.kind {
	case cancelling:
		return false
	case widening:
		return n.shortest.Len(n.g.Productions[m.production].Body...) < ll1.Infinite
	}
	return true
}

// isPossible reports whether a pair can be part of a sentence.
func (n *Needs) isPossible(p *pair) bool {
	isProductive := max(n.shortest.Len(p.sides[0]...), n.shortest.Len(p.sides[1]...)) < ll1.Infinite
	isReachable := p.inside == ll1.End || n.contexts[p.inside.Index()].length < ll1.Infinite
	return isProductive && isReachable
}

// canBothBegin reports whether each side of a pair can begin with the token t, or be empty.
func (n *Needs) canBothBegin(p *pair, t ll1.Symbol) bool {
	for _, side := range p.sides {
		if !n.First(side...).Has(t) && !n.Nullable(side...) {
			return false
		}
	}
	return true
}

// trim drops the symbols that make no difference to the first k tokens of a side, so that
// there are finitely many sides. It drops all that comes after k tokens. In a run of nullable
// symbols, it also drops each repeat that is needed only after k others have matched something.
// In  N N N  the third N matters only if the other two have each matched a token.
func (n *Needs) trim(side []ll1.Symbol, k int) []ll1.Symbol {
	var kept []ll1.Symbol
	// needed has an entry for each symbol of the nullable run that ends kept. The entry is the
	// fewest symbols of the run, that one included, that match something when that one is needed.
	var needed []int
	for _, x := range side {
		if k <= 0 {
			break
		}
		if !n.Nullable(x) {
			kept = append(kept, x)
			needed = needed[:0]
			k -= n.shortest.Len(x)
			continue
		}

		// An earlier x could match in place of this one, unless it or a symbol after it has matched.
		run := kept[len(kept)-len(needed):]
		fewest := 1
		for i, earlier := range slices.Backward(run) {
			if earlier == x {
				fewest = slices.Min(needed[i:]) + 1
				break
			}
		}
		if fewest <= k {
			kept = append(kept, x)
			needed = append(needed, fewest)
		}
	}
	return kept
}
