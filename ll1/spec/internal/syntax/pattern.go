package syntax

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// slashOrEscape matches an escape, a slash or a control character.
var slashOrEscape = regexp.MustCompile(`(?s)\\.|/|\n|\r|[[:cntrl:]]`)

// UnescapeSlashes turns the text between the slashes of a /pattern/ into the pattern.
func UnescapeSlashes(text string) string {
	return slashOrEscape.ReplaceAllStringFunc(text, func(match string) string {
		if match == `\/` {
			return "/"
		}
		return match
	})
}

// EscapeSlashes is the reverse of [UnescapeSlashes], and keeps the pattern on one line.
func EscapeSlashes(pattern string) string {
	return slashOrEscape.ReplaceAllStringFunc(pattern, func(match string) string {
		if last := match[len(match)-1]; last < ' ' || last == 0x7F {
			return fmt.Sprintf(`\x%02X`, last)
		}
		if match == "/" {
			return `\/`
		}
		return match
	})
}

// CheckPattern reports a pattern that no lexer can be built from.
func (f *File) CheckPattern(pattern string, at ll1.Span) {
	if patternNesting(pattern) > MaxNesting {
		message := fmt.Sprintf("this pattern is nested deeper than the limit of %d", MaxNesting)
		f.Report(ll1.Error, "limit", at, message, "")
		return
	}

	parsed, err := syntax.Parse(pattern, syntax.Perl)
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		help := "patterns are Go regular expressions: see 'go doc regexp/syntax'"
		if strings.HasPrefix(fault.Expr, "(?") {
			help = "a token cannot look ahead or behind; " + help
		}
		message := fmt.Sprintf("bad pattern: %s: %s", fault.Code, Excerpt(fault.Expr))
		f.Report(ll1.Error, "bad-pattern", at, message, help)
	} else if hasMisplacedAnchor(parsed, pattern) {
		f.Report(ll1.Error, "bad-pattern", at, `bad pattern: a token cannot use ^, $ or \b`,
			`leave it out, since the longest match wins; write the characters themselves as \^ and \$`)
	}
}

// escapeOrClass matches the parts of a pattern in which a parenthesis is only a character.
var escapeOrClass = regexp.MustCompile(`(?s)\\.|\[\^?\]?(?:\\.|[^\]\\])*\]?`)

// patternNesting returns the greatest depth of parentheses in a pattern.
func patternNesting(pattern string) int {
	depth, deepest := 0, 0
	for _, c := range escapeOrClass.ReplaceAllString(pattern, "") {
		switch c {
		case '(':
			depth++
			deepest = max(deepest, depth)
		case ')':
			depth--
		}
	}
	return deepest
}

// hasMisplacedAnchor reports whether a pattern has an anchor that a token cannot use.
// A token may use \z anywhere, and \A at the front of the whole pattern.
func hasMisplacedAnchor(re *syntax.Regexp, pattern string) bool {
	if re.Op == syntax.OpConcat && strings.HasPrefix(pattern, `\A`) {
		return slices.ContainsFunc(re.Sub[1:], hasAnchor)
	}
	return hasAnchor(re)
}

// hasAnchor reports whether re holds an anchor or a word boundary, other than \z.
func hasAnchor(re *syntax.Regexp) bool {
	for _, sub := range re.Sub {
		if hasAnchor(sub) {
			return true
		}
	}
	switch re.Op {
	case syntax.OpBeginLine, syntax.OpEndLine, syntax.OpBeginText, syntax.OpWordBoundary, syntax.OpNoWordBoundary:
		return true
	case syntax.OpEndText:
		return re.Flags&syntax.WasDollar != 0
	}
	return false
}
