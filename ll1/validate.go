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
	case !g.hasNonterminal(g.Start):
		return fmt.Errorf("the grammar has no start rule")
	case !g.hasValidLayout():
		return fmt.Errorf("the layout of the grammar is not three external terminals")
	case !g.hasValidLexRules():
		return fmt.Errorf("a LexRule has no mode, or its token is not a terminal of the grammar")
	case len(g.Productions) > MaxProductions:
		return fmt.Errorf("the grammar has more than the limit of %d productions", MaxProductions)
	}
	if err := g.validateProductions(); err != nil {
		return err
	}
	return g.validateSymbols()
}

func (g *Grammar) validateProductions() error {
	for i, p := range g.Productions {
		if !g.hasNonterminal(p.Head) {
			return fmt.Errorf("the head of production %d is not a nonterminal of the grammar", i+1)
		}
		if slices.ContainsFunc(p.Body, func(s Symbol) bool { return s == End || !g.has(s) }) {
			return fmt.Errorf("production %d holds $ or a symbol of another grammar", i+1)
		}
		if !g.hasLevel(p.Level) {
			return fmt.Errorf("production %d has a precedence level that is not in Levels", i+1)
		}
	}
	return nil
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
		case g.hasToken(s) && g.Terminals[s].Text == "" && g.Terminals[s].Pattern == "":
			return fmt.Errorf("the terminal %s has neither text nor a pattern", name)
		case g.hasToken(s) && !g.hasLevel(g.Terminals[s].Level):
			return fmt.Errorf("the terminal %s has a precedence level that is not in Levels", name)
		}
		seen[name] = true
	}
	return nil
}

// isGuard reports whether a has the form that NotBefore needs: its one production is ε, and it lists only tokens.
func (g *Grammar) isGuard(a Symbol) bool {
	rule := g.Rule(a)
	for _, t := range rule.NotBefore {
		if !g.hasToken(t) {
			return false
		}
	}
	return len(rule.Productions) == 1 && len(g.Productions[rule.Productions[0]].Body) == 0
}

func (g *Grammar) hasValidLayout() bool {
	if g.Layout == (Layout{}) {
		return true
	}
	for _, t := range []Symbol{g.Layout.Newline, g.Layout.Indent, g.Layout.Dedent} {
		if !g.hasToken(t) || !g.Terminals[t].External {
			return false
		}
	}
	return true
}

func (g *Grammar) hasValidLexRules() bool {
	for _, rule := range g.LexRules {
		if rule.Mode == "" || !rule.Token.IsTerminal() || !g.has(rule.Token) {
			return false
		}
	}
	return true
}

func (g *Grammar) hasNonterminal(s Symbol) bool { return !s.IsTerminal() && g.has(s) }

// hasToken reports whether s is a terminal of g other than End.
func (g *Grammar) hasToken(s Symbol) bool { return s > End && g.has(s) }

// hasLevel reports whether level is one of g's precedence levels, or 0 for none.
func (g *Grammar) hasLevel(level int) bool { return 0 <= level && level <= len(g.Levels) }
