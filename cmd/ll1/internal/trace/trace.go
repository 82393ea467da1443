package trace

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// A Step is a step of the parser in words.
type Step struct {
	Stack      []string      `json:"stack"` // top first
	Input      []string      `json:"input"`
	Action     driver.Action `json:"action"`
	Production int           `json:"production,omitempty"` // its number, when the action is expand or look
	Looked     int           `json:"looked,omitempty"`     // how many tokens a look read
	Text       string        `json:"text"`

	words table.Words // Text, in pieces that stay whole
}

// Steps puts the steps of a parser that runs on g into words. A stack or an
// input that the step has cut ends in "…".
func Steps(g *ll1.Grammar, input []byte, steps iter.Seq[driver.Step]) iter.Seq2[driver.Step, Step] {
	const longestText = 20 // bytes
	g = analyze.AsPrinted(g)
	labels := newTraceLabels(g, input, longestText)
	return func(yield func(driver.Step, Step) bool) {
		for step := range steps {
			stack, rest := phrase.Spell(step.Stack, labels.symbol), labels.tokens(step.Input)
			if step.Stack[len(step.Stack)-1] != ll1.End {
				stack = append(stack, "…")
			}
			if step.Input[len(step.Input)-1].Name != "$" {
				rest = append(rest, "…")
			}
			if !yield(step, newStep(g, step, stack, rest)) {
				return
			}
		}
	}
}

func newStep(g *ll1.Grammar, step driver.Step, stack, input []string) Step {
	row := Step{Stack: stack, Input: input, Action: step.Action, words: table.Words{string(step.Action)}}
	switch step.Action {
	case driver.Expand:
		row.Production, row.words = step.Production+1, phrase.Production(g, step.Production)
	case driver.Look:
		const mostShown = 12
		read := input[:min(step.Looked, len(input), mostShown)]
		if row.words = slices.Concat(table.Words{"look", "at"}, read); len(read) < step.Looked {
			row.words = append(row.words, fmt.Sprintf("… (%d tokens)", step.Looked))
		}
		row.Production, row.Looked = step.Production+1, step.Looked
		row.words = slices.Concat(row.words, table.Words{"and", "choose"}, phrase.Production(g, step.Production))
	case driver.Match, driver.Insert, driver.GiveUp:
		row.words = append(row.words, stack[0])
	case driver.Skip:
		row.words = append(row.words, input[0])
	}
	row.Text = strings.Join(row.words, " ")
	return row
}

// traceLabels names the symbols and tokens of a trace.
type traceLabels struct {
	g           *ll1.Grammar
	input       []byte
	terminals   map[string]string // by name
	longestText int               // text that is no token is cut at this many bytes
}

func newTraceLabels(g *ll1.Grammar, input []byte, longestText int) traceLabels {
	l := traceLabels{g, input, map[string]string{}, longestText}
	for i, t := range g.Terminals {
		l.terminals[t.Name] = l.symbol(ll1.Symbol(i))
	}
	return l
}

func (l traceLabels) symbol(s ll1.Symbol) string { return phrase.Printable(l.g.Label(s)) }

func (l traceLabels) tokens(tokens []driver.Token) []string {
	labels := make([]string, len(tokens))
	for i, t := range tokens {
		if label, ok := l.terminals[t.Name]; ok {
			labels[i] = label
		} else if text := l.input[t.Start:t.End]; len(text) > l.longestText {
			labels[i] = phrase.Quote(strings.ToValidUTF8(string(text[:l.longestText]), "") + "…")
		} else {
			labels[i] = phrase.Quote(string(text))
		}
	}
	return labels
}

// Sheet returns the textbook's table of stack, input and action. Unless
// whole is set, it shows only the beginning of a long stack or input.
func Sheet(rows []Step, repaired, whole bool) table.Sheet {
	const mostShown = 16
	sheet := table.Sheet{Title: "Trace", Header: []string{"Stack", "Input", "Action"}}
	if repaired {
		sheet.Title = "Trace, on the rewritten grammar that 'll1 fix' prints"
	}
	head := func(words []string) table.Words {
		if !whole && len(words) > mostShown+1 {
			return append(words[:mostShown:mostShown], "…")
		}
		return words
	}
	for _, row := range rows {
		sheet.Rows = append(sheet.Rows, []table.Words{head(row.Stack), head(row.Input), row.words})
	}
	return sheet
}
