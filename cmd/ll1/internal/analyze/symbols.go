package analyze

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

var Epsilons = []string{"ε", "ϵ", "λ", "eps", "epsilon"}

// Symbols reads a string of symbols. A word that is none is split, as in aSb, at the longest names.
func (a *Analysis) Symbols(text string) ([]ll1.Symbol, error) {
	const longestName = 100 // bytes
	g := a.Grammar
	var symbols []ll1.Symbol
	for rest := strings.TrimSpace(text); rest != ""; rest = strings.TrimSpace(rest) {
		n := min(len(rest), longestName)
		for ; n > 0; n-- {
			s, ok := g.Lookup(rest[:n])
			if !ok {
				s, ok = Terminal(g, rest[:n])
			}
			if ok {
				symbols = append(symbols, s)
			}
			if ok || slices.Contains(Epsilons, rest[:n]) {
				break
			}
		}
		if n == 0 {
			return nil, fmt.Errorf("%s has no symbol %s, which is in %q", g.File, strings.Fields(rest)[0], text)
		}
		rest = rest[n:]
	}
	return symbols, nil
}

// Terminal finds a terminal by its name or label, or by its text with or without quotes.
func Terminal(g *ll1.Grammar, name string) (ll1.Symbol, bool) {
	if s, ok := g.Lookup(name); ok && s.IsTerminal() {
		return s, true
	}
	i := slices.IndexFunc(g.Terminals, func(t ll1.Terminal) bool {
		return t.Text != "" && (name == t.Text || name == "'"+t.Text+"'" || name == `"`+t.Text+`"`)
	})
	return ll1.Symbol(max(i, 0)), i >= 0
}
