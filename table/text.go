package table

import (
	"bufio"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/tw"
)

// Characters of ambiguous width, such as ε and the rules of a table, are one
// column wide, so that output is the same in every locale. tablewriter has this
// setting only for the whole process.
func init() { twwidth.SetOptions(twwidth.Options{}) }

// writeText draws the sheet with tablewriter. Its own wrapping, trimming and
// upper-casing are off, since each would change a symbol.
func (s Sheet) writeText(out *bufio.Writer, width int) error {
	if s.Title != "" {
		out.WriteString(s.Title + "\n")
	}
	t := tablewriter.NewTable(out,
		tablewriter.WithHeaderAutoFormat(tw.Off), tablewriter.WithTrimSpace(tw.Off),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone), tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithHeaderAlignment(tw.AlignLeft), tablewriter.WithRowAlignment(tw.AlignLeft))
	t.Header(s.Header)
	widths := s.fit(width)
	for _, row := range s.Rows {
		cells := make([]string, len(row))
		for i, words := range row {
			cells[i] = words.wrap(widths[i])
		}
		if err := t.Append(cells); err != nil {
			return err
		}
	}
	return t.Render()
}

// frameWidth returns the width of the vertical rules, and of the padding beside them.
func (s Sheet) frameWidth() int { return 3*len(s.Header) + 1 }

// columnWidths returns the width of each column if nothing is wrapped.
func (s Sheet) columnWidths() []int { return s.widest(Words.lines) }

// widest splits each cell into pieces, and returns the width of the widest piece in each column.
func (s Sheet) widest(pieces func(Words) []string) []int {
	widths := make([]int, len(s.Header))
	for _, row := range s.allRows() {
		for i, words := range row {
			for _, piece := range pieces(words) {
				widths[i] = max(widths[i], twwidth.Width(piece))
			}
		}
	}
	return widths
}

// hangingIndent begins each line that continues a wrapped one.
const hangingIndent = "  "

// fit returns the width of each column. It narrows the widest columns until the
// sheet fits in width, but leaves each column room for its longest word.
func (s Sheet) fit(width int) []int {
	natural := s.columnWidths()
	if width == 0 {
		return natural
	}
	longestWord := s.widest(func(w Words) []string { return w })
	widths := slices.Clone(natural)
	for limit := min(slices.Max(natural), width); limit > 0 && sum(widths)+s.frameWidth() > width; limit-- {
		for i := range widths {
			least := longestWord[i] + len(hangingIndent)
			widths[i] = min(natural[i], max(limit, least))
		}
	}
	return widths
}

// wrap joins the words, and breaks the line before a word that would pass width.
func (w Words) wrap(width int) string {
	var b strings.Builder
	used := 0
	for _, word := range w {
		if word == "\n" {
			b.WriteString(word)
			used = 0
			continue
		}
		n := twwidth.Width(word)
		switch {
		case used > 0 && used+1+n > width:
			b.WriteString("\n" + hangingIndent)
			used = len(hangingIndent)
		case used > 0:
			b.WriteString(" ")
			used++
		}
		b.WriteString(word)
		used += n
	}
	return b.String()
}

func sum(numbers []int) int {
	total := 0
	for _, n := range numbers {
		total += n
	}
	return total
}
