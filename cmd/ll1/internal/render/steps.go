package render

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// PassJSON is one pass over the productions.
type PassJSON struct {
	Calculation ll1.Calculation `json:"calculation"`
	Pass        int             `json:"pass"`
	Steps       []StepJSON      `json:"steps"`
}

// StepJSON is one thing that a production adds to a set.
type StepJSON struct {
	// Production is the production's number, or 0 for the step that puts $ after the start symbol.
	Production  int      `json:"production"`
	Nonterminal string   `json:"nonterminal"`
	Added       []string `json:"added"`
	Reason      string   `json:"reason"`
}

// NewPassesJSON describes the passes of a calculation by hand.
func NewPassesJSON(s *analyze.Steps) []PassJSON {
	g := s.Grammar
	var passes []PassJSON
	for _, pass := range s.Passes {
		steps := []StepJSON{}
		for _, step := range pass.Steps {
			steps = append(steps, StepJSON{
				Production:  step.Production + 1,
				Nonterminal: g.Name(step.Set),
				Added:       added(step, g.Name),
				Reason:      explain.Reason(g, step),
			})
		}
		passes = append(passes, PassJSON{Calculation: pass.Calculation, Pass: pass.Number, Steps: steps})
	}
	return passes
}

// added spells what a step adds to its set.
func added(step ll1.Step, how func(ll1.Symbol) string) []string {
	if step.Reason == ll1.BodyIsNullable {
		return []string{"ε"}
	}
	return phrase.Spell(step.Added, how)
}

// StepSheets returns a sheet for each calculation by hand: nullable, FIRST and FOLLOW.
func StepSheets(s *analyze.Steps) []table.Sheet {
	var sheets []table.Sheet
	for _, pass := range s.Passes {
		if pass.Number == 1 {
			sheets = append(sheets, emptyStepSheet(s.Grammar, pass.Calculation))
		}
		sheet := &sheets[len(sheets)-1]
		sheet.Rows = append(sheet.Rows, passRows(s.Grammar, pass)...)
	}
	return sheets
}

// emptyStepSheet returns the sheet for a calculation, with no rows yet.
func emptyStepSheet(g *ll1.Grammar, calculation ll1.Calculation) table.Sheet {
	title := string(calculation) + ", starting from empty sets"
	if calculation == ll1.CalcNullable {
		title = "Nullable, starting from none"
	}
	return table.Sheet{
		Title:   title,
		Header:  []string{"Pass", "Production", "Adds", "To", "Because"},
		Sets:    []int{2},
		Grammar: g,
	}
}

// passRows returns a row for each step of a pass. Only the first has the number of the pass.
func passRows(g *ll1.Grammar, pass ll1.Pass) [][]table.Words {
	var rows [][]table.Words
	for _, step := range pass.Steps {
		members := added(step, g.Label)
		set := fmt.Sprintf("%s(%s)", pass.Calculation, g.Label(step.Set))
		if pass.Calculation == ll1.CalcNullable {
			members = []string{g.Label(step.Set)}
			set = "nullable"
		}
		reason := strings.Fields(explain.Reason(g, step))
		rows = append(rows, []table.Words{nil, phrase.Numbered(g, step.Production), members, {set}, reason})
	}
	if len(rows) == 0 {
		rows = append(rows, []table.Words{nil, nil, nil, nil, {"nothing", "changes"}})
	}
	rows[0][0] = table.Words{strconv.Itoa(pass.Number)}
	return rows
}
