package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/ll1"
)

// A trial is a small grammar and what must hold of it. The trees of the yacc
// trials are Bison 3.8's, and the other values are model-labelled.
type trial struct {
	Name, Grammar   string
	Flags           []string
	Accepts         map[string]*string // each input, and perhaps its tree
	Rejects         []string
	ErrorSays       map[string]string `json:"error_says"`
	NeverAccepts    []string          `json:"never_accepts"`
	OneError        []string          `json:"one_error"`
	ErrorNeverSays  map[string]string `json:"error_never_says"`
	Generates       bool
	Productions     []string
	Says            string
	NeverSays       string `json:"never_says"`
	ClosesWith      string `json:"closes_with"`
	NeverClosesWith string `json:"never_closes_with"`
	Warns           string
	NeverWarns      string `json:"never_warns"`
	OrWarns         string `json:"or_warns"`
	Ambiguous       *bool
	K               json.RawMessage
}

type treeJSON struct {
	Token    *string
	Text     string
	Children []treeJSON
}

// String gives a leaf as its text, a node with one child as that child, and any other as [a b c].
func (n treeJSON) String() string {
	var words []string
	for _, child := range n.Children {
		words = append(words, child.String())
	}
	switch {
	case n.Token != nil:
		return n.Text
	case len(words) == 1:
		return words[0]
	}
	return "[" + strings.Join(words, " ") + "]"
}

func (c trial) run(arguments ...string) (stdout, stderr string, status int) {
	return ll1Run(c.Grammar, append(arguments, c.Flags...)...)
}

func (c trial) checkInputs(t *testing.T) {
	for input, want := range c.Accepts {
		stdout, stderr, status := c.run("parse", "-", "-e", input, "--format", "json")
		if status != exitYes {
			t.Errorf("%q is not accepted: %s%s", input, stdout, stderr)
			continue
		}
		var got struct{ Tree treeJSON }
		if decode(t, stdout, &got); want != nil && got.Tree.String() != *want {
			t.Errorf("%q has the tree %v, want %s", input, got.Tree, *want)
		}
	}
	for _, input := range c.Rejects {
		if _, stderr, status := c.run("parse", "-", "-e", input); status != exitNo {
			t.Errorf("%q is not rejected: %s", input, stderr)
		}
	}
	for input, want := range c.ErrorSays {
		if _, stderr, status := c.run("parse", "-", "-e", input); status != exitNo || !strings.Contains(stderr, want) {
			t.Errorf("%q: want %q in\n%s", input, want, stderr)
		}
	}
}

// errorsOf returns the syntax errors of an input that must be rejected.
func (c trial) errorsOf(t *testing.T, input string) []render.ErrorJSON {
	t.Helper()
	stdout, stderr, status := c.run("parse", "-", "-e", input, "--format", "json")
	if status != exitNo {
		t.Errorf("%q is not rejected: %s%s", input, stdout, stderr)
		return nil
	}
	var got struct{ Errors []render.ErrorJSON }
	decode(t, stdout, &got)
	return got.Errors
}

func (c trial) checkErrors(t *testing.T) {
	for _, input := range c.NeverAccepts {
		_, _, status := c.run("parse", "-", "-e", input)
		if status == exitYes {
			t.Errorf("%q is accepted", input)
		}
	}
	for _, input := range c.OneError {
		found := c.errorsOf(t, input)
		if len(found) != 1 {
			t.Errorf("%q gives %d errors, want one: %v", input, len(found), found)
		}
	}
	for input, words := range c.ErrorNeverSays {
		for _, e := range c.errorsOf(t, input) {
			if strings.Contains(e.Message, words) {
				t.Errorf("%q: do not want %q in %q", input, words, e.Message)
			}
		}
	}
}

func (c trial) checkGenerated(t *testing.T) {
	if !c.Generates {
		return
	}
	dir := t.TempDir()
	_, stderr, status := c.run("gen", "-", "--types", "--package", "trial", "-o", filepath.Join(dir, "parser.go"))
	if status != exitYes {
		t.Fatalf("gen fails: %s", stderr)
	}
	err := os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module trial\n\ngo 1.23\n"), 0o644)
	if err != nil {
		t.Fatal(err)
	}
	vet := exec.Command("go", "vet", ".")
	vet.Dir = dir
	output, err := vet.CombinedOutput()
	if err != nil {
		t.Errorf("go vet: %v\n%s", err, output)
	}
}

func (c trial) checkWords(t *testing.T) {
	stdout, stderr, _ := c.run("check", "-")
	paragraphs := strings.Split(stdout, "\n\n")
	for _, w := range [][3]string{{stderr + stdout, c.Says, c.NeverSays}, {paragraphs[len(paragraphs)-1], c.ClosesWith, c.NeverClosesWith}} {
		if !strings.Contains(w[0], w[1]) || w[2] != "" && strings.Contains(w[0], w[2]) {
			t.Errorf("want %q and not %q in\n%s", w[1], w[2], w[0])
		}
	}
}

// warns reports whether check gave a warning or an error of that code.
func warns(got checkJSON, code string) bool {
	return slices.ContainsFunc(got.Diagnostics, func(d render.DiagnosticJSON) bool {
		return d.Code == code && d.Severity != ll1.Note
	})
}

func (c trial) checkJSON(t *testing.T, got checkJSON) {
	lacksWarning := c.Warns != "" && !warns(got, c.Warns)
	misjudgesAmbiguity := c.Ambiguous != nil && *c.Ambiguous != warns(got, "ambiguous")
	if lacksWarning || warns(got, c.NeverWarns) || misjudgesAmbiguity {
		t.Errorf("the diagnostics are %v", got.Diagnostics)
	}
	if k, _ := json.Marshal(got.K); c.K != nil && string(k) != string(c.K) {
		t.Errorf("k is %s, want %s", k, c.K)
	}
	var productions []string
	for _, p := range got.Productions {
		productions = append(productions, strings.Join(append([]string{p.Head, "->"}, p.Body...), " "))
	}
	if c.Productions != nil && !slices.Equal(productions, c.Productions) {
		t.Errorf("the productions are %q, want %q", productions, c.Productions)
	}
}

// readTrials reads a file of trials. It refuses a key that a trial does not have, since nothing would check that.
func readTrials(t *testing.T, file string) []trial {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(readFile(t, file)))
	decoder.DisallowUnknownFields()
	var trials []trial
	err := decoder.Decode(&trials)
	if err != nil {
		t.Fatalf("%s: %v", file, err)
	}
	return trials
}

func TestTrials(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join("testdata", "trials", "*.json"))
	if len(files) == 0 {
		t.Fatal("there are no trials")
	}
	for _, file := range files {
		for _, c := range readTrials(t, file) {
			t.Run(filepath.Base(file)+"/"+c.Name, func(t *testing.T) {
				var got checkJSON
				stdout, _, _ := c.run("check", "-", "--format", "json")
				decode(t, stdout, &got)
				if warns(got, c.OrWarns) {
					return
				}
				c.checkInputs(t)
				c.checkErrors(t)
				c.checkWords(t)
				c.checkJSON(t, got)
				c.checkGenerated(t)
			})
		}
	}
}
