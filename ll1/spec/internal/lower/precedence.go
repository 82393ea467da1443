package lower

import (
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A precUse is a %prec, with the index of the production that it ends.
type precUse struct {
	production int
	name       *syntax.Expr
}

// A levelMember is what a precedence level can list: a terminal, or else a tag.
type levelMember struct {
	terminal ll1.Symbol
	// tag is a name that only %prec uses, such as UMINUS. It is empty for a terminal.
	tag string
}

func (b *builder) levelMemberOf(e *syntax.Expr) levelMember {
	if s, ok := b.findTerminal(e); ok {
		return levelMember{terminal: s}
	}
	return levelMember{tag: e.Text}
}

// applyPrecedence gives levels to the terminals, and to the productions that have a %prec.
func (b *builder) applyPrecedence() {
	levels := b.addLevels()
	// One %prec can end several productions, if its alternative is a class.
	warned := map[*syntax.Expr]bool{}
	for _, use := range b.pendingPrecs {
		level := levels[b.levelMemberOf(use.name)]
		b.g.Productions[use.production].Level = level
		if level == 0 && !warned[use.name] {
			warned[use.name] = true
			b.Report(ll1.Warning, "unknown-name", use.name.Span, use.name.Label+" has no precedence",
				"list it in %left, %right or %nonassoc")
		}
	}
}

// addLevels carries out %left and its like. It returns the level of each member, counted from 1.
func (b *builder) addLevels() map[levelMember]int {
	levels := map[levelMember]int{}
	for _, declared := range b.Declared.Levels {
		b.g.Levels = append(b.g.Levels, declared.Associativity)
		b.g.LevelSpans = append(b.g.LevelSpans, declared.Span)
		level := len(b.g.Levels)

		for _, e := range declared.Symbols {
			member := b.levelMemberOf(e)
			if d := b.definitionOf(e); d != nil && d.isNonterminal {
				b.Report(ll1.Error, "bad-directive", e.Span, e.Label+" is a rule, and only tokens have a precedence",
					"list the operators themselves")
			} else if levels[member] != 0 {
				b.Report(ll1.Error, "redefined", e.Span, e.Label+" has a precedence already",
					"for another use of it, name a level and add %prec NAME to the alternative")
			}
			levels[member] = level
			if member.tag == "" {
				b.g.Terminals[member.terminal].Level = level
			}
		}
	}
	return levels
}
