package characters

import (
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// PlainInput spells an input as the terminals of a grammar are spelt. A character that they do not have
// is replaced by what it stands for, or by the sign that they have in its place.
func PlainInput(g *ll1.Grammar, input string) string {
	var texts strings.Builder
	for _, t := range g.Terminals {
		texts.WriteString(t.Text + t.Pasted)
	}
	isUsed := map[rune]bool{}
	for _, c := range texts.String() {
		isUsed[c] = true
	}
	signFor := map[string]string{}
	for _, c := range texts.String() {
		if signs[c] != "" {
			signFor[signs[c]] = string(c)
		}
	}

	return replaceEach(input, func(c rune) string {
		if isUsed[c] {
			return ""
		}
		if sign := signFor[string(c)]; sign != "" {
			return sign
		}
		return plain(c)
	})
}

// KeepSpellings lets each terminal that Fold has respelt match the text as it was pasted, too.
// The spans of g must point into that text.
func KeepSpellings(g *ll1.Grammar) {
	for i := range g.Terminals {
		t := &g.Terminals[i]
		pasted := g.Text[t.Span.Start:t.Span.End]
		if t.Pattern == "" && pasted != t.Text && Plain(pasted) == t.Text {
			t.Pasted = pasted
		}
	}
}
