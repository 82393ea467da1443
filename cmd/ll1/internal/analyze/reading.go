package analyze

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/ll1"
)

// guessCodes are the codes under which the reader reports a guess. "The guesses" in docs/notation.md describes them.
var guessCodes = []string{
	"notation", "split", "epsilon",
	"terminator", "end-marker", "rule-number",
	"title", "continuation", "leading-bar",
	"odd-arrow", "second-arrow", "odd-bar", "odd-comment", "comma",
	"start", "several-grammars", "characters", "invisible",
}

// maxRulesShown is the most rules that are shown as they were read. A grammar with no more is shown whole.
const maxRulesShown = 15

// IsGuess reports whether a diagnostic is a note or a warning about a guess that the reader made.
func IsGuess(d ll1.Diagnostic) bool {
	return d.Severity != ll1.Error && slices.Contains(guessCodes, d.Code)
}

// ReadingWarnings returns the warnings about the reader's guesses.
func (a *Analysis) ReadingWarnings() ll1.Diagnostics { return a.guesses(ll1.Warning) }

// ReadingNotes returns the notes about the reader's guesses.
func (a *Analysis) ReadingNotes() ll1.Diagnostics { return a.guesses(ll1.Note) }

func (a *Analysis) guesses(severity ll1.Severity) ll1.Diagnostics {
	var found ll1.Diagnostics
	for _, d := range a.Diagnostics {
		if d.Severity == severity && IsGuess(d) {
			found = append(found, d)
		}
	}
	return found
}

// IsInDoubt reports whether a warning about the reading stands. The grammar may then not be the one that was meant.
func (a *Analysis) IsInDoubt() bool { return len(a.ReadingWarnings()) > 0 }

// HasSeveralGrammars reports whether the grammar is one of several on its page.
func (a *Analysis) HasSeveralGrammars() bool { return len(a.Found) > 1 }

// ReadingFirst returns diagnostics with the warnings about the reading first,
// since any of the others may follow from a wrong guess.
func (a *Analysis) ReadingFirst(diagnostics ll1.Diagnostics) ll1.Diagnostics {
	isReadingWarning := func(d ll1.Diagnostic) bool { return d.Severity == ll1.Warning && IsGuess(d) }
	return slices.Concat(a.ReadingWarnings(), slices.DeleteFunc(slices.Clone(diagnostics), isReadingWarning))
}

// RulesAsRead shows what the reader's guesses came to.
type RulesAsRead struct {
	// Heading says whether the rules are the whole grammar.
	Heading string `json:"heading"`
	// Rules has a line for each rule, with a space between its symbols.
	Rules []string `json:"rules"`
}

// RulesAsRead returns a short grammar whole, and of a longer one the rules that a guess touched.
// It returns nil if there was no guess, or if there are no such rules.
func (a *Analysis) RulesAsRead() *RulesAsRead {
	guesses := slices.Concat(a.ReadingWarnings(), a.ReadingNotes())
	if len(guesses) == 0 {
		return nil
	}
	g := a.Grammar
	var rules []ll1.Symbol
	for i, rule := range g.Nonterminals {
		if rule.Kind == ll1.Written {
			rules = append(rules, ll1.NonterminalAt(i))
		}
	}
	if len(rules) <= maxRulesShown {
		return &RulesAsRead{Heading: "The grammar was read as:", Rules: spellRules(g, rules)}
	}

	reach := newReach(g.Text, guesses)
	touched := slices.DeleteFunc(rules, func(rule ll1.Symbol) bool { return !reach.touchesRule(g, rule) })
	if len(touched) == 0 {
		return nil
	}
	heading := "The rules that a guess touched were read as:"
	if len(touched) > maxRulesShown {
		heading = "A guess touched " + phrase.Count(len(touched), "rule") + ". The first of them were read as:"
		touched = touched[:maxRulesShown]
	}
	return &RulesAsRead{Heading: heading, Rules: spellRules(g, touched)}
}

// spellRules returns a line for each rule, with the arrows lined up.
func spellRules(g *ll1.Grammar, rules []ll1.Symbol) []string {
	const (
		// A longer head does not push the arrows of the other rules along.
		maxAlignedHead = 16
		// A rule with more words than this has its middle left out.
		maxWords = 120
	)
	label := func(s ll1.Symbol) string { return phrase.Printable(g.Label(s)) }
	width := 0
	for _, rule := range rules {
		length := utf8.RuneCountInString(label(rule))
		if length <= maxAlignedHead {
			width = max(width, length)
		}
	}

	var lines []string
	for _, rule := range rules {
		var alternatives []string
		for _, p := range g.Rule(rule).Productions {
			alternatives = append(alternatives, g.EBNF(g.Productions[p].Body, label))
		}
		words := strings.Split(strings.Join(alternatives, " | "), " ")
		lines = append(lines, fmt.Sprintf("%-*s -> %s", width, label(rule), phrase.Shorten(words, maxWords)))
	}
	return lines
}
