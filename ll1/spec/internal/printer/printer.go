// Package printer writes a grammar as text that package spec can read back.
//
// [Print] writes the directives, an empty line, and the rules. It uses the notation of
// textbooks, or EBNF if the grammar has fields, or helpers that stand for EBNF.
//
//	printer.go     Print, and how a symbol is spelled
//	rules.go       the rules
//	directives.go  the directives, in their order
//	tokens.go      the directives that describe the lexer
package printer

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A printer collects the text of one grammar.
type printer struct {
	strings.Builder
	g *ll1.Grammar
	// careful is set if the text is to be canonical, as [Print] describes.
	careful bool
	// terminalsWithText counts the terminals that match each text.
	terminalsWithText map[string]int
	// levelNames gives the name by which %prec refers to each precedence level. printLevels fills it in.
	levelNames map[int]string
}

// Print returns the text of g.
//
// If careful is set, it spells every symbol in a way that needs no guess, and sorts the lists whose
// order means nothing, so that two grammars can be compared by their texts. Otherwise it keeps the
// user's spellings. It names the notation if explicit is set, and always for EBNF.
func Print(g *ll1.Grammar, careful, explicit bool) string {
	p := &printer{
		g:                 g,
		careful:           careful,
		terminalsWithText: map[string]int{},
		levelNames:        map[int]string{},
	}
	for _, t := range g.Terminals {
		p.terminalsWithText[t.Text]++
	}

	p.printNotation(explicit)
	p.printDirectives()
	if p.Len() > 0 {
		p.WriteString("\n")
	}
	p.printRules()
	return p.String()
}

// symbol returns the spelling of a symbol.
func (p *printer) symbol(s ll1.Symbol) string {
	if !p.careful && p.canKeepLabel(s) {
		return p.g.Label(s)
	}
	if s.IsTerminal() && !p.needsDeclaration(s) {
		return syntax.SpellLiteral(p.g.Terminals[s].Text)
	}
	return p.name(s)
}

// name returns the name of a symbol, spelled so that it reads back with no guess.
func (p *printer) name(s ll1.Symbol) string { return syntax.SpellName(p.g.Name(s)) }

// canKeepLabel reports whether a symbol can be written as the user wrote it. A label with a backslash cannot,
// since notations differ on escapes. Nor can a bare literal that was renamed because its text was a name.
func (p *printer) canKeepLabel(s ll1.Symbol) bool {
	if s.IsTerminal() {
		t := p.g.Terminals[s]
		wasRenamed := t.Label == "" && t.Name != t.Text
		if wasRenamed && !p.needsDeclaration(s) {
			return false
		}
	}
	return !strings.Contains(p.g.Label(s), `\`)
}

// needsDeclaration reports whether a terminal needs a directive, because its text in quotes would not stand for it.
func (p *printer) needsDeclaration(s ll1.Symbol) bool {
	t := p.g.Terminals[s]
	if t.Pattern != "" || t.External || p.hasLexRule(s) {
		return true
	}
	sharesText := p.terminalsWithText[t.Text] > 1
	// The reader itself puts quotes into the name of a literal that clashes with another name.
	hasImpliedName := t.Name == t.Text || !p.careful && t.Name == syntax.Quote(t.Text)
	return sharesText || !hasImpliedName
}

// hasLexRule reports whether some %lex makes a terminal.
func (p *printer) hasLexRule(s ll1.Symbol) bool {
	return slices.ContainsFunc(p.g.LexRules, func(rule ll1.LexRule) bool { return rule.Token == s })
}
