package render

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/ll1kit/ll1kit/ll1"
)

// A mark is a range of bytes in a line, under which carets go.
type mark struct{ start, end int }

// covers reports whether the character at an offset in a line gets a caret. Even an empty mark gets one.
func (m mark) covers(offset int, line string) bool {
	return offset == m.start || m.start < offset && offset < min(m.end, len(line))
}

// excerpt shows the lines of text on which the spans begin, with carets under them.
func (p *Printer) excerpt(text, style string, spans ...ll1.Span) {
	const reach = 400 // No more than this many bytes of a line are ever shown, on either side of a span's start.
	if text == "" {
		return
	}
	spans = slices.DeleteFunc(slices.Clone(spans), func(s ll1.Span) bool { return s.Line == 0 })
	slices.SortFunc(spans, func(a, b ll1.Span) int { return a.Start - b.Start })

	for len(spans) > 0 {
		first := spans[0]
		from := max(first.Start-reach, 0)
		from += strings.LastIndexByte(text[from:first.Start], '\n') + 1
		line, _, _ := strings.Cut(text[from:min(first.Start+reach, len(text))], "\n")

		var marks []mark
		for len(spans) > 0 && spans[0].Line == first.Line {
			marks = append(marks, mark{start: spans[0].Start - from, end: spans[0].End - from})
			spans = spans[1:]
		}
		p.markedLine(first.Line, line, style, marks...)
	}
}

// markedLine shows a line after its number, with carets under the marks.
// Of a long line it shows only a window around the first mark.
func (p *Printer) markedLine(number int, line, style string, marks ...mark) {
	characters, carets, firstMarked := underline(line, marks)

	window := p.excerptWidth()
	lead := window * 5 / 9 // A little over half of the window comes before the first mark.
	if from := min(firstMarked-lead, len(characters)-window); from > 0 {
		characters = append([]string{"…"}, characters[from:]...)
		carets = append([]string{" "}, carets[from:]...)
	}
	if len(characters) > window+1 {
		characters = append(characters[:window], "…")
		carets = carets[:window]
	}

	if p.latex != nil {
		p.latex.excerpt(number, characters, carets)
		return
	}
	gutter := fmt.Sprintf("%3d", number)
	caretLine := strings.TrimRight(strings.Join(carets, ""), " ")
	p.Write(strings.TrimRight(gutter+" | "+strings.Join(characters, ""), " ") + "\n")
	p.Write(fmt.Sprintf("%*s | %s\n", len(gutter), "", p.paint(style, caretLine)))
}

// excerptWidth returns how many characters of a line an excerpt shows.
func (p *Printer) excerptWidth() int {
	const (
		widest    = 90
		narrowest = 10
		margins   = 9 // These columns are for the line's number, the bar and the dots.
	)
	if p.Wraps && p.Width > 0 {
		return max(min(widest, p.Width-margins), narrowest)
	}
	return widest
}

// underline returns each character of a line as it is shown, the carets or spaces to go under each, and
// the index of the first with a caret, or -1. A space is added, so that a mark can point at the line's end.
func underline(line string, marks []mark) (characters, carets []string, firstMarked int) {
	firstMarked = -1
	for offset, c := range line + " " {
		under := " "
		if slices.ContainsFunc(marks, func(m mark) bool { return m.covers(offset, line) }) {
			under = "^"
			if firstMarked < 0 {
				firstMarked = len(characters)
			}
		}
		shown := visible(c)
		characters = append(characters, shown)
		carets = append(carets, strings.Repeat(under, twwidth.Width(shown)))
	}
	return characters, carets, firstMarked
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
