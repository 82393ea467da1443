package compile

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// WithEntries is like [Compile], for a parser that may also begin at some further rules.
//
// All entries share one table. For that the grammar gets a new start symbol, with a production for each entry:
//
//	start -> t₀ query | t₁ schema
//
// Each tᵢ is a new terminal that no text is read as, so the entries cannot conflict, and each has the end
// of input in its FOLLOW set. A parse begins in one of these productions, just after that terminal.
func WithEntries(g *ll1.Grammar, strict bool, rules []string) (*Compiled, error) {
	entries := []ll1.Symbol{g.Start}
	for _, name := range rules {
		rule, ok := g.Lookup(name)
		if !ok || rule.IsTerminal() || g.Rule(rule).Kind != ll1.Written {
			return nil, fmt.Errorf("there is no rule %s to start from", name)
		}
		if !slices.Contains(entries, rule) {
			entries = append(entries, rule)
		}
	}

	joined := *g
	joined.Terminals = slices.Clone(g.Terminals)
	joined.Nonterminals = slices.Clone(g.Nonterminals)
	joined.Productions = slices.Clone(g.Productions)
	joined.Start = joined.AddNonterminal(unusedName(g, "entries"))
	start := joined.Rule(joined.Start)
	start.Kind = ll1.Invented
	start.Owner = g.Name(g.Start)
	start.Span = g.Rule(g.Start).Span
	for _, rule := range entries {
		terminal := joined.AddTerminal(unusedName(&joined, "entry "+g.Name(rule)))
		joined.Terminals[terminal].External = true
		joined.AddProduction(joined.Start, terminal, rule)
	}

	c, err := Compile(&joined, strict)
	if err != nil {
		return nil, err
	}
	t := c.Tables
	for i, rule := range entries {
		// Repair keeps the order of terminals, so the new ones are still the last.
		production := t.Predict(t.Start, t.Terminals-int32(len(entries)-i))
		if production < 0 {
			return nil, fmt.Errorf("no input matches the rule %s, so it cannot be started from", g.Label(rule))
		}
		t.Entries = append(t.Entries, language.Entry{Rule: g.Name(rule), Production: production})
	}
	return c, nil
}

// unusedName returns a name, with as many _ after it as it takes to differ from all those of g.
func unusedName(g *ll1.Grammar, name string) string {
	for {
		if _, isTaken := g.Lookup(name); !isTaken {
			return name
		}
		name += "_"
	}
}
