// Package lower turns a syntax tree into a grammar.
package lower

import (
	"cmp"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A builder turns rules and declarations into a grammar.
type builder struct {
	*syntax.File
	g           *ll1.Grammar
	definitions []*definition
	index       map[string]int        // into definitions
	named       map[string]ll1.Symbol // the symbols made for definitions
	literals    map[string]ll1.Symbol // the other terminals, by their text
	aliases     map[string]*definition
	taken       map[string]bool // names in use
	helpers     []helper
	helperCount map[string]int
	precs       []precUse
	classes     map[string]ll1.Symbol  // terminals for large classes, by pattern
	fragments   map[*definition]string // the name by which patterns call each recursive one
	inCycle     bool                   // the rule being translated is recursive
	classNoted  bool
}

// Grammar lowers the syntax tree of f. The result is of no use if f then has errors.
func Grammar(f *syntax.File) *ll1.Grammar {
	g := ll1.NewGrammar()
	b := &builder{
		File: f, g: g, index: map[string]int{}, named: map[string]ll1.Symbol{}, literals: map[string]ll1.Symbol{},
		aliases: map[string]*definition{}, taken: map[string]bool{"$": true, "ε": true}, helperCount: map[string]int{},
		classes: map[string]ll1.Symbol{}, fragments: map[*definition]string{},
	}
	guards := b.addGuardRules()
	b.define()
	if b.Notation == syntax.ANTLR { // whose reader has made the patterns
		for _, d := range b.definitions {
			d.isToken = d.alternatives == nil
		}
	} else {
		b.findTokens()
	}
	start := b.chooseStart()
	if b.Errors > 0 {
		return g
	}
	b.dropEndMarker(start.name.Text)
	b.findRules(start)
	for _, d := range b.definitions {
		if d.isRule {
			a := g.AddNonterminal(d.name.Text)
			g.Rule(a).Label, g.Rule(a).Span, g.Rule(a).Greedy = labelOf(d.name), d.name.Span, b.Greedy
			b.named[d.name.Text] = a
		}
	}
	g.Start = b.named[start.name.Text]
	b.lowerRules()
	b.declareExternals()
	b.declareLexRules()
	b.declareUnusedTokens()
	b.nameSymbols()
	b.applyDeclarations()
	b.hideGuardRules(guards)
	var intended map[string]int
	if b.Notation != syntax.ANTLR { // where a slip is an error
		var warned map[ll1.Symbol]bool
		warned, intended = b.warnOfNearMisses()
		b.warnOfUndefinedNames(warned)
	}
	b.suggestStart(start, intended)
	b.noteSpelledWords()
	return g
}

func (b *builder) lookup(name string) *definition {
	if i, ok := b.index[name]; ok {
		return b.definitions[i]
	}
	return nil
}

// define gathers the definitions: first the rules in their order, then the declared tokens.
func (b *builder) define() {
	get := func(name *syntax.Expr) *definition {
		if b.lookup(name.Text) == nil {
			if b.taken[name.Text] {
				b.Report(ll1.Error, "bad-name", name.Span, name.Text+" cannot be the name of a rule or a token", "")
			}
			b.index[name.Text], b.taken[name.Text] = len(b.definitions), true
			b.definitions = append(b.definitions, &definition{name: name})
		}
		return b.lookup(name.Text)
	}
	for _, rule := range b.Rules {
		d := get(rule.Head)
		d.alternatives = append(d.alternatives, rule.Alternatives...)
	}
	for _, t := range b.Declared.Tokens {
		d := get(t.Name)
		isAlias := t.Definition != nil && t.Definition.Op == syntax.Literal
		switch {
		case isAlias && d.alias != nil, !isAlias && t.Definition != nil && d.given != nil && d.given.Op != syntax.Literal,
			d.alternatives != nil && (t.Definition != nil || b.Notation == syntax.Yacc):
			b.Report(ll1.Error, "redefined", t.Name.Span, t.Name.Label+" is defined twice", "give a token one pattern or one rule; join patterns with |")
		case isAlias:
			d.alias, d.given, b.aliases[t.Definition.Text] = t.Definition, cmp.Or(d.given, t.Definition), d
		case t.Definition != nil:
			d.given = t.Definition
		}
	}
	b.dropEpsilons(func(name string) bool { return b.lookup(name) != nil })
	for _, d := range b.definitions {
		for _, a := range d.alternatives {
			a.Walk(func(e *syntax.Expr) {
				if i, ok := b.index[e.Text]; ok && e.Op == syntax.Name {
					d.mentions = append(d.mentions, i)
				}
			})
		}
	}
}
