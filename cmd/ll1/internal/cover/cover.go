// Package cover finds the alternatives of a grammar that some trees do not use, and an input for each.
//
// An alternative is one of a rule's, or one inside a piece of EBNF: a choice in brackets, or the body of
// an option or a repetition. A tree names only the first kind, so the second is found by matching a node's children.
//
//	cover.go   the alternatives that trees use
//	reach.go   a shortest sentence that uses an alternative
package cover

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
)

// A Coverage is the productions of a grammar that some trees have used.
type Coverage struct {
	g      *ll1.Grammar
	rules  map[string]ll1.Symbol
	isUsed []bool
	// isMatched has the nodes that have been matched, each as its production and the names of its children.
	isMatched map[string]bool
}

// New returns the coverage of no trees.
func New(g *ll1.Grammar) *Coverage {
	c := &Coverage{g: g, rules: map[string]ll1.Symbol{}, isUsed: make([]bool, len(g.Productions)), isMatched: map[string]bool{}}
	for i, rule := range g.Nonterminals {
		c.rules[rule.Name] = ll1.NonterminalAt(i)
	}
	return c
}

// Add notes what the tree of a sentence uses.
func (c *Coverage) Add(tree *driver.Tree) {
	for _, n := range tree.Root().Walk() {
		if n.Alternative() < 0 {
			continue
		}
		p := c.g.Rule(c.rules[n.Name()]).Productions[n.Alternative()]
		c.isUsed[p] = true
		if !slices.ContainsFunc(c.g.Productions[p].Body, c.isHelper) {
			continue
		}
		var children []string
		for child := range n.Children() {
			children = append(children, child.Name())
		}
		if key := fmt.Sprint(p, " ", strings.Join(children, "\n")); !c.isMatched[key] {
			c.isMatched[key] = true
			c.match(p, children)
		}
	}
}

func (c *Coverage) isHelper(x ll1.Symbol) bool {
	return !x.IsTerminal() && c.g.Rule(x).Kind != ll1.Written
}

// A place is a dot in a production, and where to go on after that production. Equal places are one pointer.
type place struct {
	production, dot int
	then            *place
}

// An attempt is a place, the index of the next child, and the productions that were chosen on the way there.
type attempt struct {
	at     *place
	child  int
	chosen *choice
}

type choice struct {
	production int
	earlier    *choice
}

// match notes the productions of helpers by which a production gives some children. Of several ways it takes the first.
func (c *Coverage) match(production int, children []string) {
	places := map[place]*place{}
	placeAt := func(p place) *place {
		if places[p] == nil {
			places[p] = &p
		}
		return places[p]
	}
	isTried := map[attempt]bool{}
	for todo := []attempt{{at: placeAt(place{production: production})}}; len(todo) > 0; {
		a := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if a.at == nil && a.child == len(children) {
			for chosen := a.chosen; chosen != nil; chosen = chosen.earlier {
				c.isUsed[chosen.production] = true
			}
			return
		}
		if key := (attempt{at: a.at, child: a.child}); a.at != nil && !isTried[key] {
			isTried[key] = true
			todo = append(todo, c.attemptsAfter(a, children, placeAt)...)
		}
	}
}

// attemptsAfter returns the attempts that one step leads to, with the preferred one last.
func (c *Coverage) attemptsAfter(a attempt, children []string, placeAt func(place) *place) []attempt {
	body := c.g.Productions[a.at.production].Body
	if a.at.dot == len(body) {
		return []attempt{{a.at.then, a.child, a.chosen}}
	}
	x, next := body[a.at.dot], a.at.then
	if a.at.dot+1 < len(body) { // Otherwise there is nothing to come back to, so a repetition has few places.
		next = placeAt(place{a.at.production, a.at.dot + 1, a.at.then})
	}

	var attempts []attempt
	switch {
	case c.isHelper(x):
		for _, p := range slices.Backward(c.g.Rule(x).Productions) {
			attempts = append(attempts, attempt{placeAt(place{p, 0, next}), a.child, &choice{p, a.chosen}})
		}
	case a.child < len(children) && children[a.child] == c.g.Name(x):
		attempts = append(attempts, attempt{next, a.child + 1, a.chosen})
	}
	return attempts
}

// isAlternative reports whether a production is an alternative that the user wrote, and not
// the way out of an option or a repetition, nor the way back into one.
func (c *Coverage) isAlternative(production int) bool {
	p := c.g.Productions[production]
	rule := c.g.Rule(p.Head)
	switch rule.Kind {
	case ll1.Written, ll1.Group, ll1.Plus:
		return true
	case ll1.Option, ll1.Star:
		isWayBack := len(p.Body) == 1 && c.isHelper(p.Body[0]) && c.g.Rule(p.Body[0]).Span == rule.Span
		return len(p.Body) > 0 && !isWayBack
	}
	return false
}

// An Alternative is the productions that one piece of the text stands for.
// That is one production, except that a wildcard such as ANTLR's ~';' has one for each token.
type Alternative []int

// alternatives returns all the grammar's alternatives, in the order of the text.
func (c *Coverage) alternatives() []Alternative {
	type origin struct {
		head ll1.Symbol
		span ll1.Span
	}
	var all []Alternative
	indexOf := map[origin]int{}
	for p, production := range c.g.Productions {
		if !c.isAlternative(p) {
			continue
		}
		key := origin{production.Head, production.Span}
		if i, ok := indexOf[key]; ok {
			all[i] = append(all[i], p)
		} else {
			indexOf[key] = len(all)
			all = append(all, Alternative{p})
		}
	}
	start := func(a Alternative) int { return c.g.Productions[a[0]].Span.Start }
	slices.SortStableFunc(all, func(a, b Alternative) int { return start(a) - start(b) })
	return all
}

func (c *Coverage) isReached(a Alternative) bool {
	return slices.ContainsFunc(a, func(production int) bool { return c.isUsed[production] })
}

// Count returns how many alternatives are used, and how many there are.
func (c *Coverage) Count() (used, all int) {
	for _, a := range c.alternatives() {
		all++
		if c.isReached(a) {
			used++
		}
	}
	return used, all
}

// Unused returns the alternatives that are not used, in the order of the text.
// It leaves out those that lie inside another.
func (c *Coverage) Unused() []Alternative {
	isEntered := map[ll1.Symbol]bool{}
	for p, isUsed := range c.isUsed {
		for _, x := range c.g.Productions[p].Body {
			isEntered[x] = isEntered[x] || isUsed
		}
	}
	return slices.DeleteFunc(c.alternatives(), func(a Alternative) bool {
		head := c.g.Productions[a[0]].Head
		isInsideUnused := c.isHelper(head) && !isEntered[head]
		return isInsideUnused || c.isReached(a)
	})
}

// Uses reports whether the tree of a sentence uses a production.
func Uses(g *ll1.Grammar, tree *driver.Tree, production int) bool {
	c := New(g)
	c.Add(tree)
	return c.isUsed[production]
}

// Text returns an alternative as the user wrote it, on one line, with the name of its rule.
func Text(g *ll1.Grammar, production int) string {
	const mostWords = 24
	p := g.Productions[production]
	text := phrase.Shorten(strings.Fields(g.Text[p.Span.Start:p.Span.End]), mostWords)
	if text == "" {
		text = "ε"
	}
	if g.Rule(p.Head).Kind == ll1.Written {
		return g.Label(p.Head) + " -> " + text
	}
	return text + " in " + g.Describe(p.Head)
}
