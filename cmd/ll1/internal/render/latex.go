package render

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
	"github.com/ll1kit/ll1kit/table"
)

// texWidth is the width in points of the text in the class article, less a little to spare.
const texWidth = 343

// loneEpsilon matches an ε that stands for an empty alternative, with the character before it.
var loneEpsilon = regexp.MustCompile(`([ (])ε`)

// ProseLaTeX returns a paragraph of text about g as LaTeX.
func ProseLaTeX(g *ll1.Grammar, text string) string {
	return `{\raggedright\noindent ` + table.ProseLaTeX(g)(text) + `\par}`
}

// texWidths holds the width of each symbol that has been set, by its LaTeX.
type texWidths map[string]float64

// symbol sets a symbol for mathematics, and notes its width.
func (widths texWidths) symbol(name string, isTerminal bool) string {
	latex, width := table.SymbolLaTeX(name, isTerminal)
	widths[latex] = width
	return latex
}

// of returns the width of words with their spaces. A word that is not a symbol is taken to be as wide as dots.
func (widths texWidths) of(words ...string) float64 {
	const space, dots = 3, 15
	total := 0.0
	for _, word := range words {
		total += space + cmp.Or(widths[word], dots)
	}
	return total
}

// sequence joins symbols for the right side of an alignment. It goes on in a new row where they pass the room.
func (widths texWidths) sequence(words []string, room float64) string {
	const indent = 20
	if len(words) == 0 {
		return `\varepsilon`
	}
	var b strings.Builder
	filled := 0.0
	for i, word := range words {
		if i > 0 && filled+widths.of(word) > room {
			b.WriteString(" \\\\\n  &\\qquad ")
			filled = indent
		} else if i > 0 {
			b.WriteString(`\;`)
		}
		b.WriteString(word)
		filled += widths.of(word)
	}
	return b.String()
}

// roomAfter returns the width that is left for the right side of an alignment, after a head and an arrow.
func roomAfter(head float64) float64 {
	const arrow = 18
	return texWidth - head - arrow
}

// aligned returns rows in an align* environment under a title. A long one may break across pages.
func aligned(title, rows string) string {
	const maxUnbroken = 12
	text := "\\begin{align*}\n" + rows + "\n\\end{align*}\n"
	if strings.Count(rows, "\n") >= maxUnbroken {
		text = "\\begingroup\\allowdisplaybreaks\n" + text + "\\endgroup\n"
	}
	return `\paragraph{` + title + "}\n" + text
}

// GrammarLaTeX returns g as LaTeX for amsmath, which reads back as g. Its directives are comments to LaTeX.
// A grammar that would not read back from mathematics, such as one in EBNF, is set verbatim.
func GrammarLaTeX(g *ll1.Grammar) string {
	plain := spec.Format(g)
	if mathematics := directiveLines(plain) + alignedRules(g); readsBackAs(mathematics, g) {
		return mathematics
	}

	// There is no ε in pdflatex's verbatim text.
	if ascii := loneEpsilon.ReplaceAllString(plain, "${1}%empty"); readsBackAs(ascii, g) {
		plain = ascii
	}
	plain = withEndsEscaped(plain)
	for _, text := range []string{wrapRules(plain), plain} {
		if latex := withLongDirectivesAsComments(text); readsBackAs(latex, g) && !rulesHaveEnd(text) {
			return latex
		}
	}
	// This text does not read back anyway, so a space in it does no further harm.
	return verbatim(strings.ReplaceAll(plain, endOfVerbatim, `\end {verbatim}`))
}

// endOfVerbatim ends the environment wherever it stands, and so must never be in a user's text there.
const endOfVerbatim = `\end{verbatim}`

func rulesHaveEnd(text string) bool {
	hasEnd := func(line string) bool { return !isDirective(line) && strings.Contains(line, endOfVerbatim) }
	return slices.ContainsFunc(strings.Split(text, "\n"), hasEnd)
}

// withEndsEscaped writes a letter of endOfVerbatim as an escape, in each literal of a rule that holds it.
func withEndsEscaped(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		if !isDirective(line) {
			line = strings.ReplaceAll(line, `\`+endOfVerbatim, `\\\x65nd{verbatim}`)
		}
		b.WriteString(line)
	}
	return b.String()
}

// withLongDirectivesAsComments sets the text of a grammar verbatim. A directive cannot be broken,
// so if one would make the font too small to read, or would end the environment,
// all of them become comments before the rules.
func withLongDirectivesAsComments(text string) string {
	const longestLegible = 85
	directives := directiveLines(text)
	if longestLine(directives) <= longestLegible && !strings.Contains(directives, endOfVerbatim) {
		return verbatim(text)
	}
	rules := slices.DeleteFunc(slices.Collect(strings.Lines(text)), isDirective)
	return directives + verbatim(strings.TrimLeft(strings.Join(rules, ""), "\n"))
}

// longestLine returns the bytes in the longest line of a text. A character of several bytes is wider, too.
func longestLine(text string) int {
	longest := 0
	for line := range strings.SplitSeq(text, "\n") {
		longest = max(longest, len(line))
	}
	return longest
}

// verbatimColumns is how many characters of verbatim text fit on a line.
const verbatimColumns = 65

// verbatim sets the text of a grammar as it is, under a title. It takes a smaller font if a line needs that.
func verbatim(text string) string {
	const normalSize = 10
	longest := longestLine(text)
	text = "\\begin{verbatim}\n" + text + "\\end{verbatim}\n"
	if longest > verbatimColumns {
		size := math.Floor(10*normalSize*verbatimColumns/float64(longest)) / 10
		// The environment selects its font by \ttfamily, which is redefined so as to allow any size.
		text = fmt.Sprintf("\\begingroup\\font\\ttfamily=cmtt10 at %gpt\n%s\\endgroup\n", max(size, 0.1), text)
	}
	return "\\paragraph{Grammar}\n" + text
}

// ruleWord matches a word of a rule with the spaces before it. A literal is part of one word.
var ruleWord = regexp.MustCompile(` *(?:\| )?(?:\B'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|[^ ])+`)

// wrapRules breaks the long rules of a grammar's text at spaces. A directive cannot be broken.
func wrapRules(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		if isDirective(line) || len(line)-1 <= verbatimColumns {
			b.WriteString(line)
			continue
		}
		filled := 0
		for _, word := range ruleWord.FindAllString(strings.TrimSuffix(line, "\n"), -1) {
			if filled > 0 && filled+len(word) > verbatimColumns {
				b.WriteString("\n")
				word = "    " + strings.TrimLeft(word, " ")
				filled = 0
			}
			b.WriteString(word)
			filled += len(word)
		}
		b.WriteString("\n")
	}
	return b.String()
}

// isDirective reports whether a line of a grammar's text is a directive.
// A line that begins with %name is not one, but a rule with a quoted name.
func isDirective(line string) bool {
	return strings.HasPrefix(line, "%") && !strings.HasPrefix(line, "%name")
}

// directiveLines returns the lines of a grammar's text that are directives.
func directiveLines(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		if isDirective(line) {
			b.WriteString(line)
		}
	}
	return b.String()
}

// alignedRules returns the rules of g in an align* environment.
func alignedRules(g *ll1.Grammar) string {
	const maxOnOneLine = 4 // A rule with more alternatives gets a line for each.
	widths := texWidths{}
	symbol := func(s ll1.Symbol) string { return widths.symbol(g.Name(s), s.IsTerminal()) }
	widestHead := 0.0
	for _, rule := range g.Nonterminals {
		widestHead = max(widestHead, widths.of(widths.symbol(rule.Name, false)))
	}
	room := roomAfter(widestHead)

	var rows []string
	for _, rule := range g.Nonterminals {
		var alternatives []string
		width := 0.0
		for _, p := range rule.Productions {
			body := phrase.Spell(g.Productions[p].Body, symbol)
			alternatives = append(alternatives, widths.sequence(body, room))
			width += widths.of(body...) + widths.of(`\mid`)
		}
		bar := ` \mid `
		if len(alternatives) > maxOnOneLine || width > room {
			bar = " \\\\\n  &\\mid "
		}
		rows = append(rows, "  "+widths.symbol(rule.Name, false)+` &\to `+strings.Join(alternatives, bar))
	}
	return aligned("Grammar", strings.Join(rows, " \\\\\n"))
}

// readsBackAs reports whether text is read as the grammar g, apart from how its symbols are spelled.
func readsBackAs(text string, g *ll1.Grammar) bool {
	read, err := spec.Read(text, spec.Options{})
	return err == nil && formatWithoutLabels(read.Grammar) == formatWithoutLabels(g)
}

// formatWithoutLabels returns the text of a grammar, with its symbols' names in place of the user's spellings.
func formatWithoutLabels(g *ll1.Grammar) string {
	c := *g
	c.Terminals = slices.Clone(g.Terminals)
	for i := range c.Terminals {
		c.Terminals[i].Label = ""
	}
	c.Nonterminals = slices.Clone(g.Nonterminals)
	for i := range c.Nonterminals {
		c.Nonterminals[i].Label = ""
	}
	return spec.Format(&c)
}

// DerivationLaTeX returns the derivation of a tree, for amsmath.
func DerivationLaTeX(tree *driver.Tree, order Order) string {
	widths := texWidths{}
	name := func(n driver.Node) string { return widths.symbol(n.Name(), isLeaf(n)) }
	room := roomAfter(widths.of(name(tree.Root())))
	join := func(words []string) string { return widths.sequence(words, room) }
	forms := sententialForms(tree, order, formStyle{name: name, dots: `\ldots`, join: join})
	if order == Rightmost {
		return alignedSteps("Rightmost derivation", forms)
	}
	return alignedSteps("Leftmost derivation", forms)
}

// alignedSteps returns the forms of a derivation with arrows between them.
// TeX holds a whole alignment in its memory, so a very long derivation is set as several.
func alignedSteps(title string, forms []string) string {
	const maxSteps = 200
	var b strings.Builder
	head := forms[0]
	for steps := range slices.Chunk(forms[1:], maxSteps) {
		b.WriteString(aligned(title, "  "+head+` &\Rightarrow `+strings.Join(steps, " \\\\\n  &\\Rightarrow ")))
		if head != "" {
			title += ", continued"
			head = ""
		}
	}
	return b.String()
}
