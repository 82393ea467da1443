// Package markup takes the marks of Markdown or HTML off a grammar.
//
// [Strip] decides which of the two a text is, if either. html.go and markdown.go then copy the grammar
// into a [syntax.Transcript], so that diagnostics still point into the text as it was pasted.
package markup

import (
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// Strip takes the marks off the rules of f. Of a page of HTML it keeps only the blocks that are marked as rules.
func Strip(f *syntax.File) {
	// The comments and the code of these notations may hold anything, markup included.
	if f.Notation == syntax.ANTLR || f.Notation == syntax.Yacc {
		return
	}
	switch {
	case isHTML(f.Text):
		stripHTML(f)
	case isMarkdown(f.Text):
		stripMarkdown(f)
	}
}
