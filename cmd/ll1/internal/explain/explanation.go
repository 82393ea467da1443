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
	Message string `json:"message"`
	// Reachable is set if some input leads the parser to the conflict.
	Reachable bool `json:"reachable"`
	// Situation shows the input so far, and the lookahead.
	Situation string   `json:"situation"`
	Choices   []Choice `json:"choices"`
	// Remarks holds whole sentences, of which the first gives the cause.
	Remarks []string `json:"remarks"`
	Help    string   `json:"help"`
}

// A Choice is one of the productions in a conflict.
type Choice struct {
	// Number is the production's number in brackets. It is empty in a rewritten grammar.
	Number string `json:"number"`
	Text   string `json:"text"`
	// Example is an input that needs this choice. It is empty if there is none.
	Example string `json:"example"`
}

// Explain puts conflicts that have one cause into words, with examples for the first.
func (e *Explainer) Explain(conflicts ...table.Conflict) Explanation {
	return e.explain(conflicts, conflicts[0].Cause != table.LeftRecursion)
}

// explain is [Explainer.Explain]. If withLookahead is set, it says how many tokens would settle the conflicts.
func (e *Explainer) explain(conflicts []table.Conflict, withLookahead bool) Explanation {
	c := conflicts[0]
	w, reachable := e.Witness(c)
	x := Explanation{
		Message:   e.table.Describe(c).Message,
		Reachable: reachable,
		Situation: e.situation(w.Prefix, c.Lookahead),
		Choices:   e.choices(c.Productions),
		Remarks:   []string{e.cause(c)},
	}
	if !reachable {
		x.Remarks = append(x.Remarks, "No input can reach this conflict: it comes from a useless rule.")
		x.Help = "remove the unreachable or unproductive rules; 'll1 fix' does"
		return x
	}

	for i, example := range w.Examples {
		if example != nil {
			x.Choices[i].Example = cmp.Or(e.input(example), "the empty input")
		}
	}
	if remark := remarkOnExamples(w); remark != "" {
		x.Remarks = append(x.Remarks, remark)
	}
	if withLookahead && e.needs != nil && !IsAmbiguous(w) {
		x.Remarks = append(x.Remarks, e.needWords(conflicts...))
	}
	if !c.Settled {
		x.Help = e.review().Help(e.table, c)
	}
	return x
}

// input spells an example input, without the middle of a long one.
func (e *Explainer) input(tokens []ll1.Symbol) string {
	const maxTokens = 30
	return phrase.Shorten(phrase.Spell(tokens, e.g.Label), maxTokens)
}

// situation shows the input that the parser has matched, a dot, and the lookahead.
func (e *Explainer) situation(prefix []ll1.Symbol, lookahead ll1.Symbol) string {
	if len(prefix) == 0 {
		return "at the start, on  • " + e.g.Label(lookahead)
	}
	return "after     " + e.input(prefix) + " • " + e.g.Label(lookahead)
}

// remarkOnExamples says that the examples were cut, or that they show an ambiguity. Otherwise it is empty.
func remarkOnExamples(w ll1.Witness) string {
	switch {
	case w.Cut:
		return fmt.Sprintf("The shortest examples are very long, and were cut at %d tokens.", maxExample)
	case !IsAmbiguous(w):
		return ""
	case len(w.Examples) == 2:
		return "Both lead to the same input, so the grammar is ambiguous."
	}
	return "Two of them lead to the same input, so the grammar is ambiguous."
}

// choices returns the productions of a conflict as choices, without examples.
func (e *Explainer) choices(productions []int) []Choice {
	choices := make([]Choice, len(productions))
	count := map[Choice]int{}
	for i, p := range productions {
		choices[i].Text = e.choiceText(p)
		if !e.isRewritten {
			choices[i].Number = fmt.Sprintf("(%d)", p+1)
		}
		count[choices[i]]++
	}

	// Repair can make several productions of one of the user's. They read
	// alike, and only the symbols that are left in each show the difference.
	for i, p := range productions {
		if count[choices[i]] == 1 {
			continue
		}
		if body := e.g.Productions[p].Body; len(body) == 0 {
			choices[i].Text += ", ending here"
		} else {
			choices[i].Text += ", going on with " + abridge(e.g.EBNF(body, e.g.Label))
		}
	}
	return choices
}

// choiceText returns a production as the user wrote it.
func (e *Explainer) choiceText(p int) string {
	production := e.g.Productions[p]
	rule := e.g.Rule(production.Head)
	name := e.g.Describe(production.Head)

	text := e.source(production.Span)
	mayBeLaTeX := strings.ContainsAny(text, `\}$&`) && strings.Contains(e.g.Text, `\`)
	if mayBeLaTeX {
		text = abridge(e.g.EBNF(production.Body, e.g.Label))
	}
	if text != "" {
		// A rule that repair invented may hold a whole alternative of the user's, which then lies after the head.
		isWholeAlternative := rule.Kind == ll1.Written ||
			rule.Kind == ll1.Invented && rule.Span.End <= production.Span.Start
		if isWholeAlternative {
			return name + " -> " + text
		}
		return text
	}

	// The production has no text. In a helper, it is the way out of an option or a repetition.
	switch rule.Kind {
	case ll1.Written:
		return name + " -> " + abridge(e.g.Sequence(production.Body))
	case ll1.Invented:
		return "end " + name + " here"
	}
	return "go past " + e.source(rule.Span)
}

// source returns a part of the grammar's text, abridged.
func (e *Explainer) source(at ll1.Span) string { return abridge(e.g.Text[at.Start:at.End]) }

// abridge puts a piece of a rule on one line, without the middle of a long one.
func abridge(text string) string {
	const maxWords = 16
	return phrase.Shorten(strings.Fields(text), maxWords)
}

// cause says in a sentence why a cell has a conflict, or that %greedy settles it.
func (e *Explainer) cause(c table.Conflict) string {
	name := e.g.Describe(c.Nonterminal)
	lookahead := e.g.Describe(c.Lookahead)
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
