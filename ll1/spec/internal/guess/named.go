package guess

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// Named settles the notation of f if the options name it, if the file is plainly ANTLR's, if a %notation
// names it, or if the file is plainly yacc's, in that order. Otherwise it leaves the notation empty.
func Named(f *syntax.File) {
	checkOptions(f)
	if f.Notation == "" {
		f.Notation = evidentNotation(f.Text)
	}
}

// checkOptions reports a notation or a way to split that does not exist.
func checkOptions(f *syntax.File) {
	notations := []syntax.Notation{syntax.Textbook, syntax.EBNF, syntax.W3C, syntax.Wirth, syntax.Yacc, syntax.ANTLR}
	if f.Notation != "" && !slices.Contains(notations, f.Notation) {
		f.Report(ll1.Error, "bad-option", ll1.Span{}, "unknown notation "+string(f.Notation),
			"choose textbook, ebnf, w3c, wirth, yacc or antlr")
	}
	splits := []syntax.Split{syntax.SplitChars, syntax.SplitWords, syntax.SplitSpaces}
	if f.Split != "" && !slices.Contains(splits, f.Split) {
		f.Report(ll1.Error, "bad-option", ll1.Span{}, "unknown way to split: "+string(f.Split),
			"choose chars, words or spaces")
	}
}

// evidentNotation returns the notation that a text names or plainly has, or "".
// The plain searches spare most texts the cost of compiling the regular expressions.
func evidentNotation(text string) syntax.Notation {
	if strings.Contains(text, "grammar") && isANTLR(text) {
		return syntax.ANTLR
	}
	if !strings.ContainsAny(text, "%$") {
		return ""
	}
	if match := syntax.NotationLine.FindStringSubmatch(text); match != nil {
		return syntax.Notation(match[1])
	}
	if isYacc(text) {
		return syntax.Yacc
	}
	return ""
}

// gap matches one white space character or one comment.
const gap = `(?:[\s\pZ]|//.*|/\*(?:[^*]|\*+[^*/])*\*+/)`

var (
	// antlrHeader matches  grammar Name;  at the start of a text, and the gaps after it.
	antlrHeader = syntax.Lazily(`^` + gap + `*(?:(?:lexer|parser)` + gap + `+)?` +
		`grammar` + gap + `+[\pL\pN_]+` + gap + `*;` + gap + `*`)
	// otherRule matches the start of a rule with an arrow that ANTLR does not have.
	otherRule = syntax.Lazily(`^[\pL\pN_<>'-]+\s*(?:->|→|::=|:=|=)`)
)

// isANTLR reports whether a text begins with  grammar Name;  and that is not just a title.
func isANTLR(text string) bool {
	header := antlrHeader().FindString(text)
	return header != "" && !otherRule().MatchString(text[len(header):])
}

var (
	// yaccSection matches the %% between the sections of a yacc file, or the %{ of its prologue.
	yaccSection = syntax.Lazily(`(?m)^[ \t]*%%[ \t]*(?:$|/[*/])|^%\{|^[ \t]*(?:%[a-z].*[\s;}])?%%\s*[\w.]+\s*:`)
	// yaccAction matches an action that assigns to $$.
	yaccAction = syntax.Lazily(`\{[^{}\n]*\$\$ *=`)
	// arrowHead matches the start of a rule with a textbook's arrow.
	arrowHead = syntax.Lazily(`(?m)^\S+ +(?:->|→) `)
)

// isYacc reports whether a text has yacc's sections, or has yacc's actions on rules that are not a textbook's.
func isYacc(text string) bool {
	return yaccSection().MatchString(text) || yaccAction().MatchString(text) && !arrowHead().MatchString(text)
}
