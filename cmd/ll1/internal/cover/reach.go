package cover

import (
	"slices"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/sample"
	"github.com/ll1kit/ll1kit/ll1"
)

// Contexts knows, for each nonterminal, how it stands in a shortest sentence that uses it.
type Contexts struct {
	g        *ll1.Grammar
	shortest *ll1.Shortest
	// lengths has the number of tokens around each nonterminal in that sentence, or Infinite if there is none.
	lengths []int
	// uses has the place in a production at which each nonterminal then stands.
	uses []use
}

type use struct{ production, index int }

// NewContexts applies this rule until nothing changes:
//
//	for A -> α B β,  the context of B is at most as long as that of A, with the shortest strings of α and β.
func NewContexts(g *ll1.Grammar) *Contexts {
	n := len(g.Nonterminals)
	c := &Contexts{g, ll1.NewShortest(g), slices.Repeat([]int{ll1.Infinite}, n), make([]use, n)}
	c.lengths[g.Start.Index()] = 0
	for todo := []ll1.Symbol{g.Start}; len(todo) > 0; todo = todo[1:] {
		for _, p := range g.Rule(todo[0]).Productions {
			body := g.Productions[p].Body
			whole := c.shortest.Len(body...)
			for i, x := range body {
				if x.IsTerminal() || whole == ll1.Infinite {
					continue
				}
				length := c.lengths[todo[0].Index()] + whole - c.shortest.Len(x)
				if length < c.lengths[x.Index()] {
					c.lengths[x.Index()] = length
					c.uses[x.Index()] = use{p, i}
					todo = append(todo, x)
				}
			}
		}
	}
	return c
}

// Sentence returns a shortest sentence that uses a production. It reports false if there is none, or only a huge one.
func (c *Contexts) Sentence(production int) ([]ll1.Symbol, bool) {
	const mostTokens = 10_000
	a, form := c.g.Productions[production].Head, c.g.Productions[production].Body
	if c.lengths[a.Index()] > mostTokens || c.shortest.Len(form...) > mostTokens {
		return nil, false
	}
	for a != c.g.Start {
		at := c.uses[a.Index()]
		around := c.g.Productions[at.production]
		form = slices.Concat(around.Body[:at.index], form, around.Body[at.index+1:])
		a = around.Head
	}
	return sample.Shortest(c.g, c.shortest, form...), true
}
