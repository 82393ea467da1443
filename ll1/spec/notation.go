package spec

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

var (
	notationLine = regexp.MustCompile(`(?m)^[ \t]*%notation[ \t]+(textbook|ebnf|w3c|wirth|yacc)\b`)
	yaccLine     = regexp.MustCompile(`(?m)^[ \t]*%%[ \t]*(?:$|/[*/])|^%\{|\{[^{}\n]*\$\$ *=`)
	angleHead    = regexp.MustCompile(`(?m)^[^\pL\n<]*` + anglePattern + `[\s\pZ]*(?:` + arrowPattern + `)`)
	primedHead   = regexp.MustCompile(`(?m)^[^\pL\n'"]*` + wordPattern + primePattern + `+[\s\pZ]*(?:` + arrowPattern + `)`)
)

// chooseNotation settles r.Notation and returns the tokens in its dialect.
// An option wins over %notation, and that wins over the content.
func (r *reader) chooseNotation() lexed {
	r.checkOptions()
	if r.Notation == "" && strings.ContainsAny(r.text, "%$") {
		if m := notationLine.FindStringSubmatch(r.text); m != nil {
			r.Notation = Notation(m[1])
		} else if yaccLine.MatchString(r.text) {
			r.Notation = Yacc
		}
	}
	if r.Notation == Yacc || r.errors > 0 {
		return lexed{}
	}
	d := dialect{primes: true, angles: strings.ContainsAny(r.text, "<⟨〈") && angleHead.MatchString(r.text)}
	if r.Notation != W3C && r.Notation != Wirth {
		tokens := r.lex(d)
		if !d.angles && usesAnglesForRules(tokens.lines) {
			d.angles = true
			tokens = r.lex(d)
		}
		if r.Notation == Textbook || r.errors > 0 {
			return tokens
		}
		found := r.gatherTells(tokens.lines)
		if r.Notation == "" {
			r.Notation = r.weigh(found)
		}
		if r.Notation == Textbook {
			return tokens
		}
		r.Notation = r.bracketStyle(found)
	}
	d.ebnf, d.classes, d.primes = true, r.Notation == W3C, primedHead.MatchString(r.text)
	return r.lex(d)
}

func (r *reader) checkOptions() {
	if !slices.Contains([]Notation{"", Textbook, EBNF, W3C, Wirth, Yacc}, r.Notation) {
		r.report(ll1.Error, "bad-option", ll1.Span{}, "unknown notation "+string(r.Notation), "choose textbook, ebnf, w3c, wirth or yacc")
	}
	if !slices.Contains([]Split{"", SplitChars, SplitWords}, r.Split) {
		r.report(ll1.Error, "bad-option", ll1.Span{}, "unknown way to split: "+string(r.Split), "choose chars or words")
	}
}

// weigh decides between textbook notation and EBNF. The tell of EBNF is that
// it has operators, and quotes the punctuation that it means as terminals.
func (r *reader) weigh(found *tells) Notation {
	quotes := found.quotedPunct + found.quotedWords
	if slices.ContainsFunc(found.firm, func(t lexer.Token) bool { return t.Value == "{" || t.Value == "[" }) {
		quotes += found.quotedAnyway
	}
	operators := slices.Concat(found.firm, found.weak)
	if found.quotedParen {
		operators = append(operators, found.parens...)
	}
	switch {
	case found.comment, (found.class || found.hex) && found.barePunct <= quotes+1:
		return EBNF
	case len(operators) > 0 && found.quotedPunct > 0 && found.barePunct <= found.quotedPunct:
		if len(found.firm) == 0 && len(found.weak) > 0 {
			r.report(ll1.Note, "notation", span(operators[0]), "read as EBNF, since other punctuation is quoted: this "+operators[0].Value+" repeats what is before it",
				"if it is a terminal, quote it or use --notation textbook")
		}
		return EBNF
	case len(found.firm) > 0 && quotes > 0 && found.barePunct == 0 && len(found.weak) == 0:
		if len(found.glued) == 0 && found.firm[0].Type == tBracket {
			r.report(ll1.Note, "notation", span(found.firm[0]), "read as EBNF, since terminals are quoted: this "+found.firm[0].Value+" is not a terminal",
				"if it is one, quote it or use --notation textbook")
		}
		return EBNF
	}
	suspects := found.glued
	if strings.Contains(r.text, "::=") {
		suspects = slices.Concat(suspects, found.doubtfulClass)
	}
	if found.quotedPunct > 0 {
		suspects = slices.Concat(suspects, operators, found.parens)
	}
	if len(suspects) > 0 {
		r.report(ll1.Warning, "notation", span(suspects[0]), "this looks like EBNF, but was read as textbook notation, where "+suspects[0].Value+" is a terminal",
			"use --notation ebnf if it is an operator, or --notation textbook if it is not")
	}
	return Textbook
}

// bracketStyle decides, once for the file, what [ ] means in EBNF.
func (r *reader) bracketStyle(found *tells) Notation {
	if found.class || found.hex {
		return W3C
	}
	doubtful := slices.Concat(found.doubtfulClass, found.doubtfulOption)
	if len(doubtful) == 0 {
		return Wirth
	}
	at := span(doubtful[0])
	if len(found.doubtfulClass) > 0 && strings.Contains(r.text, "::=") {
		r.report(ll1.Note, "notation", at, "[ ] was read as a character class", "if it marks an option, use --notation wirth")
		return W3C
	}
	r.report(ll1.Note, "notation", at, "[ ] was read as an option", "if it is a character class, use --notation w3c")
	return Wirth
}

func isWordCharacter(c rune) bool { return c == '_' || unicode.In(c, unicode.L, unicode.N, unicode.M) }

func isUpperCase(name string) bool {
	return strings.ContainsFunc(name, unicode.IsUpper) && !strings.ContainsFunc(name, unicode.IsLower)
}
