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
	text := abnfOpaque().ReplaceAllStringFunc(r.Text, func(s string) string { return strings.Repeat("\x00", len(s)) })
	at := abnfSign().FindStringIndex(text)
	if at == nil && abnfSupport().MatchString(r.Text) {
		at = abnfHint().FindStringIndex(text)
	}
	if at != nil && !strings.ContainsAny(text, "|→{+") && !terminated().MatchString(r.Text) && !strings.Contains(text, "->") && !strings.Contains(text, "::=") {
		r.Report(ll1.Error, "unsupported", r.SpanAt(at[0], at[1]), "this is ABNF, which ll1 does not read",
			"write it as EBNF: | for /, x* for *x, x+ for 1*x, and [#x30-#x39] for %x30-39; if it is not ABNF, use --notation textbook")
	}
}

var commentedRule = syntax.Lazily(`(?m)^[ \t]*(#|//)[ \t]*\S+[ \t]*(?:->|→|::=|=|:)`)

// noteCommentedRules explains a file that has no rules because each begins with a comment's mark.
func (r *reader) noteCommentedRules() {
	if m := commentedRule().FindStringSubmatchIndex(r.Text); m != nil {
		r.Report(ll1.Note, "odd-comment", r.SpanAt(m[2], m[3]), "the lines that begin with "+r.Text[m[2]:m[3]]+" were read as comments", "if they are rules, take that away")
	}
}
