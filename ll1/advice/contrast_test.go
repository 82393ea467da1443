package advice_test

import (
	"testing"

	"github.com/ll1kit/ll1kit/ll1/advice"
)

func TestTreesAreShownByWhereTheyDiffer(t *testing.T) {
	for grammar, want := range map[string]string{
		"S -> if S T | x\nT -> else S | ε":   "`if [if x else x]` and `if [if x] else x`",
		"S -> A | B\nA -> C\nB -> C\nC -> x": "`A[x]` and `B[x]`",
		"S -> A B\nA -> x | ε\nB -> x | ε":   "`A[x] B[]` and `A[] B[x]`",
		"S -> [ E ]\nE -> E + E | x":         "`[ {x + x} + x ]` and `[ x + {x + x} ]`",
		"S -> a b c d f g E\nE -> E + E | x": "`… c d f g [x + x] + x` and `… c d f g x + [x + x]`",
		"S -> S | x":                         "`S[S[x]]` and `S[x]`",
		"S -> x | x":                         "",
	} {
		found := advice.New(read(t, "%notation textbook\n"+grammar), false).Ambiguities()
		if len(found) != 1 || found[0].Trees != want {
			t.Errorf("%s\ngot  %+v\nwant %s", grammar, found, want)
		}
	}
}
