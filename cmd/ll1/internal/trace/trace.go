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
	// Stack has the top first.
	Stack  []string      `json:"stack"`
	Input  []string      `json:"input"`
	Action driver.Action `json:"action"`
	// Production is the number of the production that is chosen, when the action is expand or look.
	Production int `json:"production,omitempty"`
	// Looked is how many tokens a look read.
	Looked int `json:"looked,omitempty"`
	// Text says what the step does.
	Text string `json:"text"`

	// words is Text in pieces that a table does not break.
	words table.Words
}

// Steps puts the steps of a parser that runs on g into words. A stack or an
// input that the step has cut ends in "…".
func Steps(g *ll1.Grammar, input []byte, steps iter.Seq[driver.Step]) iter.Seq2[driver.Step, Step] {
	const longestText = 20
	g = analyze.AsPrinted(g)
	labels := newLabeler(g, input, longestText)
	return func(yield func(driver.Step, Step) bool) {
		for step := range steps {
			stack := phrase.Spell(step.Stack, labels.symbol)
			if step.Stack[len(step.Stack)-1] != ll1.End {
				stack = append(stack, "…")
			}
			rest := labels.tokens(step.Input)
			if !isEnd(step.Input[len(step.Input)-1]) {
				rest = append(rest, "…")
			}
			if !yield(step, newStep(labels, step, stack, rest)) {
				return
			}
		}
	}
}

// endName is the name of the token for the end of input.
const endName = "$"

func isEnd(t driver.Token) bool { return t.Name == endName }

// newStep puts a step into words, given the labels of its stack and its input.
func newStep(labels labeler, step driver.Step, stack, input []string) Step {
	g := labels.g
	s := Step{Stack: stack, Input: input, Action: step.Action}
	switch step.Action {
	case driver.Expand:
		s.Production = step.Production + 1
		s.words = phrase.Production(g, step.Production)
	case driver.Look:
		s.Production = step.Production + 1
		s.Looked = step.Looked
		s.words = lookWords(g, step, input)
	case driver.Match, driver.Insert, driver.GiveUp:
		s.words = table.Words{string(step.Action), stack[0]}
	case driver.Fail:
		s.words = errorWords(labels, step)
	case driver.Skip:
		s.words = table.Words{string(step.Action), input[0]}
	default:
		s.words = table.Words{string(step.Action)}
	}
	s.Text = strings.Join(s.words, " ")
	return s
}

// errorWords says what the repair supposes, if one begins here. The steps that follow act as if that were so.
func errorWords(labels labeler, step driver.Step) table.Words {
	suppose := table.Words{"error:", "suppose"}
	extra := table.Words(labels.tokens(step.Extra))
	missing := labels.symbol(step.Missing)
	switch {
	case len(extra) > 0 && step.Missing != ll1.End:
		return slices.Concat(suppose, extra, table.Words{"should", "be", missing})
	case len(extra) > 0:
		return slices.Concat(suppose, extra, table.Words{"is", "extra"})
	case step.Missing != ll1.End:
		return append(suppose, missing, "is", "missing")
	}
	return table.Words{string(step.Action)}
}

// lookWords returns "look at a b and choose A -> a b" for a step that reads further than one token.
func lookWords(g *ll1.Grammar, step driver.Step, input []string) table.Words {
	const maxShown = 12
	shown := input[:min(step.Looked, len(input), maxShown)]
	words := slices.Concat(table.Words{"look", "at"}, shown)
	if len(shown) < step.Looked {
		words = append(words, fmt.Sprintf("… (%d tokens)", step.Looked))
	}
	return slices.Concat(words, table.Words{"and", "choose"}, phrase.Production(g, step.Production))
}

// A labeler names the symbols and tokens of a trace.
type labeler struct {
	g     *ll1.Grammar
	input []byte
	// terminals holds the label of each terminal, by its name.
	terminals map[string]string
	// longestText is the number of bytes at which text that is no token is cut.
	longestText int
}

func newLabeler(g *ll1.Grammar, input []byte, longestText int) labeler {
	l := labeler{
		g:           g,
		input:       input,
		terminals:   map[string]string{},
		longestText: longestText,
	}
	for i, t := range g.Terminals {
		l.terminals[t.Name] = l.symbol(ll1.Symbol(i))
	}
	return l
}

func (l labeler) symbol(s ll1.Symbol) string { return phrase.Printable(l.g.Label(s)) }

func (l labeler) tokens(tokens []driver.Token) []string {
	labels := make([]string, len(tokens))
	for i, t := range tokens {
		labels[i] = l.token(t)
	}
	return labels
}

// token returns the label of a token's terminal, or its text in quotes if it has no terminal.
func (l labeler) token(t driver.Token) string {
	if label, ok := l.terminals[t.Name]; ok {
		return label
	}
	text := l.input[t.Start:t.End]
	if len(text) > l.longestText {
		return phrase.Quote(strings.ToValidUTF8(string(text[:l.longestText]), "") + "…")
	}
	return phrase.Quote(string(text))
}

// Sheet returns the textbook's table of stack, input and action. Unless
// whole is set, it shows only the beginning of a long stack or input.
func Sheet(p *driver.Parser, steps []Step, whole bool) table.Sheet {
	const maxShown = 16
	shown := func(words []string) table.Words {
		if !whole && len(words) > maxShown+1 {
			return append(words[:maxShown:maxShown], "…")
		}
		return words
	}

	sheet := table.Sheet{
		Title:   "Trace",
		Header:  []string{"Stack", "Input", "Action"},
		Grammar: analyze.AsPrinted(p.Table().Sets().Grammar()),
	}
	if p.Repaired() {
		sheet.Title = "Trace, on the rewritten grammar that 'll1 fix' prints"
	}
	for _, step := range steps {
		sheet.Rows = append(sheet.Rows, []table.Words{shown(step.Stack), shown(step.Input), step.words})
	}
	return sheet
}
