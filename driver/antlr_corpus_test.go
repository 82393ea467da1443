package driver_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// shape writes a tree as the corpus does: a rule in brackets, a dot for a token, and nothing for EOF.
func shape(tree *driver.Tree) string {
	var b strings.Builder
	open := 0
	for depth, n := range tree.Root().Walk() {
		b.WriteString(strings.Repeat(")", open-depth))
		if open = depth; !n.IsToken() {
			b.WriteString("(" + n.Name())
			open++
		} else if n.Name() != "EOF" {
			b.WriteString(".")
		}
	}
	return b.String() + strings.Repeat(")", open)
}

func TestANTLRCorpus(t *testing.T) {
	for _, g := range oracle.ANTLR(t) {
		t.Run(g.Name, func(t *testing.T) {
			t.Parallel()
			p, err := driver.Compile(g.Text, driver.Start(g.Start), driver.Files(g.Files), driver.Recover(driver.None))
			if err != nil {
				t.Fatalf("%.400v", err)
			}
			for _, c := range g.Cases {
				tree, err := p.Parse([]byte(c.Input))
				if (err == nil) != (c.Verdict == "accept") {
					t.Errorf("%s: ANTLR's verdict is %s, and the error is %.200v", c.Name, c.Verdict, err)
				} else if err == nil && shape(tree) != c.Shape {
					got, at := shape(tree), 0
					for at < min(len(got), len(c.Shape)) && got[at] == c.Shape[at] {
						at++
					}
					t.Errorf("%s: the tree has\n%.200s\nwhere ANTLR's has\n%.200s", c.Name, got[max(at-80, 0):], c.Shape[max(at-80, 0):])
				}
			}
		})
	}
}

// The corpus names the start of each grammar, so the warning must come just where the guess is another rule.
func TestANTLRCorpusWarnsOfWrongStartsOnly(t *testing.T) {
	for _, g := range oracle.ANTLR(t) {
		read, err := spec.Read(g.Text, spec.Options{Files: g.Files})
		if err != nil {
			t.Fatalf("%s: %v", g.Name, err)
		}
		guess := read.Grammar.Label(read.Grammar.Start)
		warns := slices.ContainsFunc(read.Diagnostics, func(d ll1.Diagnostic) bool { return d.Code == "start" })
		if warns != (guess != g.Start) {
			t.Errorf("%s: the start is %s and the guess %s, but the warning is %v", g.Name, g.Start, guess, warns)
		}
	}
}

// What fix prints has only our own directives, and must give the same verdicts.
func TestANTLRCorpusReadsBackWhenFixed(t *testing.T) {
	for _, g := range oracle.ANTLR(t) {
		t.Run(g.Name, func(t *testing.T) {
			t.Parallel()
			read, err := spec.Read(g.Text, spec.Options{Start: g.Start, Files: g.Files})
			if err != nil {
				t.Fatal(err)
			}
			p, err := driver.Compile(spec.Format(rewrite.Fix(read.Grammar).Grammar), driver.Recover(driver.None))
			if err != nil {
				t.Fatalf("%.400v", err)
			}
			for _, c := range g.Cases {
				if err := p.Recognize([]byte(c.Input)); (err == nil) != (c.Verdict == "accept") {
					t.Errorf("%s: ANTLR's verdict is %s, and the error is %.200v", c.Name, c.Verdict, err)
				}
			}
		})
	}
}

// The recipe is that of docs/antlr.md. The verdicts are those of Python's own parser.
func TestThePythonRecipe(t *testing.T) {
	text := oracle.Corpus(t, "languages", "python3", "Python3Parser.g4")
	files := os.DirFS(filepath.Join(os.Getenv("LL1_CORPUS"), "languages", "python3"))
	read, err := spec.Read(text, spec.Options{Files: files})
	if err != nil {
		t.Fatal(err)
	}
	fixed := spec.Format(rewrite.Fix(read.Grammar).Grammar)
	newline := regexp.MustCompile(`(?m)^%token NEWLINE .*`)
	p, err := driver.Compile(newline.ReplaceAllString(fixed, "%indent NEWLINE INDENT DEDENT"))
	if err != nil {
		t.Fatalf("%.400v", err)
	}
	for input, isValid := range map[string]bool{
		"class A:\n    def f(self):  # c\n\n        return (1,\n2)\nx = A.EOF": true,
		"if a and \\\n  b:\n\ts = '''x\n y'''\nelse:\n\tpass\n":                true,
		"if a:\npass\n":       false,
		"if a:\n    b\n  c\n": false,
		"a = 1\n  b = 2\n":    false,
	} {
		if err := p.Recognize([]byte(input)); (err == nil) != isValid {
			t.Errorf("%q: got %v", input, err)
		}
	}
}

// Each grammar builds the trees of its inputs that are valid, with what it has learnt from earlier rounds.
func BenchmarkANTLRCorpus(b *testing.B) {
	for _, g := range oracle.ANTLR(b) {
		b.Run(g.Name, func(b *testing.B) {
			p, size := driver.MustCompile(g.Text, driver.Start(g.Start), driver.Files(g.Files)), 0
			var inputs [][]byte
			for _, c := range g.Cases {
				if _, err := p.Parse([]byte(c.Input)); err == nil {
					inputs, size = append(inputs, []byte(c.Input)), size+len(c.Input)
				}
			}
			for b.SetBytes(int64(size)); b.Loop(); {
				for _, input := range inputs {
					_, _ = p.Parse(input)
				}
			}
		})
	}
}
