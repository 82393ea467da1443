package markup

import (
	"strings"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

var (
	// markedRule matches a rule that is in a block quote, is set as code, or has its head in bold.
	markedRule = syntax.Lazily("(?m)^(?:> +[$\\\\]|[-*>\\d. ]*(?:" +
		"`[^`\\s]+ *(?:->|→|::=)[^`\\n]*`\\s*$|" +
		"\\*\\*[^*\\s]+\\*\\* *(?:->|→|::=)))")
	// marks matches the markup of a marked rule.
	marks = syntax.Lazily("^> +|`|\\*\\*")
)

// isMarkdown reports whether a text has rules with Markdown's marks on them.
func isMarkdown(text string) bool {
	return strings.ContainsAny(text, "`*$\\") && markedRule().MatchString(text)
}

// stripMarkdown takes the marks off the rules.
func stripMarkdown(f *syntax.File) {
	var t syntax.Transcript
	start := 0
	for line := range strings.Lines(f.Text) {
		copyWithoutMarks(&t, f.Text, start, start+len(line))
		start += len(line)
	}
	f.Adopt(&t)
}

// copyWithoutMarks copies the line source[start:end], less its markup if the line is a marked rule.
func copyWithoutMarks(t *syntax.Transcript, source string, start, end int) {
	line := source[start:end]
	copied := start
	if markedRule().MatchString(line) {
		for _, match := range marks().FindAllStringIndex(line, -1) {
			t.Copy(source, copied, start+match[0])
			copied = start + match[1]
		}
	}
	t.Copy(source, copied, end)
}
