package explain

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/advice"
)

// IsAmbiguity reports whether a diagnostic is the warning of a sentence with two trees.
func IsAmbiguity(d ll1.Diagnostic) bool { return d.Code == "ambiguous" }

// ambiguousExample returns an input for which two choices of a group's first conflict are both right.
func (e *Explainer) ambiguousExample(g *Group) ([]ll1.Symbol, bool) {
	if g.Settled {
		return nil, false
	}
	w, _ := e.Witness(g.Conflict)
	return sharedExample(w)
}

// trees returns the example of a group bracketed in two ways, or "" if two trees of it are not known.
func (e *Explainer) trees(g *Group) string {
	example, ok := e.ambiguousExample(g)
	if !ok {
		return ""
	}
	for _, a := range e.review().Ambiguities() {
		if e.written.Name(a.Rule) == ruleName(e.g, g.Nonterminal) && a.Sentence == e.g.Sequence(example) {
			return a.Trees
		}
	}
	return ""
}

// Ambiguities returns a warning for each cause of ambiguity that the examples of some groups do not show.
// One warning stands for all the rules whose trees part at one alternative, and points at that alternative.
func (e *Explainer) Ambiguities(shown []*Group) ll1.Diagnostics {
	isShown := map[string]bool{}
	for _, g := range shown {
		if _, ok := e.ambiguousExample(g); !ok {
			continue
		}
		isShown[ruleName(e.g, g.Nonterminal)] = true
		if g.origin == noOrigin && !g.isInCycle {
			continue // Rules that are each left-recursive by themselves are each ambiguous for a reason of their own.
		}
		for _, other := range g.others {
			isShown[ruleName(e.g, other.Nonterminal)] = true
		}
	}

	var causes [][]advice.Ambiguity
	for _, a := range e.review().Ambiguities() {
		if isShown[e.written.Name(a.Rule)] {
			continue
		}
		i := slices.IndexFunc(causes, func(cause []advice.Ambiguity) bool {
			return a.Production >= 0 && cause[0].Production == a.Production
		})
		if i < 0 {
			causes = append(causes, []advice.Ambiguity{a})
		} else {
			causes[i] = append(causes[i], a)
		}
	}

	var warnings ll1.Diagnostics
	for _, cause := range causes {
		warnings = append(warnings, sharedWarning(e.written, cause))
	}
	return warnings
}

// sharedWarning returns one warning for ambiguities whose trees part at one production of g.
func sharedWarning(g *ll1.Grammar, ambiguities []advice.Ambiguity) ll1.Diagnostic {
	const maxNames = 12
	first := ambiguities[0]
	warning := first.Warning
	if len(ambiguities) == 1 {
		return warning
	}
	warning.Span = g.Productions[first.Production].Span
	warning.File = g.FileAt(warning.Span)
	warning.Message += "\n  This alternative does the same to at least " + ruleList(g, ambiguities[1:], maxNames) + "."
	return warning
}

// AmbiguitySummary sums up the ambiguities of g in one short line. There must be some.
func AmbiguitySummary(g *ll1.Grammar, ambiguities []advice.Ambiguity) string {
	const maxNames = 3
	verb := "are"
	if len(ambiguities) == 1 {
		verb = "is"
	}
	return fmt.Sprintf("%s %s ambiguous; 'll1 check' shows how", ruleList(g, ambiguities, maxNames), verb)
}

// ruleList names the rules of some ambiguities, up to most of them.
func ruleList(g *ll1.Grammar, ambiguities []advice.Ambiguity, most int) string {
	names := make([]string, len(ambiguities))
	for i, a := range ambiguities {
		names[i] = g.Label(a.Rule)
	}
	return phrase.List(names, most, "and")
}
