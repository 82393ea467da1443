package syntax

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// The first stages of the reader work on a whole page, before it is known which of its lines are the grammar.
// An unknown command of LaTeX is a mistake in a rule, and none in the text around it. So they hold their diagnostics.

// A Range is some bytes of the text as it was pasted.
type Range struct{ Start, End int }

// maxHeld bounds the diagnostics that are held. Further errors are reported at once, and further notes are lost.
const maxHeld = 10_000

// Hold is like [File.Report], for a diagnostic that only counts if its place turns out to be in the grammar.
func (f *File) Hold(severity ll1.Severity, code string, at ll1.Span, message, help string) {
	switch {
	case len(f.held) < maxHeld:
		f.held = append(f.held, ll1.Diagnostic{
			Severity: severity,
			Code:     code,
			Message:  message,
			Help:     help,
			Span:     f.inPastedText(at),
		})
	case severity == ll1.Error:
		f.Report(severity, code, at, message, help)
	}
}

// Release reports the diagnostics that are held, but for those that begin in one of some ranges, which are in order.
// Of notes that say the same it reports the first.
func (f *File) Release(dropped []Range) {
	isNoted := map[string]bool{}
	for _, d := range f.held {
		next, _ := slices.BinarySearchFunc(dropped, d.Span.Start+1, func(r Range, offset int) int {
			return cmp.Compare(r.Start, offset)
		})
		isDropped := next > 0 && d.Span.Start < dropped[next-1].End
		if isDropped || isNoted[d.Message] {
			continue
		}
		isNoted[d.Message] = d.Severity == ll1.Note
		f.add(d)
	}
	f.held = nil
}
