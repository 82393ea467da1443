package spec

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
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
	classes     map[string]ll1.Symbol // terminals for large classes, by pattern
	classNoted  bool
}

func (r *reader) build(g *ll1.Grammar) {
	b := &builder{
		reader: r, g: g, index: map[string]int{}, named: map[string]ll1.Symbol{}, literals: map[string]ll1.Symbol{},
		aliases: map[string]*definition{}, taken: map[string]bool{"$": true, "ε": true}, helperCount: map[string]int{},
		classes: map[string]ll1.Symbol{},
	}
	b.define()
	b.findTokens()
	start := b.chooseStart()
	if r.errors > 0 {
		return
	}
	r.dropEndMarker(start.name.text)
	b.findRules(start)
	for _, d := range b.definitions {
		if d.isRule {
			a := g.AddNonterminal(d.name.text)
			g.Rule(a).Label, g.Rule(a).Span, g.Rule(a).Greedy = labelOf(d.name), d.name.span, r.Greedy
			b.named[d.name.text] = a
		}
	}
	g.Start = b.named[start.name.text]
	b.lowerRules()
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
		if t.definition != nil && d.given != nil || d.alternatives != nil && (t.definition != nil || b.Notation == Yacc) {
			b.report(ll1.Error, "redefined", t.name.span, t.name.label+" is defined twice", "give a token one pattern or one rule; join patterns with |")
		} else if t.definition != nil {
			if d.given = t.definition; d.given.op == opLiteral {
				b.aliases[d.given.text] = d
			}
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

// chooseStart returns the rule that was asked for, or else the first that is not part of a token.
func (b *builder) chooseStart() *definition {
	var roots []int
	mentions := make([][]int, len(b.definitions))
	for i, d := range b.definitions {
		if mentions[i] = d.mentions; d.isToken {
			roots = append(roots, d.mentions...)
		}
	}
	for _, e := range b.declared.skips {
		if i, ok := b.index[e.text]; ok && e.op == opName {
			roots = append(roots, i)
		}
	}
	for i, reached := range graph.Reachable(mentions, roots...) {
		b.definitions[i].inToken = reached
	}
	wanted := b.declared.start
	if b.Start != "" {
		wanted = &expr{text: b.Start, label: b.Start}
		if i := slices.IndexFunc(b.definitions, func(d *definition) bool { return d.name.label == b.Start }); i >= 0 {
			wanted.text = b.definitions[i].name.text
		}
	}
	if wanted == nil {
		first := slices.IndexFunc(b.definitions, func(d *definition) bool { return !d.isToken && !d.inToken })
		return b.definitions[max(first, 0)]
	}
	d := b.lookup(wanted.text)
	if d == nil || d.alternatives == nil {
		b.report(ll1.Error, "unknown-name", wanted.span, "there is no rule "+wanted.label+" to start from", "the first rule is "+b.rules[0].head.label)
	}
	return d
}

// findRules marks the nonterminals: all rules but tokens, and those that only tokens use.
func (b *builder) findRules(start *definition) {
	start.isToken, start.inToken = false, false
	var roots []int
	mentions := make([][]int, len(b.definitions))
	for i, d := range b.definitions {
		if !d.isToken {
			if mentions[i] = d.mentions; !d.inToken {
				roots = append(roots, i)
			}
		}
	}
	for i, reached := range graph.Reachable(mentions, roots...) {
		b.definitions[i].isRule = reached && !b.definitions[i].isToken
	}
}

// symbolFor returns the symbol that a name or a literal stands for, and makes it if need be.
// A name with no definition is the same terminal as that name in quotes.
func (b *builder) symbolFor(e *expr) ll1.Symbol {
	if s, ok := b.existing(e); ok {
		return s
	}
	s := b.g.AddTerminal(e.text)
	t := &b.g.Terminals[s]
	t.Label, t.Span = labelOf(e), e.span
	d := b.definitionOf(e)
	if d == nil {
		b.literals[e.text] = s
		return s
	}
	b.named[d.name.text] = s
	t.Name, t.Label, t.Text = d.name.text, labelOf(d.name), d.name.text
	switch {
	case d.given != nil && d.given.op == opLiteral:
		t.Text = d.given.text
	case d.given != nil:
		t.Text, t.Pattern, t.Span = "", d.given.text, d.given.span
		b.checkPattern(t.Pattern, t.Span)
	case d.alternatives != nil:
		t.Text, t.Pattern, t.Span = "", cmp.Or(b.patternOf(d.name, d.lexical), "(?:)"), d.name.span
	}
	return s
}

func (b *builder) definitionOf(e *expr) *definition {
	if e.op == opName {
		return b.lookup(e.text)
	}
	if d := b.lookup(e.text); d != nil && d.given == nil && d.alternatives == nil && b.Notation != Yacc {
		return d
	}
	return b.aliases[e.text]
}

func (b *builder) existing(e *expr) (ll1.Symbol, bool) {
	if d := b.definitionOf(e); d != nil {
		s, ok := b.named[d.name.text]
		return s, ok
	}
	s, ok := b.literals[e.text]
	return s, ok
}

func labelOf(e *expr) string {
	if e.label == e.text {
		return ""
	}
	return e.label
}

// declareUnusedTokens adds the tokens that no rule uses. They stay in the lexer
// if %token defines them, since that is a way to reserve a word.
func (b *builder) declareUnusedTokens() {
	for _, d := range b.definitions {
		if _, used := b.existing(d.name); used || !d.isToken || d.inToken || b.Notation == Yacc {
			continue
		}
		b.report(ll1.Warning, "unused-token", d.name.span, "no rule uses the token "+d.name.label, "use it, remove it, or pass over its text with %skip")
		if d.given != nil {
			b.symbolFor(d.name)
		}
	}
}

// nameSymbols quotes each literal whose text is some other symbol's name, and names the helpers.
func (b *builder) nameSymbols() {
	var clashing []*ll1.Terminal
	for i := 1; i < len(b.g.Terminals); i++ {
		t := &b.g.Terminals[i]
		if _, own := b.named[t.Name]; own && b.named[t.Name] == ll1.Symbol(i) {
			continue
		}
		if b.taken[t.Name] {
			clashing = append(clashing, t)
		}
		b.taken[t.Name] = true
	}
	for _, t := range clashing {
		for b.taken[t.Name] {
			t.Name = quoted(t.Name)
		}
		b.taken[t.Name] = true
	}
	for i := range b.g.Nonterminals {
		if h := &b.g.Nonterminals[i]; h.Kind != ll1.Written {
			b.helperCount[h.Owner]++
			for h.Name = fmt.Sprintf("%s_%d", h.Owner, b.helperCount[h.Owner]); b.taken[h.Name]; {
				h.Name += "_"
			}
			b.taken[h.Name] = true
		}
	}
}
