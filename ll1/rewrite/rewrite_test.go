package rewrite_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// That the language and the trees stay the same is tested in driver/internal/properties.

func TestFix(t *testing.T) {
	for _, test := range []struct{ name, text, want string }{
		{"nothing to do", "S -> N a | N b\nN -> ε", "S -> N a | N b\nN -> ε\n"},
		{"useless", "S -> a | T\nT -> b T\nU -> c", "S -> a\n"},
		{"textbook", "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id",
			"E  -> T E'\nE' -> + T E' | ε\nT  -> F T'\nT' -> * F T' | ε\nF  -> ( E ) | id\n"},
		{"indirect", "E -> Sum | x\nSum -> E + x", "E  -> x E'\nE' -> + x E' | ε\n"},
		{"hidden", "A -> N A x | y\nN -> ε", "A  -> y A'\nA' -> x A' | ε\n"},
		{"cycle", "P -> Q | m\nQ -> P | n", "P -> n | m\n"},
		{"prefix", "S -> a b c | a b d | e", "S  -> a b S' | e\nS' -> c | d\n"},
		{"behind a nonterminal", "A -> id | B\nB -> id x", "A  -> id A'\nA' -> ε | x\n"},
		{"optional part that follows", "S -> X a\nX -> a | ε", "S  -> a S'\nS' -> a | ε\n"},
		{"trailing comma", "l ::= i (',' i)* ','?", "l   -> i l'\nl'  -> ',' l'' | ε\nl'' -> i l' | ε\n"},
		{"name in use", "A -> A a | A'\nA' -> b", "A   -> A' A''\nA'' -> a A'' | ε\nA'  -> b\n"},
		{"greedy", "%greedy S\nS -> if S | if S else S | x", "%greedy S S'\n\nS  -> if S S' | x\nS' -> ε | else S\n"},
		{"nonassoc", "%nonassoc <\nE -> E < E | x", "E  -> E1 E'\nE' -> < E1 | ε\nE1 -> x\n"},
		{"precedence", "%left +\n%left *\nE -> E + E | E * E | id",
			"E   -> E1 E'\nE'  -> + E1 E' | ε\nE1  -> E2 E1'\nE1' -> * E2 E1' | ε\nE2  -> id\n"},
		{"greedy part that follows", "%greedy X\nS -> X a\nX -> a | ε", "S  -> a S'\nS' -> a | ε\n"},
		{"out of reach", "S -> a S a | b S b | ε", "S -> a S a | b S b | ε\n"},
		{"operator can follow", "%right !\n%left +\nS -> E + y\nE -> E + E | ! E | x",
			"S  -> E + y\nE  -> E1 E'\nE' -> + E1 E' | ε\nE1 -> ! E | x\n"},
	} {
		result, err := spec.Read(test.text, spec.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := spec.Format(rewrite.Fix(result.Grammar).Grammar); got != test.want {
			t.Errorf("%s: got\n%swant\n%s", test.name, got, test.want)
		}
	}
}

// TestMarks checks the example in the package's overview.
func TestMarks(t *testing.T) {
	read, err := spec.Read("E -> E + n | n", spec.Options{})
	if err != nil {
		t.Fatal(err)
	}
	want := [][]rewrite.Mark{
		{{At: 0, Action: rewrite.Open}, {At: 1, Action: rewrite.Close, Production: 1}},
		{{At: 0, Action: rewrite.Open, Back: 1}, {At: 2, Action: rewrite.Close, Production: 0}},
		nil,
	}
	if got := rewrite.Fix(read.Grammar).Marks; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// In the greedy parser B takes all of  a b b,  and D is empty, wherever the ε of B is written.
// B is factored first here, and then expanded in T during the same round.
func TestGreedyRepairPrefersEmptyLast(t *testing.T) {
	nodesWith := func(b string) (nodes []string) {
		text := "%greedy B C\nS -> T\nB -> " + b + "\nC -> ε | b\nT -> B D\nD -> ε | a b b"
		read, err := spec.Read(text, spec.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, marks := range rewrite.Fix(read.Grammar).Marks {
			for _, m := range marks {
				if m.Action == rewrite.Close {
					nodes = append(nodes, read.Grammar.ProductionString(m.Production))
				}
			}
		}
		return nodes
	}
	if got, want := nodesWith("ε | a C b"), nodesWith("a C b | ε"); !reflect.DeepEqual(got, want) {
		t.Errorf("with ε first the marks close %q, and with ε last %q", got, want)
	}
}

// Both operators can begin with  a d,  so the suffix moves down to the binary operator's tail.
// Whether the binary operator reaches X directly or through Y, which is in a cycle with X, makes no difference.
func TestSuffixWithIndirectLeftRecursion(t *testing.T) {
	ladderWith := func(rule string) string {
		g := mustRead(t, "%lookahead\n%left LO\n%left HI\n"+
			"E -> E X q %prec HI | E "+rule+" z E %prec LO | n\nX -> Y c | a d\nY -> X")
		return spec.Format(rewrite.FixUpTo(g, rewrite.Precedence).Grammar)
	}
	if got, want := strings.Replace(ladderWith("Y"), "Y z", "X z", 1), ladderWith("X"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func mustRead(t *testing.T, text string) *ll1.Grammar {
	t.Helper()
	read, err := spec.Read(text, spec.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return read.Grammar
}

// To inline A0 in S takes 2^20 steps, so the attempt that would give else to the nearest if is undone.
func TestUndonePrecedenceIsReportedUnused(t *testing.T) {
	text := "%nonassoc if\n%nonassoc else\nS -> if S | if S else S | x | A0\n"
	for i := range 20 {
		text += fmt.Sprintf("A%d -> A%d | B%[2]d\nB%[1]d -> A%[2]d | B%[2]d\n", i, i+1)
	}
	text += "A20 -> a S\nB20 -> b S\n"

	fixed := rewrite.FixUpTo(mustRead(t, text), rewrite.Precedence)
	if len(fixed.Undone) == 0 {
		t.Fatal("no attempt was undone")
	}
	if warnings := fixed.UnusedPrecedence(); len(warnings) != 2 {
		t.Errorf("got %v, want a warning for each of the two precedences", warnings)
	}
}

// With almost ll1.MaxProductions, a ladder is either made whole, with the operand in U limited, or reported as undone.
func TestLadderNearProductionLimit(t *testing.T) {
	for room := 1; room <= 3; room++ {
		g := mustRead(t, "%nonassoc < !\nS -> E | P\nE -> E < E | ( U | x\nU -> ! E\nP -> p")
		padding := g.Productions[len(g.Productions)-1]
		for len(g.Productions) < ll1.MaxProductions-room {
			g.AddProduction(padding.Head, padding.Body...)
		}

		fixed := rewrite.FixUpTo(g, rewrite.Precedence)
		hasGuard := slices.ContainsFunc(fixed.Grammar.Nonterminals, func(n ll1.Nonterminal) bool {
			return n.NotBefore != nil
		})
		if isUndone := len(fixed.Undone) > 0; hasGuard == isUndone {
			t.Errorf("with room for %d productions: has a guard: %t, is undone: %t", room, hasGuard, isUndone)
		}
	}
}

func ExampleFix() {
	read, _ := spec.Read("list -> list , item | item", spec.Options{})
	fixed := rewrite.Fix(read.Grammar)
	fmt.Print(spec.Format(fixed.Grammar))
	fmt.Println(fixed.Changes[0].Message)
	// Output:
	// list  -> item list'
	// list' -> , item list' | ε
	// turned left recursion into repetition, since a predictive parser would expand it for ever
}
