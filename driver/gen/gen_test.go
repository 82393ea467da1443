package gen_test

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/gen"
	"github.com/ll1kit/ll1kit/driver/internal"
	"github.com/ll1kit/ll1kit/driver/internal/gentest"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/grammars"
)

// damaged returns the samples, and many copies with a stretch cut out or doubled.
func damaged(r *rand.Rand, samples []string) []string {
	inputs := append(slices.Clone(samples), strings.ReplaceAll(samples[0], " ", strings.Repeat(" ", 5000))) // past several checkpoints
	for range 100 {
		s := samples[r.IntN(len(samples))]
		from := r.IntN(len(s))
		inputs = append(inputs, s[:from]+s[min(max(from+r.IntN(9)-4, 0), len(s)):])
	}
	return inputs
}

const awkward = "%notation textbook\n%token func /[0-9]+/\n" +
	"<left side> -> E' type Type TYPE | '*/' '`' '\"' %\"\\n\" имя 加 | '//go:build x' func end End '+' plus\n" +
	"E' -> range E'' | ε\nE'' -> parser\ntype -> a\nType -> b\nTYPE -> c\nимя -> é\n"

func TestBundledAndRandomGrammarsAgreeWithTheLibrary(t *testing.T) {
	m, r := gentest.NewModule(t), rand.New(rand.NewPCG(1, 2))
	for _, name := range grammars.Names() {
		source, _ := grammars.Source(name)
		if name == "ifelse" {
			source += "%greedy Else\n"
		}
		m.Add(name, driver.MustCompile(source), append(damaged(r, grammars.Samples(name)), "let é = 加.x;")...)
	}
	m.Add("awkward", driver.MustCompile(awkward), "range parser a b c", "*/`\"\né加", "//go:build x 1 end End + plus", "a")
	m.Add("trailing", driver.MustCompile("S -> L C\nL -> x R\nR -> , L | ε\nC -> , | ε"), damaged(r, []string{"x,x,x,x,x,"})...)
	m.Add("arrows", driver.MustCompile("%lookahead\nt ::= '(' ('v' (',' 'v')*)? ')' '=>' t | u ('+' u)*\nu ::= 'v' | '(' t ')' | '[' t ']' '!' | '[' t ']' | '<' u '>' | '<' u"),
		damaged(r, []string{"[(v) + ((v, v) => <<v>)]! + (v + v)"})...)
	m.Add("nonassoc", driver.MustCompile("%right ~\n%nonassoc <\n%left +\nE -> E < E | E + E | ~ E | n"), "~n<n<n", "n+~n<n<n", "~n<n n", "n<~n<n")
	for i := 0; i < 12; {
		p, err := driver.Compile(oracle.Grammar(r))
		if err != nil || len(p.Table().Sets().Grammar().Productions) < 5 || !p.Repaired() && i%4 > 0 {
			continue
		}
		g := p.Table().Sets().Grammar()
		var inputs []string
		for range 100 {
			inputs = append(inputs, string(oracle.Text(g, oracle.Input(r, g))))
		}
		m.Add(fmt.Sprint("random", i), p, inputs...)
		i++
	}
	m.Compare()
}

func TestANTLRGrammarsAgreeWithTheLibrary(t *testing.T) {
	m := gentest.NewModule(t)
	for _, c := range oracle.ANTLRSamples {
		m.Add(c.Name, driver.MustCompile(c.Grammar), slices.Sorted(maps.Keys(c.Trees))...)
	}
	m.Compare()
}

func TestSuitesAgreeWithTheLibrary(t *testing.T) {
	m := gentest.NewModule(t)
	jsonSource, _ := grammars.Source("json")
	for suite, source := range map[string]string{"json": jsonSource, "sparql": oracle.SPARQL(t)} {
		var inputs []string
		for _, c := range oracle.Suite(t, suite) {
			inputs = append(inputs, c.Input)
		}
		m.Add(suite, driver.MustCompile(source), inputs...)
	}
	m.Compare()
}

// The program also declares names that the driver's own source uses.
func TestDescentLimitsNestingButNotLists(t *testing.T) {
	m := gentest.NewModule(t)
	source, err := gen.Source(driver.MustCompile("list -> item rest\nrest -> , list | ε\nitem -> ( list ) | x sum | pairs\nsum -> + x sum | ε\npairs -> k = v ; pairs | a | b | c | d"),
		gen.Options{Package: "main", Style: gen.Descent})
	if err != nil {
		t.Fatal(err)
	}
	m.Write("parser.go", string(source))
	m.Write("main.go", `package main
import ("fmt"; "strings")
type node int
var token, source, grammar node
func main() {
	for _, repeated := range []string{"x,", "x+", "k=v;", "("} {
		_, err := Parse([]byte(strings.Repeat(repeated, 600_000) + map[bool]string{true: "a", false: "x"}[repeated[0] == 'k']))
		fmt.Println(RuleList, err)
	}
}`)
	want := "list <nil>\nlist <nil>\nlist <nil>\nlist 1:250001: the input is nested deeper than the limit of 500000 unfinished rules\n"
	if got := string(m.Go(nil, "run", "-trimpath", ".")); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

// A package that held a released parser may have declared these names since.
func TestNewNamesGiveWay(t *testing.T) {
	m := gentest.NewModule(t)
	source, err := gen.Source(driver.MustCompile("s -> source"), gen.Options{Package: "main", Taken: "Token"})
	if err != nil {
		t.Fatal(err)
	}
	m.Write("parser.go", string(source))
	m.Write("main.go", `package main
import "fmt"
type Token struct { Name string; Start, End int }
type broken struct{}
var atomic int
func (broken) Next() (Token, error) { return Token{TokenSource, 0, 9}, nil }
func main() { fmt.Println(ParseTokens([]byte("x"), broken{})) }`)
	want := "<nil> the token source at bytes 0 to 9 is out of order or outside the input\n"
	if got := string(m.Go(nil, "run", "-trimpath", ".")); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func ExampleSource() {
	source, err := gen.Source(driver.MustCompile("sum -> sum + digit | digit"), gen.Options{Package: "sums"})
	for line := range strings.Lines(string(source)) {
		if strings.HasPrefix(line, "func Parse(") || strings.Contains(line, "RuleSum") {
			fmt.Println(strings.TrimSpace(strings.Split(line, "{")[0]))
		}
	}
	fmt.Println(err)
	// Output:
	// RuleSum = "sum"
	// func Parse(input []byte) (*Tree, error)
	// <nil>
}

// Names such as tokenBegin and RuleList are made from the grammar's own, so the runtime must declare none like them.
func TestNoGrammarCanClashWithTheRuntime(t *testing.T) {
	made := regexp.MustCompile(`^([tT]oken|[rR]ule)[A-Z]|^[A-Z].*(Node|Case)$`)
	files, _ := fs.Glob(internal.Runtime, "*/*.go")
	for _, name := range files {
		text, _ := fs.ReadFile(internal.Runtime, name)
		file, err := parser.ParseFile(token.NewFileSet(), name, text, 0)
		if err != nil {
			t.Fatal(err)
		}
		for declared := range file.Scope.Objects {
			if made.MatchString(declared) {
				t.Errorf("%s declares %s", name, declared)
			}
		}
	}
}
