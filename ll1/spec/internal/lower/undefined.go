package lower

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A census sorts the terminals of the rules by how they are written. Each counts once.
type census struct {
	quoted, quotedWords     int
	declared, declaredUpper int
	bareSigns               int            // These are punctuation and numbers.
	bareWords               []*syntax.Expr // Each is the first use of a name that nothing defines.
	bareUpper               int
	// hasCapitalRules is set if every rule's name begins with a capital.
	hasCapitalRules bool
}

// mostUnquotedSlips is how many bare words can be slips in a grammar that quotes no word.
// More than that are its way to write keywords, as in Wirth's reports.
const mostUnquotedSlips = 5

// warnOfUndefinedNames warns of each name that became a keyword for want of a definition, in a
// grammar that quotes or declares its other terminals. It passes over those that have a warning already.
func (b *builder) warnOfUndefinedNames(hasWarning map[ll1.Symbol]bool) {
	c := b.takeCensus()
	for _, e := range c.bareWords {
		s, _ := b.existing(e)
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
	bare, marked := len(c.bareWords), c.quoted+c.declared
	isTextbook := b.Notation == syntax.Textbook
	switch {
	case b.Notation == syntax.Yacc: // Yacc itself refuses such a name.
		return marked > 0
	case isTextbook && utf8.RuneCountInString(word) == 1:
		return false
	case syntax.IsUpperCase(word) && c.bareUpper <= c.declaredUpper:
		return true
	case c.bareSigns > 0:
		return false
	case !isTextbook && c.quoted > 0:
		return c.quotedWords > 0 || bare <= mostUnquotedSlips
	case c.quotedWords > 0:
		return bare <= marked
	case c.hasCapitalRules && !syntax.IsCapital(word): // Its case marks it as a terminal.
		return false
	}
	return bare < marked && bare <= mostUnquotedSlips
}

func (b *builder) takeCensus() census {
	isLowerCase := func(rule syntax.Rule) bool { return !syntax.IsCapital(rule.Head.Text) }
	c := census{hasCapitalRules: !slices.ContainsFunc(b.Rules, isLowerCase)}
	uses := b.terminalUses()
	for s := ll1.Symbol(1); int(s) < len(b.g.Terminals); s++ {
		t := b.g.Terminals[s]
		hasQuotes := slices.ContainsFunc(uses[s], isQuoted)
		switch {
		case uses[s] == nil && t.Pattern == "":
		case hasQuotes && b.Notation == syntax.Textbook && needsQuotes(t.Text):
		case hasQuotes:
			c.quoted++
			if isWord(t.Text) && utf8.RuneCountInString(t.Text) > 1 {
				c.quotedWords++
			}
		case uses[s] == nil || b.lookup(uses[s][0].Text) != nil || t.External:
			c.declared++
			if syntax.IsUpperCase(t.Name) && t.Pattern != "" {
				c.declaredUpper++
			}
		case !isWord(t.Text):
			c.bareSigns++
		case t.AtEnd || t.Level > 0 || b.Notation == syntax.Yacc && t.Text == "error":
		default:
			c.bareWords = append(c.bareWords, uses[s][0])
			if syntax.IsUpperCase(t.Text) {
				c.bareUpper++
			}
		}
	}
	return c
}

// terminalUses returns the places in the rules where each terminal is written.
func (b *builder) terminalUses() map[ll1.Symbol][]*syntax.Expr {
	uses := map[ll1.Symbol][]*syntax.Expr{}
	visit := func(e *syntax.Expr) {
		if e.Op != syntax.Name && e.Op != syntax.Literal {
			return
		}
		s, ok := b.existing(e)
		if ok && s.IsTerminal() {
			uses[s] = append(uses[s], e)
		}
	}
	for _, rule := range b.Rules {
		if !b.lookup(rule.Head.Text).isRule {
			continue
		}
		for _, a := range rule.Alternatives {
			a.Walk(visit)
		}
	}
	return uses
}

func isQuoted(e *syntax.Expr) bool { return e.Op == syntax.Literal && e.Label != e.Text }

func isWord(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

// needsQuotes reports whether even a textbook has to quote a terminal, so that the quotes show no habit.
func needsQuotes(text string) bool { return strings.ContainsAny(text, `|'"#$ `) || text == "//" }
