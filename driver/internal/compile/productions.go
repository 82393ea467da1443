package compile

import (
	"cmp"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
)

// addNodeKinds describes the node that each production of the original grammar makes in a tree.
func (c *Compiled) addNodeKinds() {
	g := c.Original
	c.Tables.Nodes = make([]language.NodeKind, len(g.Productions))
	for _, rule := range g.Nonterminals {
		for alternative, p := range rule.Productions {
			body := g.Productions[p].Body
			c.Tables.Nodes[p] = language.NodeKind{
				Rule:          writtenName(rule),
				Alternative:   alternative,
				EndsWithToken: len(body) > 0 && body[len(body)-1].IsTerminal(),
			}
		}
	}
}

// writtenName returns the name of a rule, or for a helper, that of the user's rule which it is part of.
func writtenName(rule ll1.Nonterminal) string { return cmp.Or(rule.Owner, rule.Name) }

// addProductions adds the productions of the repaired grammar. Each body has its marks among its symbols.
func (c *Compiled) addProductions() {
	t := c.Tables
	markIndexes := map[language.Mark]int32{}
	for p, production := range c.Fixed.Grammar.Productions {
		marks := c.Fixed.Marks[p]
		var body []int32
		for at := 0; at <= len(production.Body); at++ {
			for len(marks) > 0 && marks[0].At == at {
				body = append(body, ^c.addMark(driverMark(marks[0]), markIndexes))
				marks = marks[1:]
			}
			if at < len(production.Body) {
				body = append(body, c.Number(production.Body[at]))
			}
		}
		t.Productions = append(t.Productions, body)
		t.Heads = append(t.Heads, c.Number(production.Head))
	}
}

// addMark returns the index of a mark in the tables. Equal marks share an index, which is kept in indexes.
func (c *Compiled) addMark(mark language.Mark, indexes map[language.Mark]int32) int32 {
	if index, ok := indexes[mark]; ok {
		return index
	}
	t := c.Tables
	indexes[mark] = int32(len(t.Marks))
	t.Marks = append(t.Marks, mark)
	t.HasWaits = t.HasWaits || mark.Waits
	t.MaxBack = max(t.MaxBack, mark.Back)
	return indexes[mark]
}

// driverMark returns a mark of package rewrite in the form that the driver uses.
func driverMark(from rewrite.Mark) language.Mark {
	mark := language.Mark{Back: int32(from.Back), Waits: from.Action == rewrite.CloseWithNext}
	switch from.Action {
	case rewrite.Open:
		mark.Action = language.Open
	case rewrite.OpenAgain:
		mark.Action = language.OpenAgain
	default:
		mark.Action = int32(from.Production)
	}
	return mark
}
