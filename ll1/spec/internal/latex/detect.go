package latex

import (
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

const (
	arrowCommand    = `\\(?:to|rarr|implies|(?:[Ll]ong)?[Rr]ightarrow|(?:long)?mapsto|[Cc]oloneqq?)(?:\b|_|\d)`
	anyArrowPattern = arrowCommand + "|" + plainArrow
	plainArrow      = `->|→|::=|:=`
)

var (
	// What stands in these is not looked at: directives, comments, quoted text and character classes.
	opaque = syntax.Lazily(`(?m)^[ \t]*(?:%[a-z]|#).*|//.*|/\*[\s\S]*?\*/|(?:^|[\s(|%])(?:"[^"\n]*"|'[^'\n]*')|\[\^[^\]\n]*\]`)
	// A line whose first arrow is a command, a rule inside delimiters, or an environment for mathematics.
	evident    = syntax.Lazily(`(?m)^[^\n:=→|>]*>?[^\n:=→|>]*` + arrowCommand + `|^[\s\d.)*-]*(?:\$\$?|\\[(\[])\s*[^\n$|]+?(?:` + plainArrow + `)|\\begin\{(?:align|eqnarray|array|equation|gather|grammar\})|\\xrightarrow`)
	arrowFirst = syntax.Lazily(`^[^\\]*(?:` + plainArrow + `)[^\\]*` + arrowCommand)
	word       = syntax.Lazily(`\\([A-Za-z]+)`)
	epsilon    = syntax.Lazily(`^\\(?:(?:var)?epsilon|lambda)$`)

	// The dollars of a text are delimiters if one comes before the first arrow, or before a command.
	dollars = syntax.Lazily(`^[^>→=]*\$|\$\\[A-Za-z]`)
)

// isLaTeX reports whether f should be converted. Plain rules that have a command
// here and there are, with a note, unless the notation was named.
func isLaTeX(f *syntax.File) bool {
	text := opaque().ReplaceAllStringFunc(f.Text, func(s string) string { return string(make([]byte, len(s))) })
	if at := evident().FindString(text); at != "" && !arrowFirst().MatchString(at) {
		return true
	}
	if f.Notation != "" {
		return false
	}
	for _, m := range word().FindAllStringSubmatchIndex(text, -1) {
		// Textbook notation reads a lone \epsilon itself, and so \x.E beside it stays a backslash.
		isEpsilon := epsilon().MatchString(text[m[0]:m[1]]) && (m[0] == 0 || text[m[0]-1] != '$' && text[m[0]-1] != '(')
		cmd := commands[text[m[2]:m[3]]]
		if shows := cmd.text != "" || cmd.kind == textual || cmd.kind == literal; shows && m[3]-m[2] > 2 && !isEpsilon {
			f.Report(ll1.Note, "notation", ll1.Span{Start: m[0], End: m[1], Line: 1}, text[m[0]:m[1]]+" was read as LaTeX, as all backslashes in this file were",
				"if it is a terminal, quote it or use --notation textbook")
			return true
		}
	}
	return false
}
