package table

import (
	"bufio"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/table/internal/tex"
)

// These measures are in points.
const (
	// pageWidth is the width of the text in LaTeX's class article, less a rule and a little to spare.
	pageWidth = 343
	// columnFrame is what a column takes beside its text: a rule, and 4 points on either side.
	columnFrame = 8.4
)

// These measures are in lines.
const (
	// longestTabular is the most lines of a table that is kept on one page.
	longestTabular = 24
	// longestUnbrokenRow is the most lines of a row that is kept on one page.
	longestUnbrokenRow = 8
)

// tableSpacing narrows the columns to [columnFrame], and keeps primes clear of the rule above them.
const tableSpacing = `\setlength{\tabcolsep}{4pt}\renewcommand{\arraystretch}{1.15}`

// A latexTable is a sheet, or some of its columns, in words that can be measured.
type latexTable struct {
	title string
	// rows begins with the header, if hasHeader is set.
	rows      [][]latexCell
	hasHeader bool
}

// A latexCell holds the lines of a cell.
type latexCell []tex.Line

// writeLaTeX writes the sheet so that it fits the page. A wide grid gives way to its narrower form, which is split
// by columns if need be. The cells of any other wide sheet are wrapped, and a long table breaks across pages.
func (s Sheet) writeLaTeX(out *bufio.Writer) {
	if len(s.Header) == 0 {
		return
	}
	parts := []latexTable{s.typeset()}
	if s.isGrid() {
		parts = parts[0].split()
	}
	if len(parts) > 1 && s.Narrower != nil {
		parts = s.Narrower().withBraces().typeset().split()
	}
	for _, part := range parts {
		part.write(out)
	}
}

// isGrid reports whether the first column of the sheet names the rows, and the other columns are all of a kind.
func (s Sheet) isGrid() bool {
	const mostWrappedColumns = 6
	return s.Header[0] == "" && s.hasHeader() || len(s.Header) > mostWrappedColumns
}

func (s Sheet) hasHeader() bool {
	return slices.ContainsFunc(s.Header, func(title string) bool { return title != "" })
}

// typeset gives each word of the sheet its font.
func (s Sheet) typeset() latexTable {
	t := latexTable{title: s.Title, hasHeader: s.hasHeader()}
	symbols := tex.NewReader(s.Grammar)
	for i, row := range s.allRows() {
		isHeader := i == 0
		if isHeader && !t.hasHeader {
			continue
		}
		cells := make([]latexCell, len(s.Header))
		for column, words := range row[:min(len(row), len(cells))] {
			for _, line := range words.lines() {
				reader := symbols
				isNumber := !isHeader && strings.Trim(line, "0123456789") == ""
				if isNumber || isHeader && !s.isGrid() {
					reader = tex.Reader{}
				}
				cells[column] = append(cells[column], reader.Words(line))
			}
		}
		t.rows = append(t.rows, cells)
	}
	return t
}

// widths returns, for each column, the width of its longest line and that of its longest word.
func (t latexTable) widths() (lines, words []float64) {
	if len(t.rows) == 0 {
		return nil, nil
	}
	lines = make([]float64, len(t.rows[0]))
	words = make([]float64, len(t.rows[0]))
	for _, row := range t.rows {
		for column, cell := range row {
			for _, line := range cell {
				lines[column] = max(lines[column], line.Width())
				for _, run := range line.Runs() {
					words[column] = max(words[column], run.Width())
				}
			}
		}
	}
	return lines, words
}

// columnBreaks returns where each part of a grid begins, and then where the last one ends.
// Every part also has column 0.
func (t latexTable) columnBreaks() []int {
	widths, _ := t.widths()
	breaks := []int{1}
	if len(widths) == 0 {
		return breaks
	}
	room := pageWidth - min(widths[0], pageWidth/2) - columnFrame
	filled := 0.0
	for column := 1; column < len(widths); column++ {
		needed := widths[column] + columnFrame
		if filled > 0 && filled+needed > room {
			breaks = append(breaks, column)
			filled = 0
		}
		filled += needed
	}
	return append(breaks, len(widths))
}

// split returns a grid in parts that fit the page. The parts of a long grid leave out their empty rows.
func (t latexTable) split() []latexTable {
	breaks := t.columnBreaks()
	count := len(breaks) - 1
	if count <= 1 {
		return []latexTable{t}
	}
	isLong := len(t.rows) > longestTabular
	hasText := func(c latexCell) bool { return len(c) > 0 && len(c[0]) > 0 }
	parts := make([]latexTable, count)
	for i := range parts {
		part := latexTable{title: fmt.Sprintf("%s (part %d of %d)", t.title, i+1, count), hasHeader: t.hasHeader}
		for _, row := range t.rows {
			cells := row[breaks[i]:breaks[i+1]]
			if !isLong || slices.ContainsFunc(cells, hasText) {
				part.rows = append(part.rows, slices.Concat(row[:1], cells))
			}
		}
		if len(part.rows) < len(t.rows) {
			part.title += ", without its empty rows"
		}
		parts[i] = part
	}
	return parts
}

// fittedWidths shares the page among the columns: first so that no word is broken, and then so that no line is.
func (t latexTable) fittedWidths() []float64 {
	lines, words := t.widths()
	widths := make([]float64, len(lines))
	room := pageWidth - columnFrame*float64(len(widths))
	room = widen(widths, words, room)
	widen(widths, lines, room)
	return widths
}

// widen gives each column an equal share of the room, up to the width that it wants. It returns the room that is left.
func widen(widths, wanted []float64, room float64) float64 {
	lacks := func(column int) float64 { return wanted[column] - widths[column] }
	var columns []int
	for column := range widths {
		columns = append(columns, column)
	}
	slices.SortStableFunc(columns, func(a, b int) int { return cmp.Compare(lacks(a), lacks(b)) })
	for i, column := range columns {
		share := min(lacks(column), room/float64(len(columns)-i))
		widths[column] += share
		room -= share
	}
	return room
}

// write writes the table as a tabular, which needs no package, or if it is long as a longtable.
func (t latexTable) write(out *bufio.Writer) {
	widths := t.fittedWidths()
	var rows []string
	height := 0
	for _, row := range t.rows {
		text, lines := latexRow(row, widths)
		rows = append(rows, text)
		height += lines
	}
	title := ""
	if t.title != "" {
		title = `\textbf{` + ProseLaTeX(nil)(t.title) + "}"
	}

	if height <= longestTabular {
		out.WriteString(`\begin{flushleft}` + tableSpacing + "\n")
		if title != "" {
			out.WriteString(title + "\\\\*[4pt]\n")
		}
		out.WriteString(`\begin{tabular}{` + strings.Repeat("|l", len(widths)) + "|}\n\\hline\n")
		out.WriteString(strings.Join(rows, "") + "\\end{tabular}\n\\end{flushleft}\n")
		return
	}

	// The widths are stated, since longtable would need several runs to find them.
	out.WriteString("% needs \\usepackage{longtable}\n{" + tableSpacing + "\n\\begin{longtable}[l]{")
	for _, width := range widths {
		fmt.Fprintf(out, "|p{%.1fpt}", width+0.05)
	}
	out.WriteString("|}\n")
	if title != "" {
		fmt.Fprintf(out, "\\multicolumn{%d}{@{}l@{}}{\\rlap{\\parbox[b]{\\linewidth}{\\raggedright%s}}} \\\\[4pt]\n",
			len(widths), title)
	}
	out.WriteString("\\hline\n")
	if t.hasHeader {
		out.WriteString(rows[0])
		rows = rows[1:]
	}
	out.WriteString("\\endhead\n" + strings.Join(rows, "") + "\\end{longtable}}\n")
}

// latexRow returns a row with its cells wrapped, and its number of lines.
// Each line is a row to LaTeX, so that even a cell that is longer than a page can be set.
func latexRow(row []latexCell, widths []float64) (text string, height int) {
	wrapped := make([]latexCell, len(row))
	for column, cell := range row {
		for _, line := range cell {
			wrapped[column] = append(wrapped[column], line.Wrap(widths[column])...)
		}
		height = max(height, len(wrapped[column]))
	}

	lines := make([]string, height)
	for i := range lines {
		cells := make([]string, len(row))
		for column, cell := range wrapped {
			if i < len(cell) {
				cells[column] = cell[i].LaTeX()
			}
		}
		lines[i] = strings.Join(cells, " & ")
		// The command that ends the line before would take these for its own.
		if strings.HasPrefix(lines[i], "[") || strings.HasPrefix(lines[i], "*") {
			lines[i] = "{}" + lines[i]
		}
	}
	lineEnd := " \\\\*\n"
	if height > longestUnbrokenRow {
		lineEnd = " \\\\\n"
	}
	return strings.Join(lines, lineEnd) + " \\\\ \\hline\n", height
}
