package spec

import (
	"slices"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
)

// joinAlternativeRanges reads "a" | "b" | ... | "z".
func (r *reader) joinAlternativeRanges(alternatives []*expr) []*expr {
	only := func(a *expr) *expr {
		if len(a.subs) == 1 {
			return a.subs[0]
		}
		return a
	}
	return r.joinRanges(alternatives, only, func(e *expr) *expr { return sequence([]*expr{e}, e.span) })
}

// joinRanges replaces each ellipsis in a list, and its neighbours, with the range that they span.
func (r *reader) joinRanges(list []*expr, unwrap, wrap func(*expr) *expr) []*expr {
	isCharacter := func(e *expr) bool {
		return (e.op == opLiteral || e.op == opName) && utf8.RuneCountInString(e.text) == 1
	}
	var result []*expr
	for i := 0; i < len(list); i++ {
		dots := unwrap(list[i])
		if dots.op != opName || !slices.Contains([]string{"..", "...", "…"}, dots.label) {
			result = append(result, list[i])
			continue
		}
		if len(result) > 0 && i+1 < len(list) {
			if low, high := unwrap(result[len(result)-1]), unwrap(list[i+1]); isCharacter(low) && isCharacter(high) && low.text <= high.text {
				at := through(low.span, high.span)
				chars := charSet{{[]rune(low.text)[0], []rune(high.text)[0]}}
				result[len(result)-1] = wrap(&expr{op: opClass, chars: chars, label: r.text[at.Start:at.End], span: at})
				i++
				continue
			}
		}
		if r.Notation == Textbook { // where it can be a terminal
			r.report(ll1.Warning, "bad-range", dots.span, "these dots were read as a terminal, since they are not between two characters", "write out the alternatives, or quote the dots")
			result = append(result, list[i])
			continue
		}
		r.report(ll1.Error, "bad-range", dots.span, "a range needs one character on each side, the lower first", `write "a" | ... | "z" or "a" .. "z"`)
	}
	return result
}
