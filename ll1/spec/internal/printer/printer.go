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
	p.ebnf = slices.ContainsFunc(g.Nonterminals, func(rule ll1.Nonterminal) bool { return rule.Kind.IsEBNF() }) ||
		slices.ContainsFunc(g.Productions, func(q ll1.Production) bool { return q.Fields != nil })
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
			text := p.body(productions[0])
			if level := productions[0].Level; level > 0 {
				text += " %prec " + p.tags[level]
			}
			if label := productions[0].Label; label != "" {
				text += " %as " + syntax.SpellName(label)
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

// body writes that of a production, with its fields. They are listed in the order in which the symbols are spelled.
func (p *printer) body(production ll1.Production) string {
	fields := p.appendFields(nil, production, map[ll1.Symbol]bool{})
	return p.g.EBNF(production.Body, func(s ll1.Symbol) string {
		field := append(fields, "")[0]
		if fields = fields[min(1, len(fields)):]; field != "" {
			return field + "=" + p.symbol(s)
		}
		return p.symbol(s)
	})
}

func (p *printer) appendFields(fields []string, production ll1.Production, inside map[ll1.Symbol]bool) []string {
	for i, s := range production.Body {
		switch {
		case s.IsTerminal() || !p.g.Rule(s).Kind.IsEBNF():
			if fields = append(fields, ""); i < len(production.Fields) {
				fields[len(fields)-1] = production.Fields[i]
			}
		case !inside[s]: // as it is where a repetition comes round
			inside[s] = true
			for _, q := range p.g.Rule(s).Productions {
				fields = p.appendFields(fields, p.g.Productions[q], inside)
			}
			inside[s] = false
		}
	}
	return fields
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
