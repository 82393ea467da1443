package driver_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
)

func TestDiagnostics(t *testing.T) {
	const trailingComma = "%greedy l\nl ::= 'n' (',' 'n')* ','?"
	for _, test := range []struct {
		grammar string
		want    []string
		options []driver.Option
	}{
		{"script", nil, nil},
		{"S -> aSb | c\nT -> c", []string{"split", "unreachable"}, nil},
		{"%token A /[a-z]/\n%token B /b/\nS -> A B", []string{"shadowed-token"}, nil},
		{"S -> A | B\nA -> x\nB -> x", []string{"ambiguous"}, nil},
		{"%precedence '+'\n%%\ne: e '+' e | 'n';", []string{"ambiguous"}, nil},
		{"%greedy S\nS -> if S | if S else S | x", nil, nil},
		{"%greedy A\nA -> ε | b | a A b", []string{"greedy-rejects"}, nil},
		{trailingComma, nil, nil},
		{trailingComma, []string{"greedy-rejects"}, []driver.Option{driver.Strict()}},
	} {
		var got []string
		for _, d := range compile(t, test.grammar, test.options...).Diagnostics() {
			got = append(got, d.Code)
		}
		if slices.Sort(got); !slices.Equal(got, test.want) {
			t.Errorf("%q: got %v, want %v", test.grammar, got, test.want)
		}
	}
}

// A dangling else in the same rule cannot be repaired, and must not keep the comma from being.
func TestRepairGoesAsFarAsItCanBeforeGreedy(t *testing.T) {
	p := compile(t, "%greedy s\ns ::= 'if' s ('else' s)? | '[' s (',' s)* ','? ']' | 'x'")
	if tree, err := p.Parse([]byte("[if if x else x, x,]")); err != nil || !strings.HasPrefix(brackets(tree), "([ (if (if x else x)) ,") {
		t.Errorf("got %v and %v", tree, err)
	}
}

func ExampleCompile_conflict() {
	_, err := driver.Compile("E -> E - E | E * E | id")
	fmt.Println(err)
	// Output:
	// 1:1: FIRST/FOLLOW conflict: E has two choices on '-', as in `id - id • -`; say how the operators group, as in %left '-' and %left '*', a line each and loosest first; or add %lookahead, and the parser reads further and picks one tree
}
