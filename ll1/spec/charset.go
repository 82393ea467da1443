package spec

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

// A charSet is a set of characters, as ranges that include both their ends.
type charSet [][2]rune

// complement returns the characters that are not in s, as sorted ranges.
func (s charSet) complement() charSet {
	var result charSet
	next := rune(0)
	for _, r := range slices.SortedFunc(slices.Values(s), func(a, b [2]rune) int { return cmp.Compare(a[0], b[0]) }) {
		if r[0] > next {
			result = append(result, [2]rune{next, r[0] - 1})
		}
		next = max(next, r[1]+1)
	}
	if next <= unicode.MaxRune {
		result = append(result, [2]rune{next, unicode.MaxRune})
	}
	return result
}

func (s charSet) sorted() charSet { return s.complement().complement() }

func (s charSet) minus(other charSet) charSet { return append(s.complement(), other...).complement() }

func (s charSet) size() int {
	n := 0
	for _, r := range s.sorted() {
		n += int(r[1]-r[0]) + 1
	}
	return n
}

// pattern returns s as a Go regular expression.
func (s charSet) pattern() string {
	s = s.sorted()
	opener := "["
	if len(s) == 0 || s[len(s)-1][1] == unicode.MaxRune && len(s.complement()) > 0 {
		opener, s = "[^", s.complement()
	}
	spell := func(c rune) string {
		switch {
		case c <= ' ' || c > '~':
			return fmt.Sprintf(`\x{%X}`, c)
		case strings.ContainsRune(`\[]^-`, c):
			return `\` + string(c)
		}
		return string(c)
	}
	var b strings.Builder
	for _, r := range s {
		if b.WriteString(spell(r[0])); r[1] > r[0] {
			b.WriteString("-" + spell(r[1]))
		}
	}
	return opener + b.String() + "]"
}

var (
	classMember  = regexp.MustCompile(`#x[0-9A-Fa-f]+|\\[tnrdsw]|.`)
	classEscapes = map[string]charSet{
		`\t`: {{'\t', '\t'}}, `\n`: {{'\n', '\n'}}, `\r`: {{'\r', '\r'}}, `\d`: {{'0', '9'}},
		`\s`: {{'\t', '\r'}, {' ', ' '}}, `\w`: {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}},
	}
)

// class reads #xNN, or a W3C character class such as [^a-z#x20].
func (r *reader) class(t lexer.Token) *expr {
	e := &expr{op: opClass, label: t.Value, span: span(t)}
	body, negated := t.Value, false
	if t.Type == tClass {
		body, negated = strings.CutPrefix(inner(t.Value), "^")
	}
	members := classMember.FindAllString(body, -1)
	for i := 0; i < len(members); i++ {
		if chars, ok := classEscapes[members[i]]; ok {
			r.report(ll1.Note, "backslash", e.span, members[i]+" was read as in a regular expression", "for a backslash, write #x5C")
			e.chars = append(e.chars, chars...)
			continue
		}
		low := character(members[i])
		high := low
		if i+2 < len(members) && members[i+1] == "-" {
			high, i = character(members[i+2]), i+2
		}
		if low < 0 || high < low {
			r.report(ll1.Error, "bad-range", e.span, excerpt(t.Value)+" holds a range that runs backwards, or a code past #x10FFFF", "")
			return e
		}
		e.chars = append(e.chars, [2]rune{low, high})
	}
	if len(members) == 0 {
		r.report(ll1.Error, "bad-range", e.span, "this character class is empty", "write ] as #x5D")
	}
	if negated {
		e.chars = e.chars.complement()
	}
	return e
}

// character returns the character that a member of a class stands for, or -1.
func character(member string) rune {
	if digits, ok := strings.CutPrefix(member, "#x"); ok {
		code, err := strconv.ParseInt(digits, 16, 32)
		if err != nil || code > unicode.MaxRune {
			return -1
		}
		return rune(code)
	}
	return []rune(member)[0]
}
