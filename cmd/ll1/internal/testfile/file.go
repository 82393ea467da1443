// Package testfile reads, judges and rewrites the files of 'll1 test'. This is version 1 of their format:
//
//	Any text before the first case is a remark.
//
//	=== the name of a case
//	its input, in any number of lines
//	--- tree
//	(what it is expected "to" "give")
//
// In place of "tree" there may be "errors" or "accepted". The line end before the --- is not part of the input.
// A line that begins with \" is a backslash and then a Go string, and stands for that string's bytes.
//
//	file.go    reading and writing
//	judge.go   comparing an expectation with what the parser gives
//	tree.go    laying a tree out in lines
package testfile

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Extension ends the name of a file of cases.
const Extension = ".ll1test"

const (
	caseMark        = "==="
	expectationMark = "---"
	escapeMark      = `\"`
)

// A Kind is what a case expects.
type Kind string

// The kinds. A case that has no expectation yet has the empty Kind.
const (
	Accepted Kind = "accepted"
	Tree     Kind = "tree"
	Errors   Kind = "errors"
)

// An Expectation is what a parser should give, or has given.
type Expectation struct {
	Kind Kind
	// Lines has the tree, or a line for each error.
	Lines []string
}

// A Case is an input and what is expected of it.
type Case struct {
	Name string
	// Line is that of the case's name, counted from 1.
	Line  int
	Input string
	Expectation

	// The expectation takes the lines of the file from the index from, up to the index to.
	from, to int
}

// A File is some cases, and the text that they were read from.
type File struct {
	Cases []*Case
	lines []string
	// updates has the new expectations of some cases.
	updates map[*Case]Expectation
}

// An Error is a mistake in the form of a file.
type Error struct {
	Line    int
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("%d: %s", e.Line, e.Message) }

// Read reads a file whose lines end in LF. The error is an [*Error].
func Read(text string) (*File, error) {
	f := &File{lines: strings.Split(strings.TrimSuffix(text, "\n"), "\n"), updates: map[*Case]Expectation{}}
	for i, line := range f.lines {
		if !utf8.ValidString(line) {
			return nil, &Error{i + 1, "this line is not UTF-8: save the file as that, or write the line as " + Escaped(line)}
		}
	}
	start := f.next(0, len(f.lines), caseMark)
	if stray := f.next(0, start, expectationMark); stray < start {
		return nil, &Error{stray + 1, "this expectation has no case: put a line such as === name above its input"}
	}
	for start < len(f.lines) {
		end := f.next(start+1, len(f.lines), caseMark)
		c, err := f.readCase(start, end)
		if err != nil {
			return nil, err
		}
		f.Cases = append(f.Cases, c)
		start = end
	}
	return f, nil
}

// next returns the index of the first line in a range that begins with a mark, or the end of the range.
func (f *File) next(from, to int, mark string) int {
	for from < to && !strings.HasPrefix(f.lines[from], mark) {
		from++
	}
	return from
}

// readCase reads the case that takes some lines.
func (f *File) readCase(start, end int) (*Case, error) {
	c := &Case{Name: strings.TrimSpace(f.lines[start][len(caseMark):]), Line: start + 1}
	if c.Name == "" || strings.HasPrefix(f.lines[start], caseMark+"=") {
		return nil, &Error{c.Line, "a case begins with === and its name; " + howToEscape(f.lines[start])}
	}
	for strings.TrimSpace(f.lines[end-1]) == "" {
		end--
	}
	c.from, c.to = f.next(start, end, expectationMark), end
	input, err := f.unescaped(start+1, c.from)
	c.Input = strings.Join(input, "\n")
	if err != nil || c.from == end {
		return c, err
	}

	c.Kind = Kind(strings.TrimSpace(f.lines[c.from][len(expectationMark):]))
	second := f.next(c.from+1, end, expectationMark)
	switch {
	case c.Kind != Accepted && c.Kind != Tree && c.Kind != Errors:
		return nil, &Error{c.from + 1, "write --- tree, --- errors or --- accepted; " + howToEscape(f.lines[c.from])}
	case second < end:
		return nil, &Error{second + 1, "the case has an expectation already: begin another with === and its name"}
	case c.Kind == Accepted && c.from+1 < end:
		return nil, &Error{end, "nothing comes after --- accepted: begin another case with === and its name"}
	}
	c.Lines, err = f.unescaped(c.from+1, end)
	return c, err
}

func howToEscape(line string) string {
	return `if this line is part of an input, write it as \` + strconv.Quote(line)
}

// unescaped returns what some lines stand for.
func (f *File) unescaped(from, to int) ([]string, error) {
	var lines []string
	for i := from; i < to; i++ {
		line := f.lines[i]
		if strings.HasPrefix(line, escapeMark) {
			text, err := strconv.Unquote(strings.TrimSpace(line[1:]))
			if err != nil {
				return nil, &Error{i + 1, `a line that begins with \" must be a Go string; ` + howToEscape(line)}
			}
			line = text
		}
		lines = append(lines, line)
	}
	return lines, nil
}

// Escaped returns a line in a form that is read back as it is.
func Escaped(line string) string {
	isPlain := utf8.ValidString(line) && !strings.ContainsFunc(line, unicode.IsControl)
	// White space at the end cannot be seen, editors trim it, and a blank line at the end of a case does not count.
	isPlain = isPlain && line == strings.TrimRightFunc(line, unicode.IsSpace)
	for _, mark := range []string{caseMark, expectationMark, escapeMark} {
		isPlain = isPlain && !strings.HasPrefix(line, mark)
	}
	if isPlain {
		return line
	}
	return `\` + strconv.Quote(line)
}

// Update gives a case a new expectation, for [File.Text].
func (f *File) Update(c *Case, e Expectation) { f.updates[c] = e }

// IsUpdated reports whether any case has a new expectation.
func (f *File) IsUpdated() bool { return len(f.updates) > 0 }

// Text returns the file with the new expectations. All else is as it was read.
func (f *File) Text() string {
	var lines []string
	copied := 0
	for _, c := range f.Cases {
		e, isUpdated := f.updates[c]
		if !isUpdated {
			continue
		}
		lines = append(lines, f.lines[copied:c.from]...)
		lines = append(lines, expectationMark+" "+string(e.Kind))
		for _, line := range e.Lines {
			lines = append(lines, Escaped(line))
		}
		copied = c.to
	}
	return strings.Join(append(lines, f.lines[copied:]...), "\n") + "\n"
}
