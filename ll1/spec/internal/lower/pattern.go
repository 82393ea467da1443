package lower

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A translation is a piece of EBNF as a regular expression, or the reason why it cannot be one.
type translation struct {
	// pattern is the regular expression, in Go's syntax.
	pattern string
	// chars holds what the pattern matches if that is always one character, and is nil otherwise.
	chars syntax.CharSet
	// isAtomic is set if a suffix can follow the pattern without brackets.
	isAtomic bool
	// hasClass is set if the piece is built from a character class, which suggests that it is a token.
	hasClass bool
	// isLoop is set if the whole pattern is a repetition, and so ends in * or +.
	isLoop bool
	// isRecursive is set if the pattern calls a fragment.
	isRecursive bool

	// obstacle is nil if the translation succeeded. Otherwise it is an undefined name,
	// a difference of more than single characters, or tooLarge.
	obstacle *syntax.Expr
}

// maxPattern bounds the text of a pattern, which can double with each rule that it passes through.
const maxPattern = 1 << 20

// tooLarge is the obstacle of a pattern that has outgrown its limit.
var tooLarge = &syntax.Expr{Op: syntax.Pattern}

// translate returns e as a pattern. The definitions that e uses must have been translated, or be fragments.
func (b *builder) translate(e *syntax.Expr) translation {
	switch e.Op {
	case syntax.Name:
		return b.translateName(e)
	case syntax.Pattern:
		return translation{pattern: "(?:" + e.Text + ")", isAtomic: true}
	case syntax.Class:
		t := oneOf(e.Chars)
		t.hasClass = true
		return t
	case syntax.Literal:
		t := translation{pattern: regexp.QuoteMeta(e.Text)}
		if runes := []rune(e.Text); len(runes) == 1 {
			t.isAtomic = true
			t.chars = syntax.CharSet{{runes[0], runes[0]}}
		}
		return t
	default:
		return b.translateCompound(e)
	}
}

// translateName returns the pattern of a name's definition, or a call of it if it is recursive.
func (b *builder) translateName(e *syntax.Expr) translation {
	d := b.lookup(e.Text)
	if d == nil || d.translation.obstacle == d.name {
		return translation{obstacle: e} // The message points at this use of the name.
	}
	if fragment := b.fragments[d]; fragment != "" && d.translation.obstacle == nil {
		return translation{
			pattern:     "(?P<" + fragment + ">)",
			isAtomic:    true,
			isRecursive: true,
		}
	}
	return d.translation
}

// translateCompound translates an expression that has others inside it.
func (b *builder) translateCompound(e *syntax.Expr) translation {
	parts := make([]translation, len(e.Subs))
	size := 0
	for i, sub := range e.Subs {
		parts[i] = b.translate(sub)
		if parts[i].obstacle != nil {
			return parts[i]
		}
		size += len(parts[i].pattern)
		if size > maxPattern {
			return translation{obstacle: tooLarge}
		}
	}

	// In a recursive rule, a repetition that could run over its closer is made non-greedy,
	// as the body of a nested comment must be.
	if b.inRecursiveRule && e.Op == syntax.Sequence {
		for i := range parts {
			if parts[i].isLoop && b.canOverrun(e.Subs[i], e.Subs[i+1:]) {
				parts[i].pattern += "?"
			}
		}
	}

	t := combine(e, parts)
	t.hasClass = slices.ContainsFunc(parts, func(part translation) bool { return part.hasClass })
	t.isRecursive = slices.ContainsFunc(parts, func(part translation) bool { return part.isRecursive })
	return t
}

// combine applies the operator of e to the translations of its parts.
func combine(e *syntax.Expr, parts []translation) translation {
	switch e.Op {
	case syntax.Except:
		if !areSingleCharacters(parts) {
			return translation{obstacle: e}
		}
		return oneOf(parts[0].chars.Minus(parts[1].chars))
	case syntax.Sequence:
		return concatenate(parts)
	case syntax.Option:
		return withSuffix(alternate(parts), "?")
	case syntax.Star:
		return withSuffix(alternate(parts), "*")
	case syntax.Plus:
		return withSuffix(alternate(parts), "+")
	default:
		return alternate(parts)
	}
}

// oneOf returns the pattern that matches one character of a set.
func oneOf(chars syntax.CharSet) translation {
	return translation{
		pattern:  chars.Pattern(),
		chars:    chars,
		isAtomic: true,
	}
}

// concatenate returns the pattern that matches all the parts in order.
func concatenate(parts []translation) translation {
	if len(parts) == 1 {
		return parts[0]
	}
	return translation{pattern: joinPatterns(parts, "")}
}

// alternate returns the pattern that matches any one of the parts. Single characters merge into a class.
func alternate(parts []translation) translation {
	if len(parts) == 1 {
		return parts[0]
	}
	if !areSingleCharacters(parts) {
		return translation{pattern: "(?:" + joinPatterns(parts, "|") + ")", isAtomic: true}
	}
	var chars syntax.CharSet
	for _, part := range parts {
		chars = append(chars, part.chars...)
	}
	return oneOf(chars.Sorted())
}

// withSuffix returns a pattern followed by ?, * or +.
func withSuffix(t translation, suffix string) translation {
	operand := t.pattern
	if !t.isAtomic {
		operand = "(?:" + operand + ")"
	}
	return translation{pattern: operand + suffix, isLoop: suffix != "?"}
}

func areSingleCharacters(parts []translation) bool {
	return !slices.ContainsFunc(parts, func(part translation) bool { return part.chars == nil })
}

func joinPatterns(parts []translation, separator string) string {
	patterns := make([]string, len(parts))
	for i, part := range parts {
		patterns[i] = part.pattern
	}
	return strings.Join(patterns, separator)
}

// patternOf returns the pattern of a token or a %skip, or reports why it has none.
func (b *builder) patternOf(name *syntax.Expr, t translation) string {
	obstacle := t.obstacle
	switch {
	case obstacle == nil:
		b.CheckPattern(t.pattern, name.Span)
	case obstacle == tooLarge:
		message := fmt.Sprintf("the pattern for %s is larger than the limit of %d MiB", name.Label, maxPattern>>20)
		b.Report(ll1.Error, "limit", name.Span, message, "")
	case obstacle.Op == syntax.Except:
		b.reportExcept(obstacle)
	default:
		b.Report(ll1.Error, "bad-token-rule", obstacle.Span,
			fmt.Sprintf("the token %s needs %s, which is not defined", name.Label, obstacle.Label),
			"give it a rule, or a pattern as in %token "+obstacle.Label+" /[a-z]/")
	}
	return cmp.Or(t.pattern, "(?:)") // An empty pattern would mark the terminal as a literal.
}

func (b *builder) reportExcept(e *syntax.Expr) {
	b.Report(ll1.Error, "unsupported", e.Span, "only single characters can be subtracted with -",
		"write the rule without it; if - is a terminal, quote it")
}
