package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
)

// An Answer is what a verdict comes to. It gives the verdict its colour.
type Answer uint8

// The answers.
const (
	No Answer = iota
	Yes
	// YesAsRead is a yes about a grammar that may have been misread.
	YesAsRead
)

// NewAnswer returns the answer for a yes or a no. If isInDoubt is set, a warning about the reading stands.
func NewAnswer(yes, isInDoubt bool) Answer {
	switch {
	case !yes:
		return No
	case isInDoubt:
		return YesAsRead
	}
	return Yes
}

var answerStyles = map[Answer]string{No: red, Yes: green, YesAsRead: yellow}

// Verdict writes a line that says yes or no.
func (p *Printer) Verdict(answer Answer, text string) {
	p.Bounded().Printf("%s\n", p.paint(answerStyles[answer], text))
}

// Diagnostics writes diagnostics about g, each with its excerpt and its help.
func (p *Printer) Diagnostics(g *ll1.Grammar, diagnostics ll1.Diagnostics) {
	p = p.Bounded()
	p.eachDiagnostic(g, diagnostics, func(d ll1.Diagnostic) {
		p.heading(d, string(d.Severity), " "+d.Message)
		p.excerpt(g.Text, severityStyles[d.Severity], d.Span)
		p.help(d.Help)
	})
}

// eachDiagnostic calls write for diagnostics about g. It cuts a long run of one kind, unless g was unreadable.
func (p *Printer) eachDiagnostic(g *ll1.Grammar, diagnostics ll1.Diagnostics, write func(ll1.Diagnostic)) {
	const maxOfAKind = 5
	counts := map[string]int{}
	var cutCodes []string
	for _, d := range diagnostics {
		counts[d.Code]++
		isUnreadable := len(g.Productions) == 0
		if p.All || isUnreadable || counts[d.Code] <= maxOfAKind {
			write(d)
		} else if !slices.Contains(cutCodes, d.Code) {
			cutCodes = append(cutCodes, d.Code)
		}
	}
	for _, code := range cutCodes {
		rest := counts[code] - maxOfAKind
		p.Printf("%s: and %d more of the kind %s; 'll1 check --all' lists them\n", g.File, rest, code)
	}
}

// heading writes the place of d, then a kind of problem and a colon in the colour of d's severity, then the rest.
func (p *Printer) heading(d ll1.Diagnostic, kind, rest string) {
	d.Message = "" // Without a message, a diagnostic reads as its place alone.
	p.Printf("%s%s%s\n", p.paint(bold, d.Error()), p.paint(severityStyles[d.Severity], kind+":"), rest)
}

// help writes help, if there is any. Its further lines, such as those of a list, are indented.
func (p *Printer) help(text string) {
	if text != "" {
		p.Printf("  %s %s\n", p.paint(cyan, "help:"), strings.ReplaceAll(text, "\n", "\n    "))
	}
}

// maxGroups is the most groups of conflicts that are shown without --all.
const maxGroups = 8

// Conflicts writes all that keeps a grammar from being LL(1), and the conflicts that %greedy settles.
func (p *Printer) Conflicts(e *explain.Explainer) {
	groups, otherErrors := e.Groups(p.All)
	p.conflictGroups(e, groups, otherErrors)
}

// RemarksAndConflicts is [Printer.Conflicts], after the remarks on the grammar. Those go to
// messages. Unless All is set, ambiguities are grouped, and left out if a conflict shows them.
func (p *Printer) RemarksAndConflicts(e *explain.Explainer, remarks ll1.Diagnostics, messages *Printer) {
	groups, otherErrors := e.Groups(p.All)
	if !p.All && slices.ContainsFunc(remarks, explain.IsAmbiguity) {
		shown := groups[:p.limit(len(groups), maxGroups)]
		remarks = append(slices.DeleteFunc(slices.Clone(remarks), explain.IsAmbiguity), e.Ambiguities(shown)...)
		remarks.Sort()
	}
	messages.Diagnostics(e.Written(), remarks)
	p.conflictGroups(e, groups, otherErrors)
}

// AmbiguitySummary writes the one line that stands for the ambiguities of the named grammar.
func (p *Printer) AmbiguitySummary(file, summary string) {
	p.heading(ll1.Diagnostic{File: file, Severity: ll1.Warning}, string(ll1.Warning), " "+summary)
}

// conflictGroups writes the first groups of conflicts, and the errors that make no conflict.
func (p *Printer) conflictGroups(e *explain.Explainer, groups []*explain.Group, otherErrors ll1.Diagnostics) {
	p = p.Bounded()
	shown := p.limit(len(groups), maxGroups)
	for _, group := range groups[:shown] {
		p.conflictGroup(e, group)
		p.Printf("\n")
	}
	if rest := len(groups) - shown; rest > 0 {
		p.Printf("%s: and %s of conflict; --all lists them\n\n", e.Grammar().File, phrase.Count(rest, "more cause"))
	}
	if len(otherErrors) > 0 {
		p.Diagnostics(e.Grammar(), otherErrors)
		p.Printf("\n")
	}
}

// limit returns how many of n items to show, when a list is cut at most.
func (p *Printer) limit(n, most int) int {
	if p.All {
		return n
	}
	return min(n, most)
}

// Without --all, a conflict shows at most so many lookaheads and choices.
const (
	maxLookaheads = 12
	maxChoices    = 6
)

// ConflictDiagnostic returns a group of conflicts as one diagnostic, with its examples in the lines of the message.
func ConflictDiagnostic(e *explain.Explainer, group *explain.Group) ll1.Diagnostic {
	var lines strings.Builder
	x := e.ExplainGroup(group)
	(&Printer{Out: &lines}).explanation(x)
	d := e.Heading(group, maxLookaheads)
	d.Message += "\n" + strings.TrimRight(lines.String(), "\n")
	d.Help = x.Help
	return d
}

// conflictGroup writes the conflicts that have one cause: where they are, the choices, the reasons and the help.
func (p *Printer) conflictGroup(e *explain.Explainer, group *explain.Group) {
	g := e.Grammar()
	d := e.Heading(group, p.limit(len(group.All), maxLookaheads))
	kind, rest, _ := strings.Cut(d.Message, ":")
	p.heading(d, kind, rest)

	shown := p.limit(len(group.Productions), maxChoices)
	var spans []ll1.Span
	for _, production := range group.Productions[:shown] {
		spans = append(spans, g.Productions[production].Span)
	}
	p.excerpt(g.Text, severityStyles[d.Severity], spans...)

	x := e.ExplainGroup(group)
	p.explanation(x)
	if origin, ok := e.Origin(group); ok {
		p.heading(origin, string(origin.Severity), " "+origin.Message)
		p.excerpt(g.Text, severityStyles[origin.Severity], origin.Span)
	}
	if others := e.Others(group); others != "" {
		p.Printf("  %s\n", others)
	}
	p.help(x.Help)
}

// explanation writes where the parser is at a conflict, its choices with their examples, and the reasons.
func (p *Printer) explanation(x explain.Explanation) {
	shown := p.limit(len(x.Choices), maxChoices)
	if x.Reachable {
		p.Printf("  %s\n", x.Situation)
	}
	p.columns(choiceRows(x.Choices[:shown], x.Reachable))
	if more := len(x.Choices) - shown; more > 0 {
		p.Printf("  or   %d more\n", more)
	}
	for _, remark := range x.Remarks {
		p.Printf("  %s\n", remark)
	}
}

// choiceRows returns a row for each choice of a conflict: its number, its text and its example.
func choiceRows(choices []explain.Choice, isReachable bool) [][]string {
	var rows [][]string
	for i, c := range choices {
		lead := "or   "
		if i == 0 {
			lead = "take "
		}
		example := ""
		if c.Example != "" {
			example = "as in  " + c.Example
		} else if isReachable {
			example = "which no input takes here"
		}
		rows = append(rows, []string{strings.TrimSpace(lead + c.Number), c.Text, example})
	}
	return rows
}

// Why writes the answer to a question about a set, its chain of reasons and its derivation.
func (p *Printer) Why(w *explain.Why) {
	p.Printf("%s\n", w.Answer)
	var rows [][]string
	for _, link := range w.Chain {
		rows = append(rows, []string{link.Text, link.Reason})
	}
	p.columns(rows)

	if len(w.Derivation) > 0 {
		p.Printf("\nA derivation that shows it:\n")
	}
	for _, line := range w.Derivation {
		p.Printf("  %s\n", line)
	}
	if w.Remark != "" {
		p.Printf("%s\n", w.Remark)
	}
}

// Rejection writes the errors in the named input.
func (p *Printer) Rejection(name string, r *explain.Rejection) {
	for i, e := range r.Errors {
		p.SyntaxError(name, e, r.Helps[i])
	}
	if r.Limit == nil {
		return
	}
	p.inputError(name, r.Limit.Position, r.Limit.Message)
	// No flag raises the other limits, such as that on the size of a token.
	if strings.HasPrefix(r.Limit.Message, "the input is nested") {
		p.help("--max-depth raises the limit")
	}
}

// SyntaxError writes an error in the named input.
func (p *Printer) SyntaxError(name string, e *driver.SyntaxError, help string) {
	p.inputError(name, e.Position, e.Message)
	start := len(e.Before)
	end := start + min(len(e.Text), len(e.After))
	p.markedLine(e.Line, e.Before+e.After, red, mark{start: start, end: end})
	p.help(help)
}

// inputError writes the first line of an error in the named input.
func (p *Printer) inputError(name string, at driver.Position, message string) {
	place := fmt.Sprintf("%s:%v:", name, at)
	p.Printf("%s %s %s\n", p.paint(bold, place), p.paint(red, "error:"), message)
}
