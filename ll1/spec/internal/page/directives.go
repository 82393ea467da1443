package page

import (
	"slices"
	"strings"
)

// dropOthersDirectives passes over the directives that belong to another grammar of the page than the picked one.
// A directive belongs to the rule below it, or else to the one above, if no text stands between them.
// Any other holds for the whole page, and so do %token and %skip, which may stand beside rules that nothing uses.
func (p *page) dropOthersDirectives(picked *grammar) {
	isPicked := map[*line]bool{}
	for _, r := range picked.rules {
		for _, l := range r.lines {
			isPicked[l] = true
		}
	}

	ownerOf := map[*line]*line{}
	var nearest *line
	claim := func(l *line) {
		switch {
		case l.kind == inRule:
			nearest = l
		case l.kind == prose:
			nearest = nil
		case l.kind == neutral && nearest != nil && isAboutRules(l.text):
			ownerOf[l] = nearest
		}
	}
	for _, l := range p.lines {
		claim(l)
	}
	nearest = nil
	for _, l := range slices.Backward(p.lines) {
		claim(l)
	}

	for l, owner := range ownerOf {
		if !isPicked[owner] {
			l.kind = prose
		}
	}
}

// isAboutRules reports whether a line is a directive other than %token and %skip.
func isAboutRules(text string) bool {
	return strings.HasPrefix(text, "%") && !strings.HasPrefix(text, "%token") && !strings.HasPrefix(text, "%skip")
}
