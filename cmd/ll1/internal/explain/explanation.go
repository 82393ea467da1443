package explain

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// An Explanation is one conflict in words.
type Explanation struct {
	Message   string   `json:"message"`
	Reachable bool     `json:"reachable"`
	Situation string   `json:"situation"` // the input so far, and the lookahead
	Choices   []Choice `json:"choices"`
	Remarks   []string `json:"remarks"` // the cause comes first
	Help      string   `json:"help"`
}

// A Choice is one of the productions in a conflict.
type Choice struct {
	Number  string `json:"number"`
	Text    string `json:"text"`
	Example string `json:"example"` // empty if no input takes it
}

// Explain puts conflicts that have one cause into words, with examples for the first.
func (e *Explainer) Explain(conflicts ...table.Conflict) Explanation {
	const mostTokens = 30
	c := conflicts[0]
	w, reachable := e.finder.Find(c.Productions, c.Lookahead, maxExample)
	x := Explanation{Message: e.table.Describe(c).Message, Reachable: reachable}
	x.Situation = "after     " + phrase.Shorten(phrase.Spell(w.Prefix, e.g.Label), mostTokens) + " • " + e.g.Label(c.Lookahead)
	if len(w.Prefix) == 0 {
		x.Situation = "at the start, on  • " + e.g.Label(c.Lookahead)
	}
	for i, p := range c.Productions {
		choice := Choice{Text: e.choiceText(p)}
		if !e.rewritten {
			choice.Number = fmt.Sprintf("(%d)", p+1)
		}
		if reachable && w.Examples[i] != nil {
			choice.Example = cmp.Or(phrase.Shorten(phrase.Spell(w.Examples[i], e.g.Label), mostTokens), "the empty input")
		}
		x.Choices = append(x.Choices, choice)
	}
	e.tellApart(x.Choices, c.Productions)
	if x.Remarks = []string{e.cause(c)}; !c.Settled {
		x.Help = e.review().Help(e.table, c)
	}
	switch {
	case !reachable:
		x.Remarks = append(x.Remarks, "No input can reach this conflict: it comes from a useless rule.")
		x.Help = "remove the unreachable or unproductive rules; 'll1 fix' does"
	case w.Cut:
		x.Remarks = append(x.Remarks, fmt.Sprintf("The shortest examples are very long, and were cut at %d tokens.", maxExample))
	case IsAmbiguous(w) && len(c.Productions) == 2:
		x.Remarks = append(x.Remarks, "Both lead to the same input, so the grammar is ambiguous.")
	case IsAmbiguous(w):
		x.Remarks = append(x.Remarks, "Two of them lead to the same input, so the grammar is ambiguous.")
	}
	if e.needs != nil && reachable && !IsAmbiguous(w) {
		x.Remarks = append(x.Remarks, e.needWords(conflicts...))
	}
	return x
}

// IsAmbiguous reports whether two choices of a conflict lead to the same input.
func IsAmbiguous(w ll1.Witness) bool {
	seen := map[string]bool{}
	for _, example := range w.Examples {
		key := fmt.Sprint(example)
		if example != nil && seen[key] && !w.Cut {
			return true
		}
		seen[key] = seen[key] || example != nil
	}
	return false
}

// choiceText returns a production as the user wrote it.
func (e *Explainer) choiceText(p int) string {
	const mostWords = 16
	source := func(at ll1.Span) string { return phrase.Shorten(strings.Fields(e.g.Text[at.Start:at.End]), mostWords) }
	production := e.g.Productions[p]
	rule, name := e.g.Rule(production.Head), e.g.Describe(production.Head)
	text := source(production.Span)
	if strings.ContainsAny(text, `\}$&`) && strings.Contains(e.g.Text, `\`) { // it may be LaTeX
		text = phrase.Shorten(strings.Fields(e.g.EBNF(production.Body, e.g.Label)), mostWords)
	}
	switch {
	case text == "" && rule.Kind == ll1.Written:
		return name + " -> " + phrase.Shorten(strings.Fields(e.g.Sequence(production.Body)), mostWords)
	case text == "" && rule.Kind == ll1.Invented:
		return "end " + name + " here"
	case text == "":
		return "go past " + source(rule.Span)
	case rule.Kind == ll1.Written || rule.Kind == ll1.Invented && rule.Span.End <= production.Span.Start:
		return name + " -> " + text
	default:
		return text
	}
}

// tellApart rewords choices that read alike. Repair can make several productions
// of one of the user's, and then only the symbols that are left show the difference.
func (e *Explainer) tellApart(choices []Choice, productions []int) {
	count := map[string]int{}
	for _, c := range choices {
		count[c.Number+c.Text]++
	}
	for i, c := range choices {
		switch body := e.g.Productions[productions[i]].Body; {
		case count[c.Number+c.Text] == 1:
		case len(body) == 0:
			choices[i].Text += ", ending here"
		default:
			choices[i].Text += ", going on with " + phrase.Shorten(strings.Fields(e.g.EBNF(body, e.g.Label)), 16)
		}
	}
}

func (e *Explainer) cause(c table.Conflict) string {
	name, lookahead := e.g.Describe(c.Nonterminal), e.g.Describe(c.Lookahead)
	switch {
	case c.Settled:
		return "%greedy settles it: " + name + " takes " + lookahead + " whenever it can."
	case c.Cause == table.LeftRecursion:
		return "The cause is left recursion: " + name + " can begin with itself."
	case c.Cause == table.CommonPrefix:
		return "The cause is a common prefix: more than one choice can begin with " + lookahead + "."
	case c.Cause == table.TwoEmpty:
		return "The cause is two empty choices: more than one can match nothing."
	}
	return "The cause is an optional part that can also be followed by " + lookahead + "."
}
