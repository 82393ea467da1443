package report

import (
	"cmp"
	"fmt"
	"strings"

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

// Explain puts a conflict into words.
func (e *Explainer) Explain(c table.Conflict) Explanation {
	const mostTokens = 30
	w, reachable := e.finder.Find(c.Productions, c.Lookahead, maxExample)
	x := Explanation{Message: e.table.Describe(c).Message, Reachable: reachable}
	x.Situation = "after     " + shortened(spell(w.Prefix, e.g.Label), mostTokens) + " • " + e.g.Label(c.Lookahead)
	if len(w.Prefix) == 0 {
		x.Situation = "at the start, on  • " + e.g.Label(c.Lookahead)
	}
	for i, p := range c.Productions {
		choice := Choice{Text: e.choiceText(p)}
		if !e.rewritten {
			choice.Number = fmt.Sprintf("(%d)", p+1)
		}
		if reachable && w.Examples[i] != nil {
			choice.Example = cmp.Or(shortened(spell(w.Examples[i], e.g.Label), mostTokens), "the empty input")
		}
		x.Choices = append(x.Choices, choice)
	}
	cause, help := e.causeAndRemedy(c, isAmbiguous(w))
	x.Remarks, x.Help = []string{cause}, help
	switch {
	case !reachable:
		x.Remarks = append(x.Remarks, "No input can reach this conflict: it comes from a useless rule.")
		x.Help = "remove the unreachable or unproductive rules; 'll1 fix' does"
	case w.Cut:
		x.Remarks = append(x.Remarks, fmt.Sprintf("The shortest examples are very long, and were cut at %d tokens.", maxExample))
	case isAmbiguous(w) && len(c.Productions) == 2:
		x.Remarks = append(x.Remarks, "Both lead to the same input, so the grammar is ambiguous.")
	case isAmbiguous(w):
		x.Remarks = append(x.Remarks, "Two of them lead to the same input, so the grammar is ambiguous.")
	}
	return x
}

func isAmbiguous(w ll1.Witness) bool {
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
	source := func(at ll1.Span) string { return shortened(strings.Fields(e.g.Text[at.Start:at.End]), mostWords) }
	production := e.g.Productions[p]
	rule, name := e.g.Rule(production.Head), e.g.Describe(production.Head)
	switch text := source(production.Span); {
	case text == "" && rule.Kind == ll1.Written:
		return name + " -> " + shortened(strings.Fields(e.g.Sequence(production.Body)), mostWords)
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

func (e *Explainer) causeAndRemedy(c table.Conflict, ambiguous bool) (cause, help string) {
	name, lookahead := e.g.Describe(c.Nonterminal), e.g.Describe(c.Lookahead)
	byHand := func(fix, otherwise string) string {
		if e.rewritten {
			return otherwise
		}
		return fix
	}
	switch {
	case c.Settled:
		return "%greedy settles it: " + name + " takes " + lookahead + " whenever it can.", ""
	case c.Cause == table.LeftRecursion:
		return "The cause is left recursion: " + name + " can begin with itself.",
			cmp.Or(e.precedenceHelp(c), byHand("'ll1 fix' rewrites left recursion as repetition", "rewrite the recursion as repetition"))
	case c.Cause == table.CommonPrefix:
		return "The cause is a common prefix: more than one choice can begin with " + lookahead + ".",
			byHand("factor out what they share, so that the choice comes after it; 'll1 fix' tries to",
				"no one token tells them apart: begin one with a keyword, or merge them and tell them apart in the tree")
	case c.Cause == table.TwoEmpty:
		return "The cause is two empty choices: more than one can match nothing.", "let only one alternative be empty"
	}
	help = "to give " + lookahead + " to the nearest " + name + ", add: %greedy " + name
	if !ambiguous {
		help = byHand("'ll1 fix' tries to put the choice off; ", "") + "%greedy " + name + " would always take " + lookahead + ", and may reject valid input"
	}
	return "The cause is an optional part that can also be followed by " + lookahead + ".", cmp.Or(e.precedenceHelp(c), help)
}

// precedenceHelp names an operator in the conflict that has no precedence: the + of E -> E + E,
// or of E' -> + E E', which that is rewritten to.
func (e *Explainer) precedenceHelp(c table.Conflict) string {
	isRule := func(s ll1.Symbol) bool { return !s.IsTerminal() && e.g.Describe(s) == e.g.Describe(c.Nonterminal) }
	for _, p := range c.Productions {
		body := e.g.Productions[p].Body
		if len(body) != 3 || !isRule(body[2]) {
			continue
		}
		operator := body[1]
		if e.rewritten && isRule(body[1]) {
			operator = body[0]
		} else if !isRule(body[0]) {
			continue
		}
		if operator.IsTerminal() && e.g.Terminals[operator].Level == 0 {
			return "say how each operator groups, as in %left " + e.g.Describe(operator) + ", and 'll1 fix' will do the rest"
		}
	}
	return ""
}
