package compile

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// A nonterminal vanishes when the parser derives ε from it. It is given up when
// error recovery pops it. In both cases the parser follows one fixed production.

// maxEmptyTree bounds what a nonterminal can cost without consuming a token,
// which can be exponential in the grammar.
const maxEmptyTree = 1_000_000

// A vanishing answers how each nonterminal vanishes, and before which terminals it may not.
type vanishing struct {
	sets     *ll1.Sets
	shortest *ll1.Shortest
	// hasNotBefore is set if any rule has a NotBefore. In most grammars none has.
	hasNotBefore bool
	// refused caches the results of refusals.
	refused map[ll1.Symbol][]int32
}

func (c *Compiled) newVanishing() *vanishing {
	g := c.Fixed.Grammar
	hasNotBefore := func(rule ll1.Nonterminal) bool { return rule.NotBefore != nil }
	return &vanishing{
		sets:         c.Table.Sets(),
		shortest:     ll1.NewShortest(g),
		hasNotBefore: slices.ContainsFunc(g.Nonterminals, hasNotBefore),
		refused:      map[ll1.Symbol][]int32{},
	}
}

// production returns the production by which the nonterminal a vanishes, or is given up.
// Of two that can be empty, the earlier wins.
func (v *vanishing) production(a ll1.Symbol) int {
	g := v.sets.Grammar()
	for _, p := range g.Rule(a).Productions {
		if v.sets.Nullable(g.Productions[p].Body...) {
			return p
		}
	}
	return v.shortest.Production(a)
}

// refusals returns, in order, the terminals before which the nonterminal a may not vanish,
// because of its own NotBefore or that of a rule which would vanish with it.
func (v *vanishing) refusals(a ll1.Symbol) []int32 {
	if !v.hasNotBefore || !v.sets.Nullable(a) {
		return nil
	}
	if known, ok := v.refused[a]; ok {
		return known
	}

	g := v.sets.Grammar()
	var refused []int32
	for _, t := range g.Rule(a).NotBefore {
		refused = append(refused, int32(t))
	}
	for _, x := range g.Productions[v.production(a)].Body {
		refused = append(refused, v.refusals(x)...)
	}
	slices.Sort(refused)
	refused = slices.Compact(refused)

	// Before a terminal in its FIRST set the nonterminal is expanded, so there is nothing to refuse.
	refused = slices.DeleteFunc(refused, func(t int32) bool { return v.sets.First(a).Has(ll1.Symbol(t)) })
	v.refused[a] = refused
	return refused
}

// mayNotVanish tells, for each nonterminal, whether %greedy or a NotBefore may keep it from vanishing
// in a way that loses sentences. Only a parser that looks ahead needs to know.
func (c *Compiled) mayNotVanish() []bool {
	g := c.Fixed.Grammar
	mayNot := make([]bool, len(g.Nonterminals))
	if !g.Lookahead {
		return mayNot
	}

	// Precedence makes its levels greedy too, but those lose no sentence. So only the user's %greedy counts.
	isDeclaredGreedy := map[string]bool{}
	for _, rule := range c.Original.Nonterminals {
		isDeclaredGreedy[rule.Name] = rule.Greedy
	}
	for i, rule := range g.Nonterminals {
		mayNot[i] = rule.NotBefore != nil || rule.Greedy && isDeclaredGreedy[writtenName(rule)]
	}

	// The property passes from each symbol of a nullable body to the head, until nothing changes.
	hasProperty := func(x ll1.Symbol) bool { return mayNot[x.Index()] }
	for changed := slices.Contains(mayNot, true); changed; {
		changed = false
		for _, p := range g.Productions {
			if !hasProperty(p.Head) && c.Table.Sets().Nullable(p.Body...) && slices.ContainsFunc(p.Body, hasProperty) {
				mayNot[p.Head.Index()] = true
				changed = true
			}
		}
	}
	return mayNot
}

// checkEmptyTrees returns an error if it takes more than maxEmptyTree nodes to make some nonterminal vanish,
// or to give it up. It keeps its own stack, because a chain of rules can be as long as the grammar.
func (c *Compiled) checkEmptyTrees() error {
	// sizes has the number of nodes for each symbol, or 0 until that is known.
	sizes := make([]int, len(c.Tables.Symbols))
	var stack []int32
	for root := range c.Tables.Symbols {
		stack = append(stack, int32(root))
		for len(stack) > 0 {
			height := len(stack)
			s := stack[height-1]
			if sizes[s] > 0 {
				stack = stack[:height-1]
				continue
			}

			size := 1
			for _, x := range c.emptyTreeBody(s) {
				if x < 0 {
					continue // A mark is no symbol.
				}
				if sizes[x] == 0 {
					stack = append(stack, x)
				}
				size += sizes[x]
			}
			if len(stack) > height {
				continue // The symbol comes to the top again once its children have been measured.
			}

			if size > maxEmptyTree {
				const format = "the smallest tree of %s is larger than the limit of %d nodes"
				return c.limitError(c.Symbol(s), fmt.Sprintf(format, c.Tables.Symbols[s].Label, maxEmptyTree))
			}
			sizes[s] = size
		}
	}
	return nil
}

// emptyTreeBody returns the body that the driver expands when a symbol vanishes or is given up.
// A terminal has none. Nor has a user's rule that is not nullable, since one missing node stands in for it.
func (c *Compiled) emptyTreeBody(s int32) []int32 {
	symbol := &c.Tables.Symbols[s]
	if s < c.Tables.Terminals || symbol.Written && !symbol.Nullable {
		return nil
	}
	return c.Tables.Productions[symbol.Shortest]
}
