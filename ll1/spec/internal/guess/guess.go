// Package guess tells the notation of a text from its content.
package guess

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

var (
	yaccLine         = syntax.Lazily(`(?m)^[ \t]*%%[ \t]*(?:$|/[*/])|^%\{|^[ \t]*(?:%[a-z].*[\s;}])?%%\s*[\w.]+\s*:`)
	yaccAction       = syntax.Lazily(`\{[^{}\n]*\$\$ *=`)
	arrowHead        = syntax.Lazily(`(?m)^\S+ +(?:->|→) `)
	angleHead        = syntax.Lazily(`(?m)^[^\pL\n<]*` + rulescan.AnglePattern + `[\s\pZ]*(?:` + rulescan.ArrowPattern + `)`)
	primedHead       = syntax.Lazily(`(?m)^[^\pL\n'"]*` + rulescan.WordPattern + rulescan.PrimePattern + `+[\s\pZ]*(?:` + rulescan.ArrowPattern + `)`)
	doublePrimedHead = syntax.Lazily(`(?m)^[^\pL\n'"“]*` + rulescan.WordPattern + `["”][\s\pZ]*(?:` + rulescan.ArrowPattern + `)`)
	backQuoted       = syntax.Lazily("(?m)^[^`]*=.*[\\s(\\[{|]`[^`\\s]+`(?:$|[\\s)\\]}|.])")
	awkwardBracket   = syntax.Lazily(`\[[^\]\n]*(?:["']|/[*/])[^\]\n]*\]`)
	wholeToken       = syntax.Lazily(`"[^"]+"|'[^']+'|\pL'+|/\*.*\*/`)
	// No lecture has these directives.
	lexerDirective = syntax.Lazily(`(?m)^[ \t]*%(?:indent|contextual|verbatim|external)\b`)
)

type reader struct{ *rulescan.Reader }

// Named settles the notation of f if the options or a %notation name it, in that order, or if the file is plainly yacc's or ANTLR's.
func Named(f *syntax.File) {
	checkOptions(f)
	if f.Notation == "" && strings.Contains(f.Text, "grammar") && isANTLR(f.Text) {
		f.Notation = syntax.ANTLR
	}
	if f.Notation == "" && strings.ContainsAny(f.Text, "%$") {
		if m := syntax.NotationLine.FindStringSubmatch(f.Text); m != nil {
			f.Notation = syntax.Notation(m[1])
		} else if yaccLine().MatchString(f.Text) || yaccAction().MatchString(f.Text) && !arrowHead().MatchString(f.Text) {
			f.Notation = syntax.Yacc
		}
	}
}

const gap = `(?:[\s\pZ]|//.*|/\*(?:[^*]|\*+[^*/])*\*+/)`

var (
	antlrHeader = syntax.Lazily(`^` + gap + `*(?:(?:lexer|parser)` + gap + `+)?grammar` + gap + `+[\pL\pN_]+` + gap + `*;` + gap + `*`)
	otherRule   = syntax.Lazily(`^[\pL\pN_<>'-]+\s*(?:->|→|::=|:=|=)`)
)

// isANTLR reports whether a text begins with  grammar Name;  and that is not just a title.
func isANTLR(text string) bool {
	header := antlrHeader().FindString(text)
	return header != "" && !otherRule().MatchString(text[len(header):])
}

// Notation settles that of a textbook or EBNF file from its content, if need be, and returns the tokens in its dialect.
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
	d := rulescan.Dialect{
		Primes:       true,
		DoublePrimes: strings.ContainsAny(r.Text, `"”`) && doublePrimedHead().MatchString(r.Text),
		Angles:       strings.ContainsAny(r.Text, "<⟨〈") && angleHead().MatchString(r.Text),
	}
	if r.Notation != syntax.W3C && r.Notation != syntax.Wirth {
		tokens := r.Lex(d)
		if !d.Angles && usesAnglesForRules(tokens.Lines) {
			d.Angles = true
			tokens = r.Lex(d)
		}
		if !slices.ContainsFunc(tokens.Lines, func(line []lexer.Token) bool { return rulescan.ArrowIndex(line) > 0 || line[0].Type == rulescan.Arrow }) {
			r.noteCommentedRules()
		}
		if r.Notation == syntax.Textbook || r.Errors > 0 {
			return tokens
		}
		found := r.gatherTells(r.linesForTells(d, tokens.Lines))
		if r.Notation == "" {
			r.Notation = r.weigh(found)
		}
		if r.Notation == syntax.Textbook {
			return tokens
		}
		r.Notation = r.bracketStyle(found)
	}
	d.EBNF, d.BackQuotes, d.Classes, d.Primes = true, true, r.Notation == syntax.W3C, d.DoublePrimes || primedHead().MatchString(r.Text)
	return r.Lex(d)
}

// linesForTells lexes the text again if it has tokens of EBNF that would throw textbook
// notation's lexer off: text in back quotes, or a class that holds a quote or /*.
func (r *reader) linesForTells(d rulescan.Dialect, lines [][]lexer.Token) [][]lexer.Token {
	if d.BackQuotes = strings.Contains(r.Text, "`") && backQuoted().MatchString(r.Text); d.BackQuotes {
		lines = r.Lex(d).Lines
	}
	if d.Classes = true; awkwardBracket().MatchString(r.Text) {
		withClasses := r.Lex(d).Lines
		if slices.ContainsFunc(withClasses, func(line []lexer.Token) bool { return slices.ContainsFunc(line, r.isAwkwardClass) }) {
			return withClasses
		}
	}
	return lines
}

func (r *reader) isAwkwardClass(t lexer.Token) bool {
	if t.Type != rulescan.Class || !awkwardBracket().MatchString(t.Value) {
		return false
	}
	unquoted := wholeToken().ReplaceAllString(t.Value, "")
	isQuotedBracket := strings.IndexAny(r.Text[syntax.SpanOf(t).End:], `'"`) == 0 && strings.ContainsAny(t.Value[len(t.Value)-2:], `'"`) // as in ["]"]
	return evidentClass().MatchString(t.Value) || !strings.Contains(unquoted, " ") && awkwardBracket().MatchString(unquoted) && !isQuotedBracket
}

func checkOptions(f *syntax.File) {
	if !slices.Contains([]syntax.Notation{"", syntax.Textbook, syntax.EBNF, syntax.W3C, syntax.Wirth, syntax.Yacc, syntax.ANTLR}, f.Notation) {
		f.Report(ll1.Error, "bad-option", ll1.Span{}, "unknown notation "+string(f.Notation), "choose textbook, ebnf, w3c, wirth, yacc or antlr")
	}
	if !slices.Contains([]syntax.Split{"", syntax.SplitChars, syntax.SplitWords, syntax.SplitSpaces}, f.Split) {
		f.Report(ll1.Error, "bad-option", ll1.Span{}, "unknown way to split: "+string(f.Split), "choose chars, words or spaces")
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
	case len(found.fields) > 0 && found.barePunct == 0 && (found.hasLabel || found.quotedPunct > 0 && len(operators) == 0 && found.hasSeveralFields()):
		if !found.hasLabel {
			r.Report(ll1.Note, "notation", syntax.SpanOf(found.fields[0]), "read as EBNF, since other punctuation is quoted: "+found.fields[0].Value+"= labels the symbol after it",
				"if these are terminals, put spaces around the = or use --notation textbook")
		}
		return syntax.EBNF
	case len(found.glued) > 0 && found.barePunct == 0 && lexerDirective().MatchString(r.Text):
		return syntax.EBNF
	case len(operators) > 0 && found.quotedPunct > 0 && found.barePunct <= found.quotedPunct:
		if len(found.firm) == 0 && len(found.weak) > 0 {
			r.Report(ll1.Note, "notation", syntax.SpanOf(operators[0]), "read as EBNF, since other punctuation is quoted: this "+operators[0].Value+" repeats what is before it",
				"if it is a terminal, quote it or use --notation textbook")
		}
		return syntax.EBNF
	case len(found.firm) > 0 && quotes > 0 && found.barePunct == 0 && len(found.weak) == 0:
		if len(found.glued) == 0 && found.firm[0].Type == rulescan.Bracket {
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
	if len(found.fields) > 0 && (found.hasLabel || quotes > 0 || found.hasSeveralFields()) {
		label := found.fields[0]
		r.Report(ll1.Warning, "notation", syntax.SpanOf(label), "this looks like a label, but was read as textbook notation, where "+label.Value+" and = are terminals",
			"if it is a label, add %notation ebnf; if not, put spaces around the =")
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
