package render

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
)

// A Printer writes messages. Errors in writing are for the owner of Out to find, when it flushes.
type Printer struct {
	Out   io.Writer
	Color bool
	Width int  // of a line, or 0 for any
	Wraps bool // prose keeps to Width too
	All   bool // long lists are not cut
}

// Write writes text as it is.
func (p *Printer) Write(text string) { _, _ = io.WriteString(p.Out, text) }

// Printf writes prose.
func (p *Printer) Printf(format string, arguments ...any) {
	text := fmt.Sprintf(format, arguments...)
	if !p.Wraps || p.Width == 0 {
		p.Write(text)
		return
	}
	for line := range strings.Lines(text) {
		indent := strings.Repeat(" ", min(len(line)-len(strings.TrimLeft(line, " "))+2, p.Width/2))
		filled := ""
		for word := range strings.SplitAfterSeq(line, " ") {
			if strings.TrimSpace(word) != "" && strings.TrimSpace(filled) != "" && twwidth.Width(filled+strings.TrimSpace(word)) > p.Width {
				p.Write(strings.TrimRight(filled, " ") + "\n")
				filled = indent
			}
			filled += word
		}
		p.Write(filled)
	}
}

// The terminal's codes for styles.
const (
	bold   = "1"
	red    = "1;31"
	green  = "1;32"
	yellow = "1;33"
	cyan   = "1;36"
)

var severityStyles = map[ll1.Severity]string{ll1.Error: red, ll1.Warning: yellow, ll1.Note: cyan}

func (p *Printer) paint(style, text string) string {
	if !p.Color {
		return text
	}
	return "\x1b[" + style + "m" + text + "\x1b[0m"
}

// Verdict writes a line that says yes or no.
func (p *Printer) Verdict(yes bool, text string) {
	style := red
	if yes {
		style = green
	}
	p.Printf("%s\n", p.paint(style, text))
}

// Diagnostics writes diagnostics about g. It cuts a long run of one kind, unless the grammar was unreadable.
func (p *Printer) Diagnostics(g *ll1.Grammar, diagnostics ll1.Diagnostics) {
	const mostOfAKind = 5
	counts := map[string]int{}
	var cut []string
	for _, d := range diagnostics {
		if counts[d.Code]++; p.All || counts[d.Code] <= mostOfAKind || len(g.Productions) == 0 {
			p.heading(d, p.paint(severityStyles[d.Severity], string(d.Severity)+":")+" "+d.Message)
			p.excerpt(g.Text, severityStyles[d.Severity], d.Span)
			p.help(d.Help)
		} else if !slices.Contains(cut, d.Code) {
			cut = append(cut, d.Code)
		}
	}
	for _, code := range cut {
		p.Printf("%s: and %d more of the kind %s; 'll1 check --all' lists them\n", g.File, counts[code]-mostOfAKind, code)
	}
}

// heading writes a message after the place of d.
func (p *Printer) heading(d ll1.Diagnostic, message string) {
	d.Message = ""
	p.Printf("%s%s\n", p.paint(bold, d.Error()), message)
}

func (p *Printer) help(text string) {
	if text != "" {
		p.Printf("  %s %s\n", p.paint(cyan, "help:"), text)
	}
}

// SyntaxError writes an error in the named input.
func (p *Printer) SyntaxError(name string, e *driver.SyntaxError, help string) {
	p.Printf("%s %s %s\n", p.paint(bold, fmt.Sprintf("%s:%v:", name, e.Position)), p.paint(red, "error:"), e.Message)
	p.markedLine(e.Line, e.Before+e.After, red, [][2]int{{len(e.Before), len(e.Before) + min(len(e.Text), len(e.After))}})
	p.help(help)
}

// excerpt shows the lines on which the spans begin, with carets under them.
func (p *Printer) excerpt(text, style string, spans ...ll1.Span) {
	spans = slices.DeleteFunc(slices.Clone(spans), func(s ll1.Span) bool { return s.Line == 0 || text == "" })
	slices.SortFunc(spans, func(a, b ll1.Span) int { return a.Start - b.Start })
	for len(spans) > 0 {
		const reach = 400 // bytes; more of a line than this is never shown
		first := spans[0]
		from := max(first.Start-reach, 0)
		from += strings.LastIndexByte(text[from:first.Start], '\n') + 1
		line, _, _ := strings.Cut(text[from:min(first.Start+reach, len(text))], "\n")
		var marks [][2]int
		for ; len(spans) > 0 && spans[0].Line == first.Line; spans = spans[1:] {
			marks = append(marks, [2]int{spans[0].Start - from, spans[0].End - from})
		}
		p.markedLine(first.Line, line, style, marks)
	}
}

// markedLine shows a window on a line, with carets under the given ranges of bytes.
func (p *Printer) markedLine(number int, line, style string, marks [][2]int) {
	window := 90 // characters
	if p.Wraps && p.Width > 0 {
		window = max(min(window, p.Width-9), 10)
	}
	lead := window * 5 / 9
	var shown, carets []string
	first := -1
	for i, c := range line + " " {
		text := visible(c)
		caret := " "
		if slices.ContainsFunc(marks, func(m [2]int) bool { return m[0] == i || m[0] < i && i < min(m[1], len(line)) }) {
			if caret = "^"; first < 0 {
				first = len(shown)
			}
		}
		shown, carets = append(shown, text), append(carets, strings.Repeat(caret, twwidth.Width(text)))
	}
	if from := min(first-lead, len(shown)-window); from > 0 {
		shown, carets = append([]string{"…"}, shown[from:]...), append([]string{" "}, carets[from:]...)
	}
	if len(shown) > window+1 {
		shown, carets = append(shown[:window], "…"), carets[:window]
	}
	gutter := fmt.Sprintf("%3d", number)
	p.Write(strings.TrimRight(gutter+" | "+strings.Join(shown, ""), " ") + "\n")
	p.Write(fmt.Sprintf("%*s | %s\n", len(gutter), "", p.paint(style, strings.TrimRight(strings.Join(carets, ""), " "))))
}

// visible returns a character in a form that cannot disturb a terminal.
func visible(c rune) string {
	switch {
	case c == '\t':
		return "    "
	case unicode.IsControl(c) || unicode.Is(unicode.Bidi_Control, c) || c == '\u2028' || c == '\u2029':
		return "\ufffd"
	}
	return string(c)
}

// wrapped writes words after a label, in lines that fit.
func (p *Printer) wrapped(label string, words []string) {
	line := label
	for _, word := range words {
		if p.Width > 0 && line != label && twwidth.Width(line)+1+twwidth.Width(word) > p.Width {
			p.Printf("%s\n", line)
			line = "   "
		}
		line += " " + word
	}
	p.Printf("%s\n", line)
}

// columns writes rows with their cells aligned.
func (p *Printer) columns(rows [][]string) {
	const widest = 48 // a longer cell does not push the others along
	widths := map[int]int{}
	for _, row := range rows {
		for i, cell := range row[:len(row)-1] {
			if n := twwidth.Width(cell); n <= widest {
				widths[i] = max(widths[i], n)
			}
		}
	}
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			line += "  " + cell + strings.Repeat(" ", max(widths[i]-twwidth.Width(cell), 0))
		}
		p.Printf("%s\n", strings.TrimRight(line, " "))
	}
}
