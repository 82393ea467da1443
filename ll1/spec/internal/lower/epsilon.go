package lower

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// dropEpsilons removes the spellings of ε from all alternatives.
// A name that the file defines is never taken for ε.
func (b *builder) dropEpsilons() {
	hasEmptyAlternative := false
	hashNoted := false
	b.eachExpr(func(e *syntax.Expr) {
		if e.Op != syntax.Sequence {
			return
		}

		lone := b.loneUndefinedName(e)
		switch {
		case lone != nil && b.IsEpsilon(lone.Text):
			e.Subs = nil
		case lone != nil && lone.Label == "#":
			e.Subs = nil
			if !hashNoted {
				hashNoted = true
				b.Report(ll1.Note, "epsilon", lone.Span, "a lone # was read as ε", "if it is a terminal, quote it: '#'")
			}
		case b.isSplitEpsilon(e):
			e.Subs = nil
		}
		b.dropEpsilonSigns(e)
		b.warnOfActionBesideEpsilon(e)

		if len(e.Subs) == 0 {
			hasEmptyAlternative = true
		}
	})

	// A grammar that seems to have no ε may spell it in a way that was not recognised.
	if !hasEmptyAlternative && b.Notation == syntax.Textbook {
		for _, name := range epsilonLookalikes {
			if !b.isDefined(name) {
				b.warnIfMeantAsEpsilon(name)
			}
		}
	}
}

// loneUndefinedName returns the undefined name that is all of an alternative, and so may be a word for ε.
// It returns nil if there is none, and always in yacc, which has no such words.
func (b *builder) loneUndefinedName(alternative *syntax.Expr) *syntax.Expr {
	if len(alternative.Subs) != 1 || b.Notation == syntax.Yacc {
		return nil
	}
	only := alternative.Subs[0]
	if only.Op != syntax.Name || b.isDefined(only.Text) {
		return nil
	}
	return only
}

// isSplitEpsilon reports whether an alternative is a spelling of ε that was read as several symbols,
// such as \epsilon or (empty). The word is the second of those symbols.
func (b *builder) isSplitEpsilon(alternative *syntax.Expr) bool {
	if b.Notation != syntax.Textbook || len(alternative.Subs) < 2 {
		return false
	}
	text := b.Text[alternative.Span.Start:alternative.Span.End]
	return syntax.DressedEpsilon.MatchString(text) && !b.isDefined(alternative.Subs[1].Text)
}

// dropEpsilonSigns removes from an alternative what stands for nothing even beside other symbols.
func (b *builder) dropEpsilonSigns(alternative *syntax.Expr) {
	i := slices.IndexFunc(alternative.Subs, b.isEpsilonSign)
	if i >= 0 && len(alternative.Subs) > 1 {
		b.Report(ll1.Warning, "epsilon", alternative.Subs[i].Span,
			"this ε stands beside other symbols, so it was left out",
			"give it an alternative of its own; begin a comment with //")
	}
	alternative.Subs = slices.DeleteFunc(alternative.Subs, b.isEpsilonSign)
}

// isEpsilonSign reports whether e is the empty literal, or a sign such as ε or %empty.
func (b *builder) isEpsilonSign(e *syntax.Expr) bool {
	if e.Op == syntax.Literal {
		return e.Text == ""
	}
	return e.Op == syntax.Name && slices.Contains(syntax.EpsilonSigns, e.Label) && !b.isDefined(e.Text)
}

// actionPattern matches a semantic action as courses write one: in brackets of some kind, or as #name or @name(…).
var actionPattern = syntax.Lazily(`(?s)^\s*(?:\{.*\}|<<.*>>|«.*»|\[.*\]|\(\*.*\*\)|[#@$]\pL[\w.]*(?:\(.*\))?)\s*$`)

// warnOfActionBesideEpsilon warns of a word for ε that is a terminal only because
// something like { print } stands beside it.
func (b *builder) warnOfActionBesideEpsilon(alternative *syntax.Expr) {
	symbols := alternative.Subs
	if len(symbols) < 2 || b.Notation != syntax.Textbook {
		return
	}
	for _, e := range []*syntax.Expr{symbols[0], symbols[len(symbols)-1]} {
		if e.Op != syntax.Name || !b.IsEpsilon(e.Text) || b.isDefined(e.Text) {
			continue
		}
		before := b.Text[alternative.Span.Start:e.Span.Start]
		after := b.Text[e.Span.End:alternative.Span.End]
		if actionPattern().MatchString(before + after) {
			b.Report(ll1.Warning, "epsilon", e.Span,
				e.Text+" was read as a terminal, since it does not stand alone, and so was the action beside it",
				"put actions in /* comments */; if it is a terminal, quote it: "+syntax.Quote(e.Text))
		}
	}
}

// epsilonLookalikes are read as terminals, though some courses use them for ε.
var epsilonLookalikes = []string{
	"e", "0", "@", "^", "∧", "⋀", "Ʌ", "~", "&", "!", "$", "null",
	"∈", "€", "є", "Є", "∅", "Ɛ", "϶", "ℇ", "NULL", "nil",
}

// warnIfMeantAsEpsilon warns of a lookalike of ε that only ever stands alone, unless
// it stands among its peers, as 0 does in  Bit -> 0 | 1.
func (b *builder) warnIfMeantAsEpsilon(lookalike string) {
	isLookalike := func(e *syntax.Expr) bool { return e.Op == syntax.Name && e.Label == lookalike }

	var firstUse *syntax.Expr
	var users []string
	hasPeer := map[string]bool{}
	for _, rule := range b.Rules {
		for _, alternative := range rule.Alternatives {
			symbols := alternative.Subs
			usesLookalike := slices.ContainsFunc(symbols, isLookalike)
			switch {
			case usesLookalike && len(symbols) > 1:
				return
			case usesLookalike:
				users = append(users, rule.Head.Text)
				if firstUse == nil {
					firstUse = symbols[0]
				}
			case len(symbols) == 1 && isPeer(lookalike, symbols[0]):
				hasPeer[rule.Head.Text] = true
			}
		}
	}

	standsAmongPeers := slices.ContainsFunc(users, func(rule string) bool { return hasPeer[rule] })
	if firstUse != nil && !standsAmongPeers {
		b.Report(ll1.Warning, "epsilon", firstUse.Span, lookalike+" was read as a terminal, but looks as if it meant ε",
			"if it does, use --epsilon "+shellWord(lookalike)+"; if not, quote it: "+syntax.Quote(lookalike))
	}
}

// isPeer reports whether another symbol is of the same kind as a lookalike of ε,
// which suggests that both are ordinary terminals.
func isPeer(lookalike string, other *syntax.Expr) bool {
	if other.Op == syntax.Class {
		return true
	}
	a, _ := utf8.DecodeRuneInString(lookalike)
	b, _ := utf8.DecodeRuneInString(other.Text)
	areDigits := unicode.IsDigit(a) && unicode.IsDigit(b)
	areOperators := !syntax.IsWordCharacter(a) && !syntax.IsWordCharacter(b)
	areConstants := len(lookalike) > 2 && strings.EqualFold(other.Text, "true") // as in  null | true
	areLetters := lookalike == "e" && (other.Text == "d" || other.Text == "E")
	return areDigits || areOperators || areConstants || areLetters
}
