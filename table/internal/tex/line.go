package tex

import "strings"

// A Line is words that are set side by side.
type Line []Word

// These are the widths of a space in text, and of one between two symbols.
const (
	spaceWidth     = 3.4
	mathSpaceWidth = 2.8
)

// Width returns the width of the line.
func (l Line) Width() float64 {
	width := 0.0
	for i, w := range l {
		switch {
		case i == 0 || w.Attached:
		case l[i-1].Font == Roman || w.Font == Roman:
			width += spaceWidth
		default:
			width += mathSpaceWidth
		}
		width += w.Width()
	}
	return width
}

// Runs returns the parts of the line between its spaces. The braces of a set stay with its members.
func (l Line) Runs() []Line {
	var runs []Line
	start := 0
	for end := 1; end <= len(l); end++ {
		if end == len(l) || !l[end].Attached && !l[end-1].is("{") && !l[end].is("}") {
			runs = append(runs, l[start:end:end])
			start = end
		}
	}
	return runs
}

// Wrap breaks the line into lines of at most the given width. It breaks at spaces wherever that is enough.
func (l Line) Wrap(width float64) []Line {
	const roundingError = 0.01
	width += roundingError
	if l.Width() <= width {
		return []Line{l}
	}
	lines := []Line{nil}
	filled := 0.0
	add := func(words ...Word) {
		needed := Line(words).Width()
		if filled > 0 && !words[0].Attached {
			filled += spaceWidth
		}
		if filled > 0 && filled+needed > width {
			lines = append(lines, nil)
			filled = 0
		}
		lines[len(lines)-1] = append(lines[len(lines)-1], words...)
		filled += needed
	}
	for _, run := range l.Runs() {
		if run.Width() <= width {
			add(run...)
			continue
		}
		for _, word := range run {
			for _, piece := range word.Split(width) {
				add(piece)
			}
		}
	}
	return lines
}

// LaTeX returns the line for text mode, with each stretch of symbols as one formula.
func (l Line) LaTeX() string {
	var b strings.Builder
	inMath := false
	for i, w := range l {
		isMath := w.Font != Roman
		if inMath && !isMath {
			b.WriteString("$")
		}
		if i > 0 {
			b.WriteString(space(l[i-1], w))
		}
		if isMath && !inMath {
			b.WriteString("$")
		}
		b.WriteString(w.LaTeX())
		inMath = isMath
	}
	if inMath {
		b.WriteString("$")
	}
	return b.String()
}

// space returns what goes between two words.
func space(left, right Word) string {
	inMath := left.Font != Roman && right.Font != Roman
	switch {
	case right.Attached && inMath:
		return "{}"
	case right.Attached:
		return ""
	case inMath && !left.isRelation() && !right.isRelation():
		return `\;`
	case left.Font == Roman && strings.ContainsAny(left.Text, ".,:;!?"): // A plain space would be wider here.
		return `\ `
	}
	return " "
}
