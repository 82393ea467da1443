package oracle

import (
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/ll1"
)

// A bisonReport is the part of Bison's XML report that holds its tables.
type bisonReport struct {
	Rules []struct {
		Head string   `xml:"lhs"`
		Body []string `xml:"rhs>symbol"`
	} `xml:"grammar>rules>rule"`
	States []struct {
		Moves []struct {
			Symbol string `xml:"symbol,attr"`
			State  int    `xml:"state,attr"`
		} `xml:"actions>transitions>transition"`
		Reductions []struct {
			Symbol string `xml:"symbol,attr"`
			Rule   string `xml:"rule,attr"`
		} `xml:"actions>reductions>reduction"`
	} `xml:"automaton>state"`
}

// Bison returns the parser that Bison builds from the text of g, or nil if Bison
// warns of a conflict or of a useless rule. It skips the test if Bison is not installed.
func Bison(tb testing.TB, text string, g *ll1.Grammar) *Yacc {
	tb.Helper()
	report, isClean := runBison(tb, text)
	if !isClean {
		return nil
	}
	// Bison numbers the productions from 1 in the order of the file, and has its own spellings of the symbols.
	symbols := map[string]ll1.Symbol{"$end": ll1.End}
	for p, rule := range report.Rules[1:] {
		symbols[rule.Head] = g.Productions[p].Head
		for i, name := range rule.Body {
			symbols[name] = g.Productions[p].Body[i]
		}
	}

	y := &Yacc{g: g}
	for _, state := range report.States {
		row := map[ll1.Symbol]int{}
		for _, move := range state.Moves {
			row[symbols[move.Symbol]] = move.State
		}
		for _, reduction := range state.Reductions {
			if rule, err := strconv.Atoi(reduction.Rule); err == nil { // The last state has the rule "accept".
				row[symbols[reduction.Symbol]] = ^(rule - 1)
			}
		}
		y.actions = append(y.actions, row)
	}
	return y
}

// runBison returns Bison's report on a grammar, and whether it gave no warning of a conflict or a useless rule.
func runBison(tb testing.TB, text string) (report bisonReport, isClean bool) {
	tb.Helper()
	if _, err := exec.LookPath("bison"); err != nil {
		tb.Skip("bison is not installed")
	}
	folder := tb.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "g.y"), []byte(text), 0o644); err != nil {
		tb.Fatal(err)
	}

	// Without default reductions, the report lists the lookaheads of each.
	command := exec.Command("bison", "--xml=g.xml", "--header", "-Flr.default-reduction=accepting", "g.y")
	command.Dir = folder
	command.Env = append(os.Environ(), "LC_ALL=C")
	warnings, err := command.CombinedOutput()
	if err != nil {
		tb.Fatalf("bison: %v\n%s%s", err, warnings, text)
	}

	data, err := os.ReadFile(filepath.Join(folder, "g.xml"))
	if err != nil {
		tb.Fatal(err)
	}
	if err := xml.Unmarshal(data, &report); err != nil {
		tb.Fatal(err)
	}
	isClean = !strings.Contains(string(warnings), "conflict") && !strings.Contains(string(warnings), "useless")
	return report, isClean
}
