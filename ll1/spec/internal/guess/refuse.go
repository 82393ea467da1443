package guess

import (
	"strings"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"

	"github.com/ll1kit/ll1kit/ll1"
)

var (
	abnfRule   = syntax.Lazily(`(?m)^[ \t]*[A-Za-z][\w-]*[ \t]*=/?\s`)
	abnfOpaque = syntax.Lazily(`"[^"\n]*"|'[^'\n]*'|;.*|//.*|(?m:^%.*)|/\*[\s\S]*?\*/`)
	abnfSign   = syntax.Lazily(`[\s(\[/*]%(?:x[0-9A-Fa-f]{2}|d\d|b[01])|(?m:^[ \t]*[\w-]+[ \t]*=/\s)|[\s(\[]\d+\*\d*[A-Za-z(\x00]`)
	terminated = syntax.Lazily(`(?m)=.*;[ \t]*$`)
	// These count only beside quoted text or one of ABNF's own rules.
	abnfHint    = syntax.Lazily(`[\s(\[]\*\d*[A-Za-z(\x00]|\x00\s+/\s|\s/\s+\x00`)
	abnfSupport = syntax.Lazily(`"[^"\n]+"|\b(?:ALPHA|DIGIT|CRLF|HEXDIG|WSP|VCHAR)\b`)
)

// refuseABNF reports a file in the notation of the Internet's RFCs, which would otherwise pass for textbook rules.
func (r *reader) refuseABNF() {
	if !abnfRule().MatchString(r.Text) {
		return
	}
	text := abnfOpaque().ReplaceAllStringFunc(r.Text, opaque)
	at := abnfSign().FindStringIndex(text)
	if at == nil && abnfSupport().MatchString(r.Text) {
		at = abnfHint().FindStringIndex(text)
	}
	if at != nil && !strings.ContainsAny(text, "|→{+") && !terminated().MatchString(r.Text) && !strings.Contains(text, "->") && !strings.Contains(text, "::=") {
		r.Report(ll1.Error, "unsupported", r.SpanAt(at[0], at[1]), "this is ABNF, which ll1 does not read",
			"write it as EBNF: | for /, x* for *x, x+ for 1*x, and [#x30-#x39] for %x30-39; if it is not ABNF, use --notation textbook")
	}
}

var (
	pegRule    = syntax.Lazily(`(?m)^[ \t]*[\pL_][\pL\pN_-]*\s*(<-|←|=)`)
	pegOpaque  = syntax.Lazily(`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\[(?:[^\]\\\s]|\\.| )*\]`)
	pegComment = syntax.Lazily(`(?m:^[ \t]*%.*)|(?m:(?:^|[ \t])(?:#|//|;).*)|/\*[\s\S]*?\*/`)
	pegAction  = syntax.Lazily(`\{[^{}]*\breturn\b[^{}]*\}`)
	// pegOperator matches an ordered choice or a predicate.
	pegOperator = syntax.Lazily(`\s/\s|\x00/\x00|[\s(][!&][\pL(.\x00]`)
	pegSuffix   = syntax.Lazily(`(?m)[\pL)\x00][*+?](?:[ \t)]|$)`)
	// pestRule matches the head of a rule of pest, with the first ~ that joins a sequence.
	pestRule = syntax.Lazily(`(?m)^\w+ *= *[_@$!]?\{[^{}]*\s(~)\s`)
)

// refusePEG reports a parsing expression grammar. Its choices are ordered, so its rules mean something else here.
func (r *reader) refusePEG() {
	if !strings.ContainsAny(r.Text, "/!&~") {
		return
	}
	at := findPEGOperator(r.Text)
	if at != nil {
		r.Report(ll1.Error, "unsupported", r.SpanAt(at[0], at[1]), "this is a PEG, which ll1 does not read",
			"write it as EBNF: ::= for the arrow, | for /, and no ! or &; a choice is then not ordered; "+
				"if it is not a PEG, use --notation textbook")
	}
}

// findPEGOperator returns the offsets of the operator that shows a text to be a PEG, or nil.
func findPEGOperator(text string) []int {
	if !pegRule().MatchString(text) {
		return nil
	}
	blank := func(s string) string { return strings.Repeat(" ", len(s)) }
	text = pegOpaque().ReplaceAllStringFunc(text, opaque)
	text = pegAction().ReplaceAllStringFunc(text, blank)
	text = pegComment().ReplaceAllStringFunc(text, blank)
	hasQuotes := strings.Contains(text, "\x00")
	pest := pestRule().FindStringSubmatchIndex(text)
	if pest != nil && hasQuotes {
		return pest[2:]
	}
	heads := pegRule().FindAllStringSubmatch(text, -1)
	if heads == nil || strings.Contains(text, "|") {
		return nil
	}
	// A PEG has one rule for each name, and a textbook with no bar has one for each alternative.
	isDefined := map[string]bool{}
	for _, head := range heads {
		name := strings.TrimSpace(strings.TrimSuffix(head[0], head[1]))
		if isDefined[name] {
			return nil
		}
		isDefined[name] = true
	}
	// Many notations have = for an arrow, so it takes more to tell.
	hasOtherArrow := strings.Contains(text, "->") || strings.Contains(text, "→") || strings.Contains(text, "::=")
	if heads[0][1] == "=" && (hasOtherArrow || !hasQuotes || !pegSuffix().MatchString(text)) {
		return nil
	}
	return pegOperator().FindStringIndex(text)
}

// opaque returns as many NULs as a text has bytes, so that patterns see its place but not its content.
func opaque(text string) string { return strings.Repeat("\x00", len(text)) }

var commentedRule = syntax.Lazily(`(?m)^[ \t]*(#|//)[ \t]*\S+[ \t]*(?:->|→|::=|=|:)`)

// noteCommentedRules explains a file that has no rules because each begins with a comment's mark.
func (r *reader) noteCommentedRules() {
	if m := commentedRule().FindStringSubmatchIndex(r.Text); m != nil {
		r.Report(ll1.Note, "odd-comment", r.SpanAt(m[2], m[3]), "the lines that begin with "+r.Text[m[2]:m[3]]+" were read as comments", "if they are rules, take that away")
	}
}
