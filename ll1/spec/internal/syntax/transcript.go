package syntax

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// A Transcript is a new text for a file, such as LaTeX turned into textbook
// notation. It remembers where each of its bytes came from.
type Transcript struct {
	Text    []byte
	origins []origin
}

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
func (t *Transcript) Truncate(n int) { t.Text, t.origins = t.Text[:n], t.origins[:n] }

// Origin returns the place in the source of the byte at an offset.
func (t *Transcript) Origin(offset int) ll1.Span {
	return ll1.Span{Start: int(t.origins[offset].start), End: int(t.origins[offset].end), Line: 1}
}

func (t *Transcript) restore(s *ll1.Span) {
	switch n := len(t.origins); {
	case s.Start < s.End && s.End <= n:
		s.Start, s.End = t.Origin(s.Start).Start, max(t.Origin(s.End-1).End, t.Origin(s.Start).End)
	case s.Start > 0 && n > 0:
		s.Start = t.Origin(min(s.Start, n) - 1).End
		fallthrough
	default:
		s.End = s.Start
	}
}

// A pass is a transcript, and the number of diagnostics that were reported before it took the text's place.
type pass struct {
	*Transcript
	reported int
}

// Adopt makes a transcript the text that later stages read. Until then,
// a span needs only its offsets and a Line that is not 0.
func (f *File) Adopt(t *Transcript) {
	f.Text, f.passes = string(t.Text), append(f.passes, pass{t, len(f.Diagnostics)})
}

// Restore gives g the text as it was pasted, and makes its spans and those of the diagnostics point into that.
func (f *File) Restore(g *ll1.Grammar) {
	if g.File, g.Text, g.Included = f.FileName, f.pasted, f.included; len(f.passes) == 0 {
		return
	}
	var spans []*ll1.Span
	for i := range f.Diagnostics {
		spans = append(spans, &f.Diagnostics[i].Span)
	}
	spans = appendSpans(spans, g)
	for _, p := range slices.Backward(f.passes) {
		for _, s := range spans[p.reported:] {
			p.restore(s)
		}
	}
	spans = slices.DeleteFunc(spans, func(s *ll1.Span) bool { return s.Line == 0 })
	slices.SortFunc(spans, func(a, b *ll1.Span) int { return cmp.Compare(a.Start, b.Start) })
	line, column := 1, 1
	for offset, c := range f.pasted + " " {
		for ; len(spans) > 0 && spans[0].Start <= offset; spans = spans[1:] {
			spans[0].Line, spans[0].Column = line, column
		}
		if column++; c == '\n' {
			line, column = line+1, 1
		}
	}
}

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
