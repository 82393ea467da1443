package markup

import (
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

var (
	// fence matches a line that opens or closes a block of code. LaTeX's verbatim environment counts as one.
	fence = syntax.Lazily("^[ \t]*(?:```+|~~~+)[^`~]*$|^\\\\(?:begin|end)\\{verbatim\\}$")
	// underline matches the line below a heading.
	underline = syntax.Lazily(`^(?:===+|---+)\s*$`)
	// grammarLine matches the lines that belong to the grammar even outside the fences:
	// directives, comments, blank lines, and lines that plainly begin a rule.
	grammarLine = syntax.Lazily(`^\s*(?:[%#]|//|$)|^[\pL<$]\S*\s*(?:->|→|::=|\\to\b|\\rightarrow)`)
	// markedRule matches a rule that is in a block quote, is set as code, or has its head in bold.
	markedRule = syntax.Lazily("(?m)^(?:> +[$\\\\]|[-*>\\d. ]*(?:" +
		"`[^`\\s]+ *(?:->|→|::=)[^`\\n]*`\\s*$|" +
		"\\*\\*[^*\\s]+\\*\\* *(?:->|→|::=)))")
	// marks matches the markup of a marked rule.
	marks = syntax.Lazily("^> +|`|\\*\\*")
	// arrowCharacter matches a character that may be part of an arrow, in plain text or in LaTeX.
	arrowCharacter = syntax.Lazily(`[>→⟶⇒:=\\]`)
)

// isMarkdown reports whether a text may have fences, underlined headings or marked rules.
func isMarkdown(text string) bool {
	for _, sign := range []string{"```", "~~~", "{verbatim}\n", "\n===", "\n---"} {
		if strings.Contains(text, sign) {
			return true
		}
	}
	return markedRule().MatchString(text)
}

// stripMarkdown drops the fences, the marks on rules, and the underlined headings above the rules.
// If some rule is fenced, it also drops the prose outside the fences. A dropped line is left blank.
func stripMarkdown(f *syntax.File) {
	lines := strings.Split(f.Text, "\n")
	dropsProse := hasFencedRule(lines)

	var t syntax.Transcript
	var isFenced, rulesHaveBegun, hasNotedProse bool
	start := 0
	for i, line := range lines {
		end := start + len(line)
		switch {
		case fence().MatchString(line):
			isFenced = !isFenced
		case !rulesHaveBegun && !isFenced && isHeading(lines, i):
			// A heading is dropped without a note.
		case dropsProse && !isFenced && !grammarLine().MatchString(line):
			if !hasNotedProse {
				f.Report(ll1.Note, "title", ll1.Span{Start: start, End: end, Line: 1},
					"passed over the text outside the fences",
					"if it is part of the grammar, move it inside")
			}
			hasNotedProse = true
		default:
			copyWithoutMarks(&t, f.Text, start, end)
			rulesHaveBegun = rulesHaveBegun || mayBeRule(line)
		}
		t.Put("\n", end, end)
		start = end + 1
	}
	f.Adopt(&t)
}

func mayBeRule(line string) bool { return arrowCharacter().MatchString(line) }

// hasFencedRule reports whether any line inside a block of code may be a rule.
func hasFencedRule(lines []string) bool {
	isFenced := false
	for _, line := range lines {
		if fence().MatchString(line) {
			isFenced = !isFenced
		}
		if isFenced && mayBeRule(line) {
			return true
		}
	}
	return false
}

// isHeading reports whether lines[i] is an underline, or the words above an underline.
func isHeading(lines []string, i int) bool {
	if underline().MatchString(lines[i]) {
		return true
	}
	return i+1 < len(lines) && underline().MatchString(lines[i+1]) && !mayBeRule(lines[i])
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
