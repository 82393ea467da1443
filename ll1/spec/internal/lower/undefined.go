package lower

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A census sorts the terminals of the rules by how they are written. Each terminal counts once.
// A terminal is bare if it is neither quoted nor declared.
type census struct {
	// quoted counts the terminals in quotes, and quotedWords the words of several characters among them.
	quoted, quotedWords int
	// declared counts the declared tokens, and declaredUpper those with a pattern and a name in upper case.
	declared, declaredUpper int
	// bareSigns counts the bare punctuation and numbers.
	bareSigns int
	// bareWords holds the first use of each bare word.
	bareWords []*syntax.Expr
	// bareUpper counts the bare words in upper case.
	bareUpper int
	// hasCapitalRules is set if every rule's name begins with a capital.
	hasCapitalRules bool
}

// mostUnquotedMistakes is how many bare words can be mistakes in a grammar that quotes no word.
// More than that are its way to write keywords, as in Wirth's reports.
const mostUnquotedMistakes = 5

// warnOfUndefinedNames warns of each name that became a keyword for want of a definition, in a
// grammar that quotes or declares its other terminals. It passes over those that have a warning already.
func (b *builder) warnOfUndefinedNames(hasWarning map[ll1.Symbol]bool) {
	c := b.takeCensus()
	for _, e := range c.bareWords {
		s, _ := b.findSymbol(e)
		if hasWarning[s] || !b.standsOut(e.Text, c) {
			continue
		}
		b.Report(ll1.Warning, "undefined-name", e.Span,
			e.Label+" has no rule or pattern, so it matches only the text "+syntax.Quote(e.Text),
			"give it a rule, or a pattern with %token "+e.Label+" /regexp/; if it is a keyword, quote it")
	}
}

// standsOut reports whether a bare word is at odds with how the grammar writes its other terminals.
func (b *builder) standsOut(word string, c census) bool {
	bare := len(c.bareWords)
	marked := c.quoted + c.declared
	isTextbook := b.Notation == syntax.Textbook
	switch {
	case b.Notation == syntax.Yacc: // Yacc itself refuses such a name.
		return marked > 0
	case isTextbook && utf8.RuneCountInString(word) == 1: // Textbooks leave single letters bare.
		return false
	case syntax.IsUpperCase(word) && c.bareUpper <= c.declaredUpper: // Most such names have a pattern.
		return true
	case c.bareSigns > 0: // A grammar that leaves punctuation bare has no habit of quoting.
		return false
	case !isTextbook && c.quoted > 0:
		return c.quotedWords > 0 || bare <= mostUnquotedMistakes
	case c.quotedWords > 0:
		return bare <= marked
	case c.hasCapitalRules && !syntax.IsCapital(word): // The word's case marks it as a terminal.
		return false
	}
	return bare < marked && bare <= mostUnquotedMistakes
}

// takeCensus counts the terminals of the grammar by how they are written.
func (b *builder) takeCensus() census {
	isLowerCase := func(rule syntax.Rule) bool { return !syntax.IsCapital(rule.Head.Text) }
	c := census{hasCapitalRules: !slices.ContainsFunc(b.Rules, isLowerCase)}
	uses := b.terminalUses()
	for s := ll1.Symbol(1); int(s) < len(b.g.Terminals); s++ {
		b.countTerminal(&c, b.g.Terminals[s], uses[s])
	}
	return c
}

// countTerminal adds a terminal to a census, unless the way it is written says nothing of the author's habits.
func (b *builder) countTerminal(c *census, t ll1.Terminal, uses []*syntax.Expr) {
	if uses == nil && t.Pattern == "" {
		return
	}
	hasQuotes := slices.ContainsFunc(uses, isQuoted)
	if hasQuotes && b.Notation == syntax.Textbook && needsQuotes(t.Text) {
		return
	}

	switch {
	case hasQuotes:
		c.quoted++
		if isWord(t.Text) && utf8.RuneCountInString(t.Text) > 1 {
			c.quotedWords++
		}
	case uses == nil || b.isDefined(uses[0].Text) || t.External:
		c.declared++
		if syntax.IsUpperCase(t.Name) && t.Pattern != "" {
			c.declaredUpper++
		}
	case !isWord(t.Text):
		c.bareSigns++
	case !b.isKnownTerminal(t):
		c.bareWords = append(c.bareWords, uses[0])
		if syntax.IsUpperCase(t.Text) {
			c.bareUpper++
		}
	}
}

// isKnownTerminal reports whether a bare word is surely meant as a terminal:
// it is the end of input, has a precedence, or is yacc's token error.
func (b *builder) isKnownTerminal(t ll1.Terminal) bool {
	return t.AtEnd || t.Level > 0 || b.Notation == syntax.Yacc && t.Text == "error"
}

// terminalUses returns the places in the rules where each terminal is written.
func (b *builder) terminalUses() map[ll1.Symbol][]*syntax.Expr {
	uses := map[ll1.Symbol][]*syntax.Expr{}
	visit := func(e *syntax.Expr) {
		if e.Op != syntax.Name && e.Op != syntax.Literal {
			return
		}
		if s, ok := b.findTerminal(e); ok {
			uses[s] = append(uses[s], e)
		}
	}
	for _, rule := range b.Rules {
		if !b.lookup(rule.Head.Text).isNonterminal {
			continue
		}
		for _, alternative := range rule.Alternatives {
			alternative.Walk(visit)
		}
	}
	return uses
}

func isQuoted(e *syntax.Expr) bool { return e.Op == syntax.Literal && e.Label != e.Text }

func isWord(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

// needsQuotes reports whether even a textbook has to quote a terminal, so that the quotes show no habit.
func needsQuotes(text string) bool { return strings.ContainsAny(text, `|'"#$ `) || text == "//" }
