package lower

import (
	"fmt"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// symbolFor returns the symbol that a name or a literal stands for, and makes it if need be.
// A name with no definition is the same terminal as that name in quotes.
func (b *builder) symbolFor(e *syntax.Expr) ll1.Symbol {
	s, ok := b.existing(e)
	if !ok {
		s = b.newTerminal(e)
	}
	if d := b.definitionOf(e); e.Op == syntax.Name && (e.Text == "EOF" || e.Text == "YYEOF") && (d == nil || d.given == nil && d.alternatives == nil) {
		b.g.Terminals[s].AtEnd = true
	}
	return s
}

func (b *builder) newTerminal(e *syntax.Expr) ll1.Symbol {
	s := b.g.AddTerminal(e.Text)
	t := &b.g.Terminals[s]
	t.Label, t.Span = labelOf(e), e.Span
	d := b.definitionOf(e)
	if d == nil {
		b.literals[e.Text] = s
		return s
	}
	b.named[d.name.Text] = s
	t.Name, t.Label, t.Text = d.name.Text, labelOf(d.name), d.name.Text
	switch {
	case d.given != nil && d.given.Op == syntax.Literal:
		t.Text = d.given.Text
	case d.given != nil:
		t.Text, t.Pattern, t.Span = "", d.given.Text, d.given.Span
	case d.alternatives != nil:
		t.Text, t.Pattern, t.Span = "", b.patternOf(d.name, d.lexical), d.name.Span
	}
	return s
}

func (b *builder) definitionOf(e *syntax.Expr) *definition {
	if e.Op == syntax.Name {
		return b.lookup(e.Text)
	}
	if d := b.lookup(e.Text); d != nil && d.given == nil && d.alternatives == nil && b.Notation != syntax.Yacc && b.Notation != syntax.ANTLR {
		return d
	}
	return b.aliases[e.Text]
}

func (b *builder) existing(e *syntax.Expr) (ll1.Symbol, bool) {
	if d := b.definitionOf(e); d != nil {
		s, ok := b.named[d.name.Text]
		return s, ok
	}
	s, ok := b.literals[e.Text]
	return s, ok
}

func labelOf(e *syntax.Expr) string {
	if e.Label == e.Text {
		return ""
	}
	return e.Label
}

// declareUnusedTokens adds the tokens that no rule uses. They stay in the lexer
// if %token defines them, since that is a way to reserve a word.
func (b *builder) declareUnusedTokens() {
	for _, d := range b.definitions {
		if _, used := b.existing(d.name); used || !d.isToken || d.inToken || b.Notation == syntax.Yacc {
			continue
		}
		if !b.Declared.ExactLexer {
			b.Report(ll1.Warning, "unused-token", d.name.Span, "no rule uses the token "+d.name.Label, "use it, remove it, or pass over its text with %skip")
		}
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
			t.Name = syntax.Quote(t.Name)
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
