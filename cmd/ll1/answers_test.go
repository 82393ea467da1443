package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
)

// ll1Run runs the command in this process.
func ll1Run(stdin string, arguments ...string) (stdout, stderr string, status int) {
	var out, errs bytes.Buffer
	status = run(arguments, strings.NewReader(stdin), &out, &errs)
	return out.String(), errs.String(), status
}

func decode(t *testing.T, text string, into any) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), into); err != nil {
		t.Fatalf("%v in %q", err, text)
	}
}

func readFile(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func corpus(t *testing.T, path ...string) string {
	t.Helper()
	root := os.Getenv("LL1_CORPUS")
	if root == "" {
		t.Skip("LL1_CORPUS is not set, so the corpus tests are skipped")
	}
	return filepath.Join(append([]string{root}, path...)...)
}

type storedAnswer struct {
	Flags       []string
	Mentions    string
	Productions []render.ProductionJSON
	Nullable    []string
	First       map[string][]string
	Follow      map[string][]string
	Table       map[string]map[string][]int
	LL1         bool
}

func checkAnswers(t *testing.T, dir string, count int) {
	var answers map[string]storedAnswer
	if decode(t, readFile(t, dir, "answers.json"), &answers); len(answers) != count {
		t.Fatalf("%d answers, want %d", len(answers), count)
	}
	for name, want := range answers {
		t.Run(name, func(t *testing.T) {
			got := storedAnswer{Flags: want.Flags, Mentions: want.Mentions}
			for _, command := range []string{"sets", "table", "check"} {
				stdout, stderr, status := ll1Run("", append([]string{command, filepath.Join(dir, name), "--format", "json"}, want.Flags...)...)
				if decode(t, stdout, &got); (status == exitNo) != (!want.LL1 && command != "sets") || !strings.Contains(stderr, want.Mentions) {
					t.Errorf("%s: status %d, and want a mention of %q in:\n%s", command, status, want.Mentions, stderr)
				}
			}
			if diff := cmp.Diff(want.Productions, got.Productions); diff != "" {
				t.Fatal(diff)
			}
			if diff := cmp.Diff(want, got, cmpopts.SortSlices(strings.Compare)); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestCases(t *testing.T) { checkAnswers(t, filepath.Join("testdata", "cases"), 41) }

func TestGrammophone(t *testing.T) { checkAnswers(t, corpus(t, "grammophone"), 56) }
