package lower

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// dropEndMarker removes the $ that closes alternatives of the start rule, as in  S -> E $,
// provided that $ is used in no other way.
func (b *builder) dropEndMarker(start string) {
	closed := b.closedByEndMarker(start)

	// A $ that is only ever a whole alternative is more likely a terminal, or ε.
	i := slices.IndexFunc(closed, func(alternative *syntax.Expr) bool { return len(alternative.Subs) > 1 })
	if i < 0 {
		return
	}
	symbols := closed[i].Subs
	at := symbols[len(symbols)-1].Span

	if b.countEndMarkers() > len(closed) {
		b.Report(ll1.Note, "end-marker", at, "this $ was read as a terminal, since $ also stands elsewhere",
			"if it is the end of input, leave it out")
		return
	}
	b.Report(ll1.Note, "end-marker", at, "this $ was read as the end of input", "if it is a terminal, quote it: '$'")
	for _, alternative := range closed {
		alternative.Subs = alternative.Subs[:len(alternative.Subs)-1]
		alternative.Span = syntax.NewSequence(alternative.Subs, alternative.Span).Span
	}
}

// closedByEndMarker returns the alternatives of a rule that end in $.
func (b *builder) closedByEndMarker(name string) []*syntax.Expr {
	var closed []*syntax.Expr
	for _, alternative := range b.lookup(name).alternatives {
		if n := len(alternative.Subs); n > 0 && isEndMarker(alternative.Subs[n-1]) {
			closed = append(closed, alternative)
		}
	}
	return closed
}

func (b *builder) countEndMarkers() int {
	count := 0
	b.eachExpr(func(e *syntax.Expr) {
		if isEndMarker(e) {
			count++
		}
	})
	return count
}

// isEndMarker reports whether e is a $ without quotes.
func isEndMarker(e *syntax.Expr) bool { return e.Op == syntax.Name && e.Label == "$" }
