package lsp

import (
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

const byteOrderMark = "\ufeff"

// A source is the text of a file as package spec counts it: with LF for every line end, and no byte-order mark.
// The protocol counts lines, and UTF-16 units in a line, so it does not see which line ends a file has.
type source struct {
	uri  uri.URI
	text string
	// lineStarts has the offset of each line.
	lineStarts []int
	// hasBOM is set if the editor's text begins with a byte-order mark, and hasCRLF if it has such line ends.
	hasBOM, hasCRLF bool
}

func newSource(file uri.URI, text string) *source {
	s := &source{uri: file, lineStarts: []int{0}, hasCRLF: strings.Contains(text, "\r\n")}
	text, s.hasBOM = strings.CutPrefix(text, byteOrderMark)
	s.text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	for i := range len(s.text) {
		if s.text[i] == '\n' {
			s.lineStarts = append(s.lineStarts, i+1)
		}
	}
	return s
}

func utf16Len(text string) uint32 {
	count := 0
	for _, c := range text {
		count += utf16.RuneLen(c)
	}
	return uint32(count)
}

func (s *source) position(offset int) protocol.Position {
	offset = min(offset, len(s.text))
	after, _ := slices.BinarySearch(s.lineStarts, offset+1)
	line := after - 1
	column := utf16Len(s.text[s.lineStarts[line]:offset])
	if line == 0 && s.hasBOM {
		column++
	}
	return protocol.Position{Line: uint32(line), Character: column}
}

// offset is the inverse of position. A place past the end of a line, or of the text, is that end.
func (s *source) offset(at protocol.Position) int {
	if int(at.Line) >= len(s.lineStarts) {
		return len(s.text)
	}
	offset, left := s.lineStarts[at.Line], int(at.Character)
	if at.Line == 0 && s.hasBOM {
		left--
	}
	for left > 0 && offset < len(s.text) && s.text[offset] != '\n' {
		c, size := utf8.DecodeRuneInString(s.text[offset:])
		offset += size
		left -= utf16.RuneLen(c)
	}
	return offset
}

func (s *source) span(start, end int) protocol.Range {
	return protocol.Range{Start: s.position(start), End: s.position(end)}
}

// editTo returns an edit that makes the source into another text. It leaves alone the lines at either end that agree.
func (s *source) editTo(text string) protocol.TextEdit {
	before, after := strings.SplitAfter(s.text, "\n"), strings.SplitAfter(text, "\n")
	start, end := 0, len(s.text)
	for len(before) > 0 && len(after) > 0 && before[0] == after[0] {
		start += len(before[0])
		before, after = before[1:], after[1:]
	}
	for len(before) > 0 && len(after) > 0 && before[len(before)-1] == after[len(after)-1] {
		end -= len(before[len(before)-1])
		before, after = before[:len(before)-1], after[:len(after)-1]
	}
	added := strings.Join(after, "")
	if s.hasCRLF {
		added = strings.ReplaceAll(added, "\n", "\r\n")
	}
	return protocol.TextEdit{Range: s.span(start, end), NewText: added}
}
