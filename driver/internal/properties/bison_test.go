package properties_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

var (
	bisonPrograms = flag.Int("bison.programs", 40, "how many programs to compare with Bison")
	bisonSeed     = flag.Uint64("bison.seed", 1, "the seed of those programs")
)

// shape writes a tree as the oracle does, with the names of its tokens.
func shape(tree *driver.Tree) string {
	return driver.Fold(tree.Root(), func(n driver.Node, children []string) string {
		if n.IsToken() {
			return fmt.Sprintf("%q", n.Name())
		}
		return "(" + strings.Join(append([]string{n.Name()}, children...), " ") + ")"
	})
}

// parseSymbols returns the tree of some terminals, or "" if they are rejected.
func parseSymbols(p *driver.Parser, g *ll1.Grammar, input []ll1.Symbol) string {
	var tokens []driver.Token
	for i, t := range input {
		tokens = append(tokens, driver.Token{Name: g.Name(t), Start: i, End: i + 1})
	}
	tree, err := p.ParseTokens(make([]byte, len(input)), driver.Listed(tokens))
	if err != nil {
		return ""
	}
	return shape(tree)
}

// excuses returns the codes of the warnings that tell of a difference from yacc. A level that can be removed makes none.
func excuses(p *driver.Parser) (codes []string) {
	for _, d := range p.Diagnostics() {
		isIdle := strings.HasSuffix(d.Help, "can be removed")
		if slices.Contains([]string{"ambiguous", "lost-sentence", "greedy-rejects", "precedence-unused"}, d.Code) && !isIdle {
			codes = append(codes, d.Code)
		}
	}
	return codes
}

// differenceFromYacc tries sentences, and sentences with a token left out. It returns the shortest that differs.
func differenceFromYacc(r *rand.Rand, p *driver.Parser, g *ll1.Grammar, yacc *oracle.Yacc, tries int) (difference string) {
	for range tries {
		input := oracle.Sentence(r, g, 3+r.IntN(16))
		if at := r.IntN(5 * (len(input) + 1)); at < len(input) {
			input = slices.Delete(input, at, at+1)
		}
		want, _ := yacc.Parse(input)
		if got := parseSymbols(p, g, input); got != want {
			found := fmt.Sprintf("%s\n got %s\nwant %s", g.Sequence(input), got, want)
			if difference == "" || len(found) < len(difference) {
				difference = found
			}
		}
	}
	return difference
}

func TestProgramsAgreeWithBisonOrWarn(t *testing.T) {
	r, counts := rand.New(rand.NewPCG(*bisonSeed, 0)), map[string]int{}
	for done := 0; done < *bisonPrograms; {
		program := oracle.NewProgram(r, oracle.ProgramOptions{})
		text := program.Bison()
		read, err := spec.Read(text, spec.Options{Start: "p"})
		if err != nil {
			t.Fatal(text, err)
		}
		g := read.Grammar
		own := oracle.NewYacc(g)
		if own == nil {
			continue
		}
		bison := oracle.Bison(t, "%start p\n"+text, g)
		if bison == nil {
			t.Fatalf("the oracle finds no fault in\n%sbut Bison does", text)
		}
		for range 20 {
			input := oracle.Sentence(r, g, 12)
			got, _ := own.Parse(input)
			if want, _ := bison.Parse(input); got != want {
				t.Fatalf("%s%s: the oracle gives %s, and Bison %s", text, g.Sequence(input), got, want)
			}
		}
		for mode, options := range [][]driver.Option{nil, {driver.Lookahead()}} {
			result, fault := compareWithBison(r, g, bison, program.IsPlain, options)
			if fault != "" {
				t.Errorf("lookahead %v:\n%s%s", mode == 1, text, fault)
			}
			counts[fmt.Sprintf("plain %v, lookahead %v: %s", program.IsPlain, mode == 1, result)]++
		}
		done++
	}
	t.Log(strings.ReplaceAll(fmt.Sprintf("%#v", counts), `, "`, "\n\""))
}

func compareWithBison(r *rand.Rand, g *ll1.Grammar, bison *oracle.Yacc, isPlain bool, options []driver.Option) (result, fault string) {
	p, err := driver.New(g, options...)
	if err != nil && (isPlain || options != nil) {
		return "", err.Error()
	} else if err != nil {
		return "refused", ""
	}
	difference, warnings := differenceFromYacc(r, p, g, bison, 300), excuses(p)
	switch {
	case isPlain && slices.ContainsFunc(warnings, func(code string) bool { return code != "lost-sentence" }):
		return "", fmt.Sprint("a false alarm: ", p.Diagnostics())
	case difference != "" && (isPlain || warnings == nil):
		return "", difference
	case difference != "":
		return "differs, with a warning", ""
	case warnings != nil:
		return "agrees, with a warning", ""
	}
	return "agrees", ""
}

func TestBisonsExamplesGiveItsTrees(t *testing.T) {
	files, _ := filepath.Glob("/usr/share/doc/bison/examples/*/*/*.y*")
	more, _ := filepath.Glob("/usr/share/doc/bison/examples/*/*.y*")
	if files == nil {
		t.Skip("the examples of Debian's bison package are not installed")
	}
	r := rand.New(rand.NewPCG(1, 2))
	for _, file := range append(files, more...) {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		read, err := spec.Read(string(text), spec.Options{})
		if err != nil {
			t.Fatalf("%s: %v", file, err)
		}
		p, err := driver.New(read.Grammar)
		if err != nil {
			t.Fatalf("%s: %v", file, err)
		}
		if strings.Contains(file, "/c/") && !strings.Contains(file, "/glr/") && !strings.Contains(file, "/reccalc/") {
			bison := oracle.Bison(t, string(text), read.Grammar)
			if difference := differenceFromYacc(r, p, read.Grammar, bison, 500); difference != "" || excuses(p) != nil {
				t.Errorf("%s: %v %s", file, excuses(p), difference)
			}
		}
	}
}
