// Package markup takes a grammar out of the Markdown or HTML around it.
package markup

import (
	"html"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

var (
	ebnfBlock   = syntax.Lazily(`(?ms)^[ \t]*<pre class="ebnf">(.*?)</pre>|^(%[a-z]+\b[^\n]*)`)
	entityOrTag = syntax.Lazily(`&#?\w+;|</?(?:a|b|i|span)\b[^<>\n]*>`)

	fence     = syntax.Lazily("^[ \t]*(?:```+|~~~+)[^`~]*$|^\\\\(?:begin|end)\\{verbatim\\}$")
	underline = syntax.Lazily(`^(?:===+|---+)\s*$`)
	// Outside the fences, only such a line is taken for part of the grammar.
	ruleOrDirective = syntax.Lazily(`^\s*(?:[%#]|//|$)|^[\pL<$]\S*\s*(?:->|→|::=|\\to\b|\\rightarrow)`)
	// A rule that is quoted, set as code, or has its head in bold.
	markedRule = syntax.Lazily("(?m)^(?:> +[$\\\\]|[-*>\\d. ]*(?:`[^`\\s]+ *(?:->|→|::=)[^`\\n]*`\\s*$|\\*\\*[^*\\s]+\\*\\* *(?:->|→|::=)))")
	marks      = syntax.Lazily("^> +|`|\\*\\*")
	hasArrow   = syntax.Lazily(`[>→⟶⇒:=\\]`)
)

// Strip leaves f with the text of its grammar alone.
func Strip(f *syntax.File) {
	if f.Notation == syntax.ANTLR || f.Notation == syntax.Yacc { // whose comments and code may hold anything
		return
	}
	if strings.Contains(f.Text, "\n</pre>") && strings.Contains(f.Text, `<pre class="ebnf">`) {
		stripHTML(f)
	} else if strings.Contains(f.Text, "```") || strings.Contains(f.Text, "~~~") || strings.Contains(f.Text, "{verbatim}\n") || strings.Contains(f.Text, "\n===") || strings.Contains(f.Text, "\n---") || markedRule().MatchString(f.Text) {
		stripMarkdown(f)
	}
}

// stripHTML keeps the blocks that Go's specification marks as EBNF, and any directives.
func stripHTML(f *syntax.File) {
	var t syntax.Transcript
	for _, block := range ebnfBlock().FindAllStringSubmatchIndex(f.Text, -1) {
		start, end := block[0], block[1]
		if block[2] >= 0 {
			start, end = block[2], block[3]
			for _, m := range entityOrTag().FindAllStringIndex(f.Text[start:end], -1) {
				from, to := block[2]+m[0], block[2]+m[1]
				if t.Copy(f.Text, start, from); f.Text[from] == '&' {
					t.Put(html.UnescapeString(f.Text[from:to]), from, to)
				}
				start = to
			}
		}
		t.Copy(f.Text, start, end)
		t.Put("\n", end, end)
	}
	f.Adopt(&t)
}

// stripMarkdown drops fences, the marks on a rule, underlined headings above the rules, and the prose outside fenced rules.
func stripMarkdown(f *syntax.File) {
	lines := strings.Split(f.Text, "\n")
	isInside, hasFencedRule := false, false
	for _, line := range lines {
		isInside = isInside != fence().MatchString(line)
		hasFencedRule = hasFencedRule || isInside && hasArrow().MatchString(line)
	}
	var t syntax.Transcript
	start, isBegun, isNoted := 0, false, false
	isInside = false
	for i, line := range lines {
		end := start + len(line)
		isHeading := !isBegun && !isInside && (underline().MatchString(line) || i+1 < len(lines) && underline().MatchString(lines[i+1]) && !hasArrow().MatchString(line))
		switch {
		case fence().MatchString(line):
			isInside = !isInside
		case isHeading:
		case hasFencedRule && !isInside && !ruleOrDirective().MatchString(line):
			if !isNoted {
				f.Report(ll1.Note, "title", ll1.Span{Start: start, End: end, Line: 1}, "passed over the text outside the fences", "if it is part of the grammar, move it inside")
			}
			isNoted = true
		default:
			from := start
			if markedRule().MatchString(line) {
				for _, m := range marks().FindAllStringIndex(line, -1) {
					t.Copy(f.Text, from, start+m[0])
					from = start + m[1]
				}
			}
			t.Copy(f.Text, from, end)
			isBegun = isBegun || hasArrow().MatchString(line)
		}
		t.Put("\n", end, end)
		start = end + 1
	}
	f.Adopt(&t)
}
