package ebnf

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// classMember matches one member of a class: a code, an escape or a character.
var classMember = regexp.MustCompile(`#x[0-9A-Fa-f]+|\\[tnrdsw]|.`)

// classEscapes gives the escapes of regular expressions. The W3C's notation has none, but people write them.
var classEscapes = map[string]syntax.CharSet{
	`\t`: {{'\t', '\t'}},
	`\n`: {{'\n', '\n'}},
	`\r`: {{'\r', '\r'}},
	`\d`: {{'0', '9'}},
	`\s`: {{'\t', '\r'}, {' ', ' '}},
	`\w`: {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}},
}

// class reads #xNN, or a W3C character class such as [^a-z#x20].
func (r *reader) class(t lexer.Token) *syntax.Expr {
	e := &syntax.Expr{
		Op:    syntax.Class,
		Label: t.Value,
		Span:  syntax.SpanOf(t),
	}
	body := t.Value
	negated := false
	if t.Type == rulescan.Class {
		body, negated = strings.CutPrefix(syntax.Inner(t.Value), "^")
	}

	members := classMember.FindAllString(body, -1)
	for i := 0; i < len(members); i++ {
		if chars, ok := classEscapes[members[i]]; ok {
			r.Report(ll1.Note, "backslash", e.Span, members[i]+" was read as in a regular expression",
				"for a backslash, write #x5C")
			e.Chars = append(e.Chars, chars...)
			continue
		}
		low := character(members[i])
		high := low
		if i+2 < len(members) && members[i+1] == "-" {
			high = character(members[i+2])
			i += 2
		}
		if low < 0 || high < low {
			r.Report(ll1.Error, "bad-range", e.Span,
				syntax.Excerpt(t.Value)+" holds a range that runs backwards, or a code past #x10FFFF", "")
			return e
		}
		e.Chars = append(e.Chars, [2]rune{low, high})
	}

	if len(members) == 0 {
		r.Report(ll1.Error, "bad-range", e.Span, "this character class is empty", "write ] as #x5D")
	}
	if negated {
		e.Chars = e.Chars.Complement()
	}
	return e
}

// character returns the character that a member of a class stands for, or -1 for a code that is too large.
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
