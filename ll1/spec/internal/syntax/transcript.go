package syntax

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// A Transcript is a new text for a file, such as LaTeX turned into textbook
// notation. It remembers where each of its bytes came from.
type Transcript struct {
	Text []byte
	// origins has one entry for each byte of Text.
	origins []origin
}

// An origin is the range of bytes in the source that one byte of a transcript stands for.
type origin struct{ start, end int32 }

// Copy adds source[start:end] as it is.
func (t *Transcript) Copy(source string, start, end int) {
	for i := start; i < end; i++ {
		t.Put(source[i:i+1], i, i+1)
	}
}

// Put adds text that stands for the bytes of the source from start to end.
func (t *Transcript) Put(text string, start, end int) {
	t.Text = append(t.Text, text...)
	for range len(text) {
		t.origins = append(t.origins, origin{int32(start), int32(end)})
	}
}

// Truncate keeps the first n bytes.
func (t *Transcript) Truncate(n int) {
	t.Text = t.Text[:n]
	t.origins = t.origins[:n]
}

// Origin returns the place in the source of the byte at an offset.
// Its Line is a placeholder, which [File.Restore] corrects.
func (t *Transcript) Origin(offset int) ll1.Span {
	return ll1.Span{
		Start: int(t.origins[offset].start),
		End:   int(t.origins[offset].end),
		Line:  1,
	}
}

// restore turns the offsets of a span in the transcript into offsets in the source.
func (t *Transcript) restore(s *ll1.Span) {
	size := len(t.origins)
	if s.Start < s.End && s.End <= size {
		first, last := t.Origin(s.Start), t.Origin(s.End-1)
		s.Start = first.Start
		s.End = max(first.End, last.End)
		return
	}

	// A span that is empty or runs past the end becomes the point after the byte that precedes it.
	if s.Start > 0 && size > 0 {
		s.Start = t.Origin(min(s.Start, size) - 1).End
	}
	s.End = s.Start
}

// Adopt makes a transcript the text that later stages read. The stage that wrote the transcript may
// report spans that have only their offsets and a Line other than 0, since [File.Restore] works out
// all lines and columns anew.
func (f *File) Adopt(t *Transcript) {
	f.Text = string(t.Text)
	f.passes = append(f.passes, t)
	f.needsPositions = true
}

// Pasted returns the text as the user gave it.
func (f *File) Pasted() string { return f.pasted }

// PastedRange returns where some bytes of f.Text stand in the text as it was pasted.
func (f *File) PastedRange(start, end int) Range {
	at := f.inPastedText(ll1.Span{Start: start, End: end})
	return Range{at.Start, at.End}
}

// inPastedText turns the offsets of a span in f.Text into offsets in the text as it was pasted.
func (f *File) inPastedText(at ll1.Span) ll1.Span {
	for _, t := range slices.Backward(f.passes) {
		t.restore(&at)
	}
	return at
}

// Restore gives g the text as it was pasted, makes its spans point into that text,
// and works out their lines and columns, and those of the diagnostics.
func (f *File) Restore(g *ll1.Grammar) {
	g.File = f.FileName
	g.Text = f.pasted
	g.Included = f.included
	if !f.needsPositions {
		return
	}

	spans := appendSpans(nil, g)
	for _, s := range spans {
		*s = f.inPastedText(*s)
	}
	for i := range f.Diagnostics {
		spans = append(spans, &f.Diagnostics[i].Span)
	}
	setLinesAndColumns(spans, f.pasted)
}

// setLinesAndColumns works out the line and column of each span from its offset, in one pass over the text.
// It leaves alone a span whose Line is 0, which stands for no place.
func setLinesAndColumns(spans []*ll1.Span, text string) {
	spans = slices.DeleteFunc(spans, func(s *ll1.Span) bool { return s.Line == 0 })
	slices.SortFunc(spans, func(a, b *ll1.Span) int { return cmp.Compare(a.Start, b.Start) })

	line, column := 1, 1
	for offset, c := range text + " " { // The extra character is for the spans at the very end.
		for len(spans) > 0 && spans[0].Start <= offset {
			spans[0].Line, spans[0].Column = line, column
			spans = spans[1:]
		}
		column++
		if c == '\n' {
			line++
			column = 1
		}
	}
}

// appendSpans appends a pointer to each span that a grammar holds.
func appendSpans(spans []*ll1.Span, g *ll1.Grammar) []*ll1.Span {
	for i := range g.Terminals {
		spans = append(spans, &g.Terminals[i].Span)
	}
	for i := range g.Nonterminals {
		spans = append(spans, &g.Nonterminals[i].Span)
	}
	for i := range g.Productions {
		p := &g.Productions[i]
		spans = append(spans, &p.Span)
		for j := range p.Spans {
			spans = append(spans, &p.Spans[j])
		}
	}
	for i := range g.LevelSpans {
		spans = append(spans, &g.LevelSpans[i])
	}
	for i := range g.Skip {
		spans = append(spans, &g.Skip[i].Span)
	}
	for i := range g.LexRules {
		spans = append(spans, &g.LexRules[i].Span)
	}
	for i := range g.Fragments {
		spans = append(spans, &g.Fragments[i].Span)
	}
	return spans
}
