package render

// This file holds what a Printer does differently when it writes LaTeX. The words are those of the text.

import (
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// A typesetter sets a printer's lines, columns and excerpts in LaTeX.
type typesetter struct {
	out   io.Writer
	g     *ll1.Grammar
	prose func(string) string
}

// NewLaTeXPrinter writes a title, and returns a printer that writes LaTeX about the grammar g.
func NewLaTeXPrinter(out io.Writer, g *ll1.Grammar, title string, all bool) *Printer {
	fmt.Fprintf(out, "\\subsection*{%s}\n", title)
	latex := &typesetter{out: out, g: g, prose: table.ProseLaTeX(g)}
	return &Printer{Out: out, Color: true, All: all, latex: latex}
}

// styleCode matches what paint puts around text.
var styleCode = regexp.MustCompile("\x1b\\[[0-9;]*m")

// lines sets each line of text as a paragraph. A line that begins in colour is bold.
func (t *typesetter) lines(text string) {
	const maxIndent = 12
	for line := range strings.Lines(text) {
		plain := styleCode.ReplaceAllString(strings.TrimSuffix(line, "\n"), "")
		words := strings.TrimLeft(plain, " ")
		if words == "" {
			fmt.Fprintf(t.out, "\\medskip\n")
			continue
		}
		latex := t.prose(words)
		if strings.HasPrefix(line, "\x1b") {
			latex = `\textbf{` + latex + "}"
		}
		t.paragraph(min(len(plain)-len(words), maxIndent), latex)
	}
}

// paragraph writes a ragged paragraph whose further lines are indented more. The indentation is in spaces.
func (t *typesetter) paragraph(indent int, latex string) {
	const pointsPerSpace = 4.5
	fmt.Fprintf(t.out, "{\\raggedright\\leftskip=%gpt\\hangindent=1em\\noindent %s\\par}\n",
		float64(indent)*pointsPerSpace, latex)
}

// columns sets rows as a table with no header.
func (t *typesetter) columns(rows [][]string) {
	sheet := table.Sheet{Grammar: t.g}
	for _, row := range rows {
		var cells []table.Words
		for _, cell := range row {
			cells = append(cells, table.Words{cell})
		}
		sheet.Rows = append(sheet.Rows, cells)
		sheet.Header = make([]string, max(len(sheet.Header), len(row)))
	}
	_ = table.Write(t.out, table.LaTeX, 0, sheet)
}

// excerpt sets a line of the user's text after its number. What has a caret in the text is underlined.
func (t *typesetter) excerpt(number int, characters, carets []string) {
	const maxRun = 12 // The line can be broken after this many characters, or after a space.
	isMarked := func(i int) bool { return strings.HasPrefix(carets[i], "^") }
	var runs []string
	for start := 0; start < len(characters); {
		end := start + 1
		for end < min(start+maxRun, len(carets)) && isMarked(end) == isMarked(start) && characters[end-1] != " " {
			end++
		}
		text := strings.Join(characters[start:end], "")
		run, _ := table.SymbolLaTeX(text, true)
		run = strings.ReplaceAll(run, " ", `\ `)
		if start < len(carets) && isMarked(start) {
			run = `\underline{\smash{` + run + "}}"
		}
		runs = append(runs, "$"+run+"$")
		start = end
	}
	t.paragraph(2, fmt.Sprintf(`{\scriptsize %d}\quad`, number)+strings.Join(runs, `\allowbreak`))
}
