package ebnf

import (
	"regexp"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// warnOfStrayComma warns of a bare comma in a file whose operands mostly have none between them.
// Such a comma is read as ISO's separator, but was probably meant as a terminal.
func (r *reader) warnOfStrayComma(statements []rulescan.Statement) {
	var commas []lexer.Token
	gapsWithoutComma := 0
	for _, s := range statements {
		for i := bodyStart + 1; i < len(s); i++ {
			if s[i].Value == "," {
				commas = append(commas, s[i])
			} else if endsOperand(s[i-1]) && beginsOperand(s[i]) {
				gapsWithoutComma++
			}
		}
	}
	if len(commas) > 0 && gapsWithoutComma >= len(commas) {
		r.Report(ll1.Warning, "comma", syntax.SpanOf(commas[0]),
			"this comma was read as ISO EBNF's separator, not as a terminal", "if it is a terminal, quote it: ','")
	}
}

// looksLikeOption matches a [ ] that begins with quoted text, or holds a word beside a space.
var looksLikeOption = regexp.MustCompile(`^\[\s*(?:"[^"]+"|'[^']+')[\s\]]|\pL{3,}\s|\s\pL{3,}`)

// warnOfOptionsAsClasses warns of a [ ] that holds a rule's name, words or quoted text, in a file of classes.
func (r *reader) warnOfOptionsAsClasses(statements []rulescan.Statement) {
	heads := rulescan.HeadsOf(statements)
	for _, s := range statements {
		for _, t := range s {
			if t.Type != rulescan.Class || len(t.Value) <= len("[]") {
				continue
			}
			holdsRuleName := heads[strings.TrimSpace(syntax.Inner(t.Value))]
			if holdsRuleName || looksLikeOption.MatchString(t.Value) {
				r.Report(ll1.Warning, "class", syntax.SpanOf(t),
					"this was read as a character class, as every [ ] in this file is",
					"for an option write ( … )?, or use --notation wirth")
			}
		}
	}
}
