package guess

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// weigh decides between textbook notation and EBNF. A text is in textbook notation unless
// there is good evidence of EBNF.
func (r *reader) weigh(found *evidence) syntax.Notation {
	switch {
	case found.hasTokensOfEBNF():
		// That is beyond doubt, and needs no note.
	case found.hasEvidentFields():
		r.noteFields(found)
	case len(found.idioms) > 0 && found.barePunctuation == 0 && lexerDirective().MatchString(r.Text):
		// The grammar is for a real language, so its idioms are what they seem.
	case found.quotesPunctuationBesideOperators():
		r.noteRepetition(found)
	case found.quotesAllButOperators():
		r.noteBracket(found)
	default:
		r.warnOfFields(found)
		r.warnOfOperators(found)
		return syntax.Textbook
	}
	return syntax.EBNF
}

// lexerDirective matches the directives that no lecture has.
var lexerDirective = syntax.Lazily(`(?m)^[ \t]*%(?:indent|contextual|verbatim|external)\b`)

// quotes counts the literals that speak for EBNF. Those that a textbook rule has to quote too
// count only if the file has a [ or { that is likely an operator.
func (e *evidence) quotes() int {
	n := e.quotedPunctuation + e.quotedWords
	if slices.ContainsFunc(e.likelyOperators, func(t lexer.Token) bool { return t.Value == "{" || t.Value == "[" }) {
		n += e.quotedOfNecessity
	}
	return n
}

// operators returns all the tokens that would be operators in EBNF, with the likely ones first.
func (e *evidence) operators() []lexer.Token {
	operators := slices.Concat(e.likelyOperators, e.possibleOperators)
	if e.hasQuotedParen {
		operators = append(operators, e.parens...)
	}
	return operators
}

// hasTokensOfEBNF reports whether a file has EBNF's comments, or has its characters and little bare punctuation.
func (e *evidence) hasTokensOfEBNF() bool {
	return e.hasComment || (e.hasClass || e.hasHex) && e.barePunctuation <= e.quotes()+1
}

// hasEvidentFields reports whether the file's  name=symbol  are fields, and are reason enough to read it as EBNF.
func (e *evidence) hasEvidentFields() bool {
	if len(e.fields) == 0 || e.barePunctuation > 0 {
		return false
	}
	return e.hasLabel || e.quotedPunctuation > 0 && len(e.operators()) == 0 && e.hasSeveralFields()
}

// hasSeveralFields distinguishes fields from an assignment such as id=expr, of which a grammar seldom has two kinds.
func (e *evidence) hasSeveralFields() bool {
	return slices.ContainsFunc(e.fields, func(t lexer.Token) bool { return t.Value != e.fields[0].Value })
}

// quotesPunctuationBesideOperators reports whether a file has operators, and quotes at least half of
// its other punctuation.
func (e *evidence) quotesPunctuationBesideOperators() bool {
	return len(e.operators()) > 0 && e.quotedPunctuation > 0 && e.barePunctuation <= e.quotedPunctuation
}

// quotesAllButOperators reports whether a file quotes some terminals, and leaves only likely operators bare.
func (e *evidence) quotesAllButOperators() bool {
	return len(e.likelyOperators) > 0 && e.quotes() > 0 && e.barePunctuation == 0 && len(e.possibleOperators) == 0
}

// noteFields says that a file was read as EBNF for its fields, unless an %as leaves no doubt.
func (r *reader) noteFields(found *evidence) {
	if found.hasLabel {
		return
	}
	field := found.fields[0]
	r.Report(ll1.Note, "notation", syntax.SpanOf(field),
		"read as EBNF, since other punctuation is quoted: "+field.Value+"= labels the symbol after it",
		"if these are terminals, put spaces around the = or use --notation textbook")
}

// noteRepetition says that a file was read as EBNF, if its only operators could as well be arithmetic.
func (r *reader) noteRepetition(found *evidence) {
	if len(found.likelyOperators) > 0 || len(found.possibleOperators) == 0 {
		return
	}
	operator := found.possibleOperators[0]
	r.Report(ll1.Note, "notation", syntax.SpanOf(operator),
		"read as EBNF, since other punctuation is quoted: this "+operator.Value+" repeats what is before it",
		"if it is a terminal, quote it or use --notation textbook")
}

// noteBracket says that a file was read as EBNF, if that rests on a bracket which could as well be a terminal.
func (r *reader) noteBracket(found *evidence) {
	operator := found.likelyOperators[0]
	if len(found.idioms) > 0 || operator.Type != rulescan.Bracket {
		return
	}
	r.Report(ll1.Note, "notation", syntax.SpanOf(operator),
		"read as EBNF, since terminals are quoted: this "+operator.Value+" is not a terminal",
		"if it is one, quote it or use --notation textbook")
}

// warnOfFields warns of a  name=symbol  that may have been meant as a field, in a file that is read as a textbook's.
func (r *reader) warnOfFields(found *evidence) {
	if len(found.fields) == 0 {
		return
	}
	if found.hasLabel || found.quotes() > 0 || found.hasSeveralFields() {
		field := found.fields[0]
		r.Report(ll1.Warning, "notation", syntax.SpanOf(field),
			"this looks like a label, but was read as textbook notation, where "+field.Value+" and = are terminals",
			"if it is a label, add %notation ebnf; if not, put spaces around the =")
	}
}

// warnOfOperators warns of the terminal that looks most like an operator, in a file that is read as a textbook's.
func (r *reader) warnOfOperators(found *evidence) {
	suspects := found.idioms
	if r.hasW3CArrow() {
		suspects = slices.Concat(suspects, found.doubtfulClasses)
	}
	if found.quotedPunctuation > 0 {
		suspects = slices.Concat(suspects, found.operators(), found.parens)
	}
	if len(suspects) > 0 {
		r.Report(ll1.Warning, "notation", syntax.SpanOf(suspects[0]),
			"this looks like EBNF, but was read as textbook notation, where "+suspects[0].Value+" is a terminal",
			"use --notation ebnf if it is an operator, or --notation textbook if it is not")
	}
}

func (r *reader) hasW3CArrow() bool { return strings.Contains(r.Text, "::=") }

// bracketStyle decides, once for a file in EBNF, whether [ ] is a character class (W3C) or an option (Wirth).
func (r *reader) bracketStyle(found *evidence) syntax.Notation {
	if found.hasClass || found.hasHex {
		return syntax.W3C
	}
	doubtful := slices.Concat(found.doubtfulClasses, found.doubtfulOptions)
	if len(doubtful) == 0 {
		return syntax.Wirth
	}

	at := syntax.SpanOf(doubtful[0])
	if len(found.doubtfulClasses) > 0 && r.hasW3CArrow() {
		r.Report(ll1.Note, "notation", at, "[ ] was read as a character class",
			"if it marks an option, use --notation wirth")
		return syntax.W3C
	}
	r.Report(ll1.Note, "notation", at, "[ ] was read as an option", "if it is a character class, use --notation w3c")
	return syntax.Wirth
}
