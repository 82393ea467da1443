package lower

import (
	"cmp"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A definition is all that a file says about one name.
type definition struct {
	// name is the name where it is first defined.
	name *syntax.Expr
	// alternatives holds the alternatives of all the rules for the name.
	alternatives []*syntax.Expr
	// given is the pattern or the text that %token gives the name. If there are both, it is the pattern.
	given *syntax.Expr
	// alias is the text that %token gives the name, by which rules may also refer to it. It is nil if there is none.
	alias *syntax.Expr
	// mentions lists the definitions that the alternatives use, as indexes into builder.definitions.
	mentions []int
	// translation is the definition as a regular expression, for the tokens that are built from it.
	translation translation

	// isToken is set if the name stands for a terminal.
	isToken bool
	// isTokenPart is set if a token or a %skip is built from the definition.
	isTokenPart bool
	// isNonterminal is set if the name becomes a nonterminal. A part of a token can also be one.
	isNonterminal bool
}

// hasBody reports whether the name has a rule, a pattern or a text. A bare %token NAME gives it none.
func (d *definition) hasBody() bool { return d.given != nil || d.alternatives != nil }

// body returns what the name stands for.
func (d *definition) body() *syntax.Expr {
	if d.given != nil {
		return d.given
	}
	return &syntax.Expr{Op: syntax.Choice, Subs: d.alternatives}
}

// lookup returns the definition of a name, or nil if there is none.
func (b *builder) lookup(name string) *definition {
	if i, ok := b.index[name]; ok {
		return b.definitions[i]
	}
	return nil
}

func (b *builder) isDefined(name string) bool { return b.lookup(name) != nil }

// define returns the definition of a name, and adds an empty one if there is none.
func (b *builder) define(name *syntax.Expr) *definition {
	if d := b.lookup(name.Text); d != nil {
		return d
	}
	if b.taken[name.Text] {
		b.Report(ll1.Error, "bad-name", name.Span, name.Text+" cannot be the name of a rule or a token", "")
	}
	d := &definition{name: name}
	b.index[name.Text] = len(b.definitions)
	b.taken[name.Text] = true
	b.definitions = append(b.definitions, d)
	return d
}

// defineRules gathers the alternatives of each name, which may have several rules.
func (b *builder) defineRules() {
	for _, rule := range b.Rules {
		d := b.define(rule.Head)
		d.alternatives = append(d.alternatives, rule.Alternatives...)
	}
}

// defineTokens adds what each %token says to the definitions.
func (b *builder) defineTokens() {
	for _, t := range b.Declared.Tokens {
		d := b.define(t.Name)
		if b.redefines(t.Definition, d) {
			b.Report(ll1.Error, "redefined", t.Name.Span, t.Name.Label+" is defined twice",
				"give a token one pattern or one rule; join patterns with |")
			continue
		}
		if t.Definition == nil {
			continue
		}
		if t.Definition.Op == syntax.Literal {
			d.alias = t.Definition
			d.given = cmp.Or(d.given, t.Definition)
			b.aliases[t.Definition.Text] = d
		} else {
			d.given = t.Definition
		}
	}
}

// redefines reports whether a %token clashes with what is known of its name. The directive gives
// a pattern, a text, or nil. A name may have either rules, or at most one pattern and one text.
func (b *builder) redefines(given *syntax.Expr, d *definition) bool {
	hasRule := d.alternatives != nil
	hasPattern := d.given != nil && d.given.Op != syntax.Literal
	switch {
	case given == nil: // A bare %token makes a token of a rule, which yacc does not allow.
		return hasRule && b.Notation == syntax.Yacc
	case given.Op == syntax.Literal:
		return hasRule || d.alias != nil
	default:
		return hasRule || hasPattern
	}
}

// findMentions fills in the mentions of each definition.
func (b *builder) findMentions() { b.addMentions(b.index) }

// addMentions adds a mention for each use of one of the names, which map to indexes of definitions.
func (b *builder) addMentions(names map[string]int) {
	for _, d := range b.definitions {
		for _, alternative := range d.alternatives {
			alternative.Walk(func(e *syntax.Expr) {
				if i, ok := names[e.Text]; ok && e.Op == syntax.Name {
					d.mentions = append(d.mentions, i)
				}
			})
		}
	}
}

// mentionGraph returns, for each definition, the indexes of those that it uses.
func (b *builder) mentionGraph() [][]int {
	mentions := make([][]int, len(b.definitions))
	for i, d := range b.definitions {
		mentions[i] = d.mentions
	}
	return mentions
}

// usedByOthers tells, for each definition, whether some other definition uses it.
func (b *builder) usedByOthers() []bool {
	used := make([]bool, len(b.definitions))
	for user, d := range b.definitions {
		for _, mentioned := range d.mentions {
			if mentioned != user {
				used[mentioned] = true
			}
		}
	}
	return used
}

// eachExpr visits every expression of every rule.
func (b *builder) eachExpr(visit func(*syntax.Expr)) {
	for _, rule := range b.Rules {
		for _, alternative := range rule.Alternatives {
			alternative.Walk(visit)
		}
	}
}
