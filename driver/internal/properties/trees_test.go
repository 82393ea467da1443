package properties_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/ll1"
)

// anyBNF returns a grammar with no two equal alternatives, which is often ambiguous, cyclic or full of ε.
func anyBNF(r *rand.Rand) string {
	rules := []string{"S", "A", "B"}[:1+r.IntN(3)]
	symbols := append([]string{"a", "b"}, rules...)
	text := "%split words\n"
	for _, head := range rules {
		alternatives := []string{symbols[r.IntN(2)]}
		for range 1 + r.IntN(3) {
			var body []string
			for range r.IntN(4) {
				body = append(body, symbols[r.IntN(len(symbols))])
			}
			alternatives = append(alternatives, strings.Join(body, " "))
		}
		slices.Sort(alternatives)
		text += head + " -> " + strings.Join(slices.Compact(alternatives), " | ") + "\n"
	}
	return text
}

// checkIsDerivation fails unless each node of a tree has the children of the alternative that it claims.
func checkIsDerivation(t *rapid.T, g *ll1.Grammar, n driver.Node) {
	if n.IsToken() {
		return
	}
	rule := slices.IndexFunc(g.Nonterminals, func(rule ll1.Nonterminal) bool { return rule.Name == n.Name() })
	var got, want []string
	for _, x := range g.Productions[g.Nonterminals[rule].Productions[n.Alternative()]].Body {
		want = append(want, g.Name(x))
	}
	for child := range n.Children() {
		got = append(got, child.Name())
		checkIsDerivation(t, g, child)
	}
	if !slices.Equal(got, want) {
		t.Fatalf("%v has the children %v, and its alternative has %v", n, got, want)
	}
}

func TestAllTreesAreAsManyAsTheDerivations(t *testing.T) {
	oracle.Check(t, "300", func(t *rapid.T) {
		r := oracle.Random(t)
		g := read(t, anyBNF(r))
		for range 5 {
			input := oracle.Input(r, g)
			input = input[:min(len(input), 6)]
			limit := 1 + r.IntN(20)
			trees, more, err := driver.AllTrees(g, oracle.Text(g, input), limit)

			want := oracle.DerivationsUpTo(g, input, limit+1)
			if len(trees) != min(want, limit) || more != (want > limit) || (err == nil) != (want > 0) {
				t.Fatalf("%s: got %d trees, more %v, %v; want %d", g.Sequence(input), len(trees), more, err, want)
			}
			isSeen := map[string]bool{}
			for _, tree := range trees {
				checkIsDerivation(t, g, tree.Root())
				if isSeen[tree.String()] {
					t.Fatalf("%s: %v is there twice", g.Sequence(input), tree)
				}
				isSeen[tree.String()] = true
			}
		}
	})
}

func TestAllTreesHasTheParsersTreeOrItsFirstError(t *testing.T) {
	const limit = 500
	oracle.Check(t, "150", func(t *rapid.T) {
		r := oracle.Random(t)
		g, p := parsable(t, r)
		for range 6 {
			input := oracle.Input(r, g)
			text := oracle.Text(g, input[:min(len(input), 8)])
			want, wantErr := p.Parse(text)
			trees, more, err := driver.AllTrees(g, text, limit)

			if e, ok := errors.AsType[*driver.SyntaxError](wantErr); ok {
				got, _ := errors.AsType[*driver.SyntaxError](err)
				if got == nil || got.Offset != e.Offset || fmt.Sprint(sorted(got.Expected)) != fmt.Sprint(sorted(e.Expected)) {
					t.Fatalf("%s: got %v, want %v", text, err, e)
				}
				continue
			}
			isWanted := func(tree *driver.Tree) bool { return tree.String() == want.String() }
			if err != nil || !more && !slices.ContainsFunc(trees, isWanted) {
				t.Fatalf("%s: got %v, %v; want %v among them", text, trees, err, want)
			}
		}
	})
}

func sorted(names []string) []string { return slices.Sorted(slices.Values(names)) }
