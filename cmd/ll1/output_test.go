package main

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/sample"
	"github.com/ll1kit/ll1kit/grammars"
)

func mustRun(t *testing.T, stdin string, arguments ...string) string {
	t.Helper()
	stdout, stderr, status := ll1Run(stdin, arguments...)
	if status != exitYes {
		t.Fatalf("ll1 %q: status %d\n%.2000s", arguments, status, stderr)
	}
	return stdout
}

func sparql(t *testing.T) string {
	return readFile(t, corpus(t, "sparql", "directives.txt")) + readFile(t, corpus(t, "sparql", "sparql11.ebnf"))
}

func checkSamples(t *testing.T, grammar string) {
	for _, mode := range []string{"--random=false", "--seed=3"} {
		var made struct{ Samples []sample.Sample }
		if decode(t, mustRun(t, grammar, "sample", "-", "-n", "100", "--format", "json", mode), &made); len(made.Samples) < 10 {
			t.Errorf("only %d samples", len(made.Samples))
		}
		arguments := []string{"parse", "-", "-q"}
		for _, s := range made.Samples {
			arguments = append(arguments, "--text="+s.Text)
		}
		mustRun(t, grammar, arguments...)
		if mode == "--random=false" && !slices.IsSortedFunc(made.Samples, func(a, b sample.Sample) int { return len(a.Tokens) - len(b.Tokens) }) {
			t.Errorf("the samples are not shortest first")
		}
	}
}

func TestSamplesParse(t *testing.T) {
	for _, name := range grammars.Names() {
		source, _ := grammars.Source(name)
		if name == "ifelse" {
			source += "%greedy Else\n"
		}
		t.Run(name, func(t *testing.T) { checkSamples(t, source) })
	}
	t.Run("sparql", func(t *testing.T) { checkSamples(t, sparql(t)) })
}

func TestSPARQLFitsIn100Columns(t *testing.T) {
	for _, command := range []string{"sets", "table"} {
		for line := range strings.Lines(mustRun(t, sparql(t), command, "-", "--width", "100")) {
			if twwidth.Width(strings.TrimSpace(line)) > 100 {
				t.Fatalf("%s: too wide: %s", command, line)
			}
		}
	}
}

func TestOtherPeoplesGrammars(t *testing.T) {
	for file, want := range map[string]string{
		"ebnf/pl0.ebnf":           "The grammar is LL(1).",
		"ebnf/oberon00.ebnf":      "use --start module",
		"ebnf/oberon07.ebnf":      "39:8: warning: StructType has no rule, so it is a terminal: did you mean StrucType?",
		"ebnf/postal-address.bnf": "start symbol <postal-address>, 22 nonterminals",
		"yacc/postgresql-gram.y":  "3207 productions",
	} {
		stdout, stderr, status := ll1Run("", "check", corpus(t, file))
		unwrapped := strings.Join(strings.Fields(stdout+stderr), " ")
		if status == exitUnanswered || !strings.Contains(unwrapped, want) || strings.Count(stdout, "\n") > 200 {
			t.Errorf("%s: status %d; want a short report with %q:\n%.3000s", file, status, want, stdout+stderr)
		}
	}
}

// TestGrammophoneRepairs gives the figure in docs/fix.md.
func TestGrammophoneRepairs(t *testing.T) {
	files, _ := filepath.Glob(corpus(t, "grammophone", "*.txt"))
	var left []string
	for _, file := range files {
		if fixed, _, status := ll1Run("", "fix", file); status == exitYes {
			mustRun(t, fixed, "check", "-")
		} else {
			left = append(left, strings.TrimSuffix(filepath.Base(file), ".txt"))
		}
	}
	if want := "[issue-41 oth-lr0-0 oth-lr0-1 oth-lr0-2 oth-lr2-1 oth-oth-1 oth-oth-2 oth-oth-3 oth-oth-4 oth-oth-5]"; fmt.Sprint(left) != want {
		t.Errorf("not repaired: %v, want %s", left, want)
	}
}

func TestStepsShowWhenEachMemberArrives(t *testing.T) {
	var sets struct {
		Steps []struct {
			Calculation string
			Steps       []struct {
				Nonterminal string
				Added       []string
			}
		}
	}
	decode(t, mustRun(t, "", "sets", "testdata/cases/course-two-rounds.txt", "--steps", "--format", "json"), &sets)
	var got []string
	for _, pass := range sets.Steps {
		for _, step := range pass.Steps {
			if pass.Calculation == "FIRST" && (step.Nonterminal == "S" || step.Nonterminal == "B") {
				got = append(got, step.Nonterminal+"+"+strings.Join(step.Added, ""))
			}
		}
	}
	if want := "[S+z B+3 S+12 S+3 B+4 B+ε S+4 S+y]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestLateCRLFIsReadLikeAnEarlyOne(t *testing.T) {
	path := filepath.Join(t.TempDir(), "grammar.txt")
	if err := os.WriteFile(path, []byte("%skip /[ \\n]+/\nS -> a S | ε"), 0o644); err != nil {
		t.Fatal(err)
	}
	mustRun(t, strings.Repeat("a ", 50_000)+"a\r\na\r\n", "parse", path, "-q")
}

func TestManyFilesComeOutInOrder(t *testing.T) {
	arguments, want := []string{"parse", "json", "-q"}, ""
	for i := range 100 {
		path := filepath.Join(t.TempDir(), "input.json")
		if err := os.WriteFile(path, []byte("["+strings.Repeat("1,", (100-i)*i%7*20_000)+"1]"), 0o644); err != nil {
			t.Fatal(err)
		}
		arguments, want = append(arguments, path), want+path+": accepted\n"
	}
	if got := mustRun(t, "", arguments...); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestDeepTreesPrintInLinearSpace(t *testing.T) {
	for _, flag := range []string{"--format=text", "--format=json", "--format=dot", "--format=svg", "--derivation"} {
		size := func(depth int) int {
			return len(mustRun(t, strings.Repeat("[", depth)+strings.Repeat("]", depth), "parse", "json", flag))
		}
		if small, large := size(1000), size(10_000); large > 12*small {
			t.Errorf("%s: %d bytes, and %d at ten times the depth", flag, small, large)
		}
	}
}

const (
	awkwardGrammar = `%notation textbook
S -> '|' '<script>' '$' '_' '\' '"' '=1+1' '%' '&amp;' '#' '{' '~^' '[x]' S | ε`
	awkwardInput = `| <script> $ _ \ " =1+1 % &amp; # { ~^ [x]`
)

// checkSVG checks that a picture is well-formed, and holds each awkward symbol as text.
func checkSVG(t *testing.T, svg string) {
	t.Helper()
	var texts []string
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		} else if text, ok := token.(xml.CharData); ok {
			texts = append(texts, strings.Fields(string(text))...)
		}
	}
	for symbol := range strings.FieldsSeq(strings.Replace(awkwardInput, "$ ", "", 1)) {
		if !slices.Contains(texts, symbol) {
			t.Errorf("%s is not among %q", symbol, texts)
		}
	}
}

func TestPicturesKeepSymbolsAsText(t *testing.T) {
	checkSVG(t, mustRun(t, awkwardGrammar, "draw", "-"))
	checkSVG(t, mustRun(t, awkwardGrammar, "parse", "-", "-e", awkwardInput, "--format", "svg"))
	checkSVG(t, tool(t, mustRun(t, awkwardGrammar, "parse", "-", "-e", awkwardInput, "--format", "dot"), "dot", "-Tsvg"))
}

// tool runs another program, or skips the test if it is not installed.
func tool(t *testing.T, stdin, name string, arguments ...string) string {
	if _, err := exec.LookPath(name); err != nil {
		t.Skipf("%s is not installed", name)
	}
	command := exec.Command(name, arguments...)
	command.Stdin = strings.NewReader(stdin)
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, out)
	}
	return string(out)
}
