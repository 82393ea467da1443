package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// Done by hand, the sets of a badly ordered grammar take quadratic time. Nobody reads that far.
const (
	maxPasses = 200
	maxSteps  = 50_000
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

// Steps is the calculation of a grammar's sets by hand.
type Steps struct {
	g      *ll1.Grammar
	passes []ll1.Pass
	Cut    bool // there were too many to keep
}

// NewSteps does the calculation.
func NewSteps(g *ll1.Grammar) *Steps {
	s := &Steps{g: g}
	count := 0
	for pass := range ll1.Steps(g) {
		if s.Cut = len(s.passes) >= maxPasses || count >= maxSteps; s.Cut {
			break
		}
		s.passes, count = append(s.passes, pass), count+len(pass.Steps)
	}
	return s
}

// CutNote says where the steps stop if they are Cut.
var CutNote = fmt.Sprintf("the steps stop at the limit of %d passes or %d steps", maxPasses, maxSteps)

// JSON describes the passes.
func (s *Steps) JSON() []PassJSON {
	var passes []PassJSON
	for _, pass := range s.passes {
		j := PassJSON{pass.Calculation, pass.Number, []StepJSON{}}
		for _, step := range pass.Steps {
			j.Steps = append(j.Steps, StepJSON{step.Production + 1, s.g.Name(step.Set), added(step, s.g.Name), reason(s.g, step)})
		}
		passes = append(passes, j)
	}
	return passes
}

func added(step ll1.Step, how func(ll1.Symbol) string) []string {
	if step.Reason == ll1.BodyIsNullable {
		return []string{"ε"}
	}
	return spell(step.Added, how)
}

// Sheets returns a sheet for each calculation.
func (s *Steps) Sheets() []table.Sheet {
	var sheets []table.Sheet
	for _, pass := range s.passes {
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
			members, set := added(step, s.g.Label), fmt.Sprintf("%s(%s)", pass.Calculation, s.g.Label(step.Set))
			if pass.Calculation == ll1.CalcNullable {
				members, set = []string{s.g.Label(step.Set)}, "nullable"
			}
			sheet.Rows = append(sheet.Rows, []table.Words{nil, numbered(s.g, step.Production), members, {set}, strings.Fields(reason(s.g, step))})
		}
		if len(pass.Steps) == 0 {
			sheet.Rows = append(sheet.Rows, []table.Words{nil, nil, nil, nil, {"nothing", "changes"}})
		}
		sheet.Rows[first][0] = table.Words{strconv.Itoa(pass.Number)}
	}
	return sheets
}

// numbered returns "(3) A -> b c", or nothing for no production.
func numbered(g *ll1.Grammar, p int) table.Words {
	if p < 0 {
		return nil
	}
	return slices.Concat(table.Words{fmt.Sprintf("(%d)", p+1)}, productionWords(g, p))
}

func productionWords(g *ll1.Grammar, p int) table.Words {
	production := g.Productions[p]
	if len(production.Body) == 0 {
		return table.Words{g.Label(production.Head), "->", "ε"}
	}
	return append(table.Words{g.Label(production.Head), "->"}, spell(production.Body, g.Label)...)
}

// reason puts the rule of a step into words.
func reason(g *ll1.Grammar, step ll1.Step) string {
	const mostSymbols = 8
	if step.Reason == ll1.FollowsStart {
		return g.Label(step.Set) + " is the start symbol"
	}
	p := g.Productions[step.Production]
	sequence := func(symbols []ll1.Symbol) string { return shortened(spell(symbols, g.Label), mostSymbols) }
	if step.Reason == ll1.BodyIsNullable {
		if len(p.Body) == 0 {
			return "the body is empty"
		}
		return sequence(p.Body) + " can be empty"
	}
	before, x, after := p.Body[:step.Index], p.Body[step.Index], p.Body[step.Index+1:]
	head, name := g.Label(p.Head), g.Label(x)
	switch step.Reason {
	case ll1.BeginsBody:
		text := name + " comes first"
		if len(before) > 0 {
			text = name + " comes first when " + sequence(before) + " is empty"
		}
		if x.IsTerminal() {
			return text
		}
		return text + ", so FIRST(" + head + ") includes FIRST(" + name + ")"
	case ll1.BeginsRest:
		if after[0].IsTerminal() {
			return g.Label(after[0]) + " comes right after " + name
		}
		return "FOLLOW(" + name + ") includes FIRST(" + sequence(after) + ")"
	}
	text := name + " comes last"
	if len(after) > 0 {
		text += " when " + sequence(after) + " is empty"
	}
	return text + ", so FOLLOW(" + name + ") includes FOLLOW(" + head + ")"
}
