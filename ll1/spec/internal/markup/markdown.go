package markup

import (
	"strings"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

var (
	// markedRule matches a rule that is in a block quote, is set as code, or is in bold, wholly or by its head.
	markedRule = syntax.Lazily("(?m)^(?:> +(?:[$\\\\]|\\S+ *(?:->|→|::=))|[-*>\\d. ]*(?:" +
		"`[^`\\s]+ *(?:->|→|::=)[^`\\n]*`(?:\\s*$| +[(—–-])|" +
		"\\*\\*[^*\\s]+(?:\\*\\* *(?:->|→|::=)| *(?:->|→|::=).*\\*\\*\\s*$)))")
	// quotedAlternative matches a further alternative in a block quote.
	quotedAlternative = syntax.Lazily(`^> +\|`)
	// remarkAfterCode matches the end of a rule that is set as code, where a remark follows it.
	remarkAfterCode = syntax.Lazily("^[^`]*`[^`]*(` +)[(—–-][^`]*$")
	// marks matches the markup of a marked rule.
	marks = syntax.Lazily("^> +|`|\\*\\*")
)

// isMarkdown reports whether a text has rules with Markdown's marks on them.
func isMarkdown(text string) bool {
	return strings.ContainsAny(text, "`*>") && markedRule().MatchString(text)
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
	if match := remarkAfterCode().FindStringSubmatchIndex(line); match != nil && markedRule().MatchString(line) {
		copyWithoutMarks(t, source, start, start+match[2]+len("`"))
		t.Put("\n", start+match[3], start+match[3])
		t.Copy(source, start+match[3], end)
		return
	}
	copied := start
	if markedRule().MatchString(line) || quotedAlternative().MatchString(line) {
		for _, match := range marks().FindAllStringIndex(line, -1) {
			t.Copy(source, copied, start+match[0])
			copied = start + match[1]
		}
	}
	t.Copy(source, copied, end)
}
