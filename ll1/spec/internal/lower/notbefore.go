package lower

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// addGuardRules gives the rule ε to each name that %notbefore speaks of and no rule defines.
// It returns those names. Such a rule is a guard: it matches no text, and only restricts the next token.
func (b *builder) addGuardRules() []string {
	var names []string
	for _, arguments := range b.Declared.NotBefore {
		name := arguments[0]
		isDefined := slices.ContainsFunc(b.Rules, func(rule syntax.Rule) bool { return rule.Head.Text == name.Text })
		isToken := false
		for _, token := range b.Declared.Tokens {
			isToken = isToken || token.Name.Text == name.Text
		}
		if name.Op != syntax.Name || isDefined || isToken {
			continue
		}
		empty := &syntax.Expr{Op: syntax.Sequence, Span: name.Span}
		b.Rules = append(b.Rules, syntax.Rule{Head: name, Alternatives: []*syntax.Expr{empty}})
		names = append(names, name.Text)
	}
	return names
}

// hideGuardRules makes a helper of each rule that addGuardRules added, so that trees have no node for it.
// The helper's owner is the first rule that uses it.
func (b *builder) hideGuardRules(names []string) {
	for _, name := range names {
		guard := b.named[name]
		for _, p := range b.g.Productions {
			if !slices.Contains(p.Body, guard) {
				continue
			}
			user := b.g.Rule(p.Head)
			owner := user.Name
			if user.Kind != ll1.Written {
				owner = user.Owner
			}
			b.g.Rule(guard).Kind = ll1.Invented
			b.g.Rule(guard).Owner = owner
			break
		}
	}
}

// applyNotBefore lists, for the rule of each %notbefore, the tokens that may not follow it.
func (b *builder) applyNotBefore() {
	for _, arguments := range b.Declared.NotBefore {
		a, ok := b.findSymbol(arguments[0])
		if !ok || !b.isJustEmpty(a) {
			b.Report(ll1.Error, "bad-directive", arguments[0].Span,
				"%notbefore needs a rule that is just ε, and "+arguments[0].Label+" is not one", "")
			continue
		}
		for _, e := range arguments[1:] {
			t, ok := b.findTerminal(e)
			if !ok {
				b.Report(ll1.Error, "unknown-name", e.Span, "there is no token "+e.Label, "")
				continue
			}
			b.g.Rule(a).NotBefore = append(b.g.Rule(a).NotBefore, t)
		}
	}
}

// isJustEmpty reports whether a symbol is a nonterminal whose only production is ε.
func (b *builder) isJustEmpty(a ll1.Symbol) bool {
	if a.IsTerminal() {
		return false
	}
	productions := b.g.Rule(a).Productions
	return len(productions) == 1 && len(b.g.Productions[productions[0]].Body) == 0
}
