package lower

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// addNonterminals makes a symbol for each definition that is a nonterminal, and sets the start symbol.
func (b *builder) addNonterminals(start *definition) {
	for _, d := range b.definitions {
		if !d.isNonterminal {
			continue
		}
		s := b.g.AddNonterminal(d.name.Text)
		b.named[d.name.Text] = s
		rule := b.g.Rule(s)
		rule.Label = labelOf(d.name)
		rule.Span = d.name.Span
		rule.Greedy = b.Greedy
	}
	b.g.Start = b.named[start.name.Text]
}

// symbolFor returns the symbol that a name or a literal stands for, and makes a terminal if there is none yet.
// A name with no definition is the same terminal as that name in quotes.
func (b *builder) symbolFor(e *syntax.Expr) ll1.Symbol {
	s, ok := b.findSymbol(e)
	if !ok {
		s = b.newTerminal(e)
	}
	if b.namesEndOfInput(e) {
		b.g.Terminals[s].AtEnd = true
	}
	return s
}

// namesEndOfInput reports whether e is the name EOF or YYEOF, and the file gives that name no other meaning.
func (b *builder) namesEndOfInput(e *syntax.Expr) bool {
	if e.Op != syntax.Name || e.Text != "EOF" && e.Text != "YYEOF" {
		return false
	}
	d := b.lookup(e.Text)
	return d == nil || !d.hasBody()
}

// findSymbol returns the symbol that a name or a literal stands for, if that has been made.
func (b *builder) findSymbol(e *syntax.Expr) (ll1.Symbol, bool) {
	if d := b.definitionOf(e); d != nil {
		s, ok := b.named[d.name.Text]
		return s, ok
	}
	s, ok := b.literals[e.Text]
	return s, ok
}

// findTerminal is findSymbol for a place where only a terminal will do.
func (b *builder) findTerminal(e *syntax.Expr) (ll1.Symbol, bool) {
	s, ok := b.findSymbol(e)
	return s, ok && s.IsTerminal()
}

// definitionOf returns the definition that a name or a literal refers to, or nil.
// The literal "if" refers to the token of  %token IF "if",  or to that of a bare  %token if.
// The second does not hold in yacc and ANTLR, where a token's name says nothing of its text.
func (b *builder) definitionOf(e *syntax.Expr) *definition {
	d := b.lookup(e.Text)
	if e.Op == syntax.Name {
		return d
	}
	namesAreTexts := b.Notation != syntax.Yacc && b.Notation != syntax.ANTLR
	if d != nil && !d.hasBody() && namesAreTexts {
		return d
	}
	return b.aliases[e.Text]
}

// newTerminal makes the terminal that a name or a literal stands for.
func (b *builder) newTerminal(e *syntax.Expr) ll1.Symbol {
	s := b.g.AddTerminal(e.Text)
	t := &b.g.Terminals[s]
	t.Span = e.Span

	d := b.definitionOf(e)
	if d == nil {
		b.literals[e.Text] = s
		t.Label = labelOf(e)
		return s
	}

	b.named[d.name.Text] = s
	t.Name = d.name.Text
	t.Label = labelOf(d.name)
	switch {
	case !d.hasBody():
		t.Text = d.name.Text
	case d.given == nil: // A rule defines the token.
		t.Text = ""
		t.Pattern = b.patternOf(d.name, d.translation)
		t.Span = d.name.Span
	case d.given.Op == syntax.Literal:
		t.Text = d.given.Text
	default:
		t.Text = ""
		t.Pattern = d.given.Text
		t.Span = d.given.Span
		if d.alias != nil && !strings.ContainsFunc(d.alias.Text, unicode.IsControl) {
			t.Description = d.alias.Text // The pattern says what the token matches, so the alias only names it.
		}
	}
	return s
}

// labelOf returns a symbol as it was written, or "" if it was written without quotes or brackets.
func labelOf(e *syntax.Expr) string {
	if e.Label == e.Text {
		return ""
	}
	return e.Label
}

// declareUnusedTokens warns of the tokens that no rule uses. Such a token stays in the lexer
// if %token gives it a pattern or a text, since that is a way to reserve a word.
func (b *builder) declareUnusedTokens() {
	if b.Notation == syntax.Yacc {
		return
	}
	for _, d := range b.definitions {
		_, isUsed := b.findSymbol(d.name)
		if isUsed || !d.isToken || d.isTokenPart {
			continue
		}
		if !b.Declared.ExactLexer {
			b.Report(ll1.Warning, "unused-token", d.name.Span, "no rule uses the token "+d.name.Label,
				"use it, remove it, or pass over its text with %skip")
		}
		if d.given != nil {
			b.symbolFor(d.name)
		}
	}
}

// quoteClashingLiterals puts quotes into the name of each literal whose text is some other symbol's name.
func (b *builder) quoteClashingLiterals() {
	var clashing []*ll1.Terminal
	for i := 1; i < len(b.g.Terminals); i++ {
		t := &b.g.Terminals[i]
		ownsName := b.named[t.Name] == ll1.Symbol(i)
		if ownsName {
			continue
		}
		if b.taken[t.Name] {
			clashing = append(clashing, t)
		}
		b.taken[t.Name] = true
	}

	// The new names are chosen only now, so that they differ from those of all the other terminals.
	for _, t := range clashing {
		for b.taken[t.Name] {
			t.Name = syntax.Quote(t.Name)
		}
		b.taken[t.Name] = true
	}
}

// nameHelpers calls the helpers of a rule A by the names A_1, A_2 and so on, with _ added to a name that is taken.
func (b *builder) nameHelpers() {
	count := map[string]int{}
	for i := range b.g.Nonterminals {
		h := &b.g.Nonterminals[i]
		if h.Kind == ll1.Written {
			continue
		}
		count[h.Owner]++
		h.Name = fmt.Sprintf("%s_%d", h.Owner, count[h.Owner])
		for b.taken[h.Name] {
			h.Name += "_"
		}
		b.taken[h.Name] = true
	}
}
