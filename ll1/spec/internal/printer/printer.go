// Package printer writes a grammar as text.
package printer

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

type printer struct {
	strings.Builder
	g       *ll1.Grammar
	careful bool
	ebnf    bool
	texts   map[string]int // how many terminals match each text
	tags    map[int]string // names for the precedence levels that %prec uses
}

// Print returns the text of g. If careful is set, it spells every symbol in a way that needs
// no guess, and sorts what has no order. It names the notation if explicit is set, and always for EBNF.
func Print(g *ll1.Grammar, careful, explicit bool) string {
	p := &printer{g: g, careful: careful, texts: map[string]int{}, tags: map[int]string{}}
	p.ebnf = slices.ContainsFunc(g.Nonterminals, func(rule ll1.Nonterminal) bool { return rule.Kind.IsEBNF() })
	for _, t := range g.Terminals {
		p.texts[t.Text]++
	}
	if p.printDirectives(explicit); p.Len() > 0 {
		p.WriteString("\n")
	}
	width := 0
	for i, rule := range p.g.Nonterminals {
		if n := utf8.RuneCountInString(p.symbol(ll1.NonterminalAt(i))); !rule.Kind.IsEBNF() && n <= 16 {
			width = max(width, n)
		}
	}
	productions := slices.DeleteFunc(slices.Clone(p.g.Productions), func(q ll1.Production) bool { return p.g.Rule(q.Head).Kind.IsEBNF() })
	for len(productions) > 0 {
		head := productions[0].Head
		var alternatives []string
		for ; len(productions) > 0 && productions[0].Head == head; productions = productions[1:] {
			text := p.g.EBNF(productions[0].Body, p.symbol)
			if level := productions[0].Level; level > 0 {
				text += " %prec " + p.tags[level]
			}
			alternatives = append(alternatives, text)
		}
		left := fmt.Sprintf("%-*s -> ", width, p.symbol(head))
		line := left + strings.Join(alternatives, " | ")
		if indent := utf8.RuneCountInString(left) - 2; utf8.RuneCountInString(line) > 80 {
			line = left + strings.Join(alternatives, "\n"+strings.Repeat(" ", min(indent, 40))+"| ")
		}
		p.WriteString(line + "\n")
	}
	return p.String()
}

func (p *printer) symbol(s ll1.Symbol) string {
	switch {
	case !p.careful && s.IsTerminal() && p.g.Terminals[s].Label == "" && p.g.Name(s) != p.g.Terminals[s].Text && !p.isDeclared(s):
		return syntax.SpellLiteral(p.g.Terminals[s].Text)
	case !p.careful && !strings.Contains(p.g.Label(s), `\`):
		return p.g.Label(s)
	case s.IsTerminal() && !p.isDeclared(s):
		return syntax.SpellLiteral(p.g.Terminals[s].Text)
	}
	return syntax.SpellName(p.g.Name(s))
}

// isDeclared reports whether a terminal needs a %token line.
func (p *printer) isDeclared(s ll1.Symbol) bool {
	t := p.g.Terminals[s]
	return t.Pattern != "" || t.External || slices.ContainsFunc(p.g.LexRules, func(r ll1.LexRule) bool { return r.Token == s }) || p.texts[t.Text] > 1 || t.Name != t.Text && (p.careful || t.Name != syntax.Quote(t.Text))
}
