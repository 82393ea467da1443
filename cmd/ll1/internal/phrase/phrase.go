package phrase

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// Count returns "1 rule" or "2 rules".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// List joins words as in "a, b or c", and cuts them at most.
func List(words []string, most int, conjunction string) string {
	if len(words) > most {
		words = append(words[:most-1:most-1], fmt.Sprintf("%d more", len(words)-most+1))
	}
	if n := len(words) - 1; n > 0 {
		return strings.Join(words[:n], ", ") + " " + conjunction + " " + words[n]
	}
	return strings.Join(words, "")
}

func Spell[T ll1.Symbol | string](symbols []T, how func(T) string) []string {
	words := make([]string, len(symbols))
	for i, s := range symbols {
		words[i] = how(s)
	}
	return words
}

// Shorten joins words, with the middle left out if they are more than most.
func Shorten(words []string, most int) string {
	if len(words) > most {
		words = slices.Concat(words[:most/2], []string{"…"}, words[len(words)-most/2:])
	}
	return strings.Join(words, " ")
}

func Quote(text string) string {
	if strings.ContainsAny(text, `"\`) && strconv.CanBackquote(text) {
		return "`" + text + "`"
	}
	return strconv.Quote(text)
}

// Printable quotes a name that would not show as it is.
func Printable(name string) string {
	if strings.TrimSpace(name) != name || strings.ContainsFunc(name, func(c rune) bool { return !strconv.IsPrint(c) }) {
		return strconv.Quote(name)
	}
	return name
}

// Numbered returns "(3) A -> b c", or nothing for no production.
func Numbered(g *ll1.Grammar, p int) table.Words {
	if p < 0 {
		return nil
	}
	return slices.Concat(table.Words{fmt.Sprintf("(%d)", p+1)}, Production(g, p))
}

func Production(g *ll1.Grammar, p int) table.Words {
	production := g.Productions[p]
	if len(production.Body) == 0 {
		return table.Words{g.Label(production.Head), "->", "ε"}
	}
	return append(table.Words{g.Label(production.Head), "->"}, Spell(production.Body, g.Label)...)
}
