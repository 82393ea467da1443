package gen

import (
	"cmp"

	"github.com/ll1kit/ll1kit/ll1"
)

// A child is what a node has under one name: a field's, or else that of a rule or a token.
type child struct {
	name       string
	isLabelled bool
	symbol     ll1.Symbol // End if it can be several
	count
}

// A count says how many times something occurs. 2 stands for any more than 1.
type count struct{ least, most int }

type counter struct {
	g        *ll1.Grammar
	children []*child
	byName   map[string]*child
	inside   map[ll1.Symbol]bool // the helpers
}

// childrenOf returns those of a node that can be any of some productions, in order of first appearance.
func childrenOf(g *ll1.Grammar, productions []int) []*child {
	c := &counter{g: g, byName: map[string]*child{}, inside: map[ll1.Symbol]bool{}}
	for name, n := range c.choice(productions) {
		c.byName[name].count = n
	}
	return c.children
}

func (c *counter) choice(productions []int) map[string]count {
	all, seenIn := map[string]count{}, map[string]int{}
	for _, p := range productions {
		for name, n := range c.sequence(c.g.Productions[p]) {
			if old, ok := all[name]; ok {
				n = count{min(n.least, old.least), max(n.most, old.most)}
			}
			all[name] = n
			seenIn[name]++
		}
	}
	for name, n := range all {
		if seenIn[name] < len(productions) {
			all[name] = count{0, n.most}
		}
	}
	return all
}

func (c *counter) sequence(p ll1.Production) map[string]count {
	all := map[string]count{}
	add := func(name string, n count) {
		all[name] = count{min(all[name].least+n.least, 2), min(all[name].most+n.most, 2)}
	}
	for i, x := range p.Body {
		switch {
		case x.IsTerminal() || c.g.Rule(x).Kind == ll1.Written:
			field := ""
			if i < len(p.Fields) {
				field = p.Fields[i]
			}
			add(c.meet(x, field), count{1, 1})
		case !c.inside[x]:
			c.inside[x] = true
			for name, n := range c.choice(c.g.Rule(x).Productions) {
				if kind := c.g.Rule(x).Kind; kind != ll1.Group && kind != ll1.Option {
					n.most = 2
				}
				add(name, n)
			}
			c.inside[x] = false
		}
	}
	return all
}

func (c *counter) meet(x ll1.Symbol, field string) (name string) {
	name = cmp.Or(field, c.g.Name(x))
	known := c.byName[name]
	if known == nil {
		known = &child{name: name, symbol: x}
		c.byName[name], c.children = known, append(c.children, known)
	}
	if known.isLabelled = known.isLabelled || field != ""; known.symbol != x {
		known.symbol = ll1.End
	}
	return name
}
