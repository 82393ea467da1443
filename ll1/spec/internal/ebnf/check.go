package ebnf

import (
	"regexp"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// checkEBNF reports the mistakes in an EBNF rule, in words that name them, and
// returns whether there were none. It also bounds the depth to which Participle
// and the later stages recurse.
func (r *reader) checkEBNF(s rulescan.Statement) bool {
	errors := r.Errors
	if slices.ContainsFunc(s, r.UnclosedQuote) || !r.checkBrackets(s) {
		return false
	}
	for i := 2; i < len(s); i++ {
		t, previous := s[i], s[i-1]
		afterOperand := i > 2 && endsOperand(previous)
		beforeOperand := i+1 < len(s) && beginsOperand(s[i+1])
		switch {
		case t.Value == "{" && i+2 < len(s) && rulescan.IsNumber(s[i+1]) && afterOperand && syntax.Touching(previous, t),
			t.Value == "*" && rulescan.IsNumber(previous) && beforeOperand && s[1].Value == "=":
			r.Report(ll1.Error, "unsupported", syntax.SpanOf(t), "a rule cannot give a number of repetitions", "write them out, or use a %token pattern")
			return false
		case t.Type != rulescan.Punct && t.Type != rulescan.Arrow, t.Value == "$", previous.Value == "%prec":
		case t.Value == "?" && isSuffix(previous) && r.Declared.Lookahead && !isSuffix(s[i-2]): // non-greedy
		case isSuffix(t) && isSuffix(previous):
			r.Report(ll1.Error, "misplaced", syntax.SpanOf(t), t.Value+" cannot follow "+previous.Value, "use brackets, as in (x+)?")
		case isSuffix(t) && !afterOperand:
			r.Report(ll1.Error, "misplaced", syntax.SpanOf(t), t.Value+" has nothing before it to apply to",
				"if it is a terminal, quote it; define what ? … ? describes with %token")
			return false
		case isSuffix(t), t.Value == "," && afterOperand && beforeOperand, t.Value == "-" && afterOperand && beforeOperand:
		default:
			r.Report(ll1.Error, "unquoted", syntax.SpanOf(t), t.Value+" means nothing here in EBNF",
				"if it is a terminal, quote it: "+syntax.Quote(t.Value)+"; if the file is not EBNF, use --notation textbook")
		}
	}
	return r.Errors == errors
}

func (r *reader) checkBrackets(s rulescan.Statement) bool {
	var open []lexer.Token
	for _, t := range s {
		switch {
		case t.Type == rulescan.Class && !strings.HasSuffix(t.Value, "]"):
			t, _ = syntax.Cut(t, 1)
			r.Report(ll1.Error, "unclosed-bracket", syntax.SpanOf(t), "this [ is never closed", "close the character class with ] on the same line")
			return false
		case t.Type != rulescan.Bracket:
		case rulescan.Closers[t.Value] != "":
			if open = append(open, t); !r.CheckNesting(len(open), t) {
				return false
			}
		case len(open) > 0 && rulescan.Closers[open[len(open)-1].Value] == t.Value:
			open = open[:len(open)-1]
		case len(open) > 0:
			opener := open[len(open)-1]
			r.Report(ll1.Error, "unclosed-bracket", syntax.SpanOf(opener), "this "+opener.Value+" is never closed: "+t.Value+" comes first", "close it with "+rulescan.Closers[opener.Value])
			return false
		default:
			r.Report(ll1.Error, "unopened-bracket", syntax.SpanOf(t), "this "+t.Value+" closes nothing", "if it is a terminal, quote it: "+syntax.Quote(t.Value))
			return false
		}
	}
	if len(open) > 0 {
		t := open[len(open)-1]
		r.Report(ll1.Error, "unclosed-bracket", syntax.SpanOf(t), "this "+t.Value+" is never closed", "close it with "+rulescan.Closers[t.Value]+", or quote it if it is a terminal")
	}
	return len(open) == 0
}

// warnOfStrayComma warns of a bare comma in a file that mostly does without.
func (r *reader) warnOfStrayComma(statements []rulescan.Statement) {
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
		r.Report(ll1.Warning, "comma", syntax.SpanOf(commas[0]), "this comma was read as ISO EBNF's separator, not as a terminal", "if it is a terminal, quote it: ','")
	}
}

var looksLikeOption = regexp.MustCompile(`^\[\s*(?:"[^"]+"|'[^']+')[\s\]]|\pL{3,}\s|\s\pL{3,}`)

// warnOfOptionsAsClasses warns of a [ ] that holds a rule's name, words or quoted text, in a file of classes.
func (r *reader) warnOfOptionsAsClasses(statements []rulescan.Statement) {
	heads := rulescan.HeadsOf(statements)
	for _, s := range statements {
		for _, t := range s {
			if t.Type == rulescan.Class && len(t.Value) > 2 && (heads[strings.TrimSpace(syntax.Inner(t.Value))] || looksLikeOption.MatchString(t.Value)) {
				r.Report(ll1.Warning, "class", syntax.SpanOf(t), "this was read as a character class, as every [ ] in this file is",
					"for an option write ( … )?, or use --notation wirth")
			}
		}
	}
}

func isSuffix(t lexer.Token) bool { return t.Value == "?" || t.Value == "*" || t.Value == "+" }

func isSymbol(t lexer.Token) bool {
	return rulescan.IsName(t) || t.Type == rulescan.Quoted || t.Type == rulescan.Escaped || t.Type == rulescan.Class || t.Type == rulescan.Hex || t.Value == "%empty"
}

func beginsOperand(t lexer.Token) bool {
	return isSymbol(t) || t.Type == rulescan.Field || rulescan.Closers[t.Value] != ""
}

func endsOperand(t lexer.Token) bool {
	return isSymbol(t) || isSuffix(t) || t.Type == rulescan.Bracket && rulescan.Closers[t.Value] == ""
}
