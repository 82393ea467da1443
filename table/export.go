package table

import (
	"bufio"
	"encoding/csv"
	"html"
	"strings"
)

// formatRow returns the text of each cell of a row. It escapes each line, and joins the lines of a cell.
func formatRow(row []Words, escape func(string) string, join func(lines []string) string) []string {
	cells := make([]string, len(row))
	for i, words := range row {
		lines := words.lines()
		for j, line := range lines {
			lines[j] = escape(line)
		}
		cells[i] = join(lines)
	}
	return cells
}

func joinWithBreaks(lines []string) string { return strings.Join(lines, "<br>") }

// writeCSV pads each record to the given number of fields, since strict readers want them equal.
func (s Sheet) writeCSV(out *bufio.Writer, fields int) error {
	unescaped := func(line string) string { return line } // Package csv does the quoting.
	var records [][]string
	for _, row := range s.allRows() {
		record := formatRow(row, unescaped, csvField)
		padding := make([]string, fields-len(record))
		records = append(records, append(record, padding...))
	}
	return csv.NewWriter(out).WriteAll(records)
}

// csvField joins the lines of a cell. It puts a quote before text that a spreadsheet
// would take for a formula, and before a leading quote, which a spreadsheet would drop.
func csvField(lines []string) string {
	text := strings.Join(lines, "\n")
	if text != "" && strings.ContainsRune("=+-@'\t\r＝＋－＠", []rune(text)[0]) {
		return "'" + text
	}
	return text
}

var markdownEscaper = strings.NewReplacer(
	`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "]", `\]`, "$", `\$`, "~", `\~`,
	"&", "&amp;", "<", "&lt;",
)

func (s Sheet) writeMarkdown(out *bufio.Writer) {
	if s.Title != "" {
		out.WriteString("**" + markdownEscaper.Replace(s.Title) + "**\n\n")
	}
	for i, row := range s.allRows() {
		cells := formatRow(row, markdownEscaper.Replace, joinWithBreaks)
		out.WriteString("| " + strings.Join(cells, " | ") + " |\n")
		if i == 0 {
			out.WriteString(strings.Repeat("| --- ", len(row)) + "|\n")
		}
	}
}

func (s Sheet) writeHTML(out *bufio.Writer) {
	// Character references keep ε right in a page that does not declare its encoding.
	escape := strings.NewReplacer("ε", "&epsilon;", "∅", "&empty;", "…", "&hellip;")
	text := func(line string) string { return escape.Replace(html.EscapeString(line)) }
	out.WriteString("<table>\n")
	if s.Title != "" {
		out.WriteString("  <caption>" + text(s.Title) + "</caption>\n")
	}
	for i, row := range s.allRows() {
		tag := "td"
		if i == 0 {
			tag = "th"
		}
		start, end := "<"+tag+">", "</"+tag+">"
		cells := formatRow(row, text, joinWithBreaks)
		out.WriteString("  <tr>" + start + strings.Join(cells, end+start) + end + "</tr>\n")
	}
	out.WriteString("</table>\n")
}
