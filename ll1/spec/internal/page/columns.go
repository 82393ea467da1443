package page

import (
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// Rules that are set as a table often come out of a PDF one column after another:
//
//	S          S → a A      the heads,
//	A            | b
//	→          A → c        then the arrows and the bars,
//	|
//	→
//	a A                     and then the bodies, unless those have stayed with their arrows
//	b
//	c

// A cell is a line that is not blank, without the white space around it.
type cell struct {
	start int
	text  string
}

// A partedTable is the columns of one such table. It has no bodies if they have stayed with their marks.
type partedTable struct{ heads, marks, bodies []cell }

var (
	// loneNames matches two lines that hold one word each, without which there is no such table.
	loneNames = syntax.Lazily(`(?m)^[ \t]*[\pL<⟨]\S*[ \t]*\n\s*[\pL<⟨]\S*[ \t]*\n\s*(?:->|→|::=)`)
	// leadingMark matches an arrow, which is the first group, or a bar.
	leadingMark = syntax.Lazily(`^(?:(->|→|::=)|\|)`)
)

// joinColumns puts together the rules whose columns have come apart.
func (p *page) joinColumns() {
	if !hasLineThatBeginsWithArrow(p.Text) || !loneNames().MatchString(p.Text) {
		return
	}
	cells := cellsOf(p.Text)
	var t syntax.Transcript
	copied := 0
	for i := 1; i < len(cells); i++ {
		beginsMarks := isArrowCell(cells[i]) && !leadingMark().MatchString(cells[i-1].text)
		if !beginsMarks {
			continue
		}
		s, ok := partedTableAt(cells, i)
		if !ok || s.heads[0].start < copied {
			continue
		}
		p.Hold(ll1.Note, "continuation", ll1.Span{Start: s.heads[0].start, End: s.heads[0].end(), Line: 1},
			"the names, the arrows and the bodies stood in columns of their own, and were put side by side",
			"if that went wrong, write each rule on one line")
		t.Copy(p.Text, copied, s.heads[0].start)
		copied = s.write(&t, p.Text)
	}
	if copied > 0 {
		t.Copy(p.Text, copied, len(p.Text))
		p.Adopt(&t)
	}
}

func hasLineThatBeginsWithArrow(text string) bool {
	return strings.Contains(text, "\n→") || strings.Contains(text, "\n->") || strings.Contains(text, "\n::=")
}

func cellsOf(text string) []cell {
	var cells []cell
	start := 0
	for whole := range strings.Lines(text) {
		if trimmed := strings.TrimSpace(whole); trimmed != "" {
			cells = append(cells, cell{start + strings.Index(whole, trimmed), trimmed})
		}
		start += len(whole)
	}
	return cells
}

func (c cell) end() int { return c.start + len(c.text) }

func isArrowCell(c cell) bool { return indexOfArrow(startOf(c.text)) == 0 }

// partedTableAt returns the table whose column of marks begins at an index, if there is one.
func partedTableAt(cells []cell, first int) (partedTable, bool) {
	end, arrows := first, 0
	areBare := true
	for ; end < len(cells) && leadingMark().MatchString(cells[end].text); end++ {
		areBare = areBare && leadingMark().FindString(cells[end].text) == cells[end].text
		if isArrowCell(cells[end]) {
			arrows++
		}
	}
	if arrows < 2 || arrows > first {
		return partedTable{}, false
	}
	s := partedTable{heads: cells[first-arrows : first], marks: cells[first:end]}
	if areBare {
		if end+len(s.marks) > len(cells) {
			return partedTable{}, false
		}
		s.bodies = cells[end : end+len(s.marks)]
	}
	return s, s.hasLikelyHeads()
}

// hasLikelyHeads reports whether each head is one name, and the bodies use all but the first.
// That tells such a table from a title above one rule that repeats its arrow.
func (s partedTable) hasLikelyHeads() bool {
	isUsed := map[string]bool{}
	for _, column := range [][]cell{s.marks, s.bodies} {
		for _, c := range column {
			addNames(isUsed, c.text)
		}
	}
	first := plainName(s.heads[0].text)
	for _, c := range s.heads {
		name := plainName(c.text)
		if !loneHead().MatchString(c.text) || name != first && !isUsed[name] {
			return false
		}
	}
	return syntax.IsShort(first) && first != "G" || !syntax.IsShort(plainName(s.heads[1].text)) && !hasStopWord(first)
}

// write adds the rules of the table to a transcript, and returns the offset at which the table ends.
func (s partedTable) write(t *syntax.Transcript, source string) int {
	add := func(c cell) {
		t.Copy(source, c.start, c.end())
		t.Put(" ", c.end(), c.end())
	}
	heads := s.heads
	end := 0
	for i, mark := range s.marks {
		if isArrowCell(mark) {
			add(heads[0])
			heads = heads[1:]
		}
		add(mark)
		end = mark.end()
		if s.bodies != nil {
			add(s.bodies[i])
			end = s.bodies[i].end()
		}
		t.Put("\n", end, end)
	}
	return end
}
