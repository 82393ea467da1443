package printer

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// These widths are counted in characters.
const (
	// maxAlignedHead is the longest head that the arrows of the other rules line up with.
	maxAlignedHead = 16
	// maxLine is the longest rule that stays on one line. A longer rule has a line for each alternative.
	maxLine = 80
	// maxIndent is the deepest that such a line is indented.
	maxIndent = 40
)

// printRules writes a rule for each run of productions with the same head, which keeps their order.
// The helpers that stand for EBNF get no rules, since they are written out where they are used.
func (p *printer) printRules() {
	width := p.headWidth()
	productions := slices.DeleteFunc(slices.Clone(p.g.Productions), func(production ll1.Production) bool {
		return p.isEBNF(production.Head)
	})
	for len(productions) > 0 {
		head := productions[0].Head
		var alternatives []string
		for len(productions) > 0 && productions[0].Head == head {
			alternatives = append(alternatives, p.alternative(productions[0]))
			productions = productions[1:]
		}
		p.printRule(head, width, alternatives)
	}
}

// isEBNF reports whether a symbol is a helper that stands for a piece of EBNF.
func (p *printer) isEBNF(s ll1.Symbol) bool { return !s.IsTerminal() && p.g.Rule(s).Kind.IsEBNF() }

// headWidth returns the width to which heads are padded, so that the arrows line up.
func (p *printer) headWidth() int {
	width := 0
	for i := range p.g.Nonterminals {
		head := ll1.NonterminalAt(i)
		length := utf8.RuneCountInString(p.symbol(head))
		if !p.isEBNF(head) && length <= maxAlignedHead {
			width = max(width, length)
		}
	}
	return width
}

// printRule writes one rule, with its head padded to a width.
func (p *printer) printRule(head ll1.Symbol, width int, alternatives []string) {
	left := fmt.Sprintf("%-*s -> ", width, p.symbol(head))
	text := left + strings.Join(alternatives, " | ")
	if utf8.RuneCountInString(text) > maxLine {
		indent := min(utf8.RuneCountInString(left)-len("| "), maxIndent)
		text = left + strings.Join(alternatives, "\n"+strings.Repeat(" ", indent)+"| ")
	}
	p.WriteString(text + "\n")
}

// alternative returns the text of a production after its arrow, with any %prec and %as.
func (p *printer) alternative(production ll1.Production) string {
	text := p.body(production)
	if production.Level > 0 {
		text += " %prec " + p.levelNames[production.Level]
	}
	if production.Label != "" {
		text += " %as " + syntax.SpellName(production.Label)
	}
	return text
}

// body returns the text of a production's symbols, with their fields.
func (p *printer) body(production ll1.Production) string {
	// Grammar.EBNF spells the symbols from left to right, and each takes the next field from this list.
	fields := p.appendFields(nil, production, map[ll1.Symbol]bool{})
	return p.g.EBNF(production.Body, func(s ll1.Symbol) string {
		field := ""
		if len(fields) > 0 {
			field = fields[0]
			fields = fields[1:]
		}
		if field == "" {
			return p.symbol(s)
		}
		return field + "=" + p.symbol(s)
	})
}

// appendFields appends the field, or "", of each symbol that is spelled when a production is written as EBNF.
// The map inside holds the helpers that are being written out, since a repetition ends with itself.
func (p *printer) appendFields(fields []string, production ll1.Production, inside map[ll1.Symbol]bool) []string {
	for i, s := range production.Body {
		switch {
		case !p.isEBNF(s):
			field := ""
			if i < len(production.Fields) {
				field = production.Fields[i]
			}
			fields = append(fields, field)
		case !inside[s]:
			inside[s] = true
			for _, inner := range p.g.Rule(s).Productions {
				fields = p.appendFields(fields, p.g.Productions[inner], inside)
			}
			inside[s] = false
		}
	}
	return fields
}
