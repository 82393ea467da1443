package guess

import (
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// The searches in this file run on the raw text, since no lexer here knows these notations.
// Quoted text is first masked with NULs, so in the regular expressions \x00 stands for a literal.

// masked returns as many NULs as a text has bytes, so that patterns see its place but not its content.
func masked(text string) string { return strings.Repeat("\x00", len(text)) }

// blanked returns as many spaces as a text has bytes.
func blanked(text string) string { return strings.Repeat(" ", len(text)) }

// hasUsualArrow reports whether a text has one of the arrows that neither ABNF nor a PEG uses.
func hasUsualArrow(text string) bool {
	return strings.Contains(text, "->") || strings.Contains(text, "→") || strings.Contains(text, "::=")
}

var (
	// abnfRule matches the start of a rule.
	abnfRule = syntax.Lazily(`(?m)^[ \t]*[A-Za-z][\w-]*[ \t]*=/?\s`)
	// abnfMasked matches literals, comments and directives.
	abnfMasked = syntax.Lazily(`"[^"\n]*"|'[^'\n]*'|;.*|//.*|(?m:^%.*)|/\*[\s\S]*?\*/`)
	// abnfSign matches what only ABNF has: a character such as %x41, the arrow =/, or a repetition such as 1*x.
	abnfSign = syntax.Lazily(`[\s(\[/*]%(?:x[0-9A-Fa-f]{2}|d\d|b[01])` +
		`|(?m:^[ \t]*[\w-]+[ \t]*=/\s)` +
		`|[\s(\[]\d+\*\d*[A-Za-z(\x00]`)
	// abnfHint matches a repetition such as *x, or a / beside a literal. It counts only if abnfSupport matches too.
	abnfHint = syntax.Lazily(`[\s(\[]\*\d*[A-Za-z(\x00]|\x00\s+/\s|\s/\s+\x00`)
	// abnfSupport matches quoted text, or the name of one of ABNF's core rules.
	abnfSupport = syntax.Lazily(`"[^"\n]+"|\b(?:ALPHA|DIGIT|CRLF|HEXDIG|WSP|VCHAR)\b`)
	// terminatedRule matches a rule that ends in a ;, which in ABNF would begin a comment.
	terminatedRule = syntax.Lazily(`(?m)=.*;[ \t]*$`)
)

// refuseABNF reports a file in the notation of the Internet's RFCs, which would otherwise pass for textbook rules.
func (r *reader) refuseABNF() {
	if at := findABNFOperator(r.Text); at != nil {
		r.Report(ll1.Error, "unsupported", r.SpanAt(at[0], at[1]), "this is ABNF, which ll1 does not read",
			"write it as EBNF: | for /, x* for *x, x+ for 1*x, and [#x30-#x39] for %x30-39; "+
				"if it is not ABNF, use --notation textbook")
	}
}

// findABNFOperator returns the offsets of the operator that shows a text to be ABNF, or nil.
func findABNFOperator(text string) []int {
	if !abnfRule().MatchString(text) {
		return nil
	}
	bare := abnfMasked().ReplaceAllStringFunc(text, masked)
	at := abnfSign().FindStringIndex(bare)
	if at == nil && abnfSupport().MatchString(text) {
		at = abnfHint().FindStringIndex(bare)
	}
	if at == nil {
		return nil
	}

	isOtherNotation := strings.ContainsAny(bare, "|{+") || hasUsualArrow(bare) || terminatedRule().MatchString(text)
	if isOtherNotation {
		return nil
	}
	return at
}

var (
	// pegRule matches the start of a rule, whose arrow is the first group.
	pegRule = syntax.Lazily(`(?m)^[ \t]*[\pL_][\pL\pN_-]*\s*(<-|←|=)`)
	// pegMasked matches literals and character classes.
	pegMasked  = syntax.Lazily(`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\[(?:[^\]\\\s]|\\.| )*\]`)
	pegComment = syntax.Lazily(`(?m:^[ \t]*%.*)|(?m:(?:^|[ \t])(?:#|//|;).*)|/\*[\s\S]*?\*/`)
	pegAction  = syntax.Lazily(`\{[^{}]*\breturn\b[^{}]*\}`)
	// pegOperator matches an ordered choice or a predicate.
	pegOperator = syntax.Lazily(`\s/\s|\x00/\x00|[\s(][!&][\pL(.\x00]`)
	// pegSuffix matches a *, + or ? that is written as a suffix.
	pegSuffix = syntax.Lazily(`(?m)[\pL)\x00][*+?](?:[ \t)]|$)`)
	// pestRule matches the head of a rule of pest, with the first ~ that joins a sequence.
	pestRule = syntax.Lazily(`(?m)^\w+ *= *[_@$!]?\{[^{}]*\s(~)\s`)
)

// refusePEG reports a parsing expression grammar. Its choices are ordered, so its rules mean something else here.
func (r *reader) refusePEG() {
	if at := findPEGOperator(r.Text); at != nil {
		r.Report(ll1.Error, "unsupported", r.SpanAt(at[0], at[1]), "this is a PEG, which ll1 does not read",
			"write it as EBNF: ::= for the arrow, | for /, and no ! or &; a choice is then not ordered; "+
				"if it is not a PEG, use --notation textbook")
	}
}

// findPEGOperator returns the offsets of the operator that shows a text to be a PEG, or nil.
func findPEGOperator(text string) []int {
	if !strings.ContainsAny(text, "/!&~") || !pegRule().MatchString(text) {
		return nil
	}
	text = pegMasked().ReplaceAllStringFunc(text, masked)
	text = pegAction().ReplaceAllStringFunc(text, blanked)
	text = pegComment().ReplaceAllStringFunc(text, blanked)
	hasQuotes := strings.Contains(text, "\x00")

	if pest := pestRule().FindStringSubmatchIndex(text); pest != nil && hasQuotes {
		return pest[2:]
	}

	// A PEG has one rule for each name, and a textbook with no bar has one for each alternative.
	heads := pegRule().FindAllStringSubmatch(text, -1)
	if heads == nil || strings.Contains(text, "|") || definesNameTwice(heads) {
		return nil
	}
	// Many notations have = for an arrow, so such a file must have literals and suffixes as well.
	firstArrow := heads[0][1]
	if firstArrow == "=" && (hasUsualArrow(text) || !hasQuotes || !pegSuffix().MatchString(text)) {
		return nil
	}
	return pegOperator().FindStringIndex(text)
}

// definesNameTwice reports whether two matches of pegRule have the same name.
func definesNameTwice(heads [][]string) bool {
	isDefined := map[string]bool{}
	for _, head := range heads {
		name := strings.TrimSpace(strings.TrimSuffix(head[0], head[1]))
		if isDefined[name] {
			return true
		}
		isDefined[name] = true
	}
	return false
}
