package advice

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// A Remedy is what to add to a grammar's text to give it a parser.
// The additions were tried together, and a subset may not be enough.
type Remedy struct {
	// Additions is in the order of the text. Those at one offset go in one after the other.
	Additions []Addition
}

// An Addition is one directive, and the place for it in a grammar's text.
type Addition struct {
	// Directive is "%left", "%right", "%prec", "%greedy" or "%lookahead".
	Directive string
	// Text is the directive with its arguments, and the space or line ends that it needs at its place.
	Text string
	// Offset is where Text goes, in bytes from the start of the grammar's Text before any addition.
	// That text has LF for every line end, and no byte-order mark, whatever the file had.
	// Offset is 0 for a grammar that was built in Go, which has no text.
	Offset int
}

// Remedy returns the directives that give the grammar a parser, with repair allowed even if the review
// is strict. It has no additions if the grammar has a parser already, or if none were found to be enough.
//
// Precedence lines go among the grammar's own, a %prec at the end of its alternative, and any other
// line above the first rule, or above yacc's %%. ANTLR's notation has no directives, so a remedy cannot be applied to it.
func (r *Review) Remedy() Remedy {
	r = r.repaired()
	p := r.plan()
	if !p.givesParser() {
		return Remedy{}
	}

	var additions []Addition
	for _, level := range p.levels {
		line := level.String()
		if level.rank == unknownRank {
			line += "  // " + guessRemark
		}
		additions = append(additions, addLine(r.g, level.directive(), line, offsetForLevel(r.g, level)))
	}
	for _, line := range r.greedyLines(p.greedy) {
		additions = append(additions, addLine(r.g, "%greedy", line, aboveFirstRule(r.g)))
	}
	if p.lookahead {
		additions = append(additions, addLine(r.g, "%lookahead", "%lookahead", aboveFirstRule(r.g)))
	}
	for _, mark := range p.precs {
		additions = append(additions, Addition{
			Directive: "%prec",
			Text:      " " + mark.String(),
			Offset:    r.g.Productions[mark.production].Span.End,
		})
	}

	slices.SortStableFunc(additions, func(a, b Addition) int { return cmp.Compare(a.Offset, b.Offset) })
	return Remedy{Additions: additions}
}

// Adds reports whether the remedy has a directive, such as "%lookahead".
func (m Remedy) Adds(directive string) bool {
	return slices.ContainsFunc(m.Additions, func(a Addition) bool { return a.Directive == directive })
}

// Apply returns the text of g with the additions made. The grammar must be the one that was reviewed.
func (m Remedy) Apply(g *ll1.Grammar) string {
	text := g.Text
	var result strings.Builder
	copied := 0
	for _, a := range m.Additions {
		offset := min(max(a.Offset, copied), len(text)) // Any other grammar gives nonsense, but no panic.
		result.WriteString(text[copied:offset])
		result.WriteString(a.Text)
		copied = offset
	}
	result.WriteString(text[copied:])
	return result.String()
}

// addLine returns the addition of a whole line, at an offset that is the start of a line or the end of the text.
func addLine(g *ll1.Grammar, directive, line string, offset int) Addition {
	text := line + "\n"
	if offset != startOfLine(g.Text, offset) { // The last line of the text has no line end.
		text = "\n" + line
	}
	return Addition{Directive: directive, Text: text, Offset: offset}
}

// offsetForLevel returns the place of a new precedence line in the text of g.
func offsetForLevel(g *ll1.Grammar, level levelLine) int {
	if len(g.LevelSpans) == 0 {
		return aboveFirstRule(g)
	}
	if level.above == ll1.End {
		return startOfNextLine(g.Text, g.LevelSpans[len(g.LevelSpans)-1].End)
	}
	// A level's span holds only its names, and in a yacc file the directive can be on the line before them.
	names := g.LevelSpans[g.Terminals[level.above].Level-1]
	directive := strings.LastIndexByte(upTo(g.Text, names.Start), '%')
	return startOfLine(g.Text, max(directive, 0))
}

// aboveFirstRule returns the start of the line on which the first rule of g begins. A directive
// is read there in every notation. The text may end with C code, and may have to begin with its start line.
// In a yacc file it is the line of the %% before that rule, since Bison takes precedence lines only above it.
func aboveFirstRule(g *ll1.Grammar) int {
	before := upTo(g.Text, g.Nonterminals[0].Span.Start)
	if separator := strings.LastIndex("\n"+before, "\n%%"); separator >= 0 {
		return separator
	}
	return startOfLine(g.Text, len(before))
}

// startOfLine returns the offset at which the line that holds an offset begins.
func startOfLine(text string, offset int) int {
	return strings.LastIndexByte(upTo(text, offset), '\n') + 1
}

// startOfNextLine returns the offset at which the line after an offset begins, or the end of the text.
func startOfNextLine(text string, offset int) int {
	offset = min(offset, len(text))
	if i := strings.IndexByte(text[offset:], '\n'); i >= 0 {
		return offset + i + 1
	}
	return len(text)
}

// upTo returns the text before an offset, which may lie past its end.
func upTo(text string, offset int) string { return text[:min(offset, len(text))] }
