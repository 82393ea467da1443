package analyze

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/advice"
	"github.com/ll1kit/ll1kit/ll1/spec"
	"github.com/ll1kit/ll1kit/table"
)

// An Analysis is a grammar that was read, with all that is known of it as written.
type Analysis struct {
	Grammar     *ll1.Grammar
	Notation    spec.Notation
	Table       *table.Table
	Lexer       *driver.Lexer
	Diagnostics ll1.Diagnostics // of the reader, the rules and the tokens; conflicts are not among them

	// Review is of the parser that repair would give, and StrictReview of that which runs on the grammar as written.
	Review, StrictReview func() *advice.Review
	// Parser builds the parser that repair gives.
	Parser func() (*driver.Parser, error)
	// Warnings returns the ways in which that parser differs from the grammar, or would.
	Warnings func() ll1.Diagnostics
}

// Grammar takes the results of [spec.Read] through every stage up to the table.
// If the grammar is unreadable or past a limit, the error is an [ll1.Diagnostics],
// and the analysis has only that and a Grammar that holds the text.
func Grammar(read *spec.Result, err error) (*Analysis, error) {
	a := &Analysis{Grammar: read.Grammar, Notation: read.Notation, Diagnostics: read.Diagnostics}
	if err != nil {
		return a, err
	}
	if a.Lexer, err = driver.NewLexer(a.Grammar); err != nil {
		a.Diagnostics = append(a.Diagnostics, DiagnosticsOf(err)...)
		return a, err
	}
	a.Table = table.Build(ll1.Analyze(a.Grammar))
	a.Diagnostics = slices.Concat(a.Diagnostics, a.Table.Diagnostics(), a.Lexer.Diagnostics())
	a.Diagnostics.Sort()
	a.Review = sync.OnceValue(func() *advice.Review { return advice.New(a.Grammar, false) })
	a.StrictReview = sync.OnceValue(func() *advice.Review { return advice.New(a.Grammar, true) })
	a.Parser = sync.OnceValues(func() (*driver.Parser, error) { return driver.New(a.Grammar) })
	a.Warnings = sync.OnceValue(a.findWarnings)
	return a, nil
}

func (a *Analysis) findWarnings() ll1.Diagnostics {
	if a.Table.IsLL1() || a.Review().HasParser() {
		if parser, err := a.Parser(); err == nil {
			return a.WarningsOf(parser)
		}
	}
	return a.Review().Warnings()
}

// ReviewWarnings returns those of the warnings that are found without running a parser.
func (a *Analysis) ReviewWarnings(strict bool) ll1.Diagnostics {
	switch {
	case a.Table.IsLL1() && len(a.Table.Conflicts()) == 0 && len(a.Grammar.Levels) == 0:
		return nil
	case strict:
		return a.StrictReview().Warnings()
	}
	return a.Review().Warnings()
}

// WarningsOf returns the ways in which a parser of the grammar differs from it.
// They are those of the parser's diagnostics that take a parser to find.
func (a *Analysis) WarningsOf(parser *driver.Parser) ll1.Diagnostics {
	isKnown := map[ll1.Diagnostic]bool{}
	for _, d := range slices.Concat(a.Table.Diagnostics(), a.Lexer.Diagnostics()) {
		isKnown[d] = true
	}
	return slices.DeleteFunc(parser.Diagnostics(), func(d ll1.Diagnostic) bool { return isKnown[d] })
}

// hasCode reports whether any of the diagnostics has one of the codes.
func hasCode(diagnostics ll1.Diagnostics, codes ...string) bool {
	return slices.ContainsFunc(diagnostics, func(d ll1.Diagnostic) bool { return slices.Contains(codes, d.Code) })
}

// Remarks returns the notes and warnings.
func (a *Analysis) Remarks() ll1.Diagnostics {
	return slices.DeleteFunc(slices.Clone(a.Diagnostics), func(d ll1.Diagnostic) bool { return d.Severity == ll1.Error })
}

// Reading says in one line how the file was read.
func (a *Analysis) Reading() string {
	g := a.Grammar
	rules, productions := 0, 0
	for _, rule := range g.Nonterminals {
		if rule.Kind == ll1.Written {
			rules, productions = rules+1, productions+len(rule.Productions)
		}
	}
	text := fmt.Sprintf("%s notation, start symbol %s, %s, %s", strings.Replace(string(a.Notation), "ebnf", "EBNF", 1),
		g.Label(g.Start), phrase.Count(rules, "nonterminal"), phrase.Count(productions, "production"))
	if helpers := len(g.Nonterminals) - rules; helpers > 0 {
		text += fmt.Sprintf(" (%d with %s)", len(g.Productions), phrase.Count(helpers, "helper"))
	}
	return text
}

// Verdict says whether the grammar as written is LL(1), and sums up why not.
func (a *Analysis) Verdict() string {
	t := a.Table
	open, settled := 0, 0
	for _, c := range t.Conflicts() {
		if c.Settled {
			settled++
		} else {
			open++
		}
	}
	var reasons []string
	if open > 0 {
		reasons = append(reasons, phrase.Count(open, "conflict"))
	}
	for _, fault := range [][2]string{{"left-recursion", "left recursion"}, {"cycle", "a cycle"}} {
		if hasCode(t.Diagnostics(), fault[0]) {
			reasons = append(reasons, fault[1])
		}
	}
	switch {
	case len(reasons) > 0:
		return "The grammar is not LL(1): it has " + phrase.List(reasons, len(reasons), "and") + "."
	case settled > 0 && hasCode(a.Warnings(), "greedy-rejects"):
		return "The grammar is not LL(1): %greedy settles its " + phrase.Count(settled, "conflict") + ", but the parser then rejects some of its sentences."
	case settled > 0 && hasCode(a.StrictReview().Warnings(), "greedy-rejects"):
		return "The grammar is not LL(1): %greedy settles its " + phrase.Count(settled, "conflict") + ", but would lose sentences, so the parser repairs it first."
	case settled > 0:
		return "The grammar is LL(1), with " + phrase.Count(settled, "conflict") + " settled by %greedy."
	}
	return "The grammar is LL(1)."
}

// RepairedVerdict says whether repair gives a parser, and if not, what would.
func (a *Analysis) RepairedVerdict() string {
	switch review := a.Review(); {
	case !review.HasParser() && !strings.Contains(review.Outlook(), "%lookahead") && review.LookaheadWouldDo():
		return "There is no parser for this grammar. " + review.Outlook() + "\nWith %lookahead instead, the parser would read further and pick one tree."
	case !review.HasParser():
		return "There is no parser for this grammar. " + review.Outlook()
	case hasCode(a.Warnings(), "greedy-rejects", "lost-sentence"):
		return "There is a parser for this grammar, but it rejects some of its sentences."
	}
	return "There is a parser for this grammar."
}

// Changes returns what repair does, as notes.
func (a *Analysis) Changes() ll1.Diagnostics {
	notes := ll1.Diagnostics{}
	for _, c := range a.Review().Fixed.Changes {
		notes = append(notes, ll1.Diagnostic{
			Severity: ll1.Note, Code: "rewritten", File: a.Grammar.File, Span: a.Grammar.Rule(c.Rule).Span,
			Message: a.Grammar.Label(c.Rule) + ": " + c.Message,
		})
	}
	notes.Sort()
	return notes
}

// DiagnosticsOf returns the diagnostics that err is, or else err as a diagnostic.
func DiagnosticsOf(err error) ll1.Diagnostics {
	if diagnostics, ok := errors.AsType[ll1.Diagnostics](err); ok {
		return diagnostics
	}
	return ll1.Diagnostics{{Severity: ll1.Error, Code: "bad-option", Message: err.Error()}}
}
