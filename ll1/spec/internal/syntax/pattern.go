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

// EscapeSlashes is the reverse of unescapeSlashes, and keeps the pattern on one line.
func EscapeSlashes(pattern string) string {
	return slashOrEscape.ReplaceAllStringFunc(pattern, func(match string) string {
		if last := match[len(match)-1]; last < ' ' || last == 0x7F {
			return fmt.Sprintf(`\x%02X`, last)
		} else if match == "/" {
			return `\/`
		}
		return match
	})
}

// CheckPattern reports a pattern that no lexer can be built from.
func (f *File) CheckPattern(pattern string, at ll1.Span) {
	if patternNesting(pattern) > MaxNesting {
		f.Report(ll1.Error, "limit", at, fmt.Sprintf("this pattern is nested deeper than the limit of %d", MaxNesting), "")
		return
	}
	parsed, err := syntax.Parse(pattern, syntax.Perl)
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		help := "patterns are Go regular expressions: see 'go doc regexp/syntax'"
		if strings.HasPrefix(fault.Expr, "(?") {
			help = "a token cannot look ahead or behind; " + help
		}
		f.Report(ll1.Error, "bad-pattern", at, fmt.Sprintf("bad pattern: %s: %s", fault.Code, Excerpt(fault.Expr)), help)
	} else if hasMisplacedAnchor(parsed, pattern) {
		f.Report(ll1.Error, "bad-pattern", at, `bad pattern: a token cannot use ^, $ or \b`,
			`leave it out, since the longest match wins; write the characters themselves as \^ and \$`)
	}
}

var notBracket = regexp.MustCompile(`(?s)\\.|\[\^?\]?(?:\\.|[^\]\\])*\]?`)

func patternNesting(pattern string) int {
	depth, deepest := 0, 0
	for _, c := range notBracket.ReplaceAllString(pattern, "") {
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

// hasMisplacedAnchor allows \z anywhere, and \A at the front of the whole pattern.
func hasMisplacedAnchor(re *syntax.Regexp, pattern string) bool {
	if re.Op == syntax.OpConcat && strings.HasPrefix(pattern, `\A`) {
		return slices.ContainsFunc(re.Sub[1:], hasAnchor)
	}
	return hasAnchor(re)
}

func hasAnchor(re *syntax.Regexp) bool {
	for _, sub := range re.Sub {
		if hasAnchor(sub) {
			return true
		}
	}
	isEnd := re.Op == syntax.OpEndText && re.Flags&syntax.WasDollar == 0
	return syntax.OpBeginLine <= re.Op && re.Op <= syntax.OpNoWordBoundary && !isEnd
}
