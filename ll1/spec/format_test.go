package spec_test

import (
	"fmt"
	"math/rand/v2"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// describe lists all that a grammar means, without using the printer under test.
func describe(g *ll1.Grammar) []string {
	meaning := func(pattern string) string {
		re, _ := syntax.Parse(pattern, syntax.Perl)
		return re.String()
	}
	var facts []string
	for _, t := range g.Terminals {
		facts = append(facts, fmt.Sprintf("terminal %q %q %s %t %d", t.Name, t.Text, meaning(t.Pattern), t.IgnoreCase, t.Level))
	}
	slices.Sort(facts)
	for _, p := range g.Productions {
		if rule := g.Rule(p.Head); rule.Kind == ll1.Written {
			body := g.EBNF(p.Body, func(s ll1.Symbol) string { return fmt.Sprintf("%q", g.Name(s)) })
			facts = append(facts, fmt.Sprintf("production %q %s %d %t", rule.Name, body, p.Level, rule.Greedy))
		}
	}
	for _, skip := range g.Skip {
		facts = append(facts, "skip "+meaning(skip.Pattern))
	}
	return append(facts, fmt.Sprintf("%q %d", g.Name(g.Start), g.Levels))
}

func checkRoundTrip(t *testing.T, g *ll1.Grammar) {
	t.Helper()
	text := spec.Format(g)
	again, err := spec.Read(text, spec.Options{})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	if got, want := describe(again.Grammar), describe(g); !slices.Equal(got, want) {
		t.Fatalf("%s\nreads as\n%s\nwant\n%s", text, strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

var awkwardNames = []string{
	"S", "A", "a", "E'", "aSb", "eps", "empty", "λ", "ϵ", "e", "#", "|", "||", "->", ":", ";", ".", "(", ")", "*", "[a-z]", "//", "/*", "(*",
	"'", `"`, `'"`, `\`, `\n`, "\n", "\r", "\x00", " ", "a b", "<x>", "%", "%%", "%empty", "%token", "except", "1", "...", "加", "’", "\ufeff", "'S'", "LEVEL1",
}

func TestPrintThenReadWhateverTheNames(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		g := ll1.NewGrammar()
		g.Levels = []ll1.Associativity{ll1.Right, ll1.NonAssoc, ll1.Left}[:r.IntN(2)*r.IntN(4)]
		var symbols []ll1.Symbol
		for i, n := range r.Perm(len(awkwardNames))[:2+r.IntN(6)] {
			if i == 0 || r.IntN(3) == 0 {
				symbols = append(symbols, g.AddNonterminal(awkwardNames[n]))
				g.Rule(symbols[i]).Greedy = r.IntN(8) == 0
				continue
			}
			symbols = append(symbols, g.AddTerminal(awkwardNames[n]))
			switch terminal := &g.Terminals[symbols[i]]; r.IntN(12) {
			case 0:
				terminal.Text, terminal.Pattern = "", []string{`a/b`, `[/"']+`, "\n", `\\`}[r.IntN(4)]
			case 1:
				terminal.Text = awkwardNames[r.IntN(len(awkwardNames))]
			case 2:
				terminal.IgnoreCase = true
			case 3:
				terminal.Level = len(g.Levels)
			}
		}
		for i := range g.Nonterminals {
			for range 1 + r.IntN(3) {
				body := make([]ll1.Symbol, r.IntN(4))
				for j := range body {
					body[j] = symbols[r.IntN(len(symbols))]
				}
				p := g.AddProduction(ll1.NonterminalAt(i), body...)
				g.Productions[p].Level = r.IntN(len(g.Levels) + 1)
			}
		}
		g.Start = ll1.NonterminalAt(r.IntN(len(g.Nonterminals)))
		checkRoundTrip(t, g)
	}
}

func TestFormatKeepsTheUsersSpelling(t *testing.T) {
	for _, text := range []string{
		"E  -> T E'\nE' -> + T E' | ε\nT  -> ( E ) | id\n",
		"%notation ebnf\n%token N /[0-9]+/\n%ignorecase except 'a'\n\ns -> 'a' (N | \"if\" 'b'+)* ','?\n",
		"%left + -\n%right LEVEL2\n\n<a sum> -> <a sum> + x | <a sum> - x | - <a sum> %prec LEVEL2 | x\n",
	} {
		result, err := spec.Read(text, spec.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := spec.Format(result.Grammar); got != text {
			t.Errorf("got\n%swant\n%s", got, text)
		}
	}
}
