package analyze

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/ll1"
)

// Reading says in one line how the file was read.
func (a *Analysis) Reading() string {
	g := a.Grammar
	var rules, productions int
	for _, rule := range g.Nonterminals {
		if rule.Kind == ll1.Written {
			rules++
			productions += len(rule.Productions)
		}
	}

	notation := strings.Replace(string(a.Notation), "ebnf", "EBNF", 1)
	text := fmt.Sprintf("%s notation, start symbol %s, %s, %s",
		notation, g.Label(g.Start), phrase.Count(rules, "nonterminal"), phrase.Count(productions, "production"))
	if helpers := len(g.Nonterminals) - rules; helpers > 0 {
		text += fmt.Sprintf(" (%d with %s)", len(g.Productions), phrase.Count(helpers, "helper"))
	}
	return text
}

// Verdict says whether the grammar as written is LL(1), and sums up why not.
func (a *Analysis) Verdict() string {
	var open, settled int
	for _, c := range a.Table.Conflicts() {
		if c.Settled {
			settled++
		} else {
			open++
		}
	}

	faults := a.faults(open)
	switch {
	case faults != "":
		return a.Qualify("The grammar is not LL(1)") + ": it has " + faults + "."
	case settled > 0:
		return a.greedyVerdict(phrase.Count(settled, "conflict"))
	}
	return a.Qualify("The grammar is LL(1)") + "."
}

// StrongVerdict is like Verdict, for a strong LL(k) table with so many open and settled conflicts.
func (a *Analysis) StrongVerdict(k, open, settled int) string {
	isNot := a.Qualify(fmt.Sprintf("The grammar is not strong LL(%d)", k))
	faults := a.faults(open)
	switch {
	case faults != "":
		return isNot + ": it has " + faults + "."
	case settled > 0:
		return isNot + ", but %greedy settles its " + phrase.Count(settled, "conflict") + "."
	}
	return a.Qualify(fmt.Sprintf("The grammar is strong LL(%d)", k)) + "."
}

// faults lists a table's open conflicts, left recursion and cycles in a phrase, which is empty if there are none.
func (a *Analysis) faults(open int) string {
	var faults []string
	if open > 0 {
		faults = append(faults, phrase.Count(open, "conflict"))
	}
	if hasCode(a.Table.Diagnostics(), "left-recursion") {
		faults = append(faults, "left recursion")
	}
	if hasCode(a.Table.Diagnostics(), "cycle") {
		faults = append(faults, "a cycle")
	}
	return phrase.List(faults, len(faults), "and")
}

// Qualify adds "as it was read" to a claim about the grammar, if a warning about the reading stands.
func (a *Analysis) Qualify(claim string) string {
	if a.IsInDoubt() {
		return claim + ", as it was read"
	}
	return claim
}

// greedyVerdict is the verdict on a grammar all of whose conflicts %greedy settles.
// It counts as LL(1) only if that loses no sentence.
func (a *Analysis) greedyVerdict(conflicts string) string {
	notLL1 := a.Qualify("The grammar is not LL(1)") + ": %greedy settles its " + conflicts
	switch {
	case hasCode(a.Warnings(), "greedy-rejects"):
		return notLL1 + ", but the parser then rejects some of its sentences."
	case hasCode(a.StrictReview().Warnings(), "greedy-rejects"):
		return notLL1 + ", but would lose sentences, so the parser repairs it first."
	}
	return a.Qualify("The grammar is LL(1)") + ", with " + conflicts + " settled by %greedy."
}

// RepairedVerdict says whether repair gives a parser, and if not, what would.
func (a *Analysis) RepairedVerdict() string {
	review := a.Review()
	if !review.HasParser() {
		verdict := a.Qualify("There is no parser for this grammar") + ". " + review.Outlook()
		if !review.Remedy().Adds("%lookahead") && review.LookaheadWouldDo() {
			verdict += "\nWith %lookahead instead, the parser would read further and pick one tree."
		}
		return verdict
	}
	if hasCode(a.Warnings(), "greedy-rejects", "lost-sentence") {
		return a.Qualify("There is a parser for this grammar") + ", but it rejects some of its sentences."
	}
	return a.Qualify("There is a parser for this grammar") + "."
}

// hasCode reports whether any of the diagnostics has one of the codes.
func hasCode(diagnostics ll1.Diagnostics, codes ...string) bool {
	return slices.ContainsFunc(diagnostics, func(d ll1.Diagnostic) bool { return slices.Contains(codes, d.Code) })
}
