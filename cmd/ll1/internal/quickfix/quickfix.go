// Package quickfix turns advice into edits of a grammar's text, for the playground's buttons and for editors.
package quickfix

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/advice"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// A Fix is an edit that does what a piece of advice says.
type Fix struct {
	Label string
	Kind  Kind
	// Line is the directive that AddDirective adds.
	Line string
}

// A Kind is a way to edit a grammar.
type Kind string

// The kinds of fix.
const (
	AddRemedy     Kind = "remedy"
	AddDirective  Kind = "directive"
	ReplaceGreedy Kind = "replace-greedy"
)

// FlagHint finds advice to use a flag that says how to read a grammar. The value is a word of the shell's.
var FlagHint = regexp.MustCompile(`(?:use )?--(notation|split|start|epsilon) ((?:'[^']*'|\\'|"[^"]*"|[^\s;,])+)`)

// Unquote undoes the quoting of a word for the shell.
func Unquote(word string) string {
	if len(word) >= 2 && (word[0] == '\'' || word[0] == '"') && word[len(word)-1] == word[0] {
		return strings.ReplaceAll(word[1:len(word)-1], `'\''`, "'")
	}
	return word
}

// directiveHint finds advice to add a directive that is no part of a remedy.
var directiveHint = regexp.MustCompile(`add:? (%exactlexer|%notation \w+|%skip /.*/)`)

// For returns the fixes for the directives that a piece of advice asks for. The grammar may be unreadable.
func For(a *analyze.Analysis, help string) []Fix {
	if a.Notation == spec.ANTLR { // ANTLR's notation has no directives.
		return nil
	}
	if hint := directiveHint.FindStringSubmatch(help); hint != nil {
		return []Fix{Directive(hint[1])}
	}
	if !a.IsReadable() || !strings.Contains(help, "%") {
		return nil
	}
	if strings.Contains(help, "%lookahead in its place") {
		return []Fix{{Label: "Replace %greedy with %lookahead", Kind: ReplaceGreedy}}
	}

	var fixes []Fix
	remedy := a.Review().Remedy()
	isNamed := func(a advice.Addition) bool { return strings.Contains(help, a.Directive) }
	if slices.ContainsFunc(remedy.Additions, isNamed) {
		fixes = ForParser(a)
	}
	offersLookahead := strings.Contains(help, "%lookahead") && !remedy.Adds("%lookahead")
	if offersLookahead && a.Review().LookaheadWouldDo() {
		fixes = append(fixes, Directive("%lookahead"))
	}
	return fixes
}

// ForParser returns the fix that gives a readable grammar a parser, if it has none and a remedy is known.
// That is the whole remedy, since a part of one may not be enough.
// The label spells the additions out if they are short, and otherwise names their directives.
func ForParser(a *analyze.Analysis) []Fix {
	const longestLabel = 40
	additions := a.Review().Remedy().Additions
	if len(additions) == 0 || a.Notation == spec.ANTLR {
		return nil
	}
	var lines, directives []string
	for _, addition := range additions {
		line, _, _ := strings.Cut(addition.Text, "  // ")
		lines = append(lines, strings.TrimSpace(line))
		if !slices.Contains(directives, addition.Directive) {
			directives = append(directives, addition.Directive)
		}
	}
	label := "Add " + strings.Join(lines, " and ")
	if len(label) > longestLabel {
		label = "Add " + strings.Join(directives, " and ")
	}
	return []Fix{{Label: label, Kind: AddRemedy}}
}

// Directive returns the fix that adds a line.
func Directive(line string) Fix { return Fix{Label: "Add " + line, Kind: AddDirective, Line: line} }

// greedyLine finds a line that holds the directive %greedy.
var greedyLine = regexp.MustCompile(`(?m)^[ \t]*%greedy\b.*\n?`)

// Apply returns the text of a grammar after the fix. The rest of the text stays as it was written.
// If the grammar was readable, the new text is checked with the function read.
func (f Fix) Apply(a *analyze.Analysis, read func(text string) (*spec.Result, error)) (string, error) {
	text := a.Grammar.Text
	switch f.Kind {
	case AddRemedy:
		if !a.IsReadable() {
			return "", errors.New("the grammar cannot be read, so it has no remedy")
		}
		text = a.Review().Remedy().Apply(a.Grammar)
	case AddDirective:
		text = withDirective(a.Grammar, f.Line)
	case ReplaceGreedy:
		if !a.Grammar.Lookahead {
			text = withDirective(a.Grammar, "%lookahead")
		}
		text = greedyLine.ReplaceAllString(text, "")
	default:
		return "", errors.New("there is no edit of that name")
	}

	if !a.IsReadable() {
		return text, nil
	}
	after, err := read(text)
	if err != nil {
		return "", errors.New("the grammar could not be read after that edit, so it is left as it was")
	}
	if !f.hasTakenEffect(a.Grammar, after.Grammar) {
		return "", errors.New("that edit would have no effect here, so it must be made by hand")
	}
	return text, nil
}

// hasTakenEffect reports whether an edit has done its job. It has not if a comment was in its way.
func (f Fix) hasTakenEffect(before, after *ll1.Grammar) bool {
	switch f.Kind {
	case AddRemedy:
		return after.Text == before.Text || spec.Format(after) != spec.Format(before)
	case ReplaceGreedy:
		return !slices.ContainsFunc(after.Nonterminals, func(rule ll1.Nonterminal) bool { return rule.Greedy })
	}
	return true
}

// withDirective returns a grammar's text with a line above the first rule.
// It goes at the top if no rule was read, or if the rules come after yacc's %%.
func withDirective(g *ll1.Grammar, line string) string {
	if len(g.Nonterminals) == 0 {
		return line + "\n" + g.Text
	}
	firstRule := min(g.Nonterminals[0].Span.Start, len(g.Text))
	if strings.Contains("\n"+g.Text[:firstRule], "\n%%") {
		return line + "\n" + g.Text
	}
	lineStart := strings.LastIndexByte(g.Text[:firstRule], '\n') + 1
	return g.Text[:lineStart] + line + "\n" + g.Text[lineStart:]
}
