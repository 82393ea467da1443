package analyze

import (
	"errors"
	"slices"
	"sync"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/advice"
	"github.com/ll1kit/ll1kit/ll1/spec"
	"github.com/ll1kit/ll1kit/table"
)

// An Analysis is a grammar that was read, with all that is known of it as written.
// Each of its functions works out its result on the first call, and keeps it.
type Analysis struct {
	Grammar  *ll1.Grammar
	Notation spec.Notation
	Table    *table.Table
	Lexer    *driver.Lexer
	// Found lists the grammars of the page, and Picked tells which of them was read, counted from 1.
	Found  []spec.Found
	Picked int
	// Diagnostics holds what was found in reading the text, in the rules and in the tokens.
	// Conflicts are not among them.
	Diagnostics ll1.Diagnostics

	// Review returns the review of the parser that repair would give.
	Review func() *advice.Review
	// StrictReview returns the review of the parser that would run on the grammar as written.
	StrictReview func() *advice.Review
	// Parser builds the parser that repair gives.
	Parser func() (*driver.Parser, error)
	// Warnings returns the ways in which the parser that repair gives differs from the grammar, or would.
	Warnings func() ll1.Diagnostics
}

// Grammar takes the results of [spec.Read] through every stage up to the table.
// If the grammar is unreadable or past a limit, the error is an [ll1.Diagnostics],
// and the analysis has only that and a Grammar that holds the text.
func Grammar(read *spec.Result, err error) (*Analysis, error) {
	return WithLexer(driver.NewLexer, read, err)
}

// WithLexer is like [Grammar], with a function that stands for [driver.NewLexer].
func WithLexer(newLexer func(*ll1.Grammar) (*driver.Lexer, error), read *spec.Result, err error) (*Analysis, error) {
	a := &Analysis{
		Grammar:     read.Grammar,
		Notation:    read.Notation,
		Found:       read.Found,
		Picked:      read.Picked,
		Diagnostics: read.Diagnostics,
	}
	if err != nil {
		return a, err
	}

	var building sync.WaitGroup
	building.Go(func() { a.Table = table.Build(ll1.Analyze(a.Grammar)) })
	a.Lexer, err = newLexer(a.Grammar)
	building.Wait()
	if err != nil {
		a.Diagnostics = append(a.Diagnostics, DiagnosticsOf(err)...)
		return a, err
	}
	a.Diagnostics = slices.Concat(a.Diagnostics, a.Table.Diagnostics(), a.Lexer.Diagnostics())
	a.Diagnostics.Sort()

	a.Review = sync.OnceValue(func() *advice.Review { return advice.New(a.Grammar, false) })
	a.StrictReview = sync.OnceValue(func() *advice.Review { return advice.New(a.Grammar, true) })
	a.Parser = sync.OnceValues(func() (*driver.Parser, error) { return driver.New(a.Grammar) })
	a.Warnings = sync.OnceValue(a.findWarnings)
	return a, nil
}

// IsReadable reports whether the grammar was read and is within the limits, so that all the analysis is there.
func (a *Analysis) IsReadable() bool { return a.Review != nil }

// LimitsExceeded returns the errors of a grammar that has no conflict left, but is too large for a parser.
func (a *Analysis) LimitsExceeded() ll1.Diagnostics {
	if !a.Review().HasParser() {
		return nil
	}
	if _, err := a.Parser(); err != nil {
		return DiagnosticsOf(err)
	}
	return nil
}

// findWarnings asks the parser if there is one, since it finds lost sentences that the review does not.
func (a *Analysis) findWarnings() ll1.Diagnostics {
	if a.Table.IsLL1() || a.Review().HasParser() {
		if parser, err := a.Parser(); err == nil {
			return a.WarningsOf(parser)
		}
	}
	return a.Review().Warnings()
}

// MayDifferFromParser reports whether the grammar has a conflict, even a settled one, or any precedence.
// If not, its parser is the grammar itself.
func (a *Analysis) MayDifferFromParser() bool {
	return !a.Table.IsLL1() || len(a.Table.Conflicts()) > 0 || len(a.Grammar.Levels) > 0
}

// ReviewWarnings returns those of the warnings that are found without running a parser.
func (a *Analysis) ReviewWarnings(strict bool) ll1.Diagnostics {
	if !a.MayDifferFromParser() {
		return nil
	}
	if strict {
		return a.StrictReview().Warnings()
	}
	return a.Review().Warnings()
}

// WarningsOf returns the ways in which a parser of the grammar differs from it.
// They are the parser's diagnostics, less those that the table and the lexer have given already.
func (a *Analysis) WarningsOf(parser *driver.Parser) ll1.Diagnostics {
	isKnown := map[ll1.Diagnostic]bool{}
	for _, d := range slices.Concat(a.Table.Diagnostics(), a.Lexer.Diagnostics()) {
		isKnown[d] = true
	}
	return slices.DeleteFunc(parser.Diagnostics(), func(d ll1.Diagnostic) bool { return isKnown[d] })
}

// Remarks returns the notes and warnings among the diagnostics. Warnings about the reading come first.
func (a *Analysis) Remarks() ll1.Diagnostics {
	isError := func(d ll1.Diagnostic) bool { return d.Severity == ll1.Error }
	return slices.DeleteFunc(a.ReadingFirst(a.Diagnostics), isError)
}

// DiagnosticsOf returns the diagnostics that err is, or else err as a diagnostic.
func DiagnosticsOf(err error) ll1.Diagnostics {
	if diagnostics, ok := errors.AsType[ll1.Diagnostics](err); ok {
		return diagnostics
	}
	return ll1.Diagnostics{{Severity: ll1.Error, Code: "bad-option", Message: err.Error()}}
}
