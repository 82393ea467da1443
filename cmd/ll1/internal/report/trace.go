package report

import (
	"iter"
	"strings"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// A TraceRow is a step of the parser in words.
type TraceRow struct {
	Stack      []string      `json:"stack"` // top first
	Input      []string      `json:"input"`
	Action     driver.Action `json:"action"`
	Production int           `json:"production,omitempty"` // its number, when the action is expand
	Text       string        `json:"text"`

	words table.Words // Text, in pieces that stay whole
}

// Trace puts the steps of a parser that runs on g into words.
func Trace(g *ll1.Grammar, input []byte, steps iter.Seq[driver.Step]) iter.Seq2[driver.Step, TraceRow] {
	labels := map[string]string{}
	for i, t := range g.Terminals {
		labels[t.Name] = printable(g.Label(ll1.Symbol(i)))
	}
	return func(yield func(driver.Step, TraceRow) bool) {
		for step := range steps {
			row := TraceRow{Action: step.Action, Stack: spell(step.Stack, func(s ll1.Symbol) string { return printable(g.Label(s)) })}
			for _, t := range step.Input {
				label, ok := labels[t.Name]
				if !ok {
					label = quoteText(string(input[t.Start:min(t.End, t.Start+20)]))
				}
				row.Input = append(row.Input, label)
			}
			if step.Stack[len(step.Stack)-1] != ll1.End {
				row.Stack = append(row.Stack, "…")
			}
			if step.Input[len(step.Input)-1].Name != "$" {
				row.Input = append(row.Input, "…")
			}
			switch row.words = (table.Words{string(step.Action)}); step.Action {
			case driver.Expand:
				row.Production, row.words = step.Production+1, productionWords(g, step.Production)
			case driver.Match, driver.Insert, driver.GiveUp:
				row.words = append(row.words, row.Stack[0])
			case driver.Skip:
				row.words = append(row.words, row.Input[0])
			}
			if row.Text = strings.Join(row.words, " "); !yield(step, row) {
				return
			}
		}
	}
}

// TraceSheet returns the textbook's table of stack, input and action.
func TraceSheet(rows []TraceRow, repaired bool) table.Sheet {
	const mostShown = 16
	sheet := table.Sheet{Title: "Trace", Header: []string{"Stack", "Input", "Action"}}
	if repaired {
		sheet.Title = "Trace, on the rewritten grammar that 'll1 fix' prints"
	}
	head := func(words []string) table.Words {
		if len(words) > mostShown+1 {
			return append(words[:mostShown:mostShown], "…")
		}
		return words
	}
	for _, row := range rows {
		sheet.Rows = append(sheet.Rows, []table.Words{head(row.Stack), head(row.Input), row.words})
	}
	return sheet
}
