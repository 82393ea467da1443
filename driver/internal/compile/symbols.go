package compile

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// addTerminals adds a symbol for each terminal.
func (c *Compiled) addTerminals() {
	g := c.Fixed.Grammar
	patterns := patternsOfTerminals(g)
	for i, t := range g.Terminals {
		text := fixedText(t, patterns[i])
		label, isDescribed := terminalLabel(g, ll1.Symbol(i), text, patterns[i])
		c.Tables.Symbols = append(c.Tables.Symbols, language.Symbol{
			Name:        t.Name,
			Label:       label,
			IsDescribed: isDescribed,
			Text:        text,
			HasPattern:  patterns[i] != nil && text == "",
			IsWord:      t.Pattern == "" && endsLikeWord(t.Text),
			IsVerbatim:  t.Verbatim,
			AtEnd:       t.AtEnd,
		})
	}
}

func endsLikeWord(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(text)
	return last == '_' || unicode.IsLetter(last) || unicode.IsDigit(last)
}

// pairBrackets makes partners of the brackets that the grammar always uses in pairs,
// so that a syntax error can point at the one that was left open.
func (c *Compiled) pairBrackets() {
	for _, pair := range [][2]string{{"(", ")"}, {"[", "]"}, {"{", "}"}} {
		opener, closer := c.terminalWithText(pair[0]), c.terminalWithText(pair[1])
		if opener < 0 || closer < 0 {
			continue
		}
		// Repair may part a pair of brackets, so the balance is judged on the original grammar.
		symbols := c.Tables.Symbols
		if isBalanced(c.Original, symbols[opener].Name, symbols[closer].Name) {
			symbols[opener].Partner = closer
			symbols[closer].Partner = -opener
		}
	}
}

// terminalWithText returns the first terminal that has a fixed text, or -1.
func (c *Compiled) terminalWithText(text string) int32 {
	return int32(slices.IndexFunc(c.Tables.Symbols, func(s language.Symbol) bool { return s.Text == text }))
}

// isBalanced reports whether every production closes each bracket that it opens, and no others.
func isBalanced(g *ll1.Grammar, openerName, closerName string) bool {
	opener, _ := g.Lookup(openerName)
	closer, _ := g.Lookup(closerName)
	for _, p := range g.Productions {
		depth := 0
		for _, s := range p.Body {
			switch s {
			case opener:
				depth++
			case closer:
				depth--
			}
			if depth < 0 {
				return false
			}
		}
		if depth != 0 {
			return false
		}
	}
	return true
}

// addNonterminals adds a symbol for each nonterminal, with its row of the predict table.
// The terminals and the productions must have been added.
func (c *Compiled) addNonterminals() {
	g := c.Fixed.Grammar
	rows := c.newRowBuilder()
	vanishing := c.newVanishing()
	mayNotVanish := c.mayNotVanish()
	for i, rule := range g.Nonterminals {
		a := ll1.NonterminalAt(i)
		refused := vanishing.refusals(a)
		c.Tables.Symbols = append(c.Tables.Symbols, language.Symbol{
			Name:         writtenName(rule),
			Label:        g.Describe(a),
			Row:          rows.row(a, refused),
			Shortest:     int32(vanishing.production(a)),
			Nullable:     c.Table.Sets().Nullable(a),
			MayNotVanish: mayNotVanish[i],
			Written:      rule.Kind == ll1.Written,
			Loops:        rule.Kind != ll1.Written || callsItselfLast(g, a),
			Refuses:      refused,
		})
	}
}

// callsItselfLast reports whether some production of the nonterminal a ends with a.
func callsItselfLast(g *ll1.Grammar, a ll1.Symbol) bool {
	return slices.ContainsFunc(g.Rule(a).Productions, func(p int) bool {
		body := g.Productions[p].Body
		return len(body) > 0 && body[len(body)-1] == a
	})
}
