package render

import (
	"fmt"
	"io"
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/ll1kit/ll1kit/ll1"
)

// A Printer writes messages. Errors in writing are for the owner of Out to find, when it flushes.
type Printer struct {
	Out   io.Writer
	Color bool
	// Width is the most columns in a line of a list or a table, or 0 for no limit.
	Width int
	// Wraps is set if prose and excerpts keep to Width too.
	Wraps bool
	// All is set if long lists are not to be cut.
	All bool

	// latex is set if the printer writes LaTeX.
	latex *typesetter
	// isBounded is set if prose keeps to maxLine, even where it need not keep to Width.
	isBounded bool
}

// maxLine is the most columns in a line about a grammar, unless the user asks for no limit.
const maxLine = 160

// Bounded returns a printer like p that wraps prose at 160 columns or sooner.
func (p *Printer) Bounded() *Printer {
	bounded := *p
	bounded.isBounded = true
	return &bounded
}

// proseWidth returns the most columns in a line of prose, or 0 for no limit.
func (p *Printer) proseWidth() int {
	switch {
	case p.Width == 0:
		return 0
	case p.Wraps && p.isBounded:
		return min(p.Width, maxLine)
	case p.Wraps:
		return p.Width
	case p.isBounded:
		return maxLine
	}
	return 0
}

// Write writes text as it is. A printer of LaTeX must be given whole lines.
func (p *Printer) Write(text string) {
	if p.latex != nil {
		p.latex.lines(text)
		return
	}
	_, _ = io.WriteString(p.Out, text)
}

// Printf writes prose, which is wrapped if the printer Wraps or is bounded.
func (p *Printer) Printf(format string, arguments ...any) {
	text := fmt.Sprintf(format, arguments...)
	width := p.proseWidth()
	if width == 0 {
		p.Write(text)
		return
	}
	for line := range strings.Lines(text) {
		if isDirective(strings.TrimLeft(line, " ")) { // It is there to be pasted, and so must stay one line.
			p.Write(line)
			continue
		}
		p.wrap(line, width)
	}
}

// wrap writes a line, broken at spaces to fit the width. Each further line is indented a little more than the first.
func (p *Printer) wrap(line string, width int) {
	ownIndent := len(line) - len(strings.TrimLeft(line, " "))
	indent := strings.Repeat(" ", min(ownIndent+2, width/2))
	filled := ""
	for piece := range strings.SplitAfterSeq(line, " ") {
		word := strings.TrimSpace(piece)
		canBreak := word != "" && strings.TrimSpace(filled) != ""
		if canBreak && twwidth.Width(filled+word) > width {
			p.Write(strings.TrimRight(filled, " ") + "\n")
			filled = indent
		}
		filled += piece
	}
	p.Write(filled)
}

// These are the terminal's codes for styles.
const (
	bold   = "1"
	red    = "1;31"
	green  = "1;32"
	yellow = "1;33"
	cyan   = "1;36"
)

var severityStyles = map[ll1.Severity]string{ll1.Error: red, ll1.Warning: yellow, ll1.Note: cyan}

// paint returns text in a style, if the printer has colour.
func (p *Printer) paint(style, text string) string {
	if !p.Color {
		return text
	}
	return "\x1b[" + style + "m" + text + "\x1b[0m"
}

// labelledList writes words after a label, in lines that fit.
func (p *Printer) labelledList(label string, words []string) {
	line := label
	for _, word := range words {
		overflows := p.Width > 0 && twwidth.Width(line)+1+twwidth.Width(word) > p.Width
		if overflows && line != label {
			p.Printf("%s\n", line)
			line = "   "
		}
		line += " " + word
	}
	p.Printf("%s\n", line)
}

// columns writes rows with their cells aligned.
func (p *Printer) columns(rows [][]string) {
	if p.latex != nil {
		p.latex.columns(rows)
		return
	}
	const widest = 48 // A wider cell does not push those of the other rows along.
	widths := map[int]int{}
	for _, row := range rows {
		for i, cell := range row[:len(row)-1] {
			if width := twwidth.Width(cell); width <= widest {
				widths[i] = max(widths[i], width)
			}
		}
	}
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			padding := max(widths[i]-twwidth.Width(cell), 0)
			line += "  " + cell + strings.Repeat(" ", padding)
		}
		p.Printf("%s\n", strings.TrimRight(line, " "))
	}
}
