package spec

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// warnOfOtherReading warns if a word could as well be one symbol as several, and it matters which.
// In  S -> ab A | ac  the grammar is LL(1) with the words whole, and is not with them split.
func warnOfOtherReading(f *syntax.File, g *ll1.Grammar, options Options) {
	if len(f.Doubts) == 0 {
		return
	}
	other := newFile(f.Pasted(), options)
	other.ReadsDoubtsOtherwise = true
	otherGrammar := readGrammar(other)
	if other.Errors > 0 {
		return
	}
	wouldBeLL1 := isLL1(otherGrammar)
	if isLL1(g) == wouldBeLL1 {
		return
	}

	doubt := f.Doubts[0]
	verdict := ", the grammar is not LL(1)"
	if wouldBeLL1 {
		verdict = ", the grammar is LL(1)"
	}
	taken, otherwise := "one symbol", doubt.Pieces
	help := "use --split chars to split the words, or --split words to say that they are whole"
	if doubt.WasSplit {
		taken, otherwise = otherwise, taken
		help = "quote it to keep it whole, or use --split chars to say that it is split"
	}
	if len(f.Doubts) > 1 {
		otherwise += ", and so for the words like it"
	}
	message := doubt.Word + " was read as " + taken + "; if it is " + otherwise + verdict

	// The warning takes the place of a note on the same word.
	f.Diagnostics = slices.DeleteFunc(f.Diagnostics, func(d ll1.Diagnostic) bool {
		return d.Code == "split" && d.Span.Start == doubt.At.Start
	})
	f.ReportPasted(ll1.Warning, "split", doubt.At, message, help)
}

// isLL1 reports whether no lookahead predicts two productions of one rule.
func isLL1(g *ll1.Grammar) bool {
	sets := ll1.Analyze(g)
	for _, rule := range g.Nonterminals {
		isTaken := map[ll1.Symbol]bool{}
		for _, p := range rule.Productions {
			for lookahead := range sets.Predict(p).All() {
				if isTaken[lookahead] {
					return false
				}
				isTaken[lookahead] = true
			}
		}
	}
	return true
}
