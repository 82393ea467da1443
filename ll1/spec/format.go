package spec

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/printer"
)

// Format returns text that [Read] turns into g again, whatever its symbols are
// called. Helpers that stand for EBNF are written as EBNF; those that package
// rewrite invented become rules.
func Format(g *ll1.Grammar) string {
	// Symbols are spelled as the user spelled them, if that reads back without
	// a guess. The careful spelling always does, so it also serves to compare.
	careful := printer.Print(g, true, true)
	for _, explicit := range []bool{false, true} {
		text := printer.Print(g, false, explicit)
		again, err := Read(text, Options{})
		if err == nil && printer.Print(again.Grammar, true, true) == careful &&
			!slices.ContainsFunc(again.Diagnostics, func(d ll1.Diagnostic) bool { return d.Code == "notation" || d.Code == "split" }) {
			return text
		}
	}
	return careful
}
