package lower

import (
	"regexp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// applyDeclarations carries out the directives that speak of finished symbols.
func (b *builder) applyDeclarations() {
	b.g.Lookahead = b.Lookahead || b.Declared.Lookahead
	b.g.Contextual = b.Contextual || b.Declared.Contextual
	b.g.ExactLexer = b.Declared.ExactLexer
	b.applySkips()
	b.applyTokenKinds()
	b.addFragments()
	b.applyGreedy()
	b.applyNotBefore()
	b.applyCase()
	b.applyPrecedence()
}

func (b *builder) applySkips() {
	for _, e := range b.Declared.Skips {
		pattern := e.Text
		switch e.Op {
		case syntax.Literal:
			pattern = regexp.QuoteMeta(e.Text)
		case syntax.Name:
			pattern = b.patternOf(e, b.translate(e))
		}
		b.g.Skip = append(b.g.Skip, ll1.Skip{Pattern: pattern, Span: e.Span})
	}
}

// declareExternals makes the terminals of %external and %indent, whether or not a rule uses them.
func (b *builder) declareExternals() {
	for _, e := range b.Declared.External {
		if d := b.lookup(e.Text); d.given != nil || d.alternatives != nil {
			b.Report(ll1.Error, "redefined", e.Span, e.Label+" is made by the lexer, so it cannot have a pattern or a rule", "remove that definition")
			return
		}
		s := b.symbolFor(e)
		b.g.Terminals[s].External = true
	}
	if names := b.Declared.Layout; names != nil {
		b.g.Layout = ll1.Layout{Newline: b.symbolFor(names[0]), Indent: b.symbolFor(names[1]), Dedent: b.symbolFor(names[2])}
	}
}

// declareLexRules makes their terminals. One that has no definition of its own matches only by these rules.
func (b *builder) declareLexRules() {
	modes := map[string]bool{ll1.DefaultMode: true, ll1.PopMode: true}
	for _, rule := range b.Declared.LexRules {
		modes[rule.Mode] = true
	}
	for _, rule := range b.Declared.LexRules {
		lex := ll1.LexRule{Mode: rule.Mode, Pattern: rule.Pattern.Text, More: rule.More, Moves: rule.Moves, Span: rule.Pattern.Span}
		if i := slices.IndexFunc(rule.Moves, func(mode string) bool { return !modes[mode] }); i >= 0 && b.Notation != syntax.ANTLR {
			b.Report(ll1.Error, "unknown-name", lex.Span, "no %lex is for the mode "+rule.Moves[i], "")
		}
		if rule.Token != nil {
			d := b.lookup(rule.Token.Text)
			if lex.Token = b.symbolFor(rule.Token); !lex.Token.IsTerminal() {
				b.Report(ll1.Error, "bad-directive", rule.Token.Span, rule.Token.Label+" is a rule, and %lex needs a token", "")
				return
			}
			b.g.Terminals[lex.Token].External = d.given == nil && d.alternatives == nil
		}
		b.g.LexRules = append(b.g.LexRules, lex)
	}
}

func (b *builder) applyTokenKinds() {
	each := func(names []*syntax.Expr, mustExist bool, change func(*ll1.Terminal)) {
		for _, e := range names {
			if s, ok := b.existing(e); ok && s.IsTerminal() {
				change(&b.g.Terminals[s])
			} else if mustExist {
				b.Report(ll1.Error, "unknown-name", e.Span, "no rule uses a token "+e.Label, "")
			}
		}
	}
	each(b.Declared.Verbatim, true, func(t *ll1.Terminal) { t.Verbatim = true })
	each(b.Declared.EOF, true, func(t *ll1.Terminal) { t.AtEnd = true })
	each(b.Declared.ImpliedEOF, false, func(t *ll1.Terminal) { t.AtEnd = true })
}

func (b *builder) applyGreedy() {
	for _, e := range b.Declared.Greedy {
		if s, ok := b.existing(e); ok && !s.IsTerminal() {
			b.g.Rule(s).Greedy = true
		} else {
			b.Report(ll1.Error, "unknown-name", e.Span, "there is no rule "+e.Label+" to make greedy", "")
		}
	}
	for i := range b.g.Nonterminals {
		if rule := &b.g.Nonterminals[i]; rule.Kind != ll1.Written {
			rule.Greedy = b.g.Rule(b.named[rule.Owner]).Greedy
		}
	}
}

func (b *builder) applyCase() {
	for i := 1; i < len(b.g.Terminals); i++ {
		b.g.Terminals[i].IgnoreCase = b.Declared.IgnoreAll && b.g.Terminals[i].Pattern == ""
	}
	set := func(literals []*syntax.Expr, ignore bool) {
		for _, e := range literals {
			if s, ok := b.existing(e); ok && s.IsTerminal() && b.g.Terminals[s].Pattern == "" {
				b.g.Terminals[s].IgnoreCase = ignore
			} else {
				b.Report(ll1.Warning, "unknown-name", e.Span, e.Label+" is not a literal of this grammar", "a pattern ignores case if it begins with (?i)")
			}
		}
	}
	set(b.Declared.IgnoreCase, true)
	set(b.Declared.KeepCase, false)
}

func (b *builder) applyPrecedence() {
	type key struct {
		symbol ll1.Symbol
		tag    string // a name that only %prec uses
	}
	keyOf := func(e *syntax.Expr) key {
		if s, ok := b.existing(e); ok && s.IsTerminal() {
			return key{symbol: s}
		}
		return key{tag: e.Text}
	}
	levels := map[key]int{}
	for _, l := range b.Declared.Levels {
		b.g.Levels = append(b.g.Levels, l.Associativity)
		b.g.LevelSpans = append(b.g.LevelSpans, l.Span)
		for _, e := range l.Symbols {
			k := keyOf(e)
			if d := b.definitionOf(e); d != nil && d.isRule {
				b.Report(ll1.Error, "bad-directive", e.Span, e.Label+" is a rule, and only tokens have a precedence", "list the operators themselves")
			} else if levels[k] != 0 {
				b.Report(ll1.Error, "redefined", e.Span, e.Label+" has a precedence already", "for another use of it, name a level and add %prec NAME to the alternative")
			}
			if levels[k] = len(b.g.Levels); k.tag == "" {
				b.g.Terminals[k.symbol].Level = levels[k]
			}
		}
	}
	for _, use := range b.precs {
		level := levels[keyOf(use.name)]
		if b.g.Productions[use.production].Level = level; level == 0 {
			b.Report(ll1.Warning, "unknown-name", use.name.Span, use.name.Label+" has no precedence", "list it in %left, %right or %nonassoc")
		}
	}
}
