package table

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// A Sheet is rows of text under a header, ready to be written in any [Format].
type Sheet struct {
	Title  string
	Header []string
	Rows   [][]Words
	// Sets lists the columns that hold sets, which Text and LaTeX write with braces and commas.
	Sets []int
	// Grammar, which may be nil, has the symbols that LaTeX sets as mathematics.
	Grammar *ll1.Grammar
	// Narrower, which may be nil, returns the sheet that LaTeX sets in place of a grid that is too wide for the page.
	Narrower func() Sheet
}

// Words are the contents of one place in a sheet. They are written with spaces
// between them, and a line is never broken inside one. The word "\n" breaks the line.
type Words []string

// A Format is a way to write sheets. In each, symbols stay plain text.
type Format string

// The formats.
const (
	Text     Format = "text"
	Markdown Format = "markdown"
	CSV      Format = "csv"
	LaTeX    Format = "latex"
	HTML     Format = "html"
)

// Write writes the sheets one after another. Text is wrapped to width columns,
// unless that is 0. LaTeX fits the page of the class article, and a long sheet needs the package longtable.
func Write(w io.Writer, format Format, width int, sheets ...Sheet) error {
	out := bufio.NewWriter(w)
	columns := 0
	for _, s := range sheets {
		columns = max(columns, len(s.Header))
	}
	for i, s := range sheets {
		if i > 0 {
			out.WriteString("\n")
		}
		if format == Text || format == LaTeX {
			s = s.withBraces()
		}
		var err error
		switch format {
		case Text:
			err = s.writeText(out, width)
		case CSV:
			err = s.writeCSV(out, columns)
		case Markdown:
			s.writeMarkdown(out)
		case LaTeX:
			s.writeLaTeX(out)
		case HTML:
			s.writeHTML(out)
		default:
			err = fmt.Errorf("there is no format %q for a table", format)
		}
		if err != nil {
			return err
		}
	}
	return out.Flush()
}

// Braced returns the words as a set, with braces and commas.
// A member that is itself a brace or a comma is put in quotes.
func (w Words) Braced() Words {
	if len(w) == 0 || len(w) == 1 && w[0] == "∅" {
		return Words{"∅"}
	}
	braced := slices.Clone(w)
	for i, member := range w {
		if member == "," || member == "{" || member == "}" {
			braced[i] = "'" + member + "'"
		}
		if i < len(w)-1 {
			braced[i] += ","
		}
	}
	braced[0] = "{ " + braced[0]
	braced[len(w)-1] += " }"
	return braced
}

// withBraces returns a copy of the sheet in which the sets are braced.
func (s Sheet) withBraces() Sheet {
	s.Rows = slices.Clone(s.Rows)
	for i := range s.Rows {
		s.Rows[i] = slices.Clone(s.Rows[i])
		for _, column := range s.Sets {
			if len(s.Rows[i][column]) > 0 {
				s.Rows[i][column] = s.Rows[i][column].Braced()
			}
		}
	}
	return s
}

// addLine appends a word that begins a line of its own.
func (w Words) addLine(word string) Words {
	if len(w) == 0 {
		return Words{word}
	}
	return append(w, "\n", word)
}

// lines returns the words as lines of any length.
func (w Words) lines() []string {
	return strings.Split(strings.ReplaceAll(strings.Join(w, " "), " \n ", "\n"), "\n")
}

// allRows returns the header and then the rows.
func (s Sheet) allRows() [][]Words {
	header := make([]Words, len(s.Header))
	for i, title := range s.Header {
		header[i] = Words{title}
	}
	return append([][]Words{header}, s.Rows...)
}
