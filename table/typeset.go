package table

import (
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table/internal/tex"
)

// widestWord is the most points that a word outside a sheet may take. Two such words fit on a line.
const widestWord = 150

// SymbolLaTeX returns a symbol for LaTeX's mathematics, as a sheet would set it, and the most points
// that it takes in a font of 10 points. A name of more than 150 points is set on several lines.
func SymbolLaTeX(name string, isTerminal bool) (latex string, width float64) {
	word := tex.Word{Text: name, Font: tex.Nonterminal}
	if isTerminal {
		word.Font = tex.Terminal
	}
	if word.Width() <= widestWord {
		return word.LaTeX(), word.Width()
	}
	var lines []string
	for _, piece := range word.Split(widestWord) {
		lines = append(lines, piece.LaTeX())
	}
	return `\begin{array}[t]{@{}l@{}}` + strings.Join(lines, `\\`) + `\end{array}`, widestWord
}

// ProseLaTeX returns a function that sets a line of text for a paragraph of LaTeX, with the symbols of g
// as a sheet would set them. The paragraph must be ragged, since its words are not hyphenated.
func ProseLaTeX(g *ll1.Grammar) func(text string) string {
	reader := tex.NewReader(g)
	return func(text string) string {
		var runs []string
		for _, run := range tex.Line(reader.Words(text)).Runs() {
			var pieces []string
			for _, piece := range run.Wrap(widestWord) {
				pieces = append(pieces, piece.LaTeX())
			}
			runs = append(runs, strings.Join(pieces, `\allowbreak{}`))
		}
		return strings.Join(runs, " ")
	}
}
