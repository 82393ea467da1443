package latex

import (
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// These regular expressions match an arrow that is a command, one that is plain text, and either.
const (
	arrowCommandPattern = `\\(?:to|rarr|implies|(?:[Ll]ong)?[Rr]ightarrow|(?:long)?mapsto|[Cc]oloneqq?)(?:\b|_|\d)`
	plainArrowPattern   = `->|→|::=|:=`
	anyArrowPattern     = arrowCommandPattern + "|" + plainArrowPattern
)

var anyArrow = syntax.Lazily(anyArrowPattern)

var (
	// ignored matches the places where a backslash says nothing about LaTeX:
	// directives, comments, quoted text and negated character classes.
	ignored = syntax.Lazily(`(?m)^[ \t]*(?:%[a-z]|#).*|//.*|/\*[\s\S]*?\*/` +
		`|(?:^|[\s(|%])(?:"[^"\n]*"|'[^'\n]*')|\[\^[^\]\n]*\]`)
	// evidentLaTeX matches a line whose first arrow is a command, a rule inside delimiters,
	// or an environment for mathematics.
	evidentLaTeX = syntax.Lazily(`(?m)^[^\n:=→|>]*>?[^\n:=→|>]*` + arrowCommandPattern +
		`|^[\s\d.)*-]*(?:\$\$?|\\[(\[])\s*[^\n$|]+?(?:` + plainArrowPattern + `)` +
		`|\\begin\{(?:align|eqnarray|array|equation|gather|grammar\})|\\xrightarrow`)
	// plainArrowFirst matches a rule with a plain arrow, in which an arrow command is only a terminal.
	plainArrowFirst = syntax.Lazily(`^[^\\]*(?:` + plainArrowPattern + `)[^\\]*` + arrowCommandPattern)
	// commandWord matches a command whose name is a word.
	commandWord = syntax.Lazily(`\\[A-Za-z]+`)
)

// isLaTeX reports whether f should be converted. Plain rules that have a command
// here and there are converted too, with a note, unless the user has named the notation.
func isLaTeX(f *syntax.File) bool {
	if !strings.ContainsAny(f.Text, `\$`) || f.Notation == syntax.Yacc || f.Notation == syntax.ANTLR {
		return false
	}
	// NULs hide what is to be ignored, and keep the offsets of the rest.
	text := ignored().ReplaceAllStringFunc(f.Text, func(s string) string { return strings.Repeat("\x00", len(s)) })
	if sign := evidentLaTeX().FindString(text); sign != "" && !plainArrowFirst().MatchString(sign) {
		return true
	}
	if f.Notation != "" {
		return false
	}

	for _, match := range commandWord().FindAllStringIndex(text, -1) {
		start, end := match[0], match[1]
		if showsLaTeX(text[:start], text[start+1:end]) {
			f.Report(ll1.Note, "notation", span(start, end),
				text[start:end]+" was read as LaTeX, as all backslashes in this file were",
				"if it is a terminal, quote it or use --notation textbook")
			return true
		}
	}
	return false
}

// showsLaTeX reports whether a command among plain rules is reason enough to convert them,
// given the text before the command and the command's name.
func showsLaTeX(before, name string) bool {
	// A short name, as in \ne or \in, may well be a backslash and some terminals.
	if len(name) <= 2 {
		return false
	}
	// Textbook notation reads a lone \epsilon itself, and so the \x.E of a lambda calculus beside it stays as it is.
	isEpsilon := name == "epsilon" || name == "varepsilon" || name == "lambda"
	opensMath := strings.HasSuffix(before, "$") || strings.HasSuffix(before, "(")
	if isEpsilon && !opensMath {
		return false
	}
	cmd := commands[name]
	return cmd.text != "" || cmd.kind == textFont || cmd.kind == typewriterFont
}
