package rewrite

import (
	"fmt"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/yacc"
)

// UnusedPrecedence returns a "precedence-unused" warning for each declared level
// that decides nothing in the rewritten grammar, and for each rule in which yacc
// would use precedence for a choice that the rewritten grammar leaves open.
func (r *Result) UnusedPrecedence() ll1.Diagnostics {
	if r.decisions == nil {
		return nil
	}
	g, d := r.original, r.decisions

	var open []yacc.Choice
	if !d.followsANTLR {
		open = yacc.Choices(ll1.Analyze(g), func(c yacc.Choice) bool { return d.agreesWithYacc(g, c) })
	}
	warnings := append(d.warnOfOpenChoices(g, open), d.warnOfUnusedPrecedences(g, open)...)
	warnings.Sort()
	return warnings
}

// warnOfOpenChoices warns of the first open choice in each rule. It passes over a choice
// that involves an unused precedence, since the warning for that precedence covers it.
func (d *decisions) warnOfOpenChoices(g *ll1.Grammar, open []yacc.Choice) ll1.Diagnostics {
	var warnings ll1.Diagnostics
	hasWarning := map[ll1.Symbol]bool{}
	for _, c := range open {
		production := g.Productions[c.Finished]
		ofProduction, ofToken := precedencesIn(g, c)
		if !d.usedPrecedences[ofProduction] || !d.usedPrecedences[ofToken] || hasWarning[production.Head] {
			continue
		}
		hasWarning[production.Head] = true
		message := "precedence does not decide whether this alternative ends before " + g.Describe(c.Token)
		warnings = append(warnings, unusedWarning(g, production.Span, message, describeChoice(g, c)))
	}
	return warnings
}

// warnOfUnusedPrecedences warns of each precedence that decides nothing.
// If yacc would use it, the help shows the first open choice in which it would.
func (d *decisions) warnOfUnusedPrecedences(g *ll1.Grammar, open []yacc.Choice) ll1.Diagnostics {
	examples := map[int]yacc.Choice{}
	for _, c := range open {
		ofProduction, ofToken := precedencesIn(g, c)
		for _, precedence := range []int{ofProduction, ofToken} {
			if _, ok := examples[precedence]; !ok {
				examples[precedence] = c
			}
		}
	}

	var warnings ll1.Diagnostics
	for precedence := 1; precedence <= len(g.Levels); precedence++ {
		var at ll1.Span
		if precedence <= len(g.LevelSpans) {
			at = g.LevelSpans[precedence-1]
		}
		isImplied := d.followsANTLR && at.Line == 0 // An ANTLR grammar gives every operator a precedence unasked.
		if d.usedPrecedences[precedence] || isImplied {
			continue
		}
		message := "the precedence of " + precedenceName(g, precedence, at) + " decides nothing in the parser"
		help := "no choice in the grammar depends on it, so it can be removed"
		if c, ok := examples[precedence]; ok {
			help = describeChoice(g, c)
		}
		warnings = append(warnings, unusedWarning(g, at, message, help))
	}
	return warnings
}

// precedencesIn returns the two precedences that yacc compares for a choice.
func precedencesIn(g *ll1.Grammar, c yacc.Choice) (ofProduction, ofToken int) {
	return yacc.LevelOf(g, c.Finished), g.Terminals[c.Token].Level
}

func unusedWarning(g *ll1.Grammar, at ll1.Span, message, help string) ll1.Diagnostic {
	return ll1.Diagnostic{
		Severity: ll1.Warning,
		Code:     "precedence-unused",
		Message:  message,
		Help:     help,
		File:     g.FileAt(at),
		Span:     at,
	}
}

// describeChoice says what yacc would do, and that ll1 does not.
func describeChoice(g *ll1.Grammar, c yacc.Choice) string {
	production := g.ProductionString(c.Finished)
	token := g.Describe(c.Token)
	var action string
	switch c.Outcome {
	case yacc.Shift:
		action = fmt.Sprintf("take %s rather than end `%s`", token, production)
	case yacc.Reduce:
		action = fmt.Sprintf("end `%s` rather than take %s", production, token)
	case yacc.Refuse:
		action = fmt.Sprintf("refuse %s after `%s`", token, production)
	}
	return "yacc would always " + action + "; ll1 keeps both ways open there, so reword the rules if only one is meant"
}

// precedenceName returns the first few names that a precedence was declared with, at the given span.
func precedenceName(g *ll1.Grammar, precedence int, at ll1.Span) string {
	const maxNames = 4
	var names []string
	if at.Line > 0 && at.End <= len(g.Text) {
		names = strings.Fields(g.Text[at.Start:at.End])
	}
	if len(names) == 0 {
		return fmt.Sprintf("level %d", precedence)
	}
	if len(names) > maxNames {
		names = append(names[:maxNames-1], "…")
	}
	return strings.Join(names, " ")
}
