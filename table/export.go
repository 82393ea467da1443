package table

import (
	"bufio"
	"encoding/csv"
	"html"
	"strings"
)

// cells returns a row with each line escaped, and the lines of each cell joined.
func cells(row []Words, escape func(string) string, join func(lines []string) string) []string {
	result := make([]string, len(row))
	for i, words := range row {
		lines := words.lines()
		for j, line := range lines {
			lines[j] = escape(line)
		}
		result[i] = join(lines)
	}
	return result
}

func joinWithBreaks(lines []string) string { return strings.Join(lines, "<br>") }

// writeCSV pads each record to the given number of fields, since strict readers want them equal.
func (s Sheet) writeCSV(out *bufio.Writer, fields int) error {
	var records [][]string
	for _, row := range s.allRows() {
		record := cells(row, func(line string) string { return line }, func(lines []string) string {
			text := strings.Join(lines, "\n")
			// A spreadsheet would take these for formulas, and would drop a leading quote.
			if text != "" && strings.ContainsRune("=+-@'\t\r＝＋－＠", []rune(text)[0]) {
				return "'" + text
			}
			return text
		})
		records = append(records, append(record, make([]string, fields-len(record))...))
	}
	return csv.NewWriter(out).WriteAll(records)
}

var markdownEscaper = strings.NewReplacer(
	`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "]", `\]`, "$", `\$`, "~", `\~`, "&", "&amp;", "<", "&lt;")

func (s Sheet) writeMarkdown(out *bufio.Writer) {
	if s.Title != "" {
		out.WriteString("**" + markdownEscaper.Replace(s.Title) + "**\n\n")
	}
	for i, row := range s.allRows() {
		out.WriteString("| " + strings.Join(cells(row, markdownEscaper.Replace, joinWithBreaks), " | ") + " |\n")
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
		out.WriteString("  <tr><" + tag + ">" + strings.Join(cells(row, text, joinWithBreaks), "</"+tag+"><"+tag+">") + "</" + tag + "></tr>\n")
	}
	out.WriteString("</table>\n")
}

// The typewriter font has every ASCII character at its own code, with no package.
var latexEscaper = strings.NewReplacer(
	" -> ", ` $\to$ `, "ε", `$\varepsilon$`, "∅", `$\emptyset$`, "…", `\ldots{}`,
	`\`, `\symbol{92}`, "{", `\symbol{123}`, "}", `\symbol{125}`, "^", `\symbol{94}`, "~", `\symbol{126}`, "_", `\symbol{95}`,
	`"`, `\symbol{34}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "`", "{}`", "-", "-{}", "<", "<{}", ">", ">{}", ",", ",{}", "'", "'{}")

func (s Sheet) writeLaTeX(out *bufio.Writer) {
	text := func(line string) string {
		if line == "" {
			return ""
		}
		return `\texttt{` + latexEscaper.Replace(line) + "}"
	}
	stack := func(lines []string) string {
		if len(lines) == 1 {
			return lines[0]
		}
		return `\begin{tabular}[t]{@{}l@{}}` + strings.Join(lines, `\\`) + `\end{tabular}`
	}
	if s.Title != "" {
		out.WriteString("% " + strings.ReplaceAll(s.Title, "\n", " ") + "\n")
	}
	out.WriteString(`\begin{tabular}{` + strings.Repeat("|l", len(s.Header)) + "|}\n\\hline\n")
	for _, row := range s.allRows() {
		out.WriteString(strings.Join(cells(row, text, stack), " & ") + " \\\\ \\hline\n")
	}
	out.WriteString("\\end{tabular}\\medskip\n")
}
