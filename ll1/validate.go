package ll1

import (
	"fmt"
	"slices"
)

// Validate checks a grammar that was built in Go. The other stages expect a
// valid grammar, and package spec returns no other kind.
func (g *Grammar) Validate() error {
	switch {
	case len(g.Terminals) == 0:
		return fmt.Errorf("the grammar has no terminal $: make it with NewGrammar")
	case g.Start.IsTerminal() || !g.has(g.Start):
		return fmt.Errorf("the grammar has no start rule")
	case !g.hasValidLayout():
		return fmt.Errorf("the layout of the grammar is not three external terminals")
	case slices.ContainsFunc(g.LexRules, func(r LexRule) bool { return r.Mode == PopMode || !r.Token.IsTerminal() || !g.has(r.Token) }):
		return fmt.Errorf("a LexRule has no mode, or its token is not a terminal of the grammar")
	case len(g.Productions) > MaxProductions:
		return fmt.Errorf("the grammar has more than the limit of %d productions", MaxProductions)
	}
	for i, p := range g.Productions {
		if p.Head.IsTerminal() || !g.has(p.Head) {
			return fmt.Errorf("the head of production %d is not a nonterminal of the grammar", i+1)
		}
		if slices.ContainsFunc(p.Body, func(s Symbol) bool { return s == End || !g.has(s) }) {
			return fmt.Errorf("production %d holds $ or a symbol of another grammar", i+1)
		}
		if p.Level < 0 || p.Level > len(g.Levels) {
			return fmt.Errorf("production %d has a precedence level that is not in Levels", i+1)
		}
	}
	return g.validateSymbols()
}

func (g *Grammar) validateSymbols() error {
	seen := map[string]bool{"ε": true}
	for s := -Symbol(len(g.Nonterminals)); int(s) < len(g.Terminals); s++ {
		name := g.Name(s)
		switch {
		case name == "":
			return fmt.Errorf("a symbol has no name")
		case seen[name]:
			return fmt.Errorf("the name %s is taken", name)
		case !s.IsTerminal() && len(g.Rule(s).Productions) == 0:
			return fmt.Errorf("the nonterminal %s has no production", name)
		case !s.IsTerminal() && g.Rule(s).NotBefore != nil && !g.isGuard(s):
			return fmt.Errorf("the nonterminal %s has NotBefore, so it must be just ε, and list only terminals", name)
		case s > End && g.Terminals[s].Text == "" && g.Terminals[s].Pattern == "":
			return fmt.Errorf("the terminal %s has neither text nor a pattern", name)
		case s > End && (g.Terminals[s].Level < 0 || g.Terminals[s].Level > len(g.Levels)):
			return fmt.Errorf("the terminal %s has a precedence level that is not in Levels", name)
		}
		seen[name] = true
	}
	return nil
}

func (g *Grammar) isGuard(a Symbol) bool {
	rule := g.Rule(a)
	return len(rule.Productions) == 1 && len(g.Productions[rule.Productions[0]].Body) == 0 &&
		!slices.ContainsFunc(rule.NotBefore, func(t Symbol) bool { return t <= End || !g.has(t) })
}

func (g *Grammar) hasValidLayout() bool {
	return g.Layout == Layout{} || !slices.ContainsFunc([]Symbol{g.Layout.Newline, g.Layout.Indent, g.Layout.Dedent}, func(t Symbol) bool {
		return t <= End || !g.has(t) || !g.Terminals[t].External
	})
}
