package antlr

import (
	"maps"
	"regexp"
	"slices"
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
	for i := 0; i < len(members); i++ {
		if m := members[i]; len(m) > 3 && (m[1] == 'p' || m[1] == 'P') {
			class, ok := property(m[3 : len(m)-1])
			if !ok {
				r.Report(ll1.Warning, "unsupported", syntax.SpanOf(t), syntax.Excerpt(m)+" is not a Unicode class that ll1 knows, so it was taken to be empty", "write its ranges out")
			}
			if m[1] == 'P' {
				class = class.Complement()
			}
			chars = append(chars, class...)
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

// withCases returns a range, in both cases if they are to be ignored and its ends are of one case, as ANTLR has it.
func withCases(low, high rune, ignoreCase bool) syntax.CharSet {
	lower, upper := [2]rune{unicode.ToLower(low), unicode.ToLower(high)}, [2]rune{unicode.ToUpper(low), unicode.ToUpper(high)}
	if !ignoreCase || (lower[0] == low) != (lower[1] == high) || lower[1]-lower[0] != upper[1]-upper[0] || lower[1] < lower[0] {
		return syntax.CharSet{{low, high}}
	}
	return syntax.CharSet{{low, high}, lower, upper}
}

// derived has the classes that Unicode defines by others, and other names for some. Go has no tables of
// blocks or of emoji. The XID classes differ from the ID ones in some twenty characters, which is ignored.
var derived = map[string]string{
	"alphabetic": "L Nl Other_Alphabetic", "alpha": "L Nl Other_Alphabetic", "alnum": "L Nl Other_Alphabetic Nd",
	"lowercase": "Ll Other_Lowercase", "lower": "Ll Other_Lowercase", "uppercase": "Lu Other_Uppercase", "upper": "Lu Other_Uppercase",
	"idstart": "L Nl Other_ID_Start", "xidstart": "L Nl Other_ID_Start", "math": "Sm Other_Math",
	"idcontinue": "L Nl Other_ID_Start Mn Mc Nd Pc Other_ID_Continue", "xidcontinue": "L Nl Other_ID_Start Mn Mc Nd Pc Other_ID_Continue",
	"space": "White_Space", "wspace": "White_Space", "digit": "Nd", "xdigit": "Nd Hex_Digit",
	"cased": "Ll Lu Lt Other_Lowercase Other_Uppercase", "graph": "L M N P S Cf Co", "print": "L M N P S Cf Co Zs",
}

var loosely = strings.NewReplacer("_", "", "-", "", " ", "")

// property returns the characters of a Unicode category, script or property.
func property(name string) (syntax.CharSet, bool) {
	name = strings.ToLower(loosely.Replace(name))
	for _, prefix := range []string{"generalcategory=", "gc=", "script=", "sc="} {
		name = strings.TrimPrefix(name, prefix)
	}
	all := maps.Clone(unicode.Categories)
	maps.Copy(all, unicode.Scripts)
	maps.Copy(all, unicode.Properties)
	for alias, category := range unicode.CategoryAliases {
		all[alias] = all[category]
	}
	var tables []*unicode.RangeTable
	for known, table := range all {
		if strings.EqualFold(loosely.Replace(known), name) || slices.Contains(strings.Fields(derived[name]), known) {
			tables = append(tables, table)
		}
	}
	var chars syntax.CharSet
	add := func(low, high, stride rune) {
		if stride == 1 {
			chars = append(chars, [2]rune{low, high})
		}
		for c := low; c <= high && stride > 1; c += stride {
			chars = append(chars, [2]rune{c, c})
		}
	}
	for _, table := range tables {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return chars, tables != nil
}
