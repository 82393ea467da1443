package testfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/ll1kit/ll1kit/driver"
)

// Outcome returns what a parser has given, as the expectation that it meets exactly.
func Outcome(tree *driver.Tree, err error) Expectation {
	if err != nil {
		return Expectation{Kind: Errors, Lines: strings.Split(err.Error(), "\n")}
	}
	return Expectation{Kind: Tree, Lines: layOut(wordsOf(tree.String()))}
}

// IsMetBy reports whether an outcome is what was expected.
// White space in a tree does not count, and of an error only the beginning need be given, such as its place.
func (e Expectation) IsMetBy(got Expectation) bool {
	switch {
	case e.Kind == Accepted:
		return got.Kind == Tree
	case e.Kind != got.Kind:
		return false
	case e.Kind == Tree:
		return slices.Equal(e.words(), got.words())
	}
	return slices.EqualFunc(e.errors(), got.Lines, beginsError)
}

func (e Expectation) words() []string { return wordsOf(strings.Join(e.Lines, "\n")) }

// errors returns the lines that are not blank, without the white space around them.
func (e Expectation) errors() []string {
	var lines []string
	for _, line := range e.Lines {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// beginsError reports whether some text is the beginning of an error, and does not end in the middle of its place.
func beginsError(front, whole string) bool {
	place, _, _ := strings.Cut(whole, ": ")
	return strings.HasPrefix(whole, front) && len(front) >= len(place)
}

// Difference says in a few lines how an outcome differs from what was expected.
func (e Expectation) Difference(got Expectation) []string {
	switch {
	case e.Kind == "":
		return []string{"it has no expectation yet; --update writes one"}
	case got.Kind == Errors && e.Kind != Errors:
		return shortened(append([]string{"it is rejected:"}, got.Lines...))
	case got.Kind == Tree && e.Kind == Errors:
		return []string{"it is accepted, and errors were expected"}
	}

	want := layOut(e.words())
	if e.Kind == Errors {
		want = e.errors()
		for i := range min(len(want), len(got.Lines)) {
			if beginsError(want[i], got.Lines[i]) {
				want[i] = got.Lines[i]
			}
		}
	}
	text := func(lines []string) []byte { return []byte(strings.Join(append(slices.Clip(lines), ""), "\n")) }
	lines := strings.Split(strings.TrimSuffix(string(diff.Diff("", text(want), "", text(got.Lines))), "\n"), "\n")
	const headings = 4 // The names of the two files say nothing here, nor does the place of the first hunk.
	return shortened(append([]string{"- expected, + found:"}, lines[min(headings, len(lines)):]...))
}

func shortened(lines []string) []string {
	const most = 20
	if len(lines) <= most {
		return lines
	}
	return append(lines[:most:most], fmt.Sprintf("… and %d more lines", len(lines)-most))
}
