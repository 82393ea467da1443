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
	Production  int      `json:"production"` // 0 for none
	Nonterminal string   `json:"nonterminal"`
	Added       []string `json:"added"`
	Reason      string   `json:"reason"`
}

// NewPassesJSON describes the passes.
func NewPassesJSON(s *analyze.Steps) []PassJSON {
	var passes []PassJSON
	for _, pass := range s.Passes {
		j := PassJSON{pass.Calculation, pass.Number, []StepJSON{}}
		for _, step := range pass.Steps {
			j.Steps = append(j.Steps, StepJSON{step.Production + 1, s.Grammar.Name(step.Set), added(step, s.Grammar.Name), explain.Reason(s.Grammar, step)})
		}
		passes = append(passes, j)
	}
	return passes
}

func added(step ll1.Step, how func(ll1.Symbol) string) []string {
	if step.Reason == ll1.BodyIsNullable {
		return []string{"ε"}
	}
	return phrase.Spell(step.Added, how)
}

// StepSheets returns a sheet for each calculation.
func StepSheets(s *analyze.Steps) []table.Sheet {
	var sheets []table.Sheet
	for _, pass := range s.Passes {
		if pass.Number == 1 {
			title := string(pass.Calculation) + ", starting from empty sets"
			if pass.Calculation == ll1.CalcNullable {
				title = "Nullable, starting from none"
			}
			sheets = append(sheets, table.Sheet{Title: title, Header: []string{"Pass", "Production", "Adds", "To", "Because"}, Sets: []int{2}})
		}
		sheet := &sheets[len(sheets)-1]
		first := len(sheet.Rows)
		for _, step := range pass.Steps {
			members, set := added(step, s.Grammar.Label), fmt.Sprintf("%s(%s)", pass.Calculation, s.Grammar.Label(step.Set))
			if pass.Calculation == ll1.CalcNullable {
				members, set = []string{s.Grammar.Label(step.Set)}, "nullable"
			}
			sheet.Rows = append(sheet.Rows, []table.Words{nil, phrase.Numbered(s.Grammar, step.Production), members, {set}, strings.Fields(explain.Reason(s.Grammar, step))})
		}
		if len(pass.Steps) == 0 {
			sheet.Rows = append(sheet.Rows, []table.Words{nil, nil, nil, nil, {"nothing", "changes"}})
		}
		sheet.Rows[first][0] = table.Words{strconv.Itoa(pass.Number)}
	}
	return sheets
}
