package compile

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal/dfa"
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// Lexer builds the DFA for the terminals of g. The diagnostics warn of tokens
// that can never be read or that a skip can hide, and hold an error if there is no DFA.
func Lexer(g *ll1.Grammar) (language.DFA, ll1.Diagnostics) {
	automaton, found := buildDFA(g)
	if found.Err() == nil && automaton.Modes == nil {
		found = append(found, warnOfHiddenTokens(g, &automaton)...)
	}
	if hasIndent(g) {
		addIndent(g, &automaton)
		found = append(found, warnOfJoinedLines(g, &automaton)...)
	}
	found.Sort()
	return automaton, found
}

// A lexerBuilder holds what is collected from a grammar on the way to its DFA.
type lexerBuilder struct {
	g         *ll1.Grammar
	modes     *modeTable
	patterns  []tokenPattern
	fragments dfa.Fragments
	found     ll1.Diagnostics
}

// buildDFA is [Lexer] without %indent, and without the warnings about skips.
func buildDFA(g *ll1.Grammar) (language.DFA, ll1.Diagnostics) {
	b := &lexerBuilder{g: g, modes: newModeTable(g), fragments: dfa.Fragments{}}
	b.addPatterns()
	b.checkModes()
	b.addFragments()
	if len(b.found) == 0 {
		b.checkLeftRecursion()
	}
	if len(b.found) > 0 {
		return language.DFA{}, b.found
	}

	patterns := make([]dfa.Pattern, len(b.patterns))
	for i, p := range b.patterns {
		patterns[i] = p.Pattern
	}
	automaton, outcomes, err := dfa.Build(patterns, len(b.modes.names), b.fragments)
	if err != nil {
		culprit := b.patterns[err.Pattern]
		help := "simplify the pattern of " + culprit.name + "; counts such as {30} cost the most"
		b.fail(culprit.span, "limit", err.Error(), help)
		return automaton, b.found
	}
	b.modes.addTo(&automaton, b.patterns, outcomes)

	for i, p := range b.patterns {
		b.warnIfNeverRead(p, outcomes[i], &automaton)
	}
	return automaton, b.found
}

func (b *lexerBuilder) fail(at ll1.Span, code, message, help string) {
	b.found = append(b.found, errorAt(b.g, at, code, message, help))
}

func (b *lexerBuilder) badPattern(at ll1.Span, reason string) {
	b.fail(at, "bad-pattern", "bad pattern: "+reason, "")
}

// checkModes reports the directives that cannot stand together with modes.
func (b *lexerBuilder) checkModes() {
	if !b.modes.isNeeded() {
		return
	}
	g := b.g
	hasVerbatim := slices.ContainsFunc(g.Terminals, func(t ll1.Terminal) bool { return t.Verbatim })
	if g.Contextual || hasVerbatim || hasIndent(g) {
		const message = "a lexer with modes cannot also have %contextual or --contextual, %verbatim or %indent"
		b.fail(g.LexRules[0].Span, "bad-directive", message, "")
	}
}

// addFragments parses the pattern of each fragment.
func (b *lexerBuilder) addFragments() {
	for _, f := range b.g.Fragments {
		re, err := syntax.Parse(f.Pattern, syntax.Perl)
		switch {
		case err != nil:
			b.badPattern(f.Span, err.Error())
		case strings.HasPrefix(f.Pattern, `\A`):
			b.badPattern(f.Span, `a fragment cannot use \A`)
		default:
			b.fragments[f.Name] = re.Simplify()
		}
	}
}

// checkLeftRecursion reports the first fragment that can begin with itself. All fragments must have been parsed.
func (b *lexerBuilder) checkLeftRecursion() {
	for _, f := range b.g.Fragments {
		if b.fragments.IsLeftRecursive(f.Name) {
			message := f.Name + " is part of a token, and can begin with itself"
			b.fail(f.Span, "bad-token-rule", message, "write that recursion as repetition, with * or { }")
			return
		}
	}
}

// warnIfNeverRead warns of a pattern that matches no text, or that loses all its text to other patterns.
func (b *lexerBuilder) warnIfNeverRead(p tokenPattern, outcome dfa.Outcome, automaton *language.DFA) {
	if outcome.Wins || p.isImplicit() || isRecursive(p, automaton) {
		return
	}

	if !outcome.Matches {
		if !b.modes.isAction(p.Accept) { // An action may change the mode without any text.
			message := p.name + " matches nothing but the empty string, so it is never read"
			const help = "make it match at least one character"
			b.found = append(b.found, WarningAt(b.g, p.span, "empty-token", message, help))
		}
		return
	}

	winner := b.patterns[outcome.LosesTo]
	if winner.Accept != p.Accept && !b.canWinByContext(p) {
		message := fmt.Sprintf("%s can never win: its text is read as %s", p.name, winner.name)
		help := "on a tie a literal wins, and then the earlier pattern: move it up, or narrow " + winner.name
		b.found = append(b.found, WarningAt(b.g, p.span, "shadowed-token", message, help))
	}
}

// isRecursive reports whether a pattern is matched outside the DFA too, so that its outcome does not tell all.
func isRecursive(p tokenPattern, automaton *language.DFA) bool {
	return slices.ContainsFunc(automaton.Nested, func(n language.NestedPattern) bool { return n.Accept == p.Accept })
}

// canWinByContext reports whether a pattern that loses every tie may still be read where its rivals cannot come.
// Package losses finds out whether it ever is.
func (b *lexerBuilder) canWinByContext(p tokenPattern) bool {
	isTerminal := p.Accept > 0 && !b.modes.isAction(p.Accept)
	return b.g.Contextual || isTerminal && b.g.Terminals[p.Accept].Verbatim
}
