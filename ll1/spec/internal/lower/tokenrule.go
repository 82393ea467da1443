package lower

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// findTokens decides which definitions are tokens, and translates the rules to patterns.
// A rule defines a token if %token names it, or if its name is in upper case and it is
// built from character classes, directly or through other such rules.
func (b *builder) findTokens() {
	if b.Notation == syntax.ANTLR { // The reader of ANTLR has turned the lexer's rules into patterns.
		for _, d := range b.definitions {
			d.isToken = d.alternatives == nil
		}
		return
	}

	// A component comes after those that it uses, so their patterns are ready when it needs them.
	bytesLeft := syntax.MaxSize
	for _, component := range graph.Components(b.mentionGraph()) {
		b.inRecursiveRule = b.isRecursive(component)
		if b.inRecursiveRule {
			b.nameFragments(component)
		}
		for _, i := range component {
			d := b.definitions[i]
			t := b.translateDefinition(d)

			bytesLeft -= len(t.pattern)
			grewTooLarge := len(t.pattern) > maxPattern && d.given == nil
			if bytesLeft < 0 || grewTooLarge {
				t = translation{obstacle: tooLarge}
			}

			t.hasClass = t.hasClass && syntax.IsUpperCase(d.name.Text)
			looksLikeToken := t.hasClass && t.obstacle == nil && !t.isRecursive
			d.isToken = b.Declared.Names[d.name.Text] || looksLikeToken
			d.translation = t
		}
		b.shareObstacle(component)
	}
	b.inRecursiveRule = false
}

// isRecursive reports whether a strongly connected component of definitions has a cycle.
func (b *builder) isRecursive(component []int) bool {
	first := component[0]
	return len(component) > 1 || slices.Contains(b.definitions[first].mentions, first)
}

// translateDefinition returns a definition as a pattern.
func (b *builder) translateDefinition(d *definition) translation {
	if d.given != nil || d.alternatives != nil && b.canHaveTokenRules() {
		return b.translate(d.body())
	}
	return translation{obstacle: d.name}
}

// canHaveTokenRules reports whether any rule of the file might be needed as a pattern.
// In a textbook's notation and in yacc's, only a %token or a %skip can ask for one.
func (b *builder) canHaveTokenRules() bool {
	if b.Notation == syntax.Textbook || b.Notation == syntax.Yacc {
		return len(b.Declared.Names) > 0 || len(b.Declared.Skips) > 0
	}
	return true
}

// shareObstacle gives the rules that use each other any obstacle that one of them has.
func (b *builder) shareObstacle(component []int) {
	var first *syntax.Expr
	for _, i := range component {
		first = cmp.Or(first, b.definitions[i].translation.obstacle)
	}
	for _, i := range component {
		t := &b.definitions[i].translation
		t.obstacle = cmp.Or(t.obstacle, first)
	}
}

// findTokenParts marks the definitions that a token or a %skip is built from.
func (b *builder) findTokenParts() {
	var roots []int
	for _, d := range b.definitions {
		if d.isToken {
			roots = append(roots, d.mentions...)
		}
	}
	for _, e := range b.Declared.Skips {
		if i, ok := b.index[e.Text]; ok && e.Op == syntax.Name {
			roots = append(roots, i)
		}
	}
	for i, isReached := range graph.Reachable(b.mentionGraph(), roots...) {
		b.definitions[i].isTokenPart = isReached
	}
}

// nameFragments chooses the names by which patterns call some recursive rules. Such a rule cannot be
// written out in place, so it becomes an [ll1.Fragment], whose name must be valid in a regular expression.
func (b *builder) nameFragments(component []int) {
	for _, i := range component {
		d := b.definitions[i]
		name := d.name.Text
		if !syntax.PlainName.MatchString(name) || strings.HasPrefix(name, "rule_") {
			name = fmt.Sprint("rule_", i)
		}
		b.fragments[d] = name
	}
}

// addFragments adds to the grammar the fragments of %fragment, and the recursive rules that tokens are built from.
func (b *builder) addFragments() {
	for _, f := range b.Declared.Fragments {
		b.g.Fragments = append(b.g.Fragments, ll1.Fragment{
			Name:    f.Name.Text,
			Pattern: f.Definition.Text,
			Span:    f.Name.Span,
		})
	}
	for _, d := range b.definitions {
		name, isRecursive := b.fragments[d]
		isNeeded := d.isToken || d.isTokenPart
		if isRecursive && isNeeded && d.translation.obstacle == nil {
			b.g.Fragments = append(b.g.Fragments, ll1.Fragment{
				Name:    name,
				Pattern: b.patternOf(d.name, d.translation),
				Span:    d.name.Span,
			})
		}
	}
}
