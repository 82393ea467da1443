package advice_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/advice"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

func read(t *testing.T, text string) *ll1.Grammar {
	t.Helper()
	result, err := spec.Read(text, spec.Options{})
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return result.Grammar
}

func TestRemedyGivesAParser(t *testing.T) {
	// Each text has the remedy in place, between « and ».
	for name, marked := range map[string]string{
		"greedy":        "«%greedy T\n»S -> if S T | x\nT -> else S | ε\n",
		"lookahead":     "«%lookahead\n»S -> a S a | b S b | ε\n",
		"levels":        "// Sums\n«%left '+'\n%left '*'\n»E -> E * E | E + E | id\n",
		"among levels":  "«%left '<'\n»%left '+'\n«%left '*'\n»\nE -> E * E | E + E | E < E | id\n",
		"no last \\n":   "E -> E * E | E + E | E ^ E | id\n%left '+'«\n%left '*'\n%right '^'»",
		"guess":         "«%left '@'  // its place is a guess\n»E -> E @ E | id\n",
		"application":   "«%left APPLY\n»E -> E E« %prec APPLY» | id\n",
		"label":         "«%left '-'\n%right PREFIX\n»E -> E - E | - E« %prec PREFIX» %as Neg | id\n",
		"unit rule":     "«%left '-'\n%right PREFIX\n»E -> E - E | Neg | id\nNeg -> - E« %prec PREFIX»\n",
		"start line":    "start T\n«%left '+'\n»E -> E + E | id\nT -> E ;\n",
		"EBNF":          "«%left '-'\n%right PREFIX\n»e = e '-' e | ('-' | '!') e« %prec PREFIX» | 'x'+ ';' .\n",
		"yacc":          "«%left APPLY\n»%%\ne: e e« %prec APPLY» { f(); } | 'n';\n%%\nint x;\n",
		"yacc's levels": "«%left '+'\n»%left <op>\n  '*'\n%%\ne: e '+' e | e '*' e | 'n';\n",
		"Markdown":      "Some prose.\n\n```\n«%left '+'\n»E -> E + E | id\n```\nMore prose.\n",
		"fenced levels": "Some prose.\n\n```\n«%left '+'\n»%left '*'\nE -> E + E | E * E | id\n```\n",
		"LaTeX":         "\\begin{align*}\n«%left '+'\n»E &\\to E + E \\mid a\n\\end{align*}\n",
		"LaTeX's %prec": "\\begin{align*}\n«%left APPLY\n»E &\\to E E« %prec APPLY» \\mid a\n\\end{align*}\n",
	} {
		t.Run(name, func(t *testing.T) {
			var text string
			for _, part := range strings.Split(marked, "»") {
				before, _, _ := strings.Cut(part, "«")
				text += before
			}
			want := strings.NewReplacer("«", "", "»", "").Replace(marked)

			g := read(t, text)
			got := advice.New(g, false).Remedy().Apply(g)
			if got != want {
				t.Errorf("got\n%s\nwant\n%s", got, want)
			}
			if err := advice.New(read(t, got), false).Err(); err != nil {
				t.Errorf("%s\nhas no parser: %v", got, err)
			}
		})
	}
}

func TestNoRemedy(t *testing.T) {
	for name, text := range map[string]string{
		"LL(1)":          "S -> a S | b\n",
		"repairable":     "E -> E + id | id\n",
		"empty language": "S -> a S\n",
	} {
		g := read(t, text)
		if remedy := advice.New(g, false).Remedy(); len(remedy.Additions) > 0 || remedy.Apply(g) != text {
			t.Errorf("%s: got %+v", name, remedy)
		}
	}
}

func TestRemedyForAGrammarWithoutText(t *testing.T) {
	g := ll1.NewGrammar()
	e := g.AddNonterminal("E")
	g.AddProduction(e, e, g.AddTerminal("+"), e)
	g.AddProduction(e, g.AddTerminal("id"))
	for _, strict := range []bool{false, true} {
		if got := advice.New(g, strict).Remedy().Apply(g); got != "%left '+'\n" {
			t.Errorf("strict %v: got %q", strict, got)
		}
	}
}

// randomGrammar returns a small grammar, which often has operators and sometimes a precedence line.
func randomGrammar(r *rand.Rand) string {
	alternatives := []string{"S '-' S", "S '*' S", "S '+' S", "'-' S", "S S", "A", "'a' S A", "'b' A 'b'", "'b' S", "ε"}
	pick := func(words ...string) string { return words[r.IntN(len(words))] }
	text := pick("", "", "%left '*'\n", "%left '-'\n")
	for _, rule := range []string{"S", "A"} {
		text += rule + " -> 'x'"
		for range 1 + r.IntN(3) {
			text += " | " + pick(alternatives...)
		}
		text += "\n"
	}
	return text
}

func TestRemediesOfRandomGrammars(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	remedies := 0
	for range 200 {
		text := randomGrammar(r)
		g := read(t, text)
		before := advice.New(g, false)
		remedy := before.Remedy()
		if len(remedy.Additions) == 0 {
			continue
		}
		remedies++
		if fixed := remedy.Apply(g); !advice.New(read(t, fixed), false).HasParser() {
			t.Errorf("there is no parser for\n%s", fixed)
		}
		for _, directive := range []string{"%left", "%right", "%prec", "%greedy", "%lookahead"} {
			if outlook := before.Outlook(); remedy.Adds(directive) != strings.Contains(outlook, directive) {
				t.Errorf("%s\nthe remedy %+v and these words differ on %s:\n%s", text, remedy, directive, outlook)
			}
		}
	}
	if remedies < 50 {
		t.Errorf("only %d grammars had a remedy", remedies)
	}
}

func TestAnAlternativeIsMarkedOnce(t *testing.T) {
	read, err := spec.Read("E -> E - E | Neg | Neg | id\nNeg -> - E", spec.Options{})
	if err != nil {
		t.Fatal(err)
	}
	review := advice.New(read.Grammar, false)
	for _, text := range []string{review.Outlook(), review.Remedy().Apply(read.Grammar)} {
		if strings.Count(text, "%prec") != 1 {
			t.Errorf("want one %%prec in %q", text)
		}
	}
}
