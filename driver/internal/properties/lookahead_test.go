package properties_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/advice"
	"github.com/ll1kit/ll1kit/table"
)

func isEmpty(g *ll1.Grammar) bool { return ll1.NewShortest(g).Len(g.Start) == ll1.Infinite }

// tangle returns rules of which each can begin with many others.
func tangle(r *rand.Rand) string {
	n, text := 3+r.IntN(12), "%notation textbook\n"
	for i := range n {
		text += fmt.Sprintf("%c -> %s", 'A'+i, []string{"a", "b", "c", "ε"}[r.IntN(3+r.IntN(6)/5)])
		for range r.IntN(n) {
			text += fmt.Sprintf(" | %c %s", 'A'+r.IntN(n), []string{string(rune('a' + r.IntN(26))), ""}[r.IntN(20)/19])
		}
		text += "\n"
	}
	return text
}

func TestTangledLeftRecursionGetsAParser(t *testing.T) {
	oracle.Check(t, "30", func(t *rapid.T) {
		r := oracle.Random(t)
		g := read(t, tangle(r))
		p, err := driver.New(g, driver.Lookahead())
		if err != nil {
			t.Fatal(err)
		}
		for range 3 {
			input := oracle.Input(r, g)
			checkAgainstEarley(t, g, p, input[:min(len(input), 4)])
			checkDerives(t, g, p, oracle.Text(g, input[:min(len(input), 4)]))
		}
	})
}

func TestTheEarlierAlternativeWins(t *testing.T) {
	oracle.Check(t, "400", func(t *rapid.T) {
		r := oracle.Random(t)
		g := read(t, oracle.Grammar(r))
		for isEmpty(g) || ll1.Analyze(g).Diagnose().Err() != nil {
			g = read(t, oracle.Grammar(r))
		}
		p, err := driver.New(g, driver.Lookahead())
		for i := 0; err == nil && i < 10; i++ {
			input := oracle.Input(r, g)
			input = input[:min(len(input), 9)]
			if tree, err := p.Parse(oracle.Text(g, input)); err == nil && tree.String() != oracle.FirstTree(g, input) {
				t.Fatalf("%s: got %v, want %s", g.Sequence(input), tree, oracle.FirstTree(g, input))
			}
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}

func TestKEqualsAhoAndUllman(t *testing.T) {
	oracle.Check(t, "1000", func(t *rapid.T) {
		text := oracle.Grammar(oracle.Random(t))
		g, want := read(t, text), 0
		for k := 4; k > 0 && !isEmpty(g) && oracle.IsLLK(g, k); k-- {
			want = k
		}
		if got, ok := advice.NewNeeds(table.Build(ll1.Analyze(g)), 4).K(); (got != want || !ok) && !isEmpty(g) {
			t.Fatalf("%s: got %d and %v, want %d", strings.TrimSpace(text), got, ok, want)
		}
	})
}
