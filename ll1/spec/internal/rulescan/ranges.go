package rulescan

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// JoinAlternativeRanges makes one alternative of each range such as "a" | ... | "z".
func (r *Reader) JoinAlternativeRanges(alternatives []*syntax.Expr) []*syntax.Expr {
	unwrap := func(alternative *syntax.Expr) *syntax.Expr {
		if len(alternative.Subs) == 1 {
			return alternative.Subs[0]
		}
		return alternative
	}
	wrap := func(e *syntax.Expr) *syntax.Expr { return syntax.NewSequence([]*syntax.Expr{e}, e.Span) }
	return r.JoinRanges(alternatives, unwrap, wrap)
}

// JoinRanges replaces each ellipsis in a list, and its two neighbours, with the range that they span.
// The function unwrap returns the symbol that an element of the list holds, and wrap makes an element of a range.
func (r *Reader) JoinRanges(list []*syntax.Expr, unwrap, wrap func(*syntax.Expr) *syntax.Expr) []*syntax.Expr {
	var result []*syntax.Expr
	for i := 0; i < len(list); i++ {
		symbol := unwrap(list[i])
		if !isEllipsis(symbol) {
			result = append(result, list[i])
			continue
		}

		var class *syntax.Expr
		if len(result) > 0 && i+1 < len(list) {
			class = r.rangeBetween(unwrap(last(result)), unwrap(list[i+1]))
		}
		switch {
		case class != nil:
			i++ // The upper end is part of the range, and gives it any label that it has.
			element := wrap(class)
			element.As = cmp.Or(list[i].As, element.As)
			result[len(result)-1] = element
		case r.Notation == syntax.Textbook:
			r.Report(ll1.Warning, "bad-range", symbol.Span,
				"these dots were read as a terminal, since they are not between two characters",
				"write out the alternatives, or quote the dots")
			result = append(result, list[i])
		default:
			r.Report(ll1.Error, "bad-range", symbol.Span,
				"a range needs one character on each side, the lower first",
				`write "a" | ... | "z" or "a" .. "z"`)
		}
	}
	return result
}

// rangeBetween returns the class of the characters from low to high, or nil if those are not two characters in order.
func (r *Reader) rangeBetween(low, high *syntax.Expr) *syntax.Expr {
	if !isCharacter(low) || !isCharacter(high) || low.Text > high.Text {
		return nil
	}
	at := syntax.Through(low.Span, high.Span)
	return &syntax.Expr{
		Op:    syntax.Class,
		Chars: syntax.CharSet{{[]rune(low.Text)[0], []rune(high.Text)[0]}},
		Label: r.Text[at.Start:at.End],
		Span:  at,
		As:    low.As,
	}
}

func isEllipsis(e *syntax.Expr) bool {
	return e.Op == syntax.Name && slices.Contains([]string{"..", "...", "…"}, e.Label)
}

func isCharacter(e *syntax.Expr) bool {
	return (e.Op == syntax.Literal || e.Op == syntax.Name) && utf8.RuneCountInString(e.Text) == 1
}
