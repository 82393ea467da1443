package properties_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/ll1"
)

// bracketed returns rules whose alternatives often begin with the same pair of
// brackets, so that only what follows the closer decides. In some grammars a
// few brackets are unpaired or crossed, so that counting them would mislead.
func bracketed(r *rand.Rand) string {
	rules, isUneven := 2+r.IntN(3), r.IntN(2) == 0
	symbol := func() string {
		switch n := r.IntN(12); {
		case n < 5:
			return string(rune('A' + r.IntN(rules)))
		case n < 7 && isUneven:
			return []string{"'('", "')'", "'['", "']'"}[r.IntN(4)]
		}
		return string(rune('a' + r.IntN(3)))
	}
	some := func(most int) (symbols string) {
		for range r.IntN(most + 1) {
			symbols += " " + symbol()
		}
		return symbols
	}
	pair := func() string { return fmt.Sprintf([]string{"'(' %s ')'", "'[' %s ']'"}[r.IntN(2)], symbol()+some(1)) }
	text, shared := "%notation textbook\n%lookahead\n", pair()
	for i := range rules {
		alternatives := []string{string(rune('a'+r.IntN(3))) + some(1)}
		for range 1 + r.IntN(3) {
			alternatives = append(alternatives, []string{shared, shared, pair(), symbol()}[r.IntN(4)]+some(2))
		}
		r.Shuffle(len(alternatives), func(i, j int) { alternatives[i], alternatives[j] = alternatives[j], alternatives[i] })
		text += fmt.Sprintf("%c -> %s\n", 'A'+i, strings.Join(alternatives, " | "))
	}
	return text
}

func TestSkippingBracketsChangesNoDecision(t *testing.T) {
	oracle.Check(t, "200", func(t *rapid.T) {
		r := oracle.Random(t)
		text := bracketed(r)
		for isEmpty(read(t, text)) || ll1.Analyze(read(t, text)).Diagnose().Err() != nil {
			text = bracketed(r)
		}
		t.Log(text)
		g := read(t, text)
		p, err := driver.New(g)
		if err != nil {
			t.Fatal(err)
		}
		for range 15 {
			input := oracle.Input(r, g)
			input = input[:min(len(input), 16)]
			checkAgainstEarley(t, g, p, input)
			if tree, err := p.Parse(oracle.Text(g, input)); err == nil && tree.String() != oracle.FirstTree(g, input) {
				t.Fatalf("%s: got %v, want %s", g.Sequence(input), tree, oracle.FirstTree(g, input))
			}
		}
	})
}

// Under %contextual a decision reads each token into its stacks, so that parser shows what the brackets must not change.
func TestLongInputsWithBracketsGetTheSameTreesAndErrors(t *testing.T) {
	oracle.Check(t, "100", func(t *rapid.T) {
		r := oracle.Random(t)
		text := bracketed(r)
		for isEmpty(read(t, text)) || ll1.Analyze(read(t, text)).Diagnose().Err() != nil {
			text = bracketed(r)
		}
		g := read(t, text)
		p, plain := driver.MustCompile(text), driver.MustCompile(text, driver.Contextual())
		for i := range 8 {
			input := oracle.Sentence(r, g, 20+r.IntN(30))
			if i%2 == 1 {
				input = slip(r, g, input)
			}
			words := oracle.Text(g, input[:min(len(input), 120)])
			got, gotErr := p.Parse(words)
			want, wantErr := plain.Parse(words)
			gotFirst, _ := errors.AsType[*driver.SyntaxError](gotErr)
			wantFirst, isBroken := errors.AsType[*driver.SyntaxError](wantErr)
			switch {
			case want == nil: // The plain parser has passed a limit.
			case isBroken && (gotFirst == nil || gotFirst.Offset != wantFirst.Offset):
				t.Fatalf("%s%s: got %v, want %v", text, words, gotErr, wantErr)
			case !isBroken && (gotErr != nil || dump(got) != dump(want)):
				t.Fatalf("%s%s: got %v %v, want %v", text, words, got, gotErr, want)
			}
		}
	})
}
