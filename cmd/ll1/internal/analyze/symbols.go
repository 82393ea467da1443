package analyze

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// IsEpsilon reports whether a word is one of the ways in which a user may type ε.
func IsEpsilon(word string) bool {
	return slices.Contains([]string{"ε", "ϵ", "λ", "eps", "epsilon"}, word)
}

// Terminal finds a terminal by its name or label, or by its text with or without quotes.
func Terminal(g *ll1.Grammar, name string) (ll1.Symbol, bool) {
	if s, ok := g.Lookup(name); ok && s.IsTerminal() {
		return s, true
	}
	for i, t := range g.Terminals {
		if t.Text != "" && (name == t.Text || name == "'"+t.Text+"'" || name == `"`+t.Text+`"`) {
			return ll1.Symbol(i), true
		}
	}
	return ll1.End, false
}

// Symbols reads a string of symbols. A word that is no symbol, such as aSb, is split at the longest names.
func (a *Analysis) Symbols(text string) ([]ll1.Symbol, error) {
	var symbols []ll1.Symbol
	rest := strings.TrimSpace(text)
	for rest != "" {
		first, size := leadingSymbol(a.Grammar, rest)
		if size == 0 {
			return nil, fmt.Errorf("%s has no symbol %s, which is in %q", a.Grammar.File, strings.Fields(rest)[0], text)
		}
		symbols = append(symbols, first...)
		rest = strings.TrimSpace(rest[size:])
	}
	return symbols, nil
}

// leadingSymbol finds the longest name that text begins with. It returns the symbol of
// that name, or none for ε, and the name's size in bytes, which is 0 if there is no name.
func leadingSymbol(g *ll1.Grammar, text string) (symbols []ll1.Symbol, size int) {
	const longestName = 100
	for size = min(len(text), longestName); size > 0; size-- {
		name := text[:size]
		if s, ok := g.Lookup(name); ok {
			return []ll1.Symbol{s}, size
		}
		if t, ok := Terminal(g, name); ok {
			return []ll1.Symbol{t}, size
		}
		if IsEpsilon(name) {
			return nil, size
		}
	}
	return nil, 0
}
