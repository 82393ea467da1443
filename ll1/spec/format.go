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
	// The careful spelling always reads back, so it is the last resort and also serves to compare grammars.
	careful := printer.Print(g, true, true)

	// The user's own spelling is better if it reads back, and best if no directive has to help with that.
	for _, explicit := range []bool{false, true} {
		text := printer.Print(g, false, explicit)
		if readsBackAs(text, careful) {
			return text
		}
	}
	return careful
}

// readsBackAs reports whether [Read] turns text, without a guess, into the grammar that has this careful spelling.
func readsBackAs(text, careful string) bool {
	result, err := Read(text, Options{})
	if err != nil {
		return false
	}
	return printer.Print(result.Grammar, true, true) == careful && !slices.ContainsFunc(result.Diagnostics, isGuess)
}

// isGuess reports whether a diagnostic says that the reader guessed at the notation or at how to split words.
func isGuess(d ll1.Diagnostic) bool { return d.Code == "notation" || d.Code == "split" }
