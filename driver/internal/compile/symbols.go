package compile

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// addTerminals adds a symbol for each terminal.
func (c *Compiled) addTerminals() {
	g := c.Fixed.Grammar
	for i, t := range g.Terminals {
		c.Tables.Symbols = append(c.Tables.Symbols, language.Symbol{
			Name:       t.Name,
			Label:      g.Describe(ll1.Symbol(i)),
			HasPattern: t.Pattern != "",
			IsWord:     t.Pattern == "" && endsLikeWord(t.Text),
			IsVerbatim: t.Verbatim,
			IsExternal: t.External,
			AtEnd:      t.AtEnd,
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
		opener := findLiteral(c.Fixed.Grammar, pair[0])
		closer := findLiteral(c.Fixed.Grammar, pair[1])
		// Repair may part a pair of brackets, so the balance is judged on the original grammar.
		if opener > 0 && closer > 0 && isBalanced(c.Original, pair[0], pair[1]) {
			c.Tables.Symbols[opener].Partner = int32(closer)
			c.Tables.Symbols[closer].Partner = -int32(opener)
		}
	}
}

// findLiteral returns the terminal that has the text, or -1.
func findLiteral(g *ll1.Grammar, text string) ll1.Symbol {
	return ll1.Symbol(slices.IndexFunc(g.Terminals, func(t ll1.Terminal) bool { return t.Text == text }))
}

// isBalanced reports whether every production closes each bracket that it opens, and no others.
func isBalanced(g *ll1.Grammar, openerText, closerText string) bool {
	opener, closer := findLiteral(g, openerText), findLiteral(g, closerText)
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
	summaries := c.summaries()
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
			Summary:      summaries[i],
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

// minSummarized is the fewest terminals that a message sums up in words. Fewer are simply listed.
const minSummarized = 3

// summaries returns, for each nonterminal, words such as "an expression" that can stand for its FIRST set
// in a message, or "". A rule has such words if it must match something and can begin in several ways.
// So has a helper that begins just as its rule does, such as a precedence level.
func (c *Compiled) summaries() []string {
	g, sets := c.Fixed.Grammar, c.Table.Sets()

	originalSets := ll1.Analyze(c.Original)
	originalFirstSize := map[string]int{}
	for i, rule := range c.Original.Nonterminals {
		originalFirstSize[rule.Name] = originalSets.First(ll1.NonterminalAt(i)).Len()
	}
	byName := map[string]ll1.Symbol{}
	for i, rule := range g.Nonterminals {
		byName[rule.Name] = ll1.NonterminalAt(i)
	}

	summaries := make([]string, len(g.Nonterminals))
	for i, rule := range g.Nonterminals {
		a := ll1.NonterminalAt(i)
		first := sets.First(a)
		size := first.Len()
		name := writtenName(rule)
		owner, isOwnerKept := byName[name]
		if !isOwnerKept || size < minSummarized || sets.Nullable(a) {
			continue
		}
		beginsLikeOwner := size == originalFirstSize[name] && first.Intersect(sets.First(owner)).Len() == size
		if beginsLikeOwner {
			summaries[i] = withArticle(name)
		}
	}
	return summaries
}

// withArticle puts "a" or "an" before the name of a rule, if the name looks like an English noun in the singular.
func withArticle(name string) string {
	isAbbreviation := utf8.RuneCountInString(strings.TrimRight(name, "'")) < 3
	isPlural := strings.HasSuffix(name, "s") && !strings.HasSuffix(name, "ss")
	switch {
	case isAbbreviation || isPlural || name[0] >= utf8.RuneSelf:
		return name
	case strings.ContainsRune("aeiouAEIOU", rune(name[0])):
		return "an " + name
	}
	return "a " + name
}
