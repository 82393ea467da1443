package guess

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A reader is a file whose notation is being decided.
type reader struct{ *rulescan.Reader }

// Notation settles the notation of a textbook or EBNF file from its content, if need be, and returns the
// file's tokens in that notation. For a file of yacc or ANTLR it returns no tokens.
func Notation(file *rulescan.Reader) rulescan.Lexed {
	r := &reader{file}
	if r.Notation == "" {
		r.refusePEG()
	}
	if r.Notation == "" && r.Errors == 0 {
		r.refuseABNF()
	}
	if r.Notation == syntax.Yacc || r.Notation == syntax.ANTLR || r.Errors > 0 {
		return rulescan.Lexed{}
	}

	dialect := textbookDialect(r.Text)
	if r.Notation == syntax.W3C || r.Notation == syntax.Wirth {
		return r.lexAsEBNF(dialect)
	}

	tokens := r.Lex(dialect)
	if !dialect.Angles && usesAnglesForRules(tokens.Lines) {
		dialect.Angles = true
		tokens = r.Lex(dialect)
	}
	if !slices.ContainsFunc(tokens.Lines, rulescan.HasRuleArrow) {
		r.noteCommentedRules()
	}
	if r.Notation == syntax.Textbook || r.Errors > 0 {
		return tokens
	}

	// The notation is either unknown, or is EBNF in an unknown style.
	found := gatherEvidence(r.Text, r.linesForEvidence(dialect, tokens.Lines))
	if r.Notation == "" {
		r.Notation = r.weigh(found)
	}
	if r.Notation == syntax.Textbook {
		return tokens
	}
	r.Notation = r.bracketStyle(found)
	return r.lexAsEBNF(dialect)
}

const (
	// primes matches the primes after a name.
	primes = rulescan.PrimePattern + `+`
	// thenArrow matches the arrow after a head.
	thenArrow = `[\s\pZ]*(?:` + rulescan.ArrowPattern + `)`
)

// These match the heads of rules such as  <a b> ::=,  A' ->  and  A" ->.
var (
	angleHead        = syntax.Lazily(`(?m)^[^\pL\n<]*` + rulescan.AnglePattern + thenArrow)
	primedHead       = syntax.Lazily(`(?m)^[^\pL\n'"]*` + rulescan.WordPattern + primes + thenArrow)
	doublePrimedHead = syntax.Lazily(`(?m)^[^\pL\n'"“]*` + rulescan.WordPattern + `["”]` + thenArrow)
)

// textbookDialect returns the dialect in which to lex a text as textbook notation.
// Angle brackets and double quotes are parts of names only if some head is written with them.
func textbookDialect(text string) rulescan.Dialect {
	return rulescan.Dialect{
		Primes:       true,
		DoublePrimes: strings.ContainsAny(text, `"”`) && doublePrimedHead().MatchString(text),
		Angles:       strings.ContainsAny(text, "<⟨〈") && angleHead().MatchString(text),
	}
}

// lexAsEBNF lexes the text in the style of EBNF that has been settled, given its dialect as textbook notation.
func (r *reader) lexAsEBNF(d rulescan.Dialect) rulescan.Lexed {
	d.EBNF = true
	d.BackQuotes = true
	d.Classes = r.Notation == syntax.W3C
	// In EBNF a quote right after a name opens a literal, as in  a'+'b,  unless some head has a prime.
	d.Primes = d.DoublePrimes || primedHead().MatchString(r.Text)
	return r.Lex(d)
}

// usesAnglesForRules spots <term> in a file whose rule for it is written without the brackets.
func usesAnglesForRules(lines [][]lexer.Token) bool {
	heads := likelyHeads(lines)
	for _, line := range lines {
		for i := 1; i+1 < len(line); i++ {
			before, t, after := line[i-1], line[i], line[i+1]
			isInAngles := before.Value == "<" && after.Value == ">" &&
				syntax.Touching(before, t) && syntax.Touching(t, after)
			// Around a name of one letter, as in S -> <S>, the brackets are more likely terminals.
			if isInAngles && heads[t.Value] && !syntax.IsShort(t.Value) {
				return true
			}
		}
	}
	return false
}

// likelyHeads returns the names that stand before an arrow at the start of a line.
func likelyHeads(lines [][]lexer.Token) map[string]bool {
	heads := map[string]bool{}
	for _, line := range lines {
		if at := rulescan.HeadIndex(line); at >= 0 {
			heads[rulescan.NameOf(line[at])] = true
		}
	}
	return heads
}

var (
	// backQuoted matches a rule with a literal in back quotes.
	backQuoted = syntax.Lazily("(?m)^[^`]*=.*[\\s(\\[{|]`[^`\\s]+`(?:$|[\\s)\\]}|.])")
	// quoteOrCommentInBrackets matches [ ] around a quote, a // or a /*.
	quoteOrCommentInBrackets = syntax.Lazily(`\[[^\]\n]*(?:["']|/[*/])[^\]\n]*\]`)
	// completeToken matches a literal, a primed name or a comment, each of which accounts for its own marks.
	completeToken = syntax.Lazily(`"[^"]+"|'[^']+'|\pL'+|/\*.*\*/`)
)

// linesForEvidence returns the lines in which to look for evidence. It lexes the text again if that has tokens
// of EBNF which throw the lexer of textbook notation off: text in back quotes, or a class such as [^"] or [/*].
func (r *reader) linesForEvidence(d rulescan.Dialect, lines [][]lexer.Token) [][]lexer.Token {
	if strings.Contains(r.Text, "`") && backQuoted().MatchString(r.Text) {
		d.BackQuotes = true
		lines = r.Lex(d).Lines
	}
	if !quoteOrCommentInBrackets().MatchString(r.Text) {
		return lines
	}

	d.Classes = true
	withClasses := r.Lex(d).Lines
	for _, line := range withClasses {
		if slices.ContainsFunc(line, r.isClassWithQuoteOrComment) {
			return withClasses
		}
	}
	return lines
}

// isClassWithQuoteOrComment reports whether t is a character class that holds a quote or the start of a comment,
// and is not just an option such as [ "else" stmt ].
func (r *reader) isClassWithQuoteOrComment(t lexer.Token) bool {
	if t.Type != rulescan.Class || !quoteOrCommentInBrackets().MatchString(t.Value) {
		return false
	}
	if evidentClass().MatchString(t.Value) {
		return true
	}
	rest := completeToken().ReplaceAllString(t.Value, "")
	hasLoneMark := !strings.Contains(rest, " ") && quoteOrCommentInBrackets().MatchString(rest)
	// In the option ["]"], the lexer has ended the class at a bracket that is between quotes.
	endsBetweenQuotes := strings.IndexAny(r.Text[syntax.SpanOf(t).End:], `'"`) == 0 &&
		strings.ContainsAny(t.Value[len(t.Value)-2:], `'"`)
	return hasLoneMark && !endsBetweenQuotes
}

// commentedRule matches a rule behind the mark of a comment, which is the first group.
var commentedRule = syntax.Lazily(`(?m)^[ \t]*(#|//)[ \t]*\S+[ \t]*(?:->|→|::=|=|:)`)

// noteCommentedRules explains a file that has no rules because each begins with a comment's mark.
func (r *reader) noteCommentedRules() {
	match := commentedRule().FindStringSubmatchIndex(r.Text)
	if match == nil {
		return
	}
	start, end := match[2], match[3]
	r.Report(ll1.Note, "odd-comment", r.SpanAt(start, end),
		"the lines that begin with "+r.Text[start:end]+" were read as comments",
		"if they are rules, take that away")
}
