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
