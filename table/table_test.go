package table_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
	"github.com/ll1kit/ll1kit/table"
)

func build(text string) *table.Table {
	result, err := spec.Read(text, spec.Options{})
	if err != nil {
		panic(err)
	}
	return table.Build(ll1.Analyze(result.Grammar))
}

func write(t *testing.T, format table.Format, width int, sheets ...table.Sheet) string {
	var b strings.Builder
	if err := table.Write(&b, format, width, sheets...); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestConflicts(t *testing.T) {
	for text, want := range map[string]string{
		"S -> a | a b":                      "FIRST/FIRST common-prefix false false",
		"S -> A a\nA -> a | ε":              "FIRST/FOLLOW optional-follows false false",
		"%greedy A\nS -> A a\nA -> a | ε":   "FIRST/FOLLOW optional-follows true true",
		"S -> A | ε\nA -> ε":                "FIRST/FIRST two-empty false false",
		"S -> S a | b":                      "FIRST/FIRST left-recursion false false",
		"%greedy S\nS -> S a | ε":           "FIRST/FOLLOW left-recursion false false",
		"%greedy s\ns ::= ','? ',' ';'+ s?": "FIRST/FOLLOW optional-follows true true",
	} {
		built := build(text)
		c := built.Conflicts()[0]
		if got := fmt.Sprint(c.Kind, " ", c.Cause, " ", c.Settled, " ", built.IsLL1()); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestTextKeepsSymbolsAndFitsItsWidth(t *testing.T) {
	built := build("a_rule -> 加算 a_rule | 'two words' x.y a_rule | camelCase | <=> 加算 | <=> | ε")
	for _, width := range []int{200, 90, 62} {
		text := write(t, table.Text, width, append(built.SetSheets(), built.Sheet(table.Layout{Width: width}))...)
		for sheet := range strings.SplitSeq(strings.TrimSpace(text), "\n\n") {
			lines := strings.Split(sheet, "\n")[1:]
			for _, line := range lines {
				if twwidth.Width(line) != twwidth.Width(lines[0]) || twwidth.Width(line) > width {
					t.Fatalf("not aligned within %d columns:\n%s", width, sheet)
				}
			}
			for _, symbol := range []string{"a_rule", "加算", "'two words'", "camelCase", "<=>"} {
				if !strings.Contains(sheet, symbol) {
					t.Errorf("%s is not in\n%s", symbol, sheet)
				}
			}
		}
		if strings.Count(text, "! ") != 2 {
			t.Errorf("the conflict is not marked in\n%s", text)
		}
	}
}

func TestSymbolsStayTextInEveryFormat(t *testing.T) {
	sheet := table.Sheet{Header: []string{"=1+1"}, Rows: [][]table.Words{{{"|", "<b>", "$", "_", `\`, `"`, "&", "\n", "ε"}}}}
	for format, want := range map[table.Format]string{
		table.Markdown: `| \| &lt;b> \$ \_ \\ " &amp;<br>ε |`,
		table.HTML:     `<td>| &lt;b&gt; $ _ \ &#34; &amp;<br>&epsilon;</td>`,
		table.LaTeX:    `$\mid \texttt{<b>}\;\texttt{\$}\;\texttt{\_}\;\texttt{\textbackslash{}}\;\texttt{"}\;\texttt{\&}$`,
	} {
		if got := write(t, format, 0, sheet); !strings.Contains(got, want) {
			t.Errorf("%s: want %s in\n%s", format, want, got)
		}
	}
	records, err := csv.NewReader(strings.NewReader(write(t, table.CSV, 0, sheet))).ReadAll()
	if got, want := fmt.Sprint(records), "[['=1+1] [| <b> $ _ \\ \" &\nε]]"; err != nil || got != want {
		t.Errorf("csv: got %q and %v, want %q", got, err, want)
	}
}

func Example() {
	read, _ := spec.Read("S -> a S b | ε", spec.Options{})
	t := table.Build(ll1.Analyze(read.Grammar))
	_ = table.Write(os.Stdout, table.Text, 80, t.Sheet(table.Layout{Width: 80}))
	fmt.Println(t.IsLL1())
	// Output:
	// Predict table
	// ┌───┬────────────┬────────┬────────┐
	// │   │ a          │ b      │ $      │
	// ├───┼────────────┼────────┼────────┤
	// │ S │ S -> a S b │ S -> ε │ S -> ε │
	// └───┴────────────┴────────┴────────┘
	// true
}
