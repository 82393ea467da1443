// Package picture draws parse trees and railroad diagrams as SVG.
//
// The pictures need no style sheet, but each part has a class, so that the
// playground's style sheet can recolour them.
//
// The boxes and lines that both kinds of picture use are in svg.go. A tree is laid out in tree.go.
// A railroad diagram is put together in railroad.go, from the pieces in track.go.
package picture

import (
	"encoding/xml"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/olekukonko/tablewriter/pkg/twwidth"
)

// A Class is a kind of box.
type Class string

// The classes.
const (
	Rule   Class = "rule"
	Token  Class = "token"
	Empty  Class = "empty"
	Broken Class = "broken"
)

const (
	// characterWidth is the width of a monospaced character at fontSize. All sizes are in pixels.
	characterWidth = 8.5
	fontSize       = 14
	boxHeight      = 28
	margin         = 16
	ink            = "#1f2430"
	lineColor      = "#7b8496"
)

var boxStyles = map[Class]string{
	Rule:   `rx="5" fill="#e8eefc" stroke="#4c6fd0"`,
	Token:  `rx="14" fill="#e6f6ea" stroke="#2f8f4e"`,
	Empty:  `rx="14" fill="#ffffff" stroke="#b9bfcc"`,
	Broken: `rx="14" fill="#fdeaea" stroke="#cc3b3b" stroke-dasharray="4 3"`,
}

// A canvas is the inside of an SVG.
type canvas struct{ strings.Builder }

func (c *canvas) printf(format string, arguments ...any) { fmt.Fprintf(c, format, arguments...) }

// box draws a label in a box whose left edge has its middle at x, y.
func (c *canvas) box(class Class, label string, x, y int) {
	const baseline = 5 // Text this far below the middle looks centred.
	width := boxWidth(label)
	c.printf(`<rect class="%s" x="%d" y="%d" width="%d" height="%d" %s/>`,
		class, x, y-boxHeight/2, width, boxHeight, boxStyles[class])
	c.printf(`<text x="%d" y="%d" text-anchor="middle">%s</text>`, x+width/2, y+baseline, escape(shorten(label)))
}

// line draws an SVG path, which is given as a format and its arguments.
func (c *canvas) line(path string, arguments ...any) {
	c.printf(`<path d="%s" fill="none" stroke="%s" stroke-width="1.5"/>`, fmt.Sprintf(path, arguments...), lineColor)
}

// svg returns the whole picture: what was drawn, on white paper of the given size.
func (c *canvas) svg(title string, width, height int) string {
	const document = `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d" ` +
		`role="img" aria-label="%[3]s" ` +
		`font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="%[4]d" fill="%[5]s">
<rect class="paper" width="100%%" height="100%%" fill="#ffffff"/>
%[6]s</svg>
`
	return fmt.Sprintf(document, width, height, escape(title), fontSize, ink, c.String())
}

// boxWidth returns the width of the box for a label. No box is narrower than it is high.
func boxWidth(label string) int {
	const padding = 18
	textWidth := int(float64(twwidth.Width(shorten(label))) * characterWidth)
	return max(textWidth+padding, boxHeight)
}

func shorten(label string) string {
	const most = 40
	if utf8.RuneCountInString(label) > most {
		return string([]rune(label)[:most-1]) + "…"
	}
	return label
}

func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder cannot fail
	return b.String()
}
