package properties_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// fieldsIn yields the fields of each way in which some symbols of the grammar as written begin a list
// of children, in order of preference, until that returns true.
func fieldsIn(g *ll1.Grammar, p ll1.Production, at int, names, fields []string, depth int, then func([]string) bool) bool {
	if at == len(p.Body) {
		return then(fields)
	}
	x := p.Body[at]
	if x.IsTerminal() || g.Rule(x).Kind == ll1.Written {
		return len(fields) < len(names) && names[len(fields)] == g.Name(x) && fieldsIn(g, p, at+1, names, append(slices.Clip(fields), p.Fields[at]), depth, then)
	}
	return depth < 2*len(names)+8 && slices.ContainsFunc(g.Rule(x).Productions, func(q int) bool {
		return fieldsIn(g, g.Productions[q], 0, names, fields, depth+1, func(more []string) bool { return fieldsIn(g, p, at+1, names, more, depth, then) })
	})
}

// Each symbol of a random grammar gets a field of its own, and each alternative a label. The parser, which
// runs on the repaired grammar, must give those of a derivation in the grammar as written, also after printing.
func TestLabelsAreThoseOfTheGrammarAsWritten(t *testing.T) {
	oracle.Check(t, "150", func(t *rapid.T) {
		r := oracle.Random(t)
		g := read(t, oracle.Grammar(r))
		for isEmpty(g) || slices.ContainsFunc(ll1.Analyze(g).Diagnose(), func(d ll1.Diagnostic) bool { return d.Code == "cycle" }) {
			g = read(t, oracle.Grammar(r))
		}
		g.Lookahead = r.IntN(2) == 0
		for i := range g.Productions {
			p := &g.Productions[i]
			if p.Fields = make([]string, len(p.Body)); g.Rule(p.Head).Kind == ll1.Written {
				p.Label = fmt.Sprint("L", i)
			}
			for j, x := range p.Body {
				if x.IsTerminal() || g.Rule(x).Kind == ll1.Written {
					p.Fields[j] = fmt.Sprintf("f%d_%d", i, j)
				}
			}
		}
		p, err := driver.Compile(spec.Format(g))
		for i := 0; err == nil && i < 10; i++ {
			input := oracle.Input(r, g)
			tree, err := p.Parse(oracle.Text(g, input[:min(len(input), 8)]))
			if err != nil {
				continue
			}
			for _, n := range tree.Root().Walk() {
				if n.IsToken() {
					continue
				}
				var names, got, want []string
				for field, child := range n.Parts() {
					names, got = append(names, child.Name()), append(got, field)
				}
				rule, _ := g.Lookup(n.Name())
				production := g.Productions[g.Rule(rule).Productions[n.Alternative()]]
				fieldsIn(g, production, 0, names, nil, 0, func(fields []string) bool { want = fields; return len(fields) == len(names) })
				if n.Label() != production.Label || !slices.Equal(got, want) {
					t.Fatalf("%s\n%v: got %s %v, want %s %v", spec.Format(g), n, n.Label(), got, production.Label, want)
				}
			}
		}
	})
}
