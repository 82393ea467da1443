package page

import (
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// tableRule matches the line below the head of a table in Markdown, such as |---|---|, or a border that is drawn.
var tableRule = syntax.Lazily(`^[|+:\s-]*[|+][\s:]*-{2,}[|+:\s-]*$|^[┌├└╭╰╔╠╚┏┣┗][─═━]`)

// markTables makes prose of each run of rows that has a table's rule among them.
func (p *page) markTables() {
	isRow := func(i int) bool {
		if i < 0 || i >= len(p.lines) || p.lines[i].kind != undecided {
			return false
		}
		first, _ := utf8.DecodeRuneInString(p.lines[i].text)
		last, _ := utf8.DecodeLastRuneInString(p.lines[i].text)
		return strings.ContainsRune("|│║", first) && first == last
	}
	for i, l := range p.lines {
		if l.kind != undecided || !strings.ContainsAny(l.text, "-─═━") || !tableRule().MatchString(l.text) {
			continue
		}
		if beginsWithBar(l.text) && (!isRow(i-1) || !isRow(i)) {
			continue // With no head above it, this may be an alternative, as in  | --.
		}
		l.kind = prose
		for above := i - 1; isRow(above); above-- {
			p.lines[above].kind = prose
		}
		for below := i + 1; isRow(below); below++ {
			p.lines[below].kind = prose
		}
	}
}
