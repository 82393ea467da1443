package yacc

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// symbol converts a name, a pattern or a literal.
func (r *reader) symbol(t lexer.Token) *syntax.Expr {
	e := &syntax.Expr{
		Op:    syntax.Name,
		Text:  t.Value,
		Label: t.Value,
		Span:  syntax.SpanOf(t),
	}
	switch t.Type {
	case types["Pattern"]:
		e.Op = syntax.Pattern
		e.Text = syntax.UnescapeSlashes(syntax.Inner(t.Value))
	case types["String"]:
		text, ok := unescapeC(syntax.Inner(t.Value))
		if !ok {
			r.Report(ll1.Error, "bad-escape", e.Span, syntax.Excerpt(t.Value)+" holds an unknown escape", "")
		}
		e.Op = syntax.Literal
		e.Text = text
	}
	return e
}

// unescapeC applies C's escapes, and reports whether all of them were valid.
func unescapeC(text string) (string, bool) {
	var result []rune
	for text != "" {
		c, rest, ok := cutCharacter(text)
		if !ok {
			return "", false
		}
		result = append(result, c)
		text = rest
	}
	return string(result), true
}

// cutCharacter returns the first character of the text of a C string, and the text after it.
// C's escapes are Go's, but for \?, the quotes, and the number of digits in a code.
func cutCharacter(text string) (c rune, rest string, ok bool) {
	if escape, isEscape := strings.CutPrefix(text, `\`); isEscape && escape != "" {
		switch first := escape[0]; {
		case '0' <= first && first <= '7':
			digits := min(countLeading(escape, "01234567"), 3)
			code, _ := strconv.ParseInt(escape[:digits], 8, 32) // Three octal digits always fit.
			return rune(code), escape[digits:], true
		case first == 'x':
			end := 1 + countLeading(escape[1:], "0123456789abcdefABCDEF")
			code, err := strconv.ParseInt(escape[1:end], 16, 32)
			return rune(code), escape[end:], err == nil && utf8.ValidRune(rune(code))
		case first == '\'' || first == '"' || first == '?':
			return rune(first), escape[1:], true
		}
	}
	c, _, rest, err := strconv.UnquoteChar(text, 0)
	return c, rest, err == nil
}

// countLeading returns how many bytes at the start of text are among the digits.
func countLeading(text, digits string) int { return len(text) - len(strings.TrimLeft(text, digits)) }
