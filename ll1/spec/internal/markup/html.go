package markup

import (
	"html"
	"strings"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

var (
	// blockOrDirective matches a block of EBNF, whose content is the first group, or a line with a directive.
	blockOrDirective = syntax.Lazily(`(?ms)^[ \t]*<pre class="ebnf">(.*?)</pre>|^(%[a-z]+\b[^\n]*)`)
	entityOrTag      = syntax.Lazily(`&#?\w+;|</?(?:a|b|i|span)\b[^<>\n]*>`)
)

// isHTML reports whether a text marks its rules as Go's specification does.
func isHTML(text string) bool {
	return strings.Contains(text, "\n</pre>") && strings.Contains(text, `<pre class="ebnf">`)
}

// stripHTML keeps the blocks that are marked as EBNF, and any directives.
func stripHTML(f *syntax.File) {
	var t syntax.Transcript
	for _, match := range blockOrDirective().FindAllStringSubmatchIndex(f.Text, -1) {
		start, end := match[0], match[1]
		if isBlock := match[2] >= 0; isBlock {
			start, end = match[2], match[3]
			copyWithoutTags(&t, f.Text, start, end)
		} else {
			t.Copy(f.Text, start, end)
		}
		t.Put("\n", end, end)
	}
	f.Adopt(&t)
}

// copyWithoutTags copies source[start:end], drops its tags, and decodes its entities.
func copyWithoutTags(t *syntax.Transcript, source string, start, end int) {
	copied := start
	for _, match := range entityOrTag().FindAllStringIndex(source[start:end], -1) {
		from, to := start+match[0], start+match[1]
		t.Copy(source, copied, from)
		if source[from] == '&' {
			t.Put(html.UnescapeString(source[from:to]), from, to)
		}
		copied = to
	}
	t.Copy(source, copied, end)
}
