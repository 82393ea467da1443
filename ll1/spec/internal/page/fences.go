package page

import (
	"strings"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// These take the place of each fence, and of each line outside the fences that is dropped. They mean nothing in LaTeX.
const (
	plainFence  = "```"
	droppedLine = "````"
)

var (
	// fenceLine matches a line that opens or closes a block of code. LaTeX's verbatim environment counts as one.
	fenceLine = syntax.Lazily("^[ \t]*(?:```+|~~~+)[^`~]*$|^\\\\(?:begin|end)\\{verbatim\\}$")
	// fencedRule matches a line that is plainly part of a rule, such as "S -> a" or "expr: x",
	// and not of a program, such as "IF token = x" or "// A := a".
	fencedRule = syntax.Lazily(`^[^/#"'(]*(?:\s->|→|::=|\\to\b|\\rightarrow)|^\s*[\pL<][\pL\pN_<>'-]*\s*(?::|=|:=)`)
	// belongsOutside matches the lines that stay even outside the fences:
	// directives, comments, blank lines, and lines that plainly begin a rule.
	belongsOutside = syntax.Lazily(`^\s*(?:[%#]|//|$)|^[\pL<$]\S*\s*(?:->|→|::=|\\to\b|\\rightarrow)`)
)

// dropUnfenced makes all fences alike. If some rule is fenced, the author has marked what the grammar is,
// so it also drops the other text. That comes before LaTeX is converted, since a formula in the prose
// must not have the fenced rules read as LaTeX.
func (p *page) dropUnfenced() {
	if !hasFences(p.Text) {
		return
	}
	lines := strings.Split(p.Text, "\n")
	dropsProse := hasFencedRule(lines)

	var t syntax.Transcript
	isFenced := false
	start := 0
	for _, text := range lines {
		end := start + len(text)
		switch {
		case fenceLine().MatchString(text):
			isFenced = !isFenced
			t.Put(plainFence, start, end)
		case dropsProse && !isFenced && !belongsOutside().MatchString(text):
			p.unfenced = append(p.unfenced, passage{p.PastedRange(start, end), text})
			t.Put(droppedLine, start, end)
		default:
			t.Copy(p.Text, start, end)
		}
		t.Put("\n", end, end)
		start = end + 1
	}
	p.Adopt(&t)
}

func hasFences(text string) bool {
	return strings.Contains(text, "```") || strings.Contains(text, "~~~") || strings.Contains(text, "{verbatim}\n")
}

// hasFencedRule reports whether any line inside a block of code is a rule.
func hasFencedRule(lines []string) bool {
	isFenced := false
	for _, text := range lines {
		if fenceLine().MatchString(text) {
			isFenced = !isFenced
		}
		if isFenced && fencedRule().MatchString(text) {
			return true
		}
	}
	return false
}
