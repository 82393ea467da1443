package spec_test

import (
	"testing"

	"github.com/ll1kit/ll1kit/ll1/spec"
)

func TestPrecAfterAClassHoldsForEachCharacter(t *testing.T) {
	text := "%left HIGH\nS ::= [a-b] %prec HIGH | [c-d] %prec UNKNOWN\n"
	result, err := spec.Read(text, spec.Options{Notation: spec.W3C})
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []int{1, 1, 0, 0} {
		if got := result.Grammar.Productions[i].Level; got != want {
			t.Errorf("production %d has level %d, want %d", i, got, want)
		}
	}
	warnings := 0
	for _, d := range result.Diagnostics {
		if d.Code == "unknown-name" {
			warnings++
		}
	}
	if warnings != 1 {
		t.Errorf("got %d warnings of UNKNOWN, want 1", warnings)
	}
}
