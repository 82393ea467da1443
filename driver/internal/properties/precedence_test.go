package properties_test

import (
	"errors"
	"testing"

	"pgregory.net/rapid"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

func TestOperatorsGroupAsInYacc(t *testing.T) {
	oracle.Check(t, "600", func(t *rapid.T) {
		r := oracle.Random(t)
		var g *ll1.Grammar
		var yacc *oracle.Yacc
		for yacc == nil {
			g = read(t, oracle.Operators(r))
			yacc = oracle.NewYacc(g)
		}
		p, err := driver.New(g)
		if err != nil {
			t.Fatal(err)
		}
		printed, err := driver.Compile(spec.Format(rewrite.Fix(g).Grammar), driver.Strict())
		if err != nil {
			t.Fatal(err)
		}
		for range 40 {
			input := oracle.Input(r, g)
			text := oracle.Text(g, input)
			want, bad := yacc.Parse(input)
			tree, err := p.Parse(text)
			if e, failed := errors.AsType[*driver.SyntaxError](err); failed && e.Offset != 2*bad || !failed && tree.String() != want {
				t.Fatalf("%s: got %v and %v, want %s or an error at token %d", text, tree, err, want, bad)
			} else if (printed.Recognize(text) == nil) != !failed {
				t.Fatalf("%s: the printed grammar gives another verdict than %v", text, err)
			} else if failed {
				checkExpected(t, g, yacc, input[:bad], e.Expected)
			}
		}
	})
}

func checkExpected(t *rapid.T, g *ll1.Grammar, yacc *oracle.Yacc, prefix []ll1.Symbol, expected []string) {
	for _, name := range expected {
		next, _ := g.Lookup(name)
		if _, bad := yacc.Parse(append(prefix[:len(prefix):len(prefix)], next)); bad == len(prefix) {
			t.Fatalf("%s is expected after %s, but cannot come there", name, g.Sequence(prefix))
		}
	}
}
