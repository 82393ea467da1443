package latex

import (
	"bytes"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// dropSentencePunctuation drops the commas of rules that are written as a list in a sentence, and its full stop.
// It overwrites them with spaces, so that the origins of the output stay as they are.
func (w *writer) dropSentencePunctuation() {
	ends := w.lineEnds()
	if len(ends) == 0 {
		return
	}

	// A full stop that stands nowhere else in the grammar is unlikely to be a terminal.
	last := ends[len(ends)-1]
	if w.Text[last] == '.' && bytes.Count(w.Text, []byte(".")) == 1 {
		w.f.Report(ll1.Note, "terminator", w.Origin(last),
			"the full stop after the last rule was not read as a terminal", "if it is one, quote it")
		w.Text[last] = ' '
	}

	if len(ends) < 2 {
		return
	}
	lacksComma := func(end int) bool { return w.Text[end] != ',' }
	if !w.isList && slices.ContainsFunc(ends[:len(ends)-1], lacksComma) {
		return
	}
	w.f.Report(ll1.Note, "terminator", w.Origin(ends[0]),
		"the commas between the rules were not read as terminals", "if they are, quote them")
	for _, end := range ends {
		if w.Text[end] == ',' || w.Text[end] == '.' {
			w.Text[end] = ' '
		}
	}
}

// finishedLine matches a line that is no directive and does not end in a bar. Its group is its last character.
var finishedLine = syntax.Lazily(`(?m)^[^%\n].*?([^\s|]) *$`)

// lineEnds returns the offset of the last character of each finished line of the output, from the first rule on.
func (w *writer) lineEnds() []int {
	var ends []int
	for _, match := range finishedLine().FindAllSubmatchIndex(w.Text, -1) {
		isTitle := len(ends) == 0 && !anyArrow().Match(w.Text[match[0]:match[1]])
		if !isTitle {
			ends = append(ends, match[2])
		}
	}
	return ends
}
