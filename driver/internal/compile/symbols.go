package compile

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// addTerminals describes the terminals, and pairs up the brackets.
func (c *Compiled) addTerminals() {
	g := c.Fixed.Grammar
	for i, t := range g.Terminals {
		last, _ := utf8.DecodeLastRuneInString(t.Text)
		c.Tables.Symbols = append(c.Tables.Symbols, language.Symbol{
			Name: t.Name, Label: g.Describe(ll1.Symbol(i)), HasPattern: t.Pattern != "", IsVerbatim: t.Verbatim, IsExternal: t.External, AtEnd: t.AtEnd,
			IsWord: t.Pattern == "" && (last == '_' || unicode.IsLetter(last) || unicode.IsDigit(last)),
		})
	}
	for _, pair := range [][2]string{{"(", ")"}, {"[", "]"}, {"{", "}"}} {
		opener, closer := literal(g, pair[0]), literal(g, pair[1])
		if opener > 0 && closer > 0 && balanced(c.Original, literal(c.Original, pair[0]), literal(c.Original, pair[1])) {
			c.Tables.Symbols[opener].Partner, c.Tables.Symbols[closer].Partner = int32(closer), -int32(opener)
		}
	}
}

func literal(g *ll1.Grammar, text string) ll1.Symbol {
	return ll1.Symbol(slices.IndexFunc(g.Terminals, func(t ll1.Terminal) bool { return t.Text == text }))
}

// balanced reports whether every production closes each opener that it holds.
func balanced(g *ll1.Grammar, opener, closer ll1.Symbol) bool {
	for _, p := range g.Productions {
		depth := 0
		for _, s := range p.Body {
			switch s {
			case opener:
				depth++
			case closer:
				if depth--; depth < 0 {
					return false
				}
			}
		}
		if depth != 0 {
			return false
		}
	}
	return true
}

// summaries returns, for each nonterminal, words that can stand for its FIRST
// set in a message. A rule has them if it must match something and can begin in
// several ways. So has a helper that begins just as its rule does, such as a precedence level.
func (c *Compiled) summaries() []string {
	const several = 3
	g, sets, original := c.Fixed.Grammar, c.Table.Sets(), ll1.Analyze(c.Original)
	width := map[string]int{}
	for i, rule := range c.Original.Nonterminals {
		width[rule.Name] = original.First(ll1.NonterminalAt(i)).Len()
	}
	written := map[string]ll1.Symbol{}
	for i, rule := range g.Nonterminals {
		written[rule.Name] = ll1.NonterminalAt(i)
	}
	summaries := make([]string, len(g.Nonterminals))
	for i, rule := range g.Nonterminals {
		a, name := ll1.NonterminalAt(i), cmp.Or(rule.Owner, rule.Name)
		owner, kept := written[name]
		if n := sets.First(a).Len(); kept && n >= several && n == width[name] && !sets.Nullable(a) && sets.First(a).Intersect(sets.First(owner)).Len() == n {
			summaries[i] = withArticle(name)
		}
	}
	return summaries
}

func withArticle(name string) string {
	switch {
	case utf8.RuneCountInString(strings.TrimRight(name, "'")) < 3 || name[0] >= utf8.RuneSelf || strings.HasSuffix(name, "s") && !strings.HasSuffix(name, "ss"):
		return name
	case strings.ContainsRune("aeiouAEIOU", rune(name[0])):
		return "an " + name
	}
	return "a " + name
}
