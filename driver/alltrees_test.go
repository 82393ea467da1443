package driver_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/grammars"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

func grammarOf(t testing.TB, text string) *ll1.Grammar {
	t.Helper()
	result, err := spec.Read(text, spec.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result.Grammar
}

func ExampleAllTrees() {
	read, _ := spec.Read("E -> E - E | n", spec.Options{})
	trees, more, _ := driver.AllTrees(read.Grammar, []byte("n - n - n"), 5)
	for _, tree := range trees {
		fmt.Println(tree)
	}
	fmt.Println(more)
	// Output:
	// (E (E (E "n") "-" (E "n")) "-" (E "n"))
	// (E (E "n") "-" (E (E "n") "-" (E "n")))
	// false
}

func TestAllTreesCounts(t *testing.T) {
	const limit = 100
	for _, c := range []struct {
		grammar, input string
		want           int
	}{
		{"E -> E + E | E * E | ( E ) | id", "id + id * id + id + id", 14}, // This is a Catalan number.
		{"%left +\nE -> E + E | id", "id + id + id", 2},
		{"%greedy T\nS -> if S T | x\nT -> else S | ε", "if if x else x", 2},
		{"S -> S | a", "a", limit + 1},
		{"S -> S S | ε", "", limit + 1},
		{"S -> a | a", "a", 1},
		{"s ::= 'a'* 'a'* ('a'?)*", "aaa", 1},
		{"s ::= (x | y)+\nx ::= 'a'\ny ::= 'a'", "aaa", 8},
		{"s ::= x*\nx ::= 'a'?", "a", limit + 1},
		{"s ::= 'a' EOF | 'a' t\nt ::= EOF", "a", 2},
		{"%contextual\n%token N /-?[0-9]+/\ne ::= e '-' e | N", "7-3--1", 2},
		{"%contextual\n%indent NL IN DE\n%token W /[a-z]+/\ns ::= s s | W NL (IN s DE)?", "a\n b\n c\n d\ne\n", 2},
		{"%lex default /</ O push t\n%lex t />/ C pop\n%notation ebnf\ns ::= s s | O C", "<><><>", 2},
	} {
		trees, more, err := driver.AllTrees(grammarOf(t, c.grammar), []byte(c.input), limit)
		if err != nil || len(trees) != min(c.want, limit) || more != (c.want > limit) {
			t.Errorf("%q on %q: got %d trees, more %v, %v; want %d", c.grammar, c.input, len(trees), more, err, c.want)
		}
	}
}

func TestAllTreesAgreesWithTheParserOnTheBundledSamples(t *testing.T) {
	for _, name := range []string{"json", "toml", "expr"} {
		source, _ := grammars.Source(name)
		for _, sample := range grammars.Samples(name) {
			want, _ := driver.MustCompile(source).Parse([]byte(sample))
			trees, more, err := driver.AllTrees(grammarOf(t, source), []byte(sample), 1)
			if err != nil || more || trees[0].String() != want.String() {
				t.Errorf("%s: got %v, %v, %v; want %v", name, trees, more, err, want)
			}
		}
	}
}

func TestAllTreesTakesLongAndDeepInputAndRefusesTooMuchWork(t *testing.T) {
	for grammar, input := range map[string]string{
		"S -> a S | ε":   strings.Repeat("a", 50_000),
		"S -> ( S ) | ε": strings.Repeat("(", 50_000) + strings.Repeat(")", 50_000),
	} {
		trees, _, err := driver.AllTrees(grammarOf(t, grammar), []byte(input), 2)
		if err != nil || len(trees) != 1 || trees[0].Root().Text() != input {
			t.Errorf("%q: got %d trees, %v", grammar, len(trees), err)
		}
	}
	_, _, err := driver.AllTrees(grammarOf(t, "S -> S S | a"), []byte(strings.Repeat("a", 2000)), 2)
	if _, ok := errors.AsType[*driver.LimitError](err); !ok {
		t.Errorf("got %v, want a limit", err)
	}
}
