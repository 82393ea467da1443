package render

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/picture"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// texEscaper makes any text safe in LaTeX's text mode.
var texEscaper = strings.NewReplacer(
	`\`, `\textbackslash{}`,
	"{", `\{`,
	"}", `\}`,
	"^", `\^{}`,
	"~", `\~{}`,
	"_", `\_`,
	"$", `\$`,
	"&", `\&`,
	"#", `\#`,
	"%", `\%`,
	"…", `\ldots{}`,
	"ε", `$\varepsilon$`,
	"\n", " ",
)

// texSigns sets as mathematics the signs that prose about a grammar uses.
var texSigns = strings.NewReplacer(
	"α", `$\alpha$`,
	"β", `$\beta$`,
	"->", `$\to$`,
	"|", `$\mid$`,
	"<", "$<$",
	">", "$>$",
)

var (
	// loneEpsilon matches an ε that stands for an empty alternative, with the character before it.
	loneEpsilon = regexp.MustCompile(`([ (])ε`)
	// letterName matches a name such as A or A_1, and captures its letter and its subscript.
	letterName = regexp.MustCompile(`^([A-Za-z])(?:_(\d+))?$`)
)

// ProseLaTeX returns a paragraph of text as LaTeX.
func ProseLaTeX(text string) string { return texSigns.Replace(texEscaper.Replace(text)) }

// texRule writes the name of a nonterminal for mathematics.
func texRule(name string) string {
	stem := strings.TrimRight(name, "'")
	primes := name[len(stem):]
	match := letterName.FindStringSubmatch(stem)
	if match == nil {
		return `\textit{` + texEscaper.Replace(stem) + "}" + primes
	}
	letter, subscript := match[1], match[2]
	if subscript == "" {
		return name
	}
	return letter + "_{" + subscript + "}" + primes
}

// texToken writes the name or the text of a token.
func texToken(text string) string { return `\texttt{` + texEscaper.Replace(text) + "}" }

// texSequence joins symbols that are written for mathematics already.
func texSequence(words []string) string {
	if len(words) == 0 {
		return `\varepsilon`
	}
	return strings.Join(words, `\;`)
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
	// A literal must not end the environment, so one of its letters is written as an escape.
	plain = strings.ReplaceAll(plain, `\\end{verbatim}`, `\\\x65nd{verbatim}`)
	return "\\begin{verbatim}\n" + plain + "\\end{verbatim}\n"
}

// directiveLines returns the lines of a grammar's text that are directives.
// A line that begins with %name is not one, but a rule with a quoted name.
func directiveLines(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "%") && !strings.HasPrefix(line, "%name") {
			b.WriteString(line)
		}
	}
	return b.String()
}

// alignedRules returns the rules of g in an align* environment.
func alignedRules(g *ll1.Grammar) string {
	const maxOnOneLine = 4 // A rule with more alternatives gets a line for each.
	symbol := func(s ll1.Symbol) string {
		if s.IsTerminal() {
			return texToken(g.Name(s))
		}
		return texRule(g.Name(s))
	}

	var rows []string
	for _, rule := range g.Nonterminals {
		var alternatives []string
		for _, p := range rule.Productions {
			alternatives = append(alternatives, texSequence(phrase.Spell(g.Productions[p].Body, symbol)))
		}
		bar := ` \mid `
		if len(alternatives) > maxOnOneLine {
			bar = " \\\\\n  &\\mid "
		}
		rows = append(rows, "  "+texRule(rule.Name)+` &\to `+strings.Join(alternatives, bar))
	}
	return "\\begin{align*}\n" + strings.Join(rows, " \\\\\n") + "\n\\end{align*}\n"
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

// DerivationLaTeX returns the leftmost derivation of a tree, for amsmath.
func DerivationLaTeX(tree *driver.Tree, order Order) string {
	name := func(n driver.Node) string {
		if isLeaf(n) {
			return texToken(n.Name())
		}
		return texRule(n.Name())
	}
	forms := sententialForms(tree, order, formStyle{name: name, dots: `\ldots`, join: texSequence})
	steps := strings.Join(forms[1:], " \\\\\n  &\\Rightarrow ")
	return "\\begin{align*}\n  " + forms[0] + ` &\Rightarrow ` + steps + "\n\\end{align*}\n"
}

// TreeLaTeX returns a tree for the package forest.
func TreeLaTeX(tree View) string {
	var b strings.Builder
	b.WriteString("% needs \\usepackage{forest}\n\\begin{forest}")
	open := 0 // It counts the brackets that are not closed yet.
	tree.outline(func(n picture.Node, _ int) {
		closing := strings.Repeat("]", open-n.Depth)
		indent := strings.Repeat("  ", min(n.Depth, maxIndent))
		fmt.Fprintf(&b, "%s\n%s[{%s}", closing, indent, texNode(n))
		open = n.Depth + 1
	})
	return b.String() + strings.Repeat("]", open) + "\n\\end{forest}\n"
}

// texNode writes the label of a node of a tree.
func texNode(n picture.Node) string {
	switch n.Class {
	case picture.Rule:
		return "$" + texRule(n.Label) + "$"
	case picture.Empty:
		return `$\varepsilon$`
	}
	return texToken(n.Label)
}
