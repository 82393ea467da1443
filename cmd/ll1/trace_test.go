package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/trace"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/grammars"
)

func TestExportedTracesAreWhole(t *testing.T) {
	nested := strings.Repeat("( ", 40) + "id" + strings.Repeat(" )", 40)
	for _, input := range []string{nested, "id id + " + nested, strings.Repeat("@", 50) + " " + nested} {
		for _, flags := range []string{
			"--width 0", "--format markdown", "--format csv", "--format latex", "--format html", "--format json",
			"--format csv --recover none", "--format csv --recover none --tokens",
		} {
			stdout, _, _ := ll1Run(input, append([]string{"parse", "expr", "-q", "--trace"}, strings.Fields(flags)...)...)
			if _, trace, isJSON := strings.Cut(stdout, `"trace":`); isJSON {
				stdout = strings.ReplaceAll(trace, `","`, " ")
			}
			isWhole := strings.Contains(stdout, nested)
			if flags == "--format latex" { // The first row has the whole input, wrapped over several lines.
				_, rows, _ := strings.Cut(stdout, `\endhead`)
				firstRow, _, _ := strings.Cut(rows, `\hline`)
				isWhole = strings.Count(firstRow, `\texttt{)}`) == 40
			}
			if strings.Contains(stdout, "…") || strings.Contains(stdout, "dots") || !isWhole {
				t.Errorf("%s on %.10q:\n%.600s", flags, input, stdout)
			}
		}
	}
	if stdout := mustRun(t, nested, "parse", "expr", "-q", "--trace", "--width", "100"); !strings.Contains(stdout, "…") {
		t.Error("a trace that has to fit a width is not cut")
	}
}

func TestWholeTraceAgreesWithTheSteps(t *testing.T) {
	source, _ := grammars.Source("script")
	program := grammars.Samples("script")[0]
	for _, method := range []driver.Recovery{driver.Repair, driver.Panic, driver.None} {
		p := driver.MustCompile(source, driver.Recover(method))
		for cut := 0; cut+3 < len(program); cut += 17 {
			input := []byte(program[:cut] + program[cut+3:])
			whole, _ := trace.Whole(p, input, func([]byte) driver.TokenSource { return nil })
			begins := func(all, window []string) bool {
				n := len(window) - 1
				return all[len(all)-1] == "$" && (slices.Equal(all, window) || window[n] == "…" && slices.Equal(all[:n], window[:n]))
			}
			for _, row := range trace.Steps(p.Table().Sets().Grammar(), input, p.Trace(input, nil)) {
				if !begins(whole[0].Stack, row.Stack) || !begins(whole[0].Input, row.Input) || whole[0].Text != row.Text {
					t.Fatalf("%s on %s:\n got %v\nwant %v", method, input, whole[0], row)
				}
				whole = whole[1:]
			}
		}
	}
}

func TestTracePastItsLimitIsCutWithANote(t *testing.T) {
	stdout, stderr, status := ll1Run(strings.Repeat("id + ", 3000)+"id", "parse", "expr", "--format", "csv")
	if status != exitYes || !strings.Contains(stderr, "limit of 32 MiB") || !strings.Contains(stdout, "…") || !strings.Contains(stdout, "accept") {
		t.Errorf("status %d, %s", status, stderr)
	}
}
