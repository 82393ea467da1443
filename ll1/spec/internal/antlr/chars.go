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

var member = regexp.MustCompile(`\\[pP]\{[^}]*\}|\\u\{[0-9A-Fa-f]+\}|\\u[0-9A-Fa-f]{4}|\\.|.`)

var controls = map[string]rune{`\n`: '\n', `\r`: '\r', `\t`: '\t', `\b`: '\b', `\f`: '\f'}

// character returns what a member of a literal or a set stands for.
func (r *reader) character(text string, in lexer.Token) rune {
	switch {
	case text[0] != '\\':
		return []rune(text)[0]
	case len(text) > 2 && text[1] == 'u':
		if code, err := strconv.ParseInt(strings.Trim(text[2:], "{}"), 16, 32); err == nil && code <= unicode.MaxRune {
			return rune(code)
		}
	case isClass(text):
		r.Report(ll1.Warning, "bad-escape", syntax.SpanOf(in),
			syntax.Excerpt(text)+" is a class, which cannot be in a literal or at the end of a range, "+
				"so it was taken to be the letter "+text[1:2], "put the class in a set, outside any range")
		return rune(text[1])
	case controls[text] != 0:
		return controls[text]
	case len(text) == 2 && !syntax.IsWordCharacter(rune(text[1])):
		return rune(text[1])
	}
	r.Report(ll1.Warning, "bad-escape", syntax.SpanOf(in), syntax.Excerpt(text)+" is not one of ANTLR's escapes, so the backslash was passed over", "")
	return []rune(text)[min(1, len(text)-1)]
}

func (r *reader) literal(t lexer.Token) []rune {
	var text []rune
	for _, m := range member.FindAllString(syntax.Inner(t.Value), -1) {
		c := r.character(m, t)
		if n := len(text) - 1; n >= 0 && utf16.DecodeRune(text[n], c) != unicode.ReplacementChar {
			text, c = text[:n], utf16.DecodeRune(text[n], c)
		}
		text = append(text, c)
	}
	if len(text) == 0 {
		r.Report(ll1.Error, "bad-escape", syntax.SpanOf(t), "a literal cannot be empty", "")
	}
	return text
}

// set reads one such as [a-z\p{Nd}].
func (r *reader) set(t lexer.Token, ignoreCase bool) syntax.CharSet {
	var chars syntax.CharSet
	members := member.FindAllString(syntax.Inner(t.Value), -1)
	errors := r.Errors
	for i := 0; i < len(members) && r.Errors == errors; i++ {
		if isClass(members[i]) {
			chars = append(chars, r.class(members[i], t)...)
			continue
		}
		low := r.character(members[i], t)
		high := low
		if i+2 < len(members) && members[i+1] == "-" {
			high, i = r.character(members[i+2], t), i+2
		}
		if high < low {
			r.Report(ll1.Error, "bad-range", syntax.SpanOf(t), syntax.Excerpt(t.Value)+" holds a range that runs backwards", "")
			return nil
		}
		chars = append(chars, withCases(low, high, ignoreCase)...)
	}
	return chars
}

func isClass(member string) bool {
	return strings.HasPrefix(member, `\p{`) || strings.HasPrefix(member, `\P{`)
}

// class returns the characters of a member of a set such as \p{Greek}, or for \P all others.
// An unknown class has no characters.
func (r *reader) class(member string, set lexer.Token) syntax.CharSet {
	chars, isKnown := unicodeClass(strings.Trim(member[2:], "{}"))
	if !isKnown {
		_, rest := syntax.Cut(set, strings.Index(set.Value, member))
		rest.Value = member
		matches := "no character"
		if member[1] == 'P' {
			matches = "every character"
		}
		r.Report(ll1.Warning, "unsupported", syntax.SpanOf(rest),
			syntax.Excerpt(member)+" is not a Unicode class that ll1 knows, so it was taken to match "+matches,
			`name a category, a script or a block, as in \p{Lu}, \p{Greek} or \p{InArrows}, or write the ranges out`)
	}
	if member[1] == 'P' {
		return chars.Complement()
	}
	return chars
}

// withCases returns a range, in both cases if they are to be ignored and its ends are of one case, as ANTLR has it.
func withCases(low, high rune, ignoreCase bool) syntax.CharSet {
	lower, upper := [2]rune{unicode.ToLower(low), unicode.ToLower(high)}, [2]rune{unicode.ToUpper(low), unicode.ToUpper(high)}
	if !ignoreCase || (lower[0] == low) != (lower[1] == high) || lower[1]-lower[0] != upper[1]-upper[0] || lower[1] < lower[0] {
		return syntax.CharSet{{low, high}}
	}
	return syntax.CharSet{{low, high}, lower, upper}
}
