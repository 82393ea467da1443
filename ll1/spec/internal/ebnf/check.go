package ebnf

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// bodyStart is the index in a statement of the first token after the head and the arrow.
const bodyStart = 2

// checkRule reports the mistakes in a rule, in words that name them, and returns whether there were none.
// It also bounds the depth to which Participle and the later stages recurse.
func (r *reader) checkRule(s rulescan.Statement) bool {
	errorsBefore := r.Errors
	if slices.ContainsFunc(s, r.UnclosedQuote) || !r.checkBrackets(s) {
		return false
	}
	r.checkOperators(s)
	return r.Errors == errorsBefore
}

// checkOperators reports the punctuation in the body of a rule that has no meaning where it stands.
func (r *reader) checkOperators(s rulescan.Statement) {
	for i := bodyStart; i < len(s); i++ {
		t, previous := s[i], s[i-1]
		at := syntax.SpanOf(t)
		if isRepetitionCount(s, i) {
			r.Report(ll1.Error, "unsupported", at, "a rule cannot give a number of repetitions",
				"write them out, or use a %token pattern")
			return
		}
		if !isOperator(s, i) || r.isNonGreedyMark(s, i) {
			continue
		}

		switch {
		case isSuffix(t) && isSuffix(previous):
			r.Report(ll1.Error, "misplaced", at, t.Value+" cannot follow "+previous.Value, "use brackets, as in (x+)?")
		case isSuffix(t) && !followsOperand(s, i):
			r.Report(ll1.Error, "misplaced", at, t.Value+" has nothing before it to apply to",
				"if it is a terminal, quote it; define what ? … ? describes with %token")
			return
		case !isSuffix(t) && !isInfix(s, i):
			help := "if it is a terminal, quote it: " + syntax.Quote(t.Value) +
				"; if the file is not EBNF, use --notation textbook"
			r.Report(ll1.Error, "unquoted", at, t.Value+" means nothing here in EBNF", help)
		}
	}
}

// isRepetitionCount reports whether s[i] is the brace of  x{3},  or the star of ISO's  3 * x.
func isRepetitionCount(s rulescan.Statement, i int) bool {
	switch s[i].Value {
	case "{":
		opensNumber := i+2 < len(s) && rulescan.IsNumber(s[i+1])
		return opensNumber && followsOperand(s, i) && syntax.Touching(s[i-1], s[i])
	case "*":
		hasISOArrow := s[1].Value == "="
		return hasISOArrow && rulescan.IsNumber(s[i-1]) && precedesOperand(s, i)
	}
	return false
}

// isOperator reports whether s[i] is punctuation that cannot be a symbol. Both $ and the argument of %prec can.
func isOperator(s rulescan.Statement, i int) bool {
	isPunctuation := s[i].Type == rulescan.Punct || s[i].Type == rulescan.Arrow
	return isPunctuation && s[i].Value != "$" && s[i-1].Value != "%prec"
}

// isNonGreedyMark reports whether s[i] is the ? of  x*?,  which is allowed under %lookahead.
func (r *reader) isNonGreedyMark(s rulescan.Statement, i int) bool {
	return r.Declared.Lookahead && s[i].Value == "?" && isSuffix(s[i-1]) && !isSuffix(s[i-2])
}

// isInfix reports whether s[i] is a comma or a minus sign between two operands.
func isInfix(s rulescan.Statement, i int) bool {
	return (s[i].Value == "," || s[i].Value == "-") && followsOperand(s, i) && precedesOperand(s, i)
}

// checkBrackets reports the first bracket that is unpaired or too deep, and returns whether there was none.
func (r *reader) checkBrackets(s rulescan.Statement) bool {
	var open []lexer.Token
	for _, t := range s {
		if t.Type == rulescan.Class && !strings.HasSuffix(t.Value, "]") {
			bracket, _ := syntax.Cut(t, 1)
			r.Report(ll1.Error, "unclosed-bracket", syntax.SpanOf(bracket), "this [ is never closed",
				"close the character class with ] on the same line")
			return false
		}
		if t.Type != rulescan.Bracket {
			continue
		}
		if isOpener(t) {
			open = append(open, t)
			if !r.CheckNesting(len(open), t) {
				return false
			}
			continue
		}
		if !r.checkCloser(open, t) {
			return false
		}
		open = open[:len(open)-1]
	}

	if len(open) > 0 {
		opener := open[len(open)-1]
		r.Report(ll1.Error, "unclosed-bracket", syntax.SpanOf(opener), "this "+opener.Value+" is never closed",
			"close it with "+rulescan.Closers[opener.Value]+", or quote it if it is a terminal")
		return false
	}
	return true
}

// checkCloser returns whether a closing bracket pairs with the last of the open ones, and reports it if not.
func (r *reader) checkCloser(open []lexer.Token, closer lexer.Token) bool {
	if len(open) == 0 {
		r.Report(ll1.Error, "unopened-bracket", syntax.SpanOf(closer), "this "+closer.Value+" closes nothing",
			"if it is a terminal, quote it: "+syntax.Quote(closer.Value))
		return false
	}
	opener := open[len(open)-1]
	if wanted := rulescan.Closers[opener.Value]; closer.Value != wanted {
		r.Report(ll1.Error, "unclosed-bracket", syntax.SpanOf(opener),
			"this "+opener.Value+" is never closed: "+closer.Value+" comes first", "close it with "+wanted)
		return false
	}
	return true
}

// followsOperand reports whether an operand ends right before s[i].
func followsOperand(s rulescan.Statement, i int) bool { return i > bodyStart && endsOperand(s[i-1]) }

// precedesOperand reports whether an operand begins right after s[i].
func precedesOperand(s rulescan.Statement, i int) bool { return i+1 < len(s) && beginsOperand(s[i+1]) }

func beginsOperand(t lexer.Token) bool { return isSymbol(t) || t.Type == rulescan.Field || isOpener(t) }

func endsOperand(t lexer.Token) bool {
	isCloser := t.Type == rulescan.Bracket && !isOpener(t)
	return isSymbol(t) || isSuffix(t) || isCloser
}

func isOpener(t lexer.Token) bool { return rulescan.Closers[t.Value] != "" }

func isSuffix(t lexer.Token) bool { return t.Value == "?" || t.Value == "*" || t.Value == "+" }

// isSymbol reports whether a token is an operand by itself.
func isSymbol(t lexer.Token) bool {
	switch t.Type {
	case rulescan.Quoted, rulescan.Escaped, rulescan.Class, rulescan.Hex:
		return true
	}
	return rulescan.IsName(t) || t.Value == "%empty"
}
