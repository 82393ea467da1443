package spec

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A Mark is a piece of a grammar's text that an editor can colour or follow.
type Mark struct {
	// Role is "rule" or "token" where a name is defined, and "use" for any other name of a symbol or a fragment.
	// The other roles are "literal", "pattern", "directive" and "comment".
	Role string
	// Name is the name without its delimiters, for the first three roles.
	Name string
	// File is Options.File, or the path of a grammar that the text imports.
	File string
	// Start and End are offsets in that file, with LF for every line end and no byte-order mark.
	Start, End int
}

// Marks returns the marks of a text and of the grammars that it imports, in order, with no two overlapping.
// It reads as [Read] does, but passes over the lines that have mistakes, so it serves for a half-typed file too.
func Marks(text string, options Options) []Mark {
	const maxTries = 6
	var marks []Mark
	for range maxTries {
		f := newFile(text, options)
		f.WantsMarks = true
		text = f.Text
		isWhole := readTree(f)
		f.MarkTree()
		var found []Mark
		for _, m := range f.Marks {
			found = append(found, Mark(m))
		}
		marks = merged(marks, found)

		blanked := withoutMistakes(text, options.File, f.Diagnostics)
		if isWhole || blanked == text {
			break
		}
		text = blanked
		options.Notation = Notation(f.Notation) // With lines blanked, the text might be taken for another notation.
	}
	return marks
}

// merged adds to a sorted list of marks each further mark that overlaps nothing in the list, and keeps the list sorted.
// If two further marks begin together, the earlier in their list is added.
func merged(marks, further []Mark) []Mark {
	byPlace := func(a, b Mark) int { return cmp.Or(cmp.Compare(a.File, b.File), a.Start-b.Start) }
	overlaps := func(before, after Mark) bool { return before.File == after.File && before.End > after.Start }
	slices.SortStableFunc(further, byPlace)
	var all []Mark
	for _, m := range further {
		for len(marks) > 0 && byPlace(marks[0], m) <= 0 {
			all = append(all, marks[0])
			marks = marks[1:]
		}
		isTaken := len(all) > 0 && overlaps(all[len(all)-1], m) || len(marks) > 0 && overlaps(m, marks[0])
		if !isTaken {
			all = append(all, m)
		}
	}
	return append(all, marks...)
}

// withoutMistakes puts spaces in place of each error and the rest of its line, or of all the line if that rest is blank.
func withoutMistakes(text, file string, diagnostics ll1.Diagnostics) string {
	blanked := []byte(text)
	for _, d := range diagnostics {
		if d.Severity != ll1.Error || d.File != file || d.Span.Start > len(text) {
			continue
		}
		start := d.Span.Start
		rest, _, _ := strings.Cut(text[start:], "\n")
		end := start + len(rest)
		if strings.TrimSpace(rest) == "" {
			start = strings.LastIndexByte(text[:start], '\n') + 1
		}
		copy(blanked[start:], strings.Repeat(" ", end-start))
	}
	return string(blanked)
}

// Directives returns the name of each directive, such as "%token", with a line that shows how to write it.
func Directives() map[string]string { return syntax.Usages() }
