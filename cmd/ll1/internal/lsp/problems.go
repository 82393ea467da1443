package lsp

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/quickfix"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/ll1"
)

// A problem is a diagnostic as the editor gets it, with what its quick fixes need.
type problem struct {
	protocol.Diagnostic
	found ll1.Diagnostic
	fixes []quickfix.Fix
}

// maxConflicts is the most groups of conflicts that are explained in one document.
const maxConflicts = 100

var severities = map[ll1.Severity]protocol.DiagnosticSeverity{
	ll1.Error:   protocol.DiagnosticSeverityError,
	ll1.Warning: protocol.DiagnosticSeverityWarning,
	ll1.Note:    protocol.DiagnosticSeverityInformation,
}

// quickProblems returns what reading the grammar has found. If it is readable they have no fixes, which take a search.
func (d *snapshot) quickProblems() []problem {
	a := d.analysis()
	var problems []problem
	if a.IsReadable() {
		for _, found := range a.Remarks() {
			problems = append(problems, d.newProblem(found))
		}
		return problems
	}
	for _, found := range a.Diagnostics {
		if !tellsOfLexerGrammar(found) {
			problems = append(problems, d.withFixes(found))
		}
	}
	return problems
}

// tellsOfLexerGrammar reports whether a diagnostic only says that an ANTLR file has no parser rules of its own.
// That is no fault in an editor. The file is checked in full with the parser grammar that uses it.
func tellsOfLexerGrammar(found ll1.Diagnostic) bool {
	return found.Code == "no-rules" && strings.Contains(found.Message, "lexer grammar")
}

// allProblems returns what 'll1 check' finds in a readable grammar. It gives up early if the snapshot goes stale.
func (d *snapshot) allProblems() []problem {
	a := d.analysis()
	hasParser := a.Review().HasParser()
	if d.isStale.Load() {
		return nil
	}
	var problems []problem
	for _, found := range slices.Concat(a.Remarks(), a.Warnings(), a.LimitsExceeded()) {
		problems = append(problems, d.withFixes(found))
	}
	switch {
	case d.isStale.Load():
		return nil
	case !hasParser:
		problems = append(problems, d.conflicts(explain.Repaired(a), protocol.DiagnosticSeverityError)...)
	case !a.Grammar.Lookahead: // Whoever asks for lookahead does not mean the grammar to be LL(1).
		problems = append(problems, d.conflicts(explain.AsWritten(a), protocol.DiagnosticSeverityHint)...)
	}
	return problems
}

// conflicts returns a problem for each group of conflicts, and for each other reason why the table is not LL(1).
func (d *snapshot) conflicts(e *explain.Explainer, severity protocol.DiagnosticSeverity) []problem {
	const eachRuleAlone = true
	groups, otherErrors := e.Groups(eachRuleAlone)
	groups = slices.DeleteFunc(groups, func(g *explain.Group) bool { return g.Settled })
	var problems []problem
	for i, group := range groups {
		if d.isStale.Load() {
			return nil
		}
		if i == maxConflicts {
			rest := e.Heading(group, 1)
			rest.Message = phrase.Count(len(groups)-i, "more conflict") + " from here on; 'll1 check --all' lists them"
			problems = append(problems, d.newProblem(rest))
			break
		}
		found := render.ConflictDiagnostic(e, group)
		if severity == protocol.DiagnosticSeverityHint {
			found.Message = "the grammar has a parser, but as written it has a " + found.Message
		}
		p := d.withFixes(found)
		if origin, ok := e.Origin(group); ok {
			p.addRelated(d.placeOfSpan(origin.Span), origin.Message)
		}
		problems = append(problems, p)
	}
	for _, found := range otherErrors {
		problems = append(problems, d.withFixes(found))
	}
	for i := range problems {
		problems[i].Severity = severity
		if len(problems[i].fixes) == 0 {
			problems[i].fixes = quickfix.ForParser(d.analysis())
		}
	}
	return problems
}

func (d *snapshot) withFixes(found ll1.Diagnostic) problem {
	p := d.newProblem(found)
	p.fixes = quickfix.For(d.analysis(), found.Help)
	return p
}

// newProblem puts a diagnostic into the protocol's terms. One in an imported grammar is shown at the document's start.
func (d *snapshot) newProblem(found ll1.Diagnostic) problem {
	message := found.Message
	if found.Help != "" {
		message += "\nhelp: " + found.Help
	}
	p := problem{found: found}
	p.Severity = severities[found.Severity]
	p.Code = protocol.String(found.Code)
	p.Source = protocol.NewOptional("ll1")
	if place := d.placeOfSpan(found.Span); place.URI == d.uri {
		p.Range = place.Range
	} else {
		message = fmt.Sprintf("%s:%d: %s", path.Base(place.URI.Path()), place.Range.Start.Line+1, message)
		p.addRelated(place, found.Message)
	}
	p.Message = protocol.String(message)
	return p
}

func (p *problem) addRelated(place protocol.Location, message string) {
	related := protocol.DiagnosticRelatedInformation{Location: place, Message: message}
	p.RelatedInformation = append(p.RelatedInformation, related)
}
