package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/grammars"
)

// bundledWithParsers returns the names of the bundled grammars but for ifelse, which is there for its conflict.
func bundledWithParsers() []string {
	return slices.DeleteFunc(grammars.Names(), func(name string) bool { return name == "ifelse" })
}

func TestBundledGrammarsPassTheirCases(t *testing.T) {
	folder := filepath.Join(root, "grammars")
	for _, name := range bundledWithParsers() {
		cases, samples := filepath.Join(folder, name+".ll1test"), filepath.Join(folder, "samples", name)
		if stdout, stderr, status := ll1Run("", "test", name, cases, samples); status != exitYes {
			t.Errorf("%s: exit status %d\n%s%s", name, status, stdout, stderr)
		}
	}
}

func TestStoredCasesOfVersion1StillPass(t *testing.T) {
	stdout, stderr, _ := ll1Run("", "test", "testdata/stored/version1.ll1")
	if stdout != "15 cases: 15 passed\n" {
		t.Errorf("%s%s", stdout, stderr)
	}
}

// Each suggestion is pasted into a file as a user would paste it. The next round has the alternatives inside these.
func TestSuggestedInputsReachTheirAlternatives(t *testing.T) {
	suggestion := regexp.MustCompile(`(?m)^(.*: no case reaches .*)\n  (.*)$`)
	for _, name := range bundledWithParsers() {
		t.Run(name, func(t *testing.T) {
			if testing.Short() && (name == "script" || name == "lua") {
				t.Skip("building a large parser for each suggestion takes seconds")
			}
			path := filepath.Join(t.TempDir(), "cases.ll1test")
			coverageOf := func(cases string) string {
				if err := os.WriteFile(path, []byte(cases), 0o644); err != nil {
					t.Fatal(err)
				}
				stdout, stderr, status := ll1Run("", "test", name, path, "--cover", "--all")
				if status != exitYes {
					t.Fatalf("exit status %d for\n%s%s%s", status, cases, stdout, stderr)
				}
				return stdout
			}

			// A rejected input reaches nothing.
			cases := "=== rejected\n@\n--- errors\n1:1\n"
			report := coverageOf(cases)
			for suggestion.MatchString(report) {
				earlierCases := cases
				for _, match := range suggestion.FindAllStringSubmatch(report, -1) {
					alternative, advice := match[1], match[2]
					input, ok := strings.CutPrefix(advice, "try: ")
					if advice == "try the empty input" {
						input = ""
					} else if !ok {
						t.Fatalf("%s has no input: %s", alternative, advice)
					}
					added := "=== suggested\n" + input + "\n--- accepted\n"
					if strings.Contains(coverageOf(earlierCases+added), alternative+"\n") {
						t.Fatalf("%s, even with %q", alternative, input)
					}
					cases += added
				}
				report = coverageOf(cases)
			}
			count := regexp.MustCompile(`the cases reach (\d+) of (\d+) `).FindStringSubmatch(report)
			if count == nil || count[1] != count[2] {
				t.Errorf("nothing more is suggested, but:\n%s", report)
			}
		})
	}
}
