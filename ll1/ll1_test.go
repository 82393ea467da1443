package ll1_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// The sets themselves are held to a naive fixpoint in driver/internal/oracle.

func read(tb testing.TB, text string) *ll1.Grammar {
	tb.Helper()
	result, err := spec.Read(text, spec.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return result.Grammar
}

func TestDiagnose(t *testing.T) {
	for text, want := range map[string]string{
		"S -> a S | b":                     "",
		"S -> a\nT -> b":                   "unreachable 2:1: T is unreachable: no derivation from S uses it",
		"S -> a | T\nT -> b T":             "unproductive 2:1: T is unproductive: it never derives a string of terminals",
		"S -> a b | a b":                   "duplicate-alternative 1:12: S has the alternative a b twice",
		"S -> T | a\nT -> S":               "cycle 1:6: cycle: S can derive itself and nothing else: S -> T, T -> S",
		"s ::= ('a'?)* ';'":                "cycle 1:7: s repeats something that can be empty, which could go on for ever",
		"S -> S a | b":                     "left-recursion 1:6: direct left recursion: S can begin with itself: S -> S a",
		"S -> T a | b\nT -> U c\nU -> S d": "left-recursion 1:6: indirect left recursion: S can begin with itself: S -> T a, T -> U c, U -> S d",
		"S -> N S a | b\nN -> ε":           "left-recursion 1:8: hidden left recursion: S can begin with itself: S -> N S a, where N can be empty",
		"e ::= (e '+')? 'x'":               "left-recursion 1:7: direct left recursion: e can begin with itself: e -> (e '+')? 'x'",
		"e ::= '-'? e '!' | 'x'":           "left-recursion 1:12: hidden left recursion: e can begin with itself: e -> '-'? e '!', where '-'? can be empty",
		"S -> a S": "unproductive 1:1: S is unproductive: it never derives a string of terminals\n" +
			"empty-language 1:1: the language is empty: no input matches the start rule S",
	} {
		var got []string
		for _, d := range ll1.Analyze(read(t, text)).Diagnose() {
			got = append(got, d.Code+" "+d.Error())
		}
		if strings.Join(got, "\n") != want {
			t.Errorf("%q:\n got %q\nwant %q", text, got, want)
		}
	}
}

func TestValidate(t *testing.T) {
	for want, spoil := range map[string]func(*ll1.Grammar){
		"no start rule":     func(g *ll1.Grammar) { g.Start = 1 },
		"has no production": func(g *ll1.Grammar) { g.AddNonterminal("T") },
		"is taken":          func(g *ll1.Grammar) { g.AddTerminal("S") },
		"another grammar":   func(g *ll1.Grammar) { g.AddProduction(g.Start, 9) },
		"not a nonterminal": func(g *ll1.Grammar) { g.AddProduction(1) },
	} {
		g := read(t, "S -> a")
		spoil(g)
		if err := g.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestExponentialWitnessIsCut(t *testing.T) {
	text := "S -> A0 T\nT -> x | x y\nA100 -> a\n"
	for i := range 100 {
		text += fmt.Sprintf("A%d -> A%d A%d\n", i, i+1, i+1)
	}
	g := read(t, text)
	x, _ := g.Lookup("x")
	if w, ok := ll1.NewWitnessFinder(g).Find([]int{1, 2}, x, 50); !ok || !w.Cut || len(w.Prefix) != 50 {
		t.Errorf("got %v and %+v", ok, w)
	}
}

// chain returns n nullable rules, each of which needs the next.
func chain(n int, backwards bool) string {
	var lines []string
	for i := range n {
		lines = append(lines, fmt.Sprintf("A%d -> A%d | t%d\n", i, i+1, i%100))
	}
	if lines = append(lines, fmt.Sprintf("A%d -> ε\n", n)); backwards {
		slices.Reverse(lines)
	}
	return "%start A0\n" + strings.Join(lines, "")
}

func TestLongChainInEitherOrder(t *testing.T) {
	for _, backwards := range []bool{false, true} {
		g := read(t, chain(10_000, backwards))
		sets := ll1.Analyze(g)
		last, _ := g.Lookup("A10000")
		if !sets.Nullable(g.Start) || sets.First(g.Start).Len() != 100 || len(sets.WhyFollow(last, ll1.End)) != 10_001 {
			t.Errorf("backwards %v: the sets are wrong", backwards)
		}
	}
}

func Example() {
	g := ll1.NewGrammar()
	list, item := g.AddNonterminal("list"), g.AddTerminal("item")
	more := g.AddProduction(list, item, list)
	done := g.AddProduction(list)

	sets := ll1.Analyze(g)
	fmt.Println("nullable:", sets.Nullable(list))
	for _, p := range []int{more, done} {
		fmt.Println(g.ProductionString(p), "on", g.Sequence(slices.Collect(sets.Predict(p).All())))
	}
	// Output:
	// nullable: true
	// list -> item list on item
	// list -> ε on $
}
