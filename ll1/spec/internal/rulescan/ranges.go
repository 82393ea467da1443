package rulescan

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// JoinAlternativeRanges reads "a" | "b" | ... | "z".
func (r *Reader) JoinAlternativeRanges(alternatives []*syntax.Expr) []*syntax.Expr {
	only := func(a *syntax.Expr) *syntax.Expr {
		if len(a.Subs) == 1 {
			return a.Subs[0]
		}
		return a
	}
	return r.JoinRanges(alternatives, only, func(e *syntax.Expr) *syntax.Expr { return syntax.NewSequence([]*syntax.Expr{e}, e.Span) })
}

// JoinRanges replaces each ellipsis in a list, and its neighbours, with the range that they span.
func (r *Reader) JoinRanges(list []*syntax.Expr, unwrap, wrap func(*syntax.Expr) *syntax.Expr) []*syntax.Expr {
	isCharacter := func(e *syntax.Expr) bool {
		return (e.Op == syntax.Literal || e.Op == syntax.Name) && utf8.RuneCountInString(e.Text) == 1
	}
	var result []*syntax.Expr
	for i := 0; i < len(list); i++ {
		dots := unwrap(list[i])
		if dots.Op != syntax.Name || !slices.Contains([]string{"..", "...", "…"}, dots.Label) {
			result = append(result, list[i])
			continue
		}
		if len(result) > 0 && i+1 < len(list) {
			if low, high := unwrap(result[len(result)-1]), unwrap(list[i+1]); isCharacter(low) && isCharacter(high) && low.Text <= high.Text {
				at := syntax.Through(low.Span, high.Span)
				chars := syntax.CharSet{{[]rune(low.Text)[0], []rune(high.Text)[0]}}
				result[len(result)-1] = wrap(&syntax.Expr{Op: syntax.Class, Chars: chars, Label: r.Text[at.Start:at.End], Span: at, As: low.As})
				result[len(result)-1].As = cmp.Or(list[i+1].As, result[len(result)-1].As)
				i++
				continue
			}
		}
		if r.Notation == syntax.Textbook { // where it can be a terminal
			r.Report(ll1.Warning, "bad-range", dots.Span, "these dots were read as a terminal, since they are not between two characters", "write out the alternatives, or quote the dots")
			result = append(result, list[i])
			continue
		}
		r.Report(ll1.Error, "bad-range", dots.Span, "a range needs one character on each side, the lower first", `write "a" | ... | "z" or "a" .. "z"`)
	}
	return result
}
