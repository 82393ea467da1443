// Package guess tells the notation of a text from its content.
package guess

import (
	"regexp"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/layout"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

var (
	yaccLine   = regexp.MustCompile(`(?m)^[ \t]*%%[ \t]*(?:$|/[*/])|^%\{|\{[^{}\n]*\$\$ *=`)
	angleHead  = regexp.MustCompile(`(?m)^[^\pL\n<]*` + layout.AnglePattern + `[\s\pZ]*(?:` + layout.ArrowPattern + `)`)
	primedHead = regexp.MustCompile(`(?m)^[^\pL\n'"]*` + layout.WordPattern + layout.PrimePattern + `+[\s\pZ]*(?:` + layout.ArrowPattern + `)`)
)

type reader struct{ *layout.Reader }

// Notation settles that of the file and returns the tokens in its dialect.
// An option wins over %notation, and that wins over the content.
func Notation(file *layout.Reader) layout.Lexed {
	r := &reader{file}
	r.checkOptions()
	if r.Notation == "" && strings.ContainsAny(r.Text, "%$") {
		if m := syntax.NotationLine.FindStringSubmatch(r.Text); m != nil {
			r.Notation = syntax.Notation(m[1])
		} else if yaccLine.MatchString(r.Text) {
			r.Notation = syntax.Yacc
		}
	}
	if r.Notation == syntax.Yacc || r.Errors > 0 {
		return layout.Lexed{}
	}
	d := layout.Dialect{Primes: true, Angles: strings.ContainsAny(r.Text, "<⟨〈") && angleHead.MatchString(r.Text)}
	if r.Notation != syntax.W3C && r.Notation != syntax.Wirth {
		tokens := r.Lex(d)
		if !d.Angles && usesAnglesForRules(tokens.Lines) {
			d.Angles = true
			tokens = r.Lex(d)
		}
		if r.Notation == syntax.Textbook || r.Errors > 0 {
			return tokens
		}
		found := r.gatherTells(tokens.Lines)
		if r.Notation == "" {
			r.Notation = r.weigh(found)
		}
		if r.Notation == syntax.Textbook {
			return tokens
		}
		r.Notation = r.bracketStyle(found)
	}
	d.EBNF, d.Classes, d.Primes = true, r.Notation == syntax.W3C, primedHead.MatchString(r.Text)
	return r.Lex(d)
}

func (r *reader) checkOptions() {
	if !slices.Contains([]syntax.Notation{"", syntax.Textbook, syntax.EBNF, syntax.W3C, syntax.Wirth, syntax.Yacc}, r.Notation) {
		r.Report(ll1.Error, "bad-option", ll1.Span{}, "unknown notation "+string(r.Notation), "choose textbook, ebnf, w3c, wirth or yacc")
	}
	if !slices.Contains([]syntax.Split{"", syntax.SplitChars, syntax.SplitWords}, r.Split) {
		r.Report(ll1.Error, "bad-option", ll1.Span{}, "unknown way to split: "+string(r.Split), "choose chars or words")
	}
}

// weigh decides between textbook notation and EBNF. The tell of EBNF is that
// it has operators, and quotes the punctuation that it means as terminals.
func (r *reader) weigh(found *tells) syntax.Notation {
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
		return syntax.EBNF
	case len(operators) > 0 && found.quotedPunct > 0 && found.barePunct <= found.quotedPunct:
		if len(found.firm) == 0 && len(found.weak) > 0 {
			r.Report(ll1.Note, "notation", syntax.SpanOf(operators[0]), "read as EBNF, since other punctuation is quoted: this "+operators[0].Value+" repeats what is before it",
				"if it is a terminal, quote it or use --notation textbook")
		}
		return syntax.EBNF
	case len(found.firm) > 0 && quotes > 0 && found.barePunct == 0 && len(found.weak) == 0:
		if len(found.glued) == 0 && found.firm[0].Type == layout.Bracket {
			r.Report(ll1.Note, "notation", syntax.SpanOf(found.firm[0]), "read as EBNF, since terminals are quoted: this "+found.firm[0].Value+" is not a terminal",
				"if it is one, quote it or use --notation textbook")
		}
		return syntax.EBNF
	}
	suspects := found.glued
	if strings.Contains(r.Text, "::=") {
		suspects = slices.Concat(suspects, found.doubtfulClass)
	}
	if found.quotedPunct > 0 {
		suspects = slices.Concat(suspects, operators, found.parens)
	}
	if len(suspects) > 0 {
		r.Report(ll1.Warning, "notation", syntax.SpanOf(suspects[0]), "this looks like EBNF, but was read as textbook notation, where "+suspects[0].Value+" is a terminal",
			"use --notation ebnf if it is an operator, or --notation textbook if it is not")
	}
	return syntax.Textbook
}

// bracketStyle decides, once for the file, what [ ] means in EBNF.
func (r *reader) bracketStyle(found *tells) syntax.Notation {
	if found.class || found.hex {
		return syntax.W3C
	}
	doubtful := slices.Concat(found.doubtfulClass, found.doubtfulOption)
	if len(doubtful) == 0 {
		return syntax.Wirth
	}
	at := syntax.SpanOf(doubtful[0])
	if len(found.doubtfulClass) > 0 && strings.Contains(r.Text, "::=") {
		r.Report(ll1.Note, "notation", at, "[ ] was read as a character class", "if it marks an option, use --notation wirth")
		return syntax.W3C
	}
	r.Report(ll1.Note, "notation", at, "[ ] was read as an option", "if it is a character class, use --notation w3c")
	return syntax.Wirth
}
