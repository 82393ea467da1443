package ll1

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Span is a stretch of Grammar.Text. The zero Span stands for no place.
type Span struct {
	// Start and End are byte offsets, counted from 0.
	Start, End int
	// Line and Column locate Start, and are counted from 1. Column counts characters.
	Line, Column int
}

// Severity tells how much a diagnostic matters.
type Severity string

// The severities.
const (
	Note    Severity = "note"    // how something was understood
	Warning Severity = "warning" // probably a mistake
	Error   Severity = "error"   // the grammar cannot be read, or is not LL(1)
)

// A Diagnostic is a remark about a place in a grammar.
type Diagnostic struct {
	Severity Severity
	// Code names the kind of remark. The codes are listed in docs/diagnostics.md.
	Code    string
	Message string
	// Help says what to do next. It may be empty.
	Help string
	File string
	Span Span
}

// Error returns "file:line:column: message", less any part that is unknown.
func (d Diagnostic) Error() string {
	place := d.File
	if d.Span.Line > 0 {
		place = strings.TrimPrefix(fmt.Sprintf("%s:%d:%d", d.File, d.Span.Line, d.Span.Column), ":")
	}
	if place == "" {
		return d.Message
	}
	return place + ": " + d.Message
}

// Diagnostics is a list of diagnostics. It is the error that a faulty grammar
// gives at every stage.
type Diagnostics []Diagnostic

// Error returns the diagnostics of severity Error, one to a line, and no line twice.
// A conflict comes with its help.
func (ds Diagnostics) Error() string {
	var lines []string
	seen := map[string]bool{}
	for _, d := range ds {
		line := d.Error()
		if d.Code == "conflict" && d.Help != "" {
			line += "; " + d.Help
		}
		if d.Severity == Error && !seen[line] {
			seen[line] = true
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}

// Err returns ds if it holds a diagnostic of severity Error, and otherwise nil.
func (ds Diagnostics) Err() error {
	if slices.ContainsFunc(ds, func(d Diagnostic) bool { return d.Severity == Error }) {
		return ds
	}
	return nil
}

// Sort orders the diagnostics by their place.
func (ds Diagnostics) Sort() {
	slices.SortStableFunc(ds, func(a, b Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
}
