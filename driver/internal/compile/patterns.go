package compile

import (
	"cmp"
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

// Of two patterns that match the same text, the one with the lower rank wins.
// The rank of any other pattern is its offset in the grammar, so these three kinds come before them all.
const (
	rankOfAnchored        = -3
	rankOfExactLiteral    = -2
	rankOfCaselessLiteral = -1
)

// A tokenPattern is a terminal, a skip or a %lex rule on its way to the DFA.
type tokenPattern struct {
	dfa.Pattern
	// name is what messages call the pattern. It is empty for whiteSpace.
	name string
	span ll1.Span
	rank int
}

// isImplicit reports whether the pattern is whiteSpace, which the user did not write.
func (p tokenPattern) isImplicit() bool { return p.name == "" }

// addPatterns collects all patterns, in the order in which they win ties.
func (b *lexerBuilder) addPatterns() {
	g := b.g
	for i := 1; i < len(g.Terminals); i++ { // Terminal 0 is the end of input.
		b.addTerminal(ll1.Symbol(i))
	}
	for _, skip := range g.Skip {
		b.patterns = append(b.patterns, b.parsePattern(skip.Pattern, language.Skip, "%skip", skip.Span))
	}
	for _, rule := range g.LexRules {
		b.addLexRule(rule)
	}
	slices.SortStableFunc(b.patterns, func(x, y tokenPattern) int { return cmp.Compare(x.rank, y.rank) })

	if len(g.Skip) == 0 && !g.ExactLexer {
		b.patterns = append(b.patterns, b.parsePattern(whiteSpace, language.Skip, "", ll1.Span{}))
	}
}

// addTerminal adds the pattern or the literal text of a terminal, if the lexer is to read it.
func (b *lexerBuilder) addTerminal(terminal ll1.Symbol) {
	t := b.g.Terminals[terminal]
	if t.External {
		return
	}
	// An anchored pattern wins every tie, so it would take the first token from a start rule that has no use for it.
	if strings.HasPrefix(t.Pattern, `\A`) && !isReachable(b.g, terminal) {
		return
	}

	name := b.g.Label(terminal)
	if t.Pattern != "" {
		b.patterns = append(b.patterns, b.parsePattern(t.Pattern, int32(terminal), name, t.Span))
		return
	}

	literal := &syntax.Regexp{Op: syntax.OpLiteral, Rune: []rune(t.Text)}
	rank := rankOfExactLiteral
	if t.IgnoreCase {
		literal.Flags = syntax.FoldCase
		rank = rankOfCaselessLiteral
	}
	if t.Pasted != "" {
		pasted := &syntax.Regexp{Op: syntax.OpLiteral, Rune: []rune(t.Pasted), Flags: literal.Flags}
		literal = &syntax.Regexp{Op: syntax.OpAlternate, Sub: []*syntax.Regexp{literal, pasted}}
	}
	b.patterns = append(b.patterns, tokenPattern{
		Pattern: dfa.Pattern{Regexp: literal, Accept: int32(terminal)},
		name:    name,
		span:    t.Span,
		rank:    rank,
	})
}

// addLexRule adds the pattern of a %lex rule, and enters the rule's modes and action in the table of modes.
func (b *lexerBuilder) addLexRule(rule ll1.LexRule) {
	name := "%lex"
	if rule.Token != ll1.End {
		name = b.g.Label(rule.Token)
	}
	accept := b.modes.addRule(rule)
	p := b.parsePattern(rule.Pattern, accept, name, rule.Span)
	p.Mode = b.modes.number(rule.Mode)
	p.IsLazyAsInANTLR = true
	b.patterns = append(b.patterns, p)
}

// parsePattern returns the pattern for a regular expression. If that is faulty, it also reports an error.
func (b *lexerBuilder) parsePattern(source string, accept int32, name string, at ll1.Span) tokenPattern {
	p := tokenPattern{
		Pattern: dfa.Pattern{Accept: accept},
		name:    name,
		span:    at,
		rank:    at.Start,
	}
	re, err := syntax.Parse(source, syntax.Perl)
	if err != nil {
		b.badPattern(at, err.Error())
		return p
	}
	p.Regexp = re

	// The DFA cannot read \A. An anchored pattern gets a start state of its own instead.
	if re.Op == syntax.OpConcat && re.Sub[0].Op == syntax.OpBeginText {
		re.Sub = re.Sub[1:]
		p.IsAnchored = true
		p.rank = rankOfAnchored
	}
	if hasPart(re, isAnchor) || p.IsAnchored && hasPart(re, isNamedGroup) {
		b.badPattern(at, `\A must come first in a token, and the token cannot have named groups`)
	}
	return p
}

func isAnchor(re *syntax.Regexp) bool     { return re.Op == syntax.OpBeginText }
func isNamedGroup(re *syntax.Regexp) bool { return re.Name != "" }

// hasPart reports whether re, or any expression inside it, passes a test.
func hasPart(re *syntax.Regexp, test func(*syntax.Regexp) bool) bool {
	return test(re) || slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return hasPart(sub, test) })
}

// isReachable reports whether a terminal stands in the start rule, or in a rule that the start rule leads to.
func isReachable(g *ll1.Grammar, terminal ll1.Symbol) bool {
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
