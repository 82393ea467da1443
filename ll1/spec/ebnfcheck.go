package spec

import (
	"regexp"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

var closers = map[string]string{"(": ")", "[": "]", "{": "}"}

// checkEBNF reports the mistakes in an EBNF rule, in words that name them, and
// returns whether there were none. It also bounds the depth to which Participle
// and the later stages recurse.
func (r *reader) checkEBNF(s statement) bool {
	errors := r.errors
	if slices.ContainsFunc(s, r.unclosedQuote) || !r.checkBrackets(s) {
		return false
	}
	for i := 2; i < len(s); i++ {
		t, previous := s[i], s[i-1]
		afterOperand := i > 2 && endsOperand(previous)
		beforeOperand := i+1 < len(s) && beginsOperand(s[i+1])
		switch {
		case t.Value == "{" && i+2 < len(s) && isNumber(s[i+1]) && afterOperand && touching(previous, t),
			t.Value == "*" && isNumber(previous) && beforeOperand && s[1].Value == "=":
			r.report(ll1.Error, "unsupported", span(t), "a rule cannot give a number of repetitions", "write them out, or use a %token pattern")
			return false
		case t.Type != tPunct && t.Type != tArrow, t.Value == "$", previous.Value == "%prec":
		case isSuffix(t) && isSuffix(previous):
			r.report(ll1.Error, "misplaced", span(t), t.Value+" cannot follow "+previous.Value, "use brackets, as in (x+)?")
		case isSuffix(t) && !afterOperand:
			r.report(ll1.Error, "misplaced", span(t), t.Value+" has nothing before it to apply to",
				"if it is a terminal, quote it; define what ? … ? describes with %token")
			return false
		case isSuffix(t), t.Value == "," && afterOperand && beforeOperand, t.Value == "-" && afterOperand && beforeOperand:
		default:
			r.report(ll1.Error, "unquoted", span(t), t.Value+" means nothing here in EBNF",
				"if it is a terminal, quote it: "+quoted(t.Value)+"; if the file is not EBNF, use --notation textbook")
		}
	}
	return r.errors == errors
}

func (r *reader) checkBrackets(s statement) bool {
	var open []lexer.Token
	for _, t := range s {
		switch {
		case t.Type == tClass && !strings.HasSuffix(t.Value, "]"):
			t, _ = cut(t, 1)
			r.report(ll1.Error, "unclosed-bracket", span(t), "this [ is never closed", "close the character class with ] on the same line")
			return false
		case t.Type != tBracket:
		case closers[t.Value] != "":
			if open = append(open, t); !r.checkNesting(len(open), t) {
				return false
			}
		case len(open) > 0 && closers[open[len(open)-1].Value] == t.Value:
			open = open[:len(open)-1]
		case len(open) > 0:
			opener := open[len(open)-1]
			r.report(ll1.Error, "unclosed-bracket", span(opener), "this "+opener.Value+" is never closed: "+t.Value+" comes first", "close it with "+closers[opener.Value])
			return false
		default:
			r.report(ll1.Error, "unopened-bracket", span(t), "this "+t.Value+" closes nothing", "if it is a terminal, quote it: "+quoted(t.Value))
			return false
		}
	}
	if len(open) > 0 {
		t := open[len(open)-1]
		r.report(ll1.Error, "unclosed-bracket", span(t), "this "+t.Value+" is never closed", "close it with "+closers[t.Value]+", or quote it if it is a terminal")
	}
	return len(open) == 0
}

// warnOfStrayComma warns of a bare comma in a file that mostly does without.
func (r *reader) warnOfStrayComma(statements []statement) {
	var commas []lexer.Token
	without := 0
	for _, s := range statements {
		for i := 3; i < len(s); i++ {
			if s[i].Value == "," {
				commas = append(commas, s[i])
			} else if endsOperand(s[i-1]) && beginsOperand(s[i]) {
				without++
			}
		}
	}
	if len(commas) > 0 && without >= len(commas) {
		r.report(ll1.Warning, "comma", span(commas[0]), "this comma was read as ISO EBNF's separator, not as a terminal", "if it is a terminal, quote it: ','")
	}
}

var looksLikeOption = regexp.MustCompile(`^\[\s*(?:"[^"]+"|'[^']+')[\s\]]|\pL{3,}\s|\s\pL{3,}`)

// warnOfOptionsAsClasses warns of a [ ] that holds a rule's name, words or quoted text, in a file of classes.
func (r *reader) warnOfOptionsAsClasses(statements []statement) {
	heads := headsOf(statements)
	for _, s := range statements {
		for _, t := range s {
			if t.Type == tClass && len(t.Value) > 2 && (heads[strings.TrimSpace(inner(t.Value))] || looksLikeOption.MatchString(t.Value)) {
				r.report(ll1.Warning, "class", span(t), "this was read as a character class, as every [ ] in this file is",
					"for an option write ( … )?, or use --notation wirth")
			}
		}
	}
}

func isSuffix(t lexer.Token) bool { return t.Value == "?" || t.Value == "*" || t.Value == "+" }

func isNumber(t lexer.Token) bool { return strings.Trim(t.Value, "0123456789") == "" }

func isSymbol(t lexer.Token) bool {
	return isName(t) || t.Type == tQuoted || t.Type == tEscaped || t.Type == tClass || t.Type == tHex || t.Value == "%empty"
}

func beginsOperand(t lexer.Token) bool { return isSymbol(t) || closers[t.Value] != "" }

func endsOperand(t lexer.Token) bool {
	return isSymbol(t) || isSuffix(t) || t.Type == tBracket && closers[t.Value] == ""
}
