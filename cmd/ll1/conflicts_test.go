package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/olekukonko/tablewriter/pkg/twwidth"
)

// ladder returns ten levels of operators, each written by a format, over an alternative with an open end.
func ladder(level, last string) string {
	var text strings.Builder
	for i := range 10 {
		fmt.Fprintf(&text, level, i, i+1)
	}
	return text.String() + last
}

const openEnd = "level10 -> id | ( level0 ) | fn id level0\n"

var ladders = map[string]string{
	"BNF":  ladder("level%[1]d -> level%[2]d rest%[1]d\nrest%[1]d -> op%[1]d level%[2]d rest%[1]d | ε\n", openEnd),
	"left": ladder("level%[1]d -> level%[1]d op%[1]d level%[2]d | level%[2]d\n", openEnd),
	"EBNF": ladder("level%[1]d = level%[2]d { 'op%[1]d' level%[2]d } ;\n",
		"level10 = 'id' | '(' level0 ')' | 'fn' 'id' level0 ;\n"),
}

// checkOutput returns all that 'll1 check' prints, and fails if a line of it is too wide.
func checkOutput(t *testing.T, stdin string, arguments ...string) string {
	t.Helper()
	stdout, stderr, _ := ll1Run(stdin, append([]string{"check"}, arguments...)...)
	for line := range strings.Lines(stdout + stderr) {
		if width := twwidth.Width(strings.TrimSuffix(line, "\n")); width > 160 {
			t.Errorf("check %s has a line of %d columns: %s", arguments, width, line)
		}
	}
	return stdout + stderr
}

func TestOneCauseIsShownOnce(t *testing.T) {
	pointsAtOpenEnd := regexp.MustCompile(`level10 .*fn.*\n +\| {20,}\^{12,}\n`)
	for name, grammar := range ladders {
		t.Run(name, func(t *testing.T) {
			output := checkOutput(t, grammar, "-")
			if strings.Count(output, "\n") >= 40 || strings.Count(output, " conflict: ") != 1 {
				t.Errorf("want one conflict in under 40 lines:\n%s", output)
			}
			if !pointsAtOpenEnd.MatchString(output) || !regexp.MustCompile(`8 and \w+9;`).MatchString(output) {
				t.Errorf("want the open end marked, and the other rules named:\n%s", output)
			}
			if strings.Contains(output, "budget") || strings.Contains(output, "%lookahead") {
				t.Errorf("want %%greedy as the only advice:\n%s", output)
			}
			if all := checkOutput(t, grammar, "-", "--all"); strings.Count(all, " conflict: ") != 10 {
				t.Errorf("want ten conflicts with --all:\n%s", all)
			}

			advice := regexp.MustCompile(`(?m)%greedy .*$`).FindString(output)
			mustRun(t, advice+"\n"+grammar, "parse", "-", "-q", "--text", "fn id id op3 fn id id op7 id op0 id")
		})
	}
}

func TestConflictsAreGroupedByCause(t *testing.T) {
	for _, test := range []struct {
		name, grammar string
		messages      int
		mentions      string
	}{
		{"direct", "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n", 1, "2 more conflicts, in T;"},
		{"cycle", "A -> B x | a\nB -> A y | b\n", 1, "The same cycle causes 1 more conflict, in B;"},
		{"two cycles", "S -> A C\nA -> B x | a\nB -> A y | b\nC -> D u | c\nD -> C v | d\n", 2, "in D;"},
		{"two remedies", "L -> L ; E | E\nE -> E + E | id\n", 2, "%left '+'"},
		{"one place", "S -> X t\nX -> a A | b B\nA -> t | ε\nB -> t u | ε\n", 1, ":1:6: note: here 't'"},
		{"two places", "S -> a A t | b B t\nA -> t | ε\nB -> t u | ε\n", 2, ":1:14: note: here 't' can come after B"},
	} {
		output := checkOutput(t, test.grammar, "-")
		if strings.Count(output, " conflict: ") != test.messages || !strings.Contains(output, test.mentions) {
			t.Errorf("%s: want %d messages and %q:\n%s", test.name, test.messages, test.mentions, output)
		}
	}
}

func TestLeftRecursionIsBrief(t *testing.T) {
	const grammar = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n"
	output := checkOutput(t, grammar, "-")
	if strings.Count(output, "\n") >= 24 || strings.Contains(output, "lookahead") || strings.Contains(output, "LL(k)") {
		t.Errorf("want under 24 lines, and no search for k:\n%s", output)
	}
	if all := checkOutput(t, grammar, "-", "--all"); !strings.Contains(all, "LL(k)") {
		t.Errorf("want the search for k with --all:\n%s", all)
	}
}

func TestParseAndGenSumUpAmbiguities(t *testing.T) {
	grammar := "%lookahead\n" + ladders["BNF"]
	const want = "<stdin>: warning: rest0, rest1 and 8 more are ambiguous; 'll1 check' shows how\n"
	for _, arguments := range [][]string{{"parse", "-", "--text", "id"}, {"gen", "-", "--package", "p"}} {
		_, stderr, status := ll1Run(grammar, arguments...)
		if status != exitYes || !strings.Contains(stderr, want) || strings.Count(stderr, "ambiguous") != 1 {
			t.Errorf("%s: status %d\n%s", arguments[0], status, stderr)
		}
	}
}

func TestCheckKeepsTo160Columns(t *testing.T) {
	files, _ := filepath.Glob(corpus(t, "grammophone", "*.txt"))
	antlr, _ := filepath.Glob(corpus(t, "antlr", "*", "*.g4"))
	for _, file := range antlr {
		const maxBytes = 4000 // Small grammars keep the test quick.
		if info, err := os.Stat(file); err == nil && info.Size() < maxBytes {
			files = append(files, file)
		}
	}
	if len(files) == 0 {
		t.Fatal("the corpus has no grammars")
	}
	for _, file := range files {
		checkOutput(t, "", file)
	}
}

func TestGroupingHidesNothingAndBlamesNoUselessRule(t *testing.T) {
	operators := "E -> id"
	for i := range 14 {
		operators += fmt.Sprintf(" | E operator%d E", i)
	}
	for _, c := range []struct{ grammar, says, neverSays string }{
		{"S -> E\nU -> U u | u\nE -> E + n | n\n", "conflict: E has two choices", "not LL\\(k\\)"},
		{"S -> E ; T\nE -> E a | E A | b\nA -> a\nT -> T x | T x x | n\n", "T is ambiguous", "E is ambiguous"},
		{"S -> A b\nU -> A a\nA -> a | ε\nS -> c B a\nB -> A\n", "conflict: A has two choices", ":2:\\d+: note"},
		{operators, "\n +%left 'operator0' .* 'operator13'", "\n +'operator.*// its"},
	} {
		stdout, stderr, _ := ll1Run(c.grammar, "check", "-")
		output := stdout + stderr
		if !regexp.MustCompile(c.says).MatchString(output) || regexp.MustCompile(c.neverSays).MatchString(output) {
			t.Errorf("want %q and not %q:\n%s", c.says, c.neverSays, output)
		}
	}
}
