// Package phrase makes the small pieces that messages are built from: counts, lists, names and productions.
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

// List joins words as in "a, b or c". If there are more than most, the last item is a count of the rest.
func List(words []string, most int, conjunction string) string {
	if len(words) > most {
		words = append(words[:most-1:most-1], fmt.Sprintf("%d more", len(words)-most+1))
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
	}
	return strings.Join(words, "")
}

// Spell returns the word that how gives for each symbol. The result is never nil, so JSON shows it as a list.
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

// Quote quotes text as Go would, in backquotes if that saves escapes.
func Quote(text string) string {
	if strings.ContainsAny(text, `"\`) && strconv.CanBackquote(text) {
		return "`" + text + "`"
	}
	return strconv.Quote(text)
}

// Printable quotes a name that would not show as it is.
func Printable(name string) string {
	isInvisible := func(c rune) bool { return !strconv.IsPrint(c) }
	if strings.TrimSpace(name) != name || strings.ContainsFunc(name, isInvisible) {
		return strconv.Quote(name)
	}
	return name
}

// Production returns the production with index p as the words of "A -> b c".
func Production(g *ll1.Grammar, p int) table.Words {
	production := g.Productions[p]
	words := table.Words{g.Label(production.Head), "->"}
	if len(production.Body) == 0 {
		return append(words, "ε")
	}
	return append(words, Spell(production.Body, g.Label)...)
}

// Numbered returns the production with index p as the words of "(3) A -> b c", or nothing if p is negative.
func Numbered(g *ll1.Grammar, p int) table.Words {
	if p < 0 {
		return nil
	}
	return slices.Concat(table.Words{fmt.Sprintf("(%d)", p+1)}, Production(g, p))
}
