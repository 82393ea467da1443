package gen_test

import (
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/gen"
)

func sourceOf(t *testing.T, grammar string, style gen.Style) string {
	t.Helper()
	parser, err := driver.Compile(grammar)
	if err != nil {
		t.Fatal(err)
	}
	source, err := gen.Source(parser, gen.Options{Package: "p", Style: style})
	if err != nil {
		t.Fatal(err)
	}
	return string(source)
}

func TestAFeatureIsInTheFileOnlyIfTheGrammarUsesIt(t *testing.T) {
	const plain = "S -> a S | b"
	// Each sign is a piece of the feature's code. That it is there when the feature is used keeps it from going stale.
	features := []struct{ name, grammar, sign string }{
		{"lookahead", "%lookahead\nS -> A x | B y\nA -> ( A ) | a\nB -> ( B ) | a", ") Decide("},
		{"context", "%contextual\n%token W /[a-z]+/\nS -> if W", ") Amend("},
		{"indentation", "%indent N I D\nS -> a N I b N D", "ll1Layout"},
		{"labels", "%notation ebnf\nS ::= first='a' second='b'", "ll1partLists"},
		{"late closes", "S -> A X y | B X z\nA -> a\nB -> a\nX -> x X | w", ") overwrite("},
		{"brackets", "S -> ( S ) | a", ") openerAt("},
		{"dead ends", "%token T /a*b/\nS -> T | a", "d.path"},
	}
	table, descent := sourceOf(t, plain, gen.Table), sourceOf(t, plain, gen.Descent)
	for _, f := range features {
		if !strings.Contains(sourceOf(t, f.grammar, gen.Table), f.sign) {
			t.Errorf("a parser with %s has no %q", f.name, f.sign)
		}
		if strings.Contains(table, f.sign) || strings.Contains(descent, f.sign) {
			t.Errorf("a parser without %s has %q", f.name, f.sign)
		}
	}
	if !strings.Contains(table, "ll1Machine") || strings.Contains(descent, "ll1Machine") {
		t.Error("the table style should have the machine, and the descent style should not")
	}
}
