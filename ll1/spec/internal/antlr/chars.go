package antlr

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// memberPattern matches one member of a literal or a set: a Unicode class, an escape or a character.
var memberPattern = regexp.MustCompile(`\\[pP]\{[^}]*\}|\\u\{[0-9A-Fa-f]+\}|\\u[0-9A-Fa-f]{4}|\\.|.`)

// membersOf returns the members between the quotes of a literal, or the brackets of a set.
func membersOf(t lexer.Token) []string { return memberPattern.FindAllString(syntax.Inner(t.Value), -1) }

var controlEscapes = map[string]rune{`\n`: '\n', `\r`: '\r', `\t`: '\t', `\b`: '\b', `\f`: '\f'}

// character returns what a member of a literal or a set stands for. It warns of a bad escape at the token in.
func (r *reader) character(member string, in lexer.Token) rune {
	if c, ok := decodeMember(member); ok {
		return c
	}
	if isClass(member) {
		r.Report(ll1.Warning, "bad-escape", syntax.SpanOf(in),
			syntax.Excerpt(member)+" is a class, which cannot be in a literal or at the end of a range, "+
				"so it was taken to be the letter "+member[1:2], "put the class in a set, outside any range")
		return rune(member[1])
	}
	r.Report(ll1.Warning, "bad-escape", syntax.SpanOf(in),
		syntax.Excerpt(member)+" is not one of ANTLR's escapes, so the backslash was passed over", "")
	if member == `\` {
		return '\\'
	}
	return []rune(member)[1]
}

// decodeMember returns the character that a member stands for, if the member is plain or a valid escape.
func decodeMember(member string) (rune, bool) {
	switch {
	case member[0] != '\\':
		return []rune(member)[0], true
	case len(member) > 2 && member[1] == 'u':
		code, err := strconv.ParseInt(strings.Trim(member[2:], "{}"), 16, 32)
		return rune(code), err == nil && code <= unicode.MaxRune
	case len(member) == 2 && !syntax.IsWordCharacter(rune(member[1])): // Escaped punctuation is itself.
		return rune(member[1]), true
	}
	c, ok := controlEscapes[member]
	return c, ok
}

// literal returns the characters of a literal, and reports one that is empty.
func (r *reader) literal(t lexer.Token) []rune {
	var text []rune
	for _, member := range membersOf(t) {
		text = appendJoiningSurrogates(text, r.character(member, t))
	}
	if len(text) == 0 {
		r.Report(ll1.Error, "bad-escape", syntax.SpanOf(t), "a literal cannot be empty", "")
	}
	return text
}

// appendJoiningSurrogates appends c to text, and makes one character of a pair such as \uD83D\uDE00.
func appendJoiningSurrogates(text []rune, c rune) []rune {
	if last := len(text) - 1; last >= 0 {
		if joined := utf16.DecodeRune(text[last], c); joined != unicode.ReplacementChar {
			return append(text[:last], joined)
		}
	}
	return append(text, c)
}

// set returns the characters of a set such as [a-z\p{Nd}].
func (r *reader) set(t lexer.Token, ignoreCase bool) syntax.CharSet {
	var chars syntax.CharSet
	members := membersOf(t)
	for i := 0; i < len(members); i++ {
		if isClass(members[i]) {
			chars = append(chars, r.class(members[i], t)...)
			continue
		}
		low := r.character(members[i], t)
		high := low
		if i+2 < len(members) && members[i+1] == "-" {
			high = r.character(members[i+2], t)
			i += 2
		}
		if high < low {
			r.Report(ll1.Error, "bad-range", syntax.SpanOf(t),
				syntax.Excerpt(t.Value)+" holds a range that runs backwards", "")
			return nil
		}
		chars = append(chars, withCases(low, high, ignoreCase)...)
	}
	return chars
}

// isClass reports whether a member is a Unicode class, such as \p{Greek} or \P{Greek}.
func isClass(member string) bool {
	return strings.HasPrefix(member, `\p{`) || strings.HasPrefix(member, `\P{`)
}

// class returns the characters of a member of a set such as \p{Greek}, or for \P all others.
// An unknown class has no characters.
func (r *reader) class(member string, set lexer.Token) syntax.CharSet {
	isNegated := member[1] == 'P'
	chars, isKnown := unicodeClass(strings.Trim(member[2:], "{}"))
	if !isKnown {
		_, place := syntax.Cut(set, strings.Index(set.Value, member))
		place.Value = member
		matches := "no character"
		if isNegated {
			matches = "every character"
		}
		r.Report(ll1.Warning, "unsupported", syntax.SpanOf(place),
			syntax.Excerpt(member)+" is not a Unicode class that ll1 knows, so it was taken to match "+matches,
			`name a category, a script or a block, as in \p{Lu}, \p{Greek} or \p{InArrows}, or write the ranges out`)
	}
	if isNegated {
		return chars.Complement()
	}
	return chars
}

// withCases returns the range from low to high, in both cases if ignoreCase is set. As in ANTLR, a range
// gets its other case only if its ends are of one case, and it is equally long in both.
func withCases(low, high rune, ignoreCase bool) syntax.CharSet {
	written := [2]rune{low, high}
	lower := [2]rune{unicode.ToLower(low), unicode.ToLower(high)}
	upper := [2]rune{unicode.ToUpper(low), unicode.ToUpper(high)}

	endsAgreeInCase := (lower[0] == low) == (lower[1] == high)
	isEquallyLong := lower[1]-lower[0] == upper[1]-upper[0]
	runsForwards := lower[0] <= lower[1]
	if ignoreCase && endsAgreeInCase && isEquallyLong && runsForwards {
		return syntax.CharSet{written, lower, upper}
	}
	return syntax.CharSet{written}
}
