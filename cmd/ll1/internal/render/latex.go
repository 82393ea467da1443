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

var (
	texEscaper = strings.NewReplacer(`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "^", `\^{}`, "~", `\~{}`, "_", `\_`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`,
		"…", `\ldots{}`, "ε", `$\varepsilon$`, "\n", " ")
	loneEpsilon = regexp.MustCompile(`([ (])ε`)
	letterName  = regexp.MustCompile(`^([A-Za-z])(?:_(\d+))?$`)
)

// ProseLaTeX returns a paragraph.
func ProseLaTeX(text string) string {
	return strings.NewReplacer("α", `$\alpha$`, "β", `$\beta$`, "->", `$\to$`, "|", `$\mid$`, "<", "$<$", ">", "$>$").Replace(texEscaper.Replace(text))
}

// texRule writes the name of a nonterminal for mathematics.
func texRule(name string) string {
	stem := strings.TrimRight(name, "'")
	if m := letterName.FindStringSubmatch(stem); m != nil && m[2] != "" {
		return m[1] + "_{" + m[2] + "}" + name[len(stem):]
	} else if m != nil {
		return name
	}
	return `\textit{` + texEscaper.Replace(stem) + "}" + name[len(stem):]
}

func texToken(text string) string { return `\texttt{` + texEscaper.Replace(text) + "}" }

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
	var b strings.Builder
	for line := range strings.Lines(plain) {
		if strings.HasPrefix(line, "%") && !strings.HasPrefix(line, "%name") {
			b.WriteString(line)
		}
	}
	symbol := func(s ll1.Symbol) string {
		if s.IsTerminal() {
			return texToken(g.Name(s))
		}
		return texRule(g.Name(s))
	}
	var rows []string
	for i, rule := range g.Nonterminals {
		var alternatives []string
		for _, p := range rule.Productions {
			alternatives = append(alternatives, texSequence(phrase.Spell(g.Productions[p].Body, symbol)))
		}
		bar := ` \mid `
		if len(alternatives) > 4 {
			bar = " \\\\\n  &\\mid "
		}
		rows = append(rows, "  "+symbol(ll1.NonterminalAt(i))+` &\to `+strings.Join(alternatives, bar))
	}
	b.WriteString("\\begin{align*}\n" + strings.Join(rows, " \\\\\n") + "\n\\end{align*}\n")
	if again, err := spec.Read(b.String(), spec.Options{}); err == nil && gist(again.Grammar) == gist(g) {
		return b.String()
	}
	// pdflatex has no ε.
	ascii := loneEpsilon.ReplaceAllString(plain, "${1}%empty")
	if again, err := spec.Read(ascii, spec.Options{}); err == nil && gist(again.Grammar) == gist(g) {
		plain = ascii
	}
	return "\\begin{verbatim}\n" + strings.ReplaceAll(plain, `\\end{verbatim}`, `\\\x65nd{verbatim}`) + "\\end{verbatim}\n"
}

// gist is the text of a grammar, apart from how the user spelled its symbols.
func gist(g *ll1.Grammar) string {
	c := *g
	c.Terminals, c.Nonterminals = slices.Clone(g.Terminals), slices.Clone(g.Nonterminals)
	for i := range c.Terminals {
		c.Terminals[i].Label = ""
	}
	for i := range c.Nonterminals {
		c.Nonterminals[i].Label = ""
	}
	return spec.Format(&c)
}

// DerivationLaTeX returns the leftmost derivation of a tree, for amsmath.
func DerivationLaTeX(tree *driver.Tree) string {
	lines := sententialForms(tree, func(n driver.Node) string {
		if n.Alternative() < 0 {
			return texToken(n.Name())
		}
		return texRule(n.Name())
	}, `\ldots`, texSequence)
	return "\\begin{align*}\n  " + lines[0] + ` &\Rightarrow ` + strings.Join(lines[1:], " \\\\\n  &\\Rightarrow ") + "\n\\end{align*}\n"
}

// TreeLaTeX returns a tree for the package forest.
func TreeLaTeX(tree View) string {
	const maxIndent = 40
	var b strings.Builder
	b.WriteString("% needs \\usepackage{forest}\n\\begin{forest}")
	open := 0
	outline(tree, func(n picture.Node, _ int) {
		label := texToken(n.Label)
		switch n.Class {
		case picture.Rule:
			label = "$" + texRule(n.Label) + "$"
		case picture.Empty:
			label = `$\varepsilon$`
		}
		fmt.Fprintf(&b, "%s\n%s[{%s}", strings.Repeat("]", open-n.Depth), strings.Repeat("  ", min(n.Depth, maxIndent)), label)
		open = n.Depth + 1
	})
	return b.String() + strings.Repeat("]", open) + "\n\\end{forest}\n"
}
