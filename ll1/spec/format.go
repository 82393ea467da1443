package spec

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
)

// Format returns text that [Read] turns into g again, whatever its symbols are
// called. Helpers that stand for EBNF are written as EBNF; those that package
// rewrite invented become rules.
func Format(g *ll1.Grammar) string {
	// Symbols are spelled as the user spelled them, if that reads back without
	// a guess. The careful spelling always does, so it also serves to compare.
	careful := newPrinter(g, true).print(true)
	for _, explicit := range []bool{false, true} {
		text := newPrinter(g, false).print(explicit)
		again, err := Read(text, Options{})
		if err == nil && newPrinter(again.Grammar, true).print(true) == careful &&
			!slices.ContainsFunc(again.Diagnostics, func(d ll1.Diagnostic) bool { return d.Code == "notation" || d.Code == "split" }) {
			return text
		}
	}
	return careful
}

type printer struct {
	strings.Builder
	g       *ll1.Grammar
	careful bool
	ebnf    bool
	texts   map[string]int // how many terminals match each text
	tags    map[int]string // names for the precedence levels that %prec uses
}

func newPrinter(g *ll1.Grammar, careful bool) *printer {
	p := &printer{g: g, careful: careful, texts: map[string]int{}, tags: map[int]string{}}
	p.ebnf = slices.ContainsFunc(g.Nonterminals, func(rule ll1.Nonterminal) bool { return rule.Kind.IsEBNF() })
	for _, t := range g.Terminals {
		p.texts[t.Text]++
	}
	return p
}

// print names the notation if explicit is set, and always for EBNF.
func (p *printer) print(explicit bool) string {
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
		return spellLiteral(p.g.Terminals[s].Text)
	case !p.careful && !strings.Contains(p.g.Label(s), `\`):
		return p.g.Label(s)
	case s.IsTerminal() && !p.isDeclared(s):
		return spellLiteral(p.g.Terminals[s].Text)
	}
	return spellName(p.g.Name(s))
}

// isDeclared reports whether a terminal needs a %token line.
func (p *printer) isDeclared(s ll1.Symbol) bool {
	t := p.g.Terminals[s]
	return t.Pattern != "" || t.External || p.texts[t.Text] > 1 || t.Name != t.Text && (p.careful || t.Name != quoted(t.Text))
}

var plainName = regexp.MustCompile(`^[A-Za-z_][A-Za-z0-9_]*$`)

func spellName(name string) string {
	if plainName.MatchString(name) && name != "except" {
		return name
	}
	return "%name" + strconv.Quote(name)
}

func spellLiteral(text string) string {
	if strings.Contains(text, `\`) && len(text) > 1 || strings.Contains(text, "'") && strings.Contains(text, `"`) ||
		strings.ContainsFunc(text, func(c rune) bool { return !strconv.IsPrint(c) }) {
		return "%" + strconv.Quote(text)
	}
	return quoted(text)
}
