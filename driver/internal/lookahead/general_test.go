package lookahead_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ll1kit/ll1kit/driver/internal/compile"
	"github.com/ll1kit/ll1kit/driver/internal/lookahead"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
	"github.com/ll1kit/ll1kit/grammars"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

var limits = machine.Limits{MaxDepth: 1000, MaxErrors: 10, Repairs: true}

// outcome returns the tree and the errors of an input, as text.
func outcome(pool *machine.Pool, input []byte) string {
	var t tree.Tree
	_, err := pool.Parse(pool.Get(input), &t)
	text := fmt.Sprint(err)
	for depth, n := range t.Root().Walk() {
		text += fmt.Sprintln(depth, n.Name(), n.Alternative(), n.End())
	}
	return text
}

// poolsFor returns a pool that decides by the DFA, and one that decides by the general parser.
func poolsFor(c *compile.Compiled) (byDFA, general *machine.Pool) {
	features := compile.Features(c.Tables)
	features.NewDecider = lookahead.NewImpatientDecider
	return c.NewPool(limits), machine.NewPool(c.Tables, limits, features)
}

// The DFA's own trees are held to a backtracking parser, in package properties.
func TestTheGeneralParserDecidesAsTheDFADoes(t *testing.T) {
	oracle.Check(t, "400", func(t *rapid.T) {
		r := oracle.Random(t)
		text := oracle.Grammar(r) + []string{"", "", "%greedy A\n", "%eof a\n"}[r.IntN(4)]
		if r.IntN(4) == 0 {
			text = oracle.Operators(r)
		}
		read, err := spec.Read(text, spec.Options{Lookahead: true})
		if err != nil || ll1.NewShortest(read.Grammar).Len(read.Grammar.Start) == ll1.Infinite {
			return
		}
		c, err := compile.Compile(read.Grammar, false)
		if err != nil {
			t.Fatal(err)
		}
		byDFA, general := poolsFor(c)
		for range 10 {
			input := oracle.Input(r, read.Grammar)
			words := oracle.Text(read.Grammar, input[:min(len(input), 14)])
			if got, want := outcome(general, words), outcome(byDFA, words); got != want {
				t.Fatalf("%s%q: got\n%swant\n%s", text, words, got, want)
			}
		}
	})
}

func TestTheGeneralParserDecidesAsTheDFADoesOnRealFiles(t *testing.T) {
	g := oracle.Language(t, "go")
	read, err := spec.Read(g.Text, spec.Options{Start: g.Start, Files: g.Files})
	if err != nil {
		t.Fatal(err)
	}
	c, err := compile.Compile(read.Grammar, false)
	if err != nil {
		t.Fatal(err)
	}
	byDFA, general := poolsFor(c)
	for _, text := range oracle.GoSources(t, 200) {
		if len(text) < 5000 && outcome(general, []byte(text)) != outcome(byDFA, []byte(text)) {
			t.Fatalf("the trees differ for\n%s", text)
		}
	}
}

func TestANewMachineKnowsWhatAnotherHasLearnt(t *testing.T) {
	source, _ := grammars.Source("lua")
	read, _ := spec.Read(source, spec.Options{})
	c, err := compile.Compile(read.Grammar, false)
	if err != nil {
		t.Fatal(err)
	}
	pool, input := c.NewPool(limits), []byte(strings.Join(grammars.Samples("lua"), "\n"))
	steps := func(m *machine.Machine) int {
		defer pool.Put(m)
		_ = m.Run()
		return m.Decisions.Steps
	}
	cold := steps(pool.Get(input))
	busy := pool.Get(nil)
	defer pool.Put(busy)
	if second := steps(pool.Get(input)); second > cold/4 {
		t.Errorf("the first machine took %d steps, and the second %d", cold, second)
	}
}
