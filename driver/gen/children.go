package gen

import (
	"cmp"

	"github.com/ll1kit/ll1kit/ll1"
)

// This file writes no code. It finds the children that a node can have, and how often each occurs,
// from which types.go chooses the shape of the child's method. For the production
//
//	call ::= name=ID '(' (arg (',' arg)*)? ')' block?
//
// name occurs once, block at most once, and arg any number of times. So the methods are
//
//	Name() Node
//	Block() (BlockNode, bool)
//	Arg() iter.Seq[ArgNode]
//
// Counts add up along a sequence, and a choice has the widest range of its alternatives.

// A child is what a node has under one name. The name is the label, as in name=ID, or else that of the rule or token.
type child struct {
	name       string
	isLabelled bool
	// symbol is the child's rule or token. It is ll1.End if several symbols share the name.
	symbol ll1.Symbol
	count
}

// A count says how many times a child occurs: from least to most, each of which is 0, 1 or many.
type count struct{ least, most int }

// many stands for any number above 1.
const many = 2

// plus returns the count for one part followed by another.
func (c count) plus(other count) count {
	return count{least: min(c.least+other.least, many), most: min(c.most+other.most, many)}
}

// or returns the count for a choice between two parts.
func (c count) or(other count) count {
	return count{least: min(c.least, other.least), most: max(c.most, other.most)}
}

// childrenOf returns the children of a node that can be any of some productions, in order of first appearance.
func childrenOf(g *ll1.Grammar, productions []int) []*child {
	c := &childCounter{
		g:        g,
		byName:   map[string]*child{},
		isInside: map[ll1.Symbol]bool{},
	}
	for name, n := range c.countChoice(productions) {
		c.byName[name].count = n
	}
	return c.children
}

// A childCounter walks some productions and the helpers in them. A helper is a nonterminal that stands for
// a piece of EBNF. It has no node of its own, so its children are those of the rule that it is part of.
type childCounter struct {
	g *ll1.Grammar
	// children has the children met so far, in order, and byName has the same ones.
	children []*child
	byName   map[string]*child
	// isInside has the helpers that the walk is inside. It is needed because a repetition refers to itself.
	isInside map[ll1.Symbol]bool
}

// countChoice returns the count of each child, by name, in a choice between productions.
func (c *childCounter) countChoice(productions []int) map[string]count {
	counts := map[string]count{}
	productionsWith := map[string]int{}
	for _, p := range productions {
		for name, n := range c.countSequence(c.g.Productions[p]) {
			if earlier, ok := counts[name]; ok {
				n = n.or(earlier)
			}
			counts[name] = n
			productionsWith[name]++
		}
	}

	// A child that some production lacks may be absent.
	for name, n := range counts {
		if productionsWith[name] < len(productions) {
			counts[name] = count{least: 0, most: n.most}
		}
	}
	return counts
}

// countSequence returns the count of each child, by name, in the body of one production.
func (c *childCounter) countSequence(p ll1.Production) map[string]count {
	counts := map[string]count{}
	for i, x := range p.Body {
		isHelper := !x.IsTerminal() && c.g.Rule(x).Kind != ll1.Written
		if isHelper {
			for name, n := range c.countHelper(x) {
				counts[name] = counts[name].plus(n)
			}
			continue
		}

		label := ""
		if i < len(p.Fields) {
			label = p.Fields[i]
		}
		name := c.record(x, label)
		counts[name] = counts[name].plus(count{least: 1, most: 1})
	}
	return counts
}

// countHelper returns the count of each child, by name, in a piece of EBNF.
// The reference of a repetition to itself adds nothing, since all that it holds is counted as many.
func (c *childCounter) countHelper(helper ll1.Symbol) map[string]count {
	if c.isInside[helper] {
		return nil
	}
	rule := c.g.Rule(helper)
	c.isInside[helper] = true
	counts := c.countChoice(rule.Productions)
	c.isInside[helper] = false

	mayRepeat := rule.Kind != ll1.Group && rule.Kind != ll1.Option
	if mayRepeat {
		for name, n := range counts {
			counts[name] = count{least: n.least, most: many}
		}
	}
	return counts
}

// record notes that the symbol x occurs with a label, which may be empty. It returns the name of that child.
func (c *childCounter) record(x ll1.Symbol, label string) string {
	name := cmp.Or(label, c.g.Name(x))
	known := c.byName[name]
	if known == nil {
		known = &child{name: name, symbol: x}
		c.byName[name] = known
		c.children = append(c.children, known)
	}
	if label != "" {
		known.isLabelled = true
	}
	if known.symbol != x {
		known.symbol = ll1.End
	}
	return name
}
