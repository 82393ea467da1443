package spec

import (
	"cmp"

	"github.com/ll1kit/ll1kit/ll1"
)

// A builder turns rules and declarations into a grammar.
type builder struct {
	*reader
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

func (r *reader) build(g *ll1.Grammar) {
	b := &builder{
		reader: r, g: g, index: map[string]int{}, named: map[string]ll1.Symbol{}, literals: map[string]ll1.Symbol{},
		aliases: map[string]*definition{}, taken: map[string]bool{"$": true, "ε": true}, helperCount: map[string]int{},
		classes: map[string]ll1.Symbol{}, fragments: map[*definition]string{},
	}
	b.define()
	b.findTokens()
	start := b.chooseStart()
	if r.errors > 0 {
		return
	}
	r.dropEndMarker(start.name.text)
	b.findRules(start)
	b.suggestStart(start)
	for _, d := range b.definitions {
		if d.isRule {
			a := g.AddNonterminal(d.name.text)
			g.Rule(a).Label, g.Rule(a).Span, g.Rule(a).Greedy = labelOf(d.name), d.name.span, r.Greedy
			b.named[d.name.text] = a
		}
	}
	g.Start = b.named[start.name.text]
	b.lowerRules()
	b.declareExternals()
	b.declareUnusedTokens()
	b.nameSymbols()
	b.applyDeclarations()
	b.warnOfNearMisses()
}

func (b *builder) lookup(name string) *definition {
	if i, ok := b.index[name]; ok {
		return b.definitions[i]
	}
	return nil
}

// define gathers the definitions: first the rules in their order, then the declared tokens.
func (b *builder) define() {
	get := func(name *expr) *definition {
		if b.lookup(name.text) == nil {
			if b.taken[name.text] {
				b.report(ll1.Error, "bad-name", name.span, name.text+" cannot be the name of a rule or a token", "")
			}
			b.index[name.text], b.taken[name.text] = len(b.definitions), true
			b.definitions = append(b.definitions, &definition{name: name})
		}
		return b.lookup(name.text)
	}
	for _, rule := range b.rules {
		d := get(rule.head)
		d.alternatives = append(d.alternatives, rule.alternatives...)
	}
	for _, t := range b.declared.tokens {
		d := get(t.name)
		isAlias := t.definition != nil && t.definition.op == opLiteral
		switch {
		case isAlias && d.alias != nil, !isAlias && t.definition != nil && d.given != nil && d.given.op != opLiteral,
			d.alternatives != nil && (t.definition != nil || b.Notation == Yacc):
			b.report(ll1.Error, "redefined", t.name.span, t.name.label+" is defined twice", "give a token one pattern or one rule; join patterns with |")
		case isAlias:
			d.alias, d.given, b.aliases[t.definition.text] = t.definition, cmp.Or(d.given, t.definition), d
		case t.definition != nil:
			d.given = t.definition
		}
	}
	b.dropEpsilons(func(name string) bool { return b.lookup(name) != nil })
	for _, d := range b.definitions {
		for _, a := range d.alternatives {
			a.walk(func(e *expr) {
				if i, ok := b.index[e.text]; ok && e.op == opName {
					d.mentions = append(d.mentions, i)
				}
			})
		}
	}
}
