package lower

import (
	"regexp"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// canOverrun reports whether a loop can read a character that begins its closer, which is the first
// thing that must follow it in the rest of its sequence.
// That is so in  '[' char* ']',  but not in  (',' T)* '>',  where any '>' in T is T's own.
func (b *builder) canOverrun(loop *syntax.Expr, rest []*syntax.Expr) bool {
	known := map[*definition]firstChars{}
	for _, e := range rest {
		closer := b.firstCharsOf(e, known)
		if closer.isNullable {
			continue
		}
		readByLoop := slices.Concat(b.firstCharsOf(loop, known).chars, b.charsIn(loop, map[*definition]bool{}))
		return overlap(closer.chars, readByLoop)
	}
	return false
}

func overlap(a, b syntax.CharSet) bool { return a.Minus(b).Size() < a.Size() }

// A firstChars is the FIRST set of an expression, in characters. It may hold too many.
type firstChars struct {
	chars      syntax.CharSet
	isNullable bool
}

// firstCharsOf returns the characters that can begin e. It remembers the answers for names in known.
func (b *builder) firstCharsOf(e *syntax.Expr, known map[*definition]firstChars) firstChars {
	switch e.Op {
	case syntax.Name:
		d := b.lookup(e.Text)
		if _, ok := known[d]; !ok && d != nil {
			known[d] = firstChars{} // This ends the recursion if the rule begins with itself.
			known[d] = b.firstCharsOf(d.body(), known)
		}
		return known[d]

	case syntax.Literal:
		c, _ := utf8.DecodeRuneInString(e.Text)
		return firstChars{chars: syntax.CharSet{{c, c}}, isNullable: e.Text == ""}

	case syntax.Class:
		return firstChars{chars: e.Chars}

	case syntax.Pattern: // A pattern is taken to begin with any character.
		isNullable, _ := regexp.MatchString(e.Text, "") // A bad pattern is reported elsewhere.
		return firstChars{chars: syntax.CharSet{{0, unicode.MaxRune}}, isNullable: isNullable}

	case syntax.Except:
		included := b.firstCharsOf(e.Subs[0], known)
		excluded := b.firstCharsOf(e.Subs[1], known)
		return firstChars{chars: included.chars.Minus(excluded.chars)}

	case syntax.Sequence:
		var chars syntax.CharSet
		for _, sub := range e.Subs {
			first := b.firstCharsOf(sub, known)
			chars = slices.Concat(chars, first.chars).Sorted()
			if !first.isNullable {
				return firstChars{chars: chars}
			}
		}
		return firstChars{chars: chars, isNullable: true}

	default: // The expression is a choice, with or without a suffix.
		all := firstChars{isNullable: e.Op == syntax.Option || e.Op == syntax.Star}
		for _, sub := range e.Subs {
			first := b.firstCharsOf(sub, known)
			all.chars = slices.Concat(all.chars, first.chars).Sorted()
			all.isNullable = all.isNullable || first.isNullable
		}
		return all
	}
}

// charsIn returns the characters that e can read outside recursive rules. It passes over the definitions in seen.
func (b *builder) charsIn(e *syntax.Expr, seen map[*definition]bool) syntax.CharSet {
	var chars syntax.CharSet
	switch e.Op {
	case syntax.Name:
		d := b.lookup(e.Text)
		if d != nil && !seen[d] && b.fragments[d] == "" {
			seen[d] = true
			chars = b.charsIn(d.body(), seen)
		}
	case syntax.Literal:
		for _, c := range e.Text {
			chars = append(chars, [2]rune{c, c})
		}
	case syntax.Class, syntax.Pattern, syntax.Except:
		chars = b.firstCharsOf(e, map[*definition]firstChars{}).chars
	default:
		for _, sub := range e.Subs {
			chars = append(chars, b.charsIn(sub, seen)...)
		}
	}
	return chars
}
