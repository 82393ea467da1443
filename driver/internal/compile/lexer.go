package compile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal/dfa"
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// whiteSpace is skipped if a grammar has no %skip. It takes one character at a
// time and comes last, so that a literal ' ' or a token for new lines always wins.
const whiteSpace = `[\s\v\x{85}\pZ]`

// A tokenKind is a terminal or a skip on its way to the DFA.
type tokenKind struct {
	dfa.Pattern
	name string // for messages; empty for whiteSpace
	span ll1.Span
	rank int // anchored patterns win ties, then exact literals, then those that ignore case, then patterns by place
}

// Lexer builds the DFA for the terminals of g. The diagnostics warn of tokens
// that can never be read or that a skip can hide, and hold an error if there is no DFA.
func Lexer(g *ll1.Grammar) (language.DFA, ll1.Diagnostics) {
	automaton, found := buildLexer(g)
	if found.Err() == nil && automaton.Modes == nil {
		found = append(found, hidingSkips(g, &automaton)...)
	}
	found = append(found, addLayout(g, &automaton)...)
	found.Sort()
	return automaton, found
}

func buildLexer(g *ll1.Grammar) (language.DFA, ll1.Diagnostics) {
	var found ll1.Diagnostics
	report := func(severity ll1.Severity, code string, at ll1.Span, message, help string) {
		found = append(found, ll1.Diagnostic{Severity: severity, Code: code, Message: message, Help: help, File: g.FileAt(at), Span: at})
	}
	modes := planModes(g)
	kinds := tokenKinds(g, modes, func(at ll1.Span, err error) { report(ll1.Error, "bad-pattern", at, "bad pattern: "+err.Error(), "") })
	if modes.actions != nil && (g.Contextual || g.Layout != ll1.Layout{} || slices.ContainsFunc(g.Terminals, func(t ll1.Terminal) bool { return t.Verbatim })) {
		report(ll1.Error, "bad-directive", g.LexRules[0].Span, "a lexer with modes cannot also have %contextual or --contextual, %verbatim or %indent", "")
	}
	fragments := map[string]*syntax.Regexp{}
	for _, f := range g.Fragments {
		if re, err := syntax.Parse(f.Pattern, syntax.Perl); err != nil {
			report(ll1.Error, "bad-pattern", f.Span, "bad pattern: "+err.Error(), "")
		} else if strings.HasPrefix(f.Pattern, `\A`) {
			report(ll1.Error, "bad-pattern", f.Span, `bad pattern: a fragment cannot use \A`, "")
		} else {
			fragments[f.Name] = re.Simplify()
		}
	}
	for i := 0; i < len(g.Fragments) && len(found) == 0; i++ {
		f := g.Fragments[i]
		if begins, _ := dfa.BeginsWith(fragments[f.Name], f.Name, fragments, map[string]bool{}); begins {
			report(ll1.Error, "bad-token-rule", f.Span, f.Name+" is part of a token, and can begin with itself", "write that recursion as repetition, with * or { }")
		}
	}
	if len(found) > 0 {
		return language.DFA{}, found
	}
	patterns := make([]dfa.Pattern, len(kinds))
	for i, k := range kinds {
		patterns[i] = k.Pattern
	}
	automaton, fates, err := dfa.Build(patterns, len(modes.names), fragments)
	if err != nil {
		report(ll1.Error, "limit", kinds[err.Pattern].span, err.Error(), "simplify the pattern of "+kinds[err.Pattern].name+"; counts such as {30} cost the most")
		return automaton, found
	}
	modes.addTo(&automaton, kinds, func(i int) bool { return fates[i].MatchesEmpty })
	for i, fate := range fates {
		switch k := kinds[i]; {
		case fate.Wins || k.name == "" || k.Accept >= modes.first && !fate.Matches || slices.ContainsFunc(automaton.Nested, func(n language.NestedPattern) bool { return n.Accept == k.Accept }):
		case !fate.Matches:
			report(ll1.Warning, "empty-token", k.span, k.name+" matches nothing but the empty string, so it is never read", "make it match at least one character")
		case g.Contextual || k.Accept > 0 && k.Accept < modes.first && g.Terminals[k.Accept].Verbatim:
		case k.Accept != kinds[fate.LosesTo].Accept:
			winner := kinds[fate.LosesTo].name
			report(ll1.Warning, "shadowed-token", k.span, fmt.Sprintf("%s can never win: its text is read as %s", k.name, winner),
				"on a tie a literal wins, and then the earlier pattern: move it up, or narrow "+winner)
		}
	}
	return automaton, found
}

// tokenKinds returns the terminals and skips in the order in which they win ties.
func tokenKinds(g *ll1.Grammar, modes *modePlan, fail func(ll1.Span, error)) []tokenKind {
	var kinds []tokenKind
	addPattern := func(pattern string, accept int32, name string, at ll1.Span, rank int) {
		re, err := syntax.Parse(pattern, syntax.Perl)
		if err != nil {
			fail(at, err)
		}
		p := dfa.Pattern{Regexp: re, Accept: accept}
		if err == nil {
			if err := cutAnchor(&p); err != nil {
				fail(at, err)
			}
		}
		if p.IsAnchored {
			rank = -3
		}
		kinds = append(kinds, tokenKind{p, name, at, rank})
	}
	for i := 1; i < len(g.Terminals); i++ {
		t, name := g.Terminals[i], g.Label(ll1.Symbol(i))
		if t.External {
			continue
		} else if strings.HasPrefix(t.Pattern, `\A`) && !isMentioned(g, ll1.Symbol(i)) {
			continue // It wins every tie, so it would take the first token from a start rule that has no use for it.
		} else if t.Pattern != "" {
			addPattern(t.Pattern, int32(i), name, t.Span, t.Span.Start)
			continue
		}
		re, rank := &syntax.Regexp{Op: syntax.OpLiteral, Rune: []rune(t.Text)}, -2
		if t.IgnoreCase {
			re.Flags, rank = syntax.FoldCase, -1
		}
		kinds = append(kinds, tokenKind{dfa.Pattern{Regexp: re, Accept: int32(i)}, name, t.Span, rank})
	}
	for _, skip := range g.Skip {
		addPattern(skip.Pattern, language.Skip, "%skip", skip.Span, skip.Span.Start)
	}
	for _, rule := range g.LexRules {
		name := "%lex"
		if rule.Token != ll1.End {
			name = g.Label(rule.Token)
		}
		addPattern(rule.Pattern, modes.accept(rule), name, rule.Span, rule.Span.Start)
		kinds[len(kinds)-1].Mode, kinds[len(kinds)-1].IsPatient = modes.number(rule.Mode), true
	}
	slices.SortStableFunc(kinds, func(a, b tokenKind) int { return cmp.Compare(a.rank, b.rank) })
	if len(g.Skip) == 0 && !g.ExactLexer {
		addPattern(whiteSpace, language.Skip, "", ll1.Span{}, 0)
	}
	return kinds
}

// isMentioned reports whether a terminal stands in the start rule, or in a rule that the start rule leads to.
func isMentioned(g *ll1.Grammar, terminal ll1.Symbol) bool {
	isReached := map[ll1.Symbol]bool{g.Start: true}
	for todo := []ll1.Symbol{g.Start}; len(todo) > 0; todo = todo[1:] {
		for _, p := range g.Rule(todo[0]).Productions {
			for _, x := range g.Productions[p].Body {
				if !isReached[x] && !x.IsTerminal() {
					todo = append(todo, x)
				}
				isReached[x] = true
			}
		}
	}
	return isReached[terminal]
}

// cutAnchor takes a leading \A off a pattern, and makes the pattern anchored.
func cutAnchor(p *dfa.Pattern) error {
	re := p.Regexp
	if re.Op == syntax.OpConcat && re.Sub[0].Op == syntax.OpBeginText {
		re.Sub = re.Sub[1:]
		p.IsAnchored = true
	}
	var isWrong func(part *syntax.Regexp) bool
	isWrong = func(part *syntax.Regexp) bool {
		return part.Op == syntax.OpBeginText || p.IsAnchored && part.Name != "" || slices.ContainsFunc(part.Sub, isWrong)
	}
	if isWrong(re) {
		return errors.New(`\A must come first in a token, and the token cannot have named groups`)
	}
	return nil
}
